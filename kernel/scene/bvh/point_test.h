/* Distances from one point. */
#ifndef GRAZE_SCENE_BVH_POINT_TEST_H
#define GRAZE_SCENE_BVH_POINT_TEST_H

#include "scene/bvh/lengths.h"

/* Lengths between this and its inverse can be squared. */
#define SQUARABLE BY_PRECISION(0x1p62F, 0x1p510)

/* A lower bound on the distance to each child's box, within 8% of it: the octagonal norm, which squares
 * nothing and so cannot overflow. */
INLINE lengths distances_to_children(const node *parent, real2 point) {
    const real infinity = real_splat(INFINITY);
    lengths found;
    EACH_VECTOR (at) {
        box b = boxes_at(&parent->boxes, at);
        real x = real_max(sub(b.sides[LOW_X], point.x), sub(point.x, b.sides[HIGH_X]));
        real y = real_max(sub(b.sides[LOW_Y], point.y), sub(point.y, b.sides[HIGH_Y]));
        real distance = not_below_zero(real_max(real_max(x, y), mul(add(x, y), real_splat(0.707F))));
        found.vectors[at / LANES] =
            choose(less(distance, infinity), with_child_numbers(distance, numbers_from(at)), infinity);
    }
    return found;
}

/* Widens bounds that were computed from squares of lengths up to `size`. A NaN size means no member. */
INLINE interval with_distance_slack(interval rough, real size) {
    const real infinity = real_splat(INFINITY);
    real slack = roughly_add_product(real_splat(2 / SQUARABLE), size, real_splat(RIM_SLACK));
    mask overflows = less(real_splat(SQUARABLE), size);
    return (interval){
        choose(overflows, zero(), sub(rough.least, slack)),
        choose(less(size, real_splat(SQUARABLE)), add(not_below_zero(rough.most), slack), infinity)};
}

#endif
