/* Lengths along a ray, or from a point, to the 16 things in a node or a leaf. */
#ifndef GRAZE_SCENE_BVH_LENGTHS_H
#define GRAZE_SCENE_BVH_LENGTHS_H

#include "scene/bvh/boxes.h"

/* +inf for a miss. */
typedef struct lengths {
    real vectors[FAN_OUT / LANES];
} lengths;

/* Bounds on the length that the pair query will return. `least` is +inf or NaN for a sure miss, and `most` is
 * +inf unless it is a sure hit. */
typedef struct interval {
    real least, most;
} interval;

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

INLINE real length_beyond(real length, real passed) {
    return choose(less(passed, length), length, real_splat(INFINITY));
}

INLINE lengths lengths_beyond(lengths all, real passed) {
    EACH_VECTOR (at)
        all.vectors[at / LANES] = length_beyond(all.vectors[at / LANES], passed);
    return all;
}

/* Puts each child's number in the last bits of its finite length. The least length then names the nearest
 * child, and no two are equal. BOX_SLACK and the rays' floors allow for that change. */
INLINE real with_child_numbers(real length, lane_bits numbers) {
    return (real)(((lane_bits)length & ~(scalar_bits)(FAN_OUT - 1)) | numbers);
}

INLINE lane_bits numbers_from(int first) {
    lane_bits numbers;
    for (int lane = 0; lane < LANES; lane++)
        numbers[lane] = (scalar_bits)first + (scalar_bits)lane;
    return numbers;
}

INLINE uint32_t child_number(const scalar *length) {
    scalar_bits bits = 0;
    memcpy(&bits, length, sizeof bits);
    return bits % FAN_OUT;
}

#endif
