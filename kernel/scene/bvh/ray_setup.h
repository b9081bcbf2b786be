/* What a walk needs to know of each ray, worked out across lanes. A walk measures in lengths along
 * the ray, not in times, so that it squares nothing and any speed will do. */
#ifndef GRAZE_SCENE_BVH_RAY_SETUP_H
#define GRAZE_SCENE_BVH_RAY_SETUP_H

#include "formula/algebra.h"
#include "formula/codes.h"
#include "scene/bvh/rays.h"
#include "stage/kernel.h"

typedef uint64_t ray_set;

typedef struct ray_setup {
    scalar unit[2][BLOCK_RAYS];
    /* For each axis: the origin, moved so as to widen every box by the radius and the slack, and the
     * inverse of the direction, a little larger for leaving than for entering. */
    scalar entry_origin[2][BLOCK_RAYS], exit_origin[2][BLOCK_RAYS];
    scalar entry_rate[2][BLOCK_RAYS], exit_rate[2][BLOCK_RAYS];
    scalar floor[BLOCK_RAYS];      /* A bound on what underflow can take from a length or a time. */
    scalar limit[BLOCK_RAYS];      /* No hit beyond this length counts. */
    scalar sure_limit[BLOCK_RAYS]; /* A sure hit short of this length is before tmax, and cannot overflow. */
    /* For each axis: how far the side that the ray meets first, and the other, lie past the low side, in
     * pairs of values. */
    uint8_t entry_side[2][BLOCK_RAYS], exit_side[2][BLOCK_RAYS];
    /* A valid ray whose lengths might overflow does not walk the BVH, but tries every member. */
    ray_set valid, walking;
} ray_setup;

INLINE void set_up_axis(ray_setup *setup, int axis, size_t at, real origin, real direction, real widening) {
    /* A direction of -0 has a rate of -inf, so the rate tells which side comes first. */
    real rate = inverse(direction);
    real shift =
        negate_where(is_negative(rate), add(widening, mul(real_abs(origin), real_splat(2 * UNIT_ROUNDOFF))));
    store_codes(setup->entry_side[axis] + at, code_where(is_negative(rate), FAN_OUT / 2, zero_codes()));
    store_codes(setup->exit_side[axis] + at,
                code_where(mask_not(is_negative(rate)), FAN_OUT / 2, zero_codes()));
    real_store(setup->unit[axis] + at, direction);
    real_store(setup->entry_origin[axis] + at, add(origin, shift));
    real_store(setup->exit_origin[axis] + at, sub(origin, shift));
    real_store(setup->entry_rate[axis] + at, rate);
    real_store(setup->exit_rate[axis] + at, mul(rate, real_splat(1 + RIM_SLACK)));
}

/* `extent` is the largest coordinate of any box. */
INLINE void set_up_rays(ray_setup *setup, scalar extent, const ray_block *block, size_t count) {
    const real infinity = real_splat(INFINITY), huge = real_splat(HUGE_LENGTH);
    setup->valid = setup->walking = 0;
    for (size_t at = 0; at < count; at += LANES) {
        real2 origin = {real_load(block->columns[RAY_X] + at), real_load(block->columns[RAY_Y] + at)};
        real2 velocity = {real_load(block->columns[RAY_DX] + at), real_load(block->columns[RAY_DY] + at)};
        real tmax = real_load(block->columns[RAY_TMAX] + at),
             radius = real_load(block->columns[RAY_RADIUS] + at);
        real nothing =
            add(add(square(sub(origin, origin)), square(sub(velocity, velocity))), sub(radius, radius));
        mask valid = both(less_equal(nothing, tmax), less_equal(zero(), radius));

        real faster = real_max(real_abs(velocity.x), real_abs(velocity.y));
        mask moves = less(zero(), faster);
        real2 scaled = {choose(moves, real_div(velocity.x, faster), one()),
                        keep(moves, real_div(velocity.y, faster))};
        real scaled_length = real_sqrt(square(scaled));
        real2 direction = mul(scaled, inverse(scaled_length));
        real reach = add(add(taxicab_length(origin), radius), real_splat(extent));
        real floor = mul(real_max(real_max(faster, reach), one()), real_splat(8 * SMALLEST_NORMAL));
        real widening = add(mul(radius, real_splat(1 + BOX_SLACK)), floor);
        set_up_axis(setup, 0, at, origin.x, direction.x, widening);
        set_up_axis(setup, 1, at, origin.y, direction.y, widening);

        real travel = keep(moves, mul(mul(tmax, faster), scaled_length));
        real sure_limit = sub(mul(travel, real_splat(1 - RIM_SLACK)), floor);
        real_store(setup->floor + at, floor);
        real_store(setup->limit + at,
                   real_min(add(mul(travel, real_splat(1 + RIM_SLACK)), floor), mul(huge, real_splat(8))));
        mask stops = block->wanted == ALL_HITS ? mask_none() : less(reach, mul(faster, huge));
        real_store(setup->sure_limit + at, choose(stops, sure_limit, negate(infinity)));
        setup->valid |= (ray_set)mask_bits(valid) << at;
        setup->walking |= (ray_set)mask_bits(both(valid, less(reach, huge))) << at;
    }
    setup->walking &= first_bits(count);
}

/* Lowers limits to sure hits. For a ray that wants any hit, `next` ends its walk. */
typedef struct lowered_limits {
    real now, next;
} lowered_limits;

INLINE lowered_limits lower_limits(real limit, real sure, real floor, real sure_limit, hits_wanted wanted) {
    sure = real_max(sure, floor);
    mask settled = less(sure, sure_limit);
    real lowered = real_choose(settled, real_min(sure, limit), limit);
    return (lowered_limits){lowered,
                            wanted == ANY_HIT ? real_choose(settled, real_splat(-1), limit) : lowered};
}

#endif
