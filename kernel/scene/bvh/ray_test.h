/* Rays against boxes by the slab test, without a branch. */
#ifndef GRAZE_SCENE_BVH_RAY_TEST_H
#define GRAZE_SCENE_BVH_RAY_TEST_H

#include "scene/bvh/lengths.h"
#include "scene/bvh/ray_setup.h"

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

/* For each axis: the sides that a ray meets first and last, and its origins and rates for the two. */
typedef struct slab {
    real first, last, entry_origin, exit_origin, entry_rate, exit_rate;
} slab;

/* Where the ray enters the box, or +inf. */
INLINE real entry_length(slab x, slab y, lane_bits child_numbers) {
    real entry = not_below_zero(real_max(mul(sub(x.first, x.entry_origin), x.entry_rate),
                                         mul(sub(y.first, y.entry_origin), y.entry_rate)));
    real exit =
        real_min(mul(sub(x.last, x.exit_origin), x.exit_rate), mul(sub(y.last, y.exit_origin), y.exit_rate));
    return choose(less_equal(entry, exit), with_child_numbers(entry, child_numbers), real_splat(INFINITY));
}

INLINE slab slab_of_ray(const node *parent, int axis, int at, const ray_setup *setup, size_t ray) {
    const scalar *low = (const scalar *)&parent->boxes + (size_t)axis * LOW_Y * FAN_OUT + at;
    return (slab){real_load(low + (size_t)2 * setup->entry_side[axis][ray]),
                  real_load(low + (size_t)2 * setup->exit_side[axis][ray]),
                  real_splat(setup->entry_origin[axis][ray]),
                  real_splat(setup->exit_origin[axis][ray]),
                  real_splat(setup->entry_rate[axis][ray]),
                  real_splat(setup->exit_rate[axis][ray])};
}

/* One ray against all children. */
INLINE lengths try_node(const node *parent, const ray_setup *setup, size_t ray) {
    lengths entries;
    EACH_VECTOR (at)
        entries.vectors[at / LANES] = entry_length(slab_of_ray(parent, 0, at, setup, ray),
                                                   slab_of_ray(parent, 1, at, setup, ray), numbers_from(at));
    return entries;
}

INLINE slab slab_of_rays(real low, real high, int axis, const ray_setup *setup, size_t at) {
    const real rate = real_load(setup->entry_rate[axis] + at);
    return (slab){choose(is_negative(rate), high, low),
                  choose(is_negative(rate), low, high),
                  real_load(setup->entry_origin[axis] + at),
                  real_load(setup->exit_origin[axis] + at),
                  rate,
                  real_load(setup->exit_rate[axis] + at)};
}

/* A vector of rays against one child. */
INLINE real try_child(const node *parent, uint32_t slot, const ray_setup *setup, size_t at) {
    const box b = box_in(&parent->boxes, slot);
    return entry_length(slab_of_rays(b.sides[LOW_X], b.sides[HIGH_X], 0, setup, at),
                        slab_of_rays(b.sides[LOW_Y], b.sides[HIGH_Y], 1, setup, at), (lane_bits){0} + slot);
}

#endif
