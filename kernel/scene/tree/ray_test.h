/* One ray against the 16 boxes of a node, without a branch. */
#ifndef GRAZE_SCENE_TREE_RAY_TEST_H
#define GRAZE_SCENE_TREE_RAY_TEST_H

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

#endif
