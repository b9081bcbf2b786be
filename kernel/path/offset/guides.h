/* The edges that an offset follows. Those that it cannot reach may be replaced by fewer that have the same
 * offset, which keeps the raw outline of a fine, rough path from crossing itself many times for each edge. */
#ifndef GRAZE_PATH_OFFSET_GUIDES_H
#define GRAZE_PATH_OFFSET_GUIDES_H

#include "path/overlay/arc_measures.h"
#include "path/search/edge_tree.h"

typedef struct guide {
    measured_edge edge;
    provenance source;
    bool follows_cap;
    double length; /* Of the lines that it stands for. It is infinite for an edge that must stay. */
} guide;

typedef ARRAY_OF(guide) guide_list;

/* Within this angle of a reversal, the rounded tangents cannot tell which way a corner turns. It is 64 times
 * their error. */
static inline bool is_cusp(vec2 in, vec2 out) {
    return vec2_dot(in, out) < 0 && fabs(vec2_cross(in, out)) < 0x1p-44;
}

/* The offset is to the right, by `reach`. A bridge stands for lines that are together under `longest_bridge`
 * long. Returns false if memory runs out. */
bool graze_add_guides(guide_list *list, const edge_tree *chains, size_t chain, bool is_backward, double reach,
                      double longest_bridge);

#endif
