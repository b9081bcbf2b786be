/* Edges, one in each lane, and their boxes. Nothing here or in the tests goes through an arc's centre. */
#ifndef GRAZE_SCENE_EDGES_BOXES_H
#define GRAZE_SCENE_EDGES_BOXES_H

#include "scene/bvh/boxes.h"

typedef struct edge_lanes {
    real2 start, end;
    real bulge;
    bool may_curve; /* If not, every bulge is 0. */
} edge_lanes;

/* An arc lies between its chord and the parallel through its apex. With a bulge b over 1 it also passes
 * its ends, by less than (b - 1) / 4 of the chord. If the chord overflows, the box is endless. */
INLINE box boxes_of_edges(edge_lanes edges) {
    real2 chord = sub(edges.end, edges.start), apex = mul(right(chord), half(edges.bulge));
    real bend = real_abs(edges.bulge);
    real fraction = add(mul(not_below_zero(sub(bend, one())), real_splat(0.25F)),
                        mul(add(bend, one()), real_splat(BOX_SLACK)));
    real grown = add(mul(taxicab_length(chord), fraction), real_splat(SMALLEST_NORMAL));
    return grown_box(
        (real2){real_min(edges.end.x, edges.start.x), real_min(edges.end.y, edges.start.y)},
        (real2){real_max(edges.end.x, edges.start.x), real_max(edges.end.y, edges.start.y)},
        (real2){add(grown, not_below_zero(negate(apex.x))), add(grown, not_below_zero(negate(apex.y)))},
        (real2){add(grown, not_below_zero(apex.x)), add(grown, not_below_zero(apex.y))});
}

#endif
