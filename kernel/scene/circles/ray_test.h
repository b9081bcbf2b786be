/* One ray against the 16 boxes of a node, or the 16 circles of a leaf. Neither has a branch. */
#ifndef GRAZE_SCENE_CIRCLES_RAY_TEST_H
#define GRAZE_SCENE_CIRCLES_RAY_TEST_H

#include "scene/tree/boxes.h"
#include "scene/tree/ray_setup.h"

/* A length along the ray for each of 16 children, which is +inf for a miss. */
typedef struct lengths {
    real vectors[FAN_OUT / LANES];
} lengths;

INLINE real least_of(lengths all) {
    real least = all.vectors[0];
    EACH_VECTOR (at)
        least = at == 0 ? least : real_min(least, all.vectors[at / LANES]);
    return real_least(least);
}

INLINE unsigned lengths_within(lengths all, real limit) {
    unsigned bits = 0;
    EACH_VECTOR (at)
        bits |= lanes_at(less_equal(all.vectors[at / LANES], limit), at);
    return bits;
}

INLINE real length_to(const scalar *sides, scalar origin, scalar rate) {
    return mul(sub(real_load(sides), real_splat(origin)), real_splat(rate));
}

/* Where each child's box begins. */
INLINE lengths try_node(const node *parent, const ray_setup *setup, size_t ray) {
    size_t x_side = LOW_X + setup->backward[0][ray], y_side = LOW_Y + setup->backward[1][ray];
    lengths entries;
    EACH_VECTOR (at) {
        real x_entry =
            length_to(parent->sides[x_side] + at, setup->entry_origin[0][ray], setup->entry_rate[0][ray]);
        real y_entry =
            length_to(parent->sides[y_side] + at, setup->entry_origin[1][ray], setup->entry_rate[1][ray]);
        real x_exit =
            length_to(parent->sides[x_side ^ 1] + at, setup->exit_origin[0][ray], setup->exit_rate[0][ray]);
        real y_exit =
            length_to(parent->sides[y_side ^ 1] + at, setup->exit_origin[1][ray], setup->exit_rate[1][ray]);
        real entry = not_below_zero(real_max(x_entry, y_entry));
        entries.vectors[at / LANES] =
            choose(less_equal(entry, real_min(x_exit, y_exit)), entry, real_splat(INFINITY));
    }
    return entries;
}

/* Returns the circles that might be hit within the ray's limit, as bits, and lowers the limit to the
 * first sure hit. A hit is no nearer than the centre less the radius, and no further than the centre
 * less the depth of the cut. `ignored` is the place to pass over, or any larger number. */
INLINE unsigned try_leaf(const leaf *group, uint32_t ignored, const cast_block *block, ray_setup *setup,
                         size_t ray) {
    static const scalar one_nan[2 * FAN_OUT] = {[FAN_OUT] = NAN};
    const scalar *spoiler = one_nan + FAN_OUT - (ignored < FAN_OUT ? ignored : FAN_OUT);
    real2 origin = {real_splat(block->rays[RAY_X][ray]), real_splat(block->rays[RAY_Y][ray])};
    real2 direction = {real_splat(setup->unit[0][ray]), real_splat(setup->unit[1][ray])};
    real infinity = real_splat(INFINITY), floor = real_splat(setup->floor[ray]);
    lengths earliest, latest;
    EACH_VECTOR (at) {
        real2 w = sub(centres_at(group, at), origin);
        real r = add(add(real_load(group->r + at), real_splat(block->rays[RAY_RADIUS][ray])),
                     real_load(spoiler + at));
        real along = dot(direction, w), across = real_abs(cross(direction, w));
        real slack = add(mul(add(real_abs(along), r), real_splat(RIM_SLACK)), floor);
        real most = add(r, slack), depth = sub(sub(r, slack), across);
        mask possible = less_equal(real_max(across, negate(along)), most);
        earliest.vectors[at / LANES] = choose(possible, sub(along, most), infinity);
        latest.vectors[at / LANES] = choose(less(slack, real_min(along, depth)), sub(along, depth), infinity);
    }
    real sure = real_max(least_of(latest), floor);
    mask settled = less(sure, real_splat(setup->sure_limit[ray]));
    real limit = real_min(choose(settled, sure, infinity), real_splat(setup->limit[ray]));
    setup->limit[ray] = real_first(block->any_hit ? choose(settled, real_splat(-1), limit) : limit);
    return lengths_within(earliest, limit);
}

#endif
