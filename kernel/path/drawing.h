/* What an offset is taken of: paths in a frame, with no edge of over half a turn or far under a grain. */
#ifndef GRAZE_PATH_DRAWING_H
#define GRAZE_PATH_DRAWING_H

#include "path/edge_tree.h"
#include "path/frame.h"

/* The sides of a path on which the offset may run. */
enum { ON_RIGHT = 1, ON_LEFT = 2, ON_BOTH = 3 };

typedef struct drawing {
    edge_tree edges; /* Tagged with their chain. A path that is a point has one edge, of no length. */
    ARRAY_OF(uint8_t) sides;
    const graze_options *options;
    double reach, grain, rounding;
    bool shrinks;
} drawing;

static inline bool is_loop(const drawing *d, size_t chain) {
    return d->edges.edges.items[d->edges.ends.items[chain] - 1].next != NO_EDGE;
}

/* Fills in a drawing that has its options, reach and direction. Free it whatever this returns. */
graze_error graze_offset_input_read(drawing *d, const graze_paths_f64 *paths, const frame *f);

void graze_offset_input_free(drawing *d);

/* Whether a point that is clear of all edges is where the offset runs: outside the region, or inside it. */
bool graze_offset_input_is_on_offset_side(const drawing *d, vec2 point);

/* Sounds the drawing: whether any of it is nearer to the point than `reach`. */
bool graze_offset_input_comes_within(const drawing *d, vec2 point, double reach);

static inline bool is_at_reach(const drawing *d, vec2 point, double slack) {
    return !graze_offset_input_comes_within(d, point, d->reach - slack) &&
           graze_offset_input_comes_within(d, point, d->reach + slack);
}

#endif
