/* The raw outline of an offset: each edge moved to its right, and each corner closed. It crosses itself, and
 * its winding number is positive exactly on the offset. docs/accuracy.md shows why. */
#ifndef GRAZE_PATH_OFFSET_RAW_OUTLINE_H
#define GRAZE_PATH_OFFSET_RAW_OUTLINE_H

#include "path/offset/guides.h"

/* Set the first few, and zero the rest. The caller frees the edges and the guides. */
typedef struct raw_outline {
    graze_offset_settings_f64 style; /* With the mitre limit filled in. */
    double reach;
    /* What is taken off the reach at the corners of the path's right side, and of its left. */
    double insets[2];

    edge_tree edges; /* They may be of any length, or of none. */
    guide_list guides;
    vec2 pen;
} raw_outline;

/* Adds the offset of a loop that has material on its left. A loop that is not simple must be added in both
 * directions. */
void graze_raw_add_loop(raw_outline *raw, const edge_tree *chains, size_t chain, bool is_backward,
                        bool is_simple);

/* Adds both sides of a chain and its caps, as if it were open. */
void graze_raw_add_stroke(raw_outline *raw, const edge_tree *chains, size_t chain,
                          const graze_cap_style caps[2]);

/* Adds what lies between a chain and its offset, with flat ends. */
void graze_raw_add_strip(raw_outline *raw, const edge_tree *chains, size_t chain);

/* Adds the two caps of a path that has no length. */
void graze_raw_add_dot(raw_outline *raw, vec2 at, size_t point);

#endif
