/* Which members share a leaf, and which are outsized. */
#ifndef GRAZE_SCENE_BVH_ORDER_H
#define GRAZE_SCENE_BVH_ORDER_H

#include <string.h>

#include "scene/bvh/bvh.h"

/* The leading 32 bits of a length, as an integer that grows with it. */
static inline uint32_t magnitude_of(scalar length) {
    BY_PRECISION(uint32_t, uint64_t) bits = 0;
    memcpy(&bits, &length, sizeof bits);
    return (uint32_t)(bits >> (GRAZE_BITS - 32)) & INT32_MAX;
}

static inline scalar length_of_magnitude(uint32_t magnitude) {
    const BY_PRECISION(uint32_t, uint64_t) bits = (BY_PRECISION(uint32_t, uint64_t))magnitude
                                                  << (GRAZE_BITS - 32);
    scalar length = 0;
    memcpy(&length, &bits, sizeof length);
    return length;
}

typedef struct centre {
    scalar along[2];
    uint32_t size; /* A magnitude. */
    uint32_t index;
} centre;

/* Where the order cuts a range of more than 16 in two. */
static inline size_t first_half_of(size_t count) {
    size_t child_size = FAN_OUT;
    while (groups_of(count) > child_size)
        child_size *= FAN_OUT;
    return (count + child_size - 1) / child_size / 2 * child_size;
}

/* Puts centres that are near each other side by side, in runs of 16, of 256 and so on. */
void TYPED(graze_bvh_order)(centre *centres, size_t count);

/* The size above which a member would swell its leaf, from centres that are in order. */
scalar TYPED(graze_bvh_largest_usual)(const centre *centres, size_t count);

#endif
