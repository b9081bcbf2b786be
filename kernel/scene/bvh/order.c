/* Sorts points into the order of the leaves, by median splits along the longer side, so no layout can
 * unbalance the tree. Compiled for each precision. */
#include "scene/bvh/order.h"

typedef struct extents {
    scalar along[2];
} extents;

/* Inlined, gcc moves its values to integer registers, at twice the cost. */
__attribute__((noinline)) static extents extents_of(const centre *centres, size_t count) {
    scalar left = INFINITY, right = -INFINITY, bottom = INFINITY, top = -INFINITY;
    for (size_t k = 0; k < count; k++) {
        const scalar x = centres[k].along[0], y = centres[k].along[1];
        left = left < x ? left : x;
        right = right > x ? right : x;
        bottom = bottom < y ? bottom : y;
        top = top > y ? top : y;
    }
    return (extents){{right - left, top - bottom}};
}

typedef struct cut {
    int axis;
    scalar pivot;
    bool inclusive;
} cut;

static inline bool goes_in_front(const centre *one, cut at) {
    return at.inclusive ? one->along[at.axis] <= at.pivot : one->along[at.axis] < at.pivot;
}

/* Every step swaps, so there is no branch to mispredict. */
static inline size_t partition_few(centre *centres, size_t count, cut at) {
    size_t front = 0;
    for (size_t k = 0; k < count; k++) {
        /* Copied whole, since a wide load of two narrow stores would stall. */
        char moved[sizeof(centre)];
        memcpy(moved, &centres[k], sizeof moved);
        bool belongs = goes_in_front(&centres[k], at);
        centres[k] = centres[front];
        memcpy(&centres[front], moved, sizeof moved);
        front += belongs;
    }
    return front;
}

enum { BLOCK = 32 };

/* A bit for each of a block that goes in front. */
static inline uint32_t front_bits(const centre *block, cut at) {
    uint32_t bits = 0;
#pragma GCC unroll 8
    for (int k = BLOCK - 1; k >= 0; k--)
        bits += bits + goes_in_front(&block[k], at);
    return bits;
}

/* Moves to the front those below the pivot, or with `inclusive` up to it, and counts them. This is the block
 * partition of BlockQuicksort, which moves only those that are out of place. */
static inline size_t partition(centre *centres, size_t count, cut at) {
    centre *low = centres, *high = centres + count;
    for (uint32_t low_misplaced = 0, high_misplaced = 0; high - low >= 2 * (ptrdiff_t)BLOCK;) {
        low_misplaced = low_misplaced ? low_misplaced : ~front_bits(low, at);
        high_misplaced = high_misplaced ? high_misplaced : front_bits(high - BLOCK, at);
        for (; low_misplaced && high_misplaced;
             low_misplaced &= low_misplaced - 1, high_misplaced &= high_misplaced - 1) {
            centre *one = low + __builtin_ctz(low_misplaced),
                   *other = high - BLOCK + __builtin_ctz(high_misplaced);
            const centre moved = *one;
            *one = *other;
            *other = moved;
        }
        low += low_misplaced ? 0 : BLOCK;
        high -= high_misplaced ? 0 : BLOCK;
    }
    return (size_t)(low - centres) + partition_few(low, (size_t)(high - low), at);
}

enum { MOST_SAMPLES = 31 };

static void insert_sorted(scalar *sorted, size_t count, scalar value) {
    for (size_t k = 0; k < count; k++) {
        scalar held = sorted[k];
        sorted[k] = held < value ? held : value;
        value = held > value ? held : value;
    }
    sorted[count] = value;
}

/* Picks a pivot of about the wanted rank. The samples are random, so that sorted input is no special case. */
static inline scalar pick_pivot(const centre *centres, size_t count, size_t wanted, int axis, uint64_t *seed,
                                size_t samples) {
    scalar sorted[MOST_SAMPLES];
    for (size_t k = 0; k < samples; k++) {
        *seed = *seed * 6364136223846793005U + 1442695040888963407U;
        insert_sorted(sorted, k, centres[(*seed >> 32) * count >> 32].along[axis]);
    }
    return sorted[(uint64_t)wanted * samples / count];
}

/* Quickselect: leaves the `wanted` least in front. */
static void select_least(centre *centres, size_t count, size_t wanted, int axis, uint64_t *seed) {
    while (wanted > 0 && wanted < count) {
        scalar pivot = count > 1000 ? pick_pivot(centres, count, wanted, axis, seed, MOST_SAMPLES)
                                    : pick_pivot(centres, count, wanted, axis, seed, count > 100 ? 7 : 3);
        size_t front = partition(centres, count, (cut){axis, pivot, false});
        if (front > wanted) {
            count = front;
            continue;
        }
        if (front == 0)
            front = partition(centres, count, (cut){axis, pivot, true});
        if (front >= wanted)
            return;
        centres += front;
        count -= front;
        wanted -= front;
    }
}

static void split(centre *centres, size_t count, uint64_t *seed) {
    if (count <= FAN_OUT)
        return;
    size_t front = first_half_of(count);
    extents interval = extents_of(centres, count);
    select_least(centres, count, front, interval.along[1] > interval.along[0], seed);
    split(centres, front, seed);
    split(centres + front, count - front, seed);
}

void TYPED(graze_bvh_order)(centre *centres, size_t count) { split(centres, count, &(uint64_t){1}); }

/* Three times the median size of a sample of leaves. */
scalar TYPED(graze_bvh_largest_usual)(const centre *centres, size_t count) {
    const size_t leaves = count / FAN_OUT, samples = leaves < MOST_SAMPLES ? leaves : MOST_SAMPLES;
    if (count <= FAN_OUT)
        return INFINITY;
    scalar sorted[MOST_SAMPLES] = {0};
    for (size_t k = 0; k < samples; k++) {
        const centre *group = centres + (uint64_t)k * leaves / samples * FAN_OUT;
        const extents interval = extents_of(group, FAN_OUT);
        const scalar spread = interval.along[interval.along[1] > interval.along[0]],
                     size = length_of_magnitude(group->size);
        insert_sorted(sorted, k, spread > size ? spread : size);
    }
    return 3 * sorted[samples / 2];
}
