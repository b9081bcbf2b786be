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

/* Lengths that carry their child's number in their last bits, so that the least of them names the nearest
 * child, and no two are equal. BOX_SLACK has room for that change. */
INLINE real with_child_numbers(real length, int first) {
    lane_bits numbers;
    for (int lane = 0; lane < LANES; lane++)
        numbers[lane] = (scalar_bits)first + (scalar_bits)lane;
    return (real)(((lane_bits)length & ~(scalar_bits)(FAN_OUT - 1)) | numbers);
}

INLINE uint32_t child_number(const scalar *length) {
    scalar_bits bits = 0;
    memcpy(&bits, length, sizeof bits);
    return bits % FAN_OUT;
}

INLINE real length_to(const scalar *sides, scalar origin, scalar rate) {
    return mul(sub(real_load(sides), real_splat(origin)), real_splat(rate));
}

/* Where each child's box begins. Past `children`, which is a constant, the boxes must be empty. */
INLINE lengths try_node(const node *parent, int children, const ray_setup *setup, size_t ray) {
    size_t x_flip = setup->backward[0][ray] * (size_t)FAN_OUT,
           y_flip = setup->backward[1][ray] * (size_t)FAN_OUT;
    const scalar *sides = (const scalar *)parent;
    const scalar *x_first = sides + x_flip + (size_t)LOW_X * FAN_OUT,
                 *x_last = sides + (size_t)HIGH_X * FAN_OUT - x_flip;
    const scalar *y_first = sides + y_flip + (size_t)LOW_Y * FAN_OUT,
                 *y_last = sides + (size_t)HIGH_Y * FAN_OUT - y_flip;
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
