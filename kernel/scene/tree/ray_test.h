/* One ray against the 16 boxes of a node, without a branch. */
#ifndef GRAZE_SCENE_TREE_RAY_TEST_H
#define GRAZE_SCENE_TREE_RAY_TEST_H

#include "scene/tree/lengths.h"
#include "scene/tree/ray_setup.h"

/* One ray in every lane or one in each, for the tests of leaves. */
typedef struct ray_lanes {
    real2 origin, direction;
    real radius, floor;
    bool is_thin; /* The radius is 0. A constant, which spares its additions. */
} ray_lanes;

/* How far along the ray a point is, as x, and how far to its left, as y. */
INLINE real2 seen_from(ray_lanes ray, real2 point) {
    real2 w = sub(point, ray.origin), d = ray.direction;
    return (real2){roughly_add_product(mul(d.x, w.x), d.y, w.y),
                   roughly_add_product(mul(d.x, w.y), negate(d.y), w.x)};
}

INLINE real with_radius(ray_lanes ray, real length) { return ray.is_thin ? length : add(length, ray.radius); }

INLINE real length_to(const scalar *sides, scalar origin, scalar rate) {
    return mul(sub(real_load(sides), real_splat(origin)), real_splat(rate));
}

/* Where each child's box begins. Past `children`, which is a constant, the boxes must be empty. */
INLINE lengths try_node(const node *parent, int children, const ray_setup *setup, size_t ray) {
    const scalar *xs = (const scalar *)&parent->boxes, *ys = xs + (size_t)LOW_Y * FAN_OUT;
    const scalar *x_first = xs + (size_t)2 * setup->entry_side[0][ray],
                 *x_last = xs + (size_t)2 * setup->exit_side[0][ray];
    const scalar *y_first = ys + (size_t)2 * setup->entry_side[1][ray],
                 *y_last = ys + (size_t)2 * setup->exit_side[1][ray];
    lengths entries;
    EACH_VECTOR (at) {
        real x_entry = length_to(x_first + at, setup->entry_origin[0][ray], setup->entry_rate[0][ray]);
        real y_entry = length_to(y_first + at, setup->entry_origin[1][ray], setup->entry_rate[1][ray]);
        real x_exit = length_to(x_last + at, setup->exit_origin[0][ray], setup->exit_rate[0][ray]);
        real y_exit = length_to(y_last + at, setup->exit_origin[1][ray], setup->exit_rate[1][ray]);
        real entry = not_below_zero(real_max(x_entry, y_entry)), miss = real_splat(INFINITY);
        entries.vectors[at / LANES] = at >= children ? miss
                                                     : choose(less_equal(entry, real_min(x_exit, y_exit)),
                                                              with_child_numbers(entry, at), miss);
    }
    return entries;
}

#endif
