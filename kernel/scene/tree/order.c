/* Puts points in the order of the leaves, compiled for each precision. Ranges are halved by count
 * across their longer side, so no layout can unbalance the tree. */
#include "scene/tree/order.h"

typedef struct extents {
    scalar along[2];
} extents;

static extents extents_of(const centre *centres, size_t count) {
    scalar low[2] = {INFINITY, INFINITY}, high[2] = {-INFINITY, -INFINITY};
    for (size_t k = 0; k < count; k++) {
        for (int axis = 0; axis < 2; axis++) {
            scalar value = centres[k].along[axis];
            low[axis] = value < low[axis] ? value : low[axis];
            high[axis] = value > high[axis] ? value : high[axis];
        }
    }
    return (extents){{high[0] - low[0], high[1] - low[1]}};
}

/* Moves to the front those below the pivot, or with `inclusive` up to it, and counts them. Every step
 * swaps, so there is no branch to mispredict. */
static inline size_t partition(centre *centres, size_t count, int axis, scalar pivot, bool inclusive) {
    size_t front = 0;
    for (size_t k = 0; k < count; k++) {
        /* Copied whole, since a wide load of two narrow stores would stall. */
        char moved[sizeof(centre)];
        memcpy(moved, &centres[k], sizeof moved);
        bool belongs = inclusive ? centres[k].along[axis] <= pivot : centres[k].along[axis] < pivot;
        centres[k] = centres[front];
        memcpy(&centres[front], moved, sizeof moved);
        front += belongs;
    }
    return front;
}

/* The median of three samples. They are random, so that sorted input is no special case. */
static scalar pick_pivot(const centre *centres, size_t count, int axis, uint64_t *seed) {
    scalar sample[3];
    for (int k = 0; k < 3; k++) {
        *seed = *seed * 6364136223846793005U + 1442695040888963407U;
        sample[k] = centres[(*seed >> 32) * count >> 32].along[axis];
    }
    scalar low = sample[0] < sample[1] ? sample[0] : sample[1];
    scalar high = sample[0] < sample[1] ? sample[1] : sample[0];
    scalar capped = sample[2] < high ? sample[2] : high;
    return capped > low ? capped : low;
}

/* Leaves the `wanted` least in front. */
static void select_least(centre *centres, size_t count, size_t wanted, int axis, uint64_t *seed) {
    while (wanted > 0 && wanted < count) {
        scalar pivot = pick_pivot(centres, count, axis, seed);
        size_t front = partition(centres, count, axis, pivot, false);
        if (front > wanted) {
            count = front;
            continue;
        }
        if (front == 0)
            front = partition(centres, count, axis, pivot, true);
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
    size_t child_size = FAN_OUT;
    while (groups_of(count) > child_size)
        child_size *= FAN_OUT;
    size_t front = (count + child_size - 1) / child_size / 2 * child_size;
    extents span = extents_of(centres, count);
    select_least(centres, count, front, span.along[1] > span.along[0], seed);
    split(centres, front, seed);
    split(centres + front, count - front, seed);
}

void TYPED(graze_tree_order)(centre *centres, size_t count) { split(centres, count, &(uint64_t){1}); }

/* Three times the median size of a sample of leaves. */
scalar TYPED(graze_tree_largest_usual)(const centre *centres, size_t count) {
    enum { SAMPLES = 31 };
    const size_t leaves = count / FAN_OUT, taken = leaves < SAMPLES ? leaves : SAMPLES;
    if (count <= FAN_OUT)
        return INFINITY;
    uint32_t sorted[SAMPLES] = {0};
    for (size_t n = 0; n < taken; n++) {
        const centre *group = centres + (uint64_t)n * leaves / taken * FAN_OUT;
        extents span = extents_of(group, FAN_OUT);
        uint32_t size = magnitude_of(span.along[span.along[1] > span.along[0]]);
        size = group->size > size ? group->size : size;
        size_t k = n;
        for (; k > 0 && sorted[k - 1] > size; k--)
            sorted[k] = sorted[k - 1];
        sorted[k] = size;
    }
    BY_PRECISION(uint32_t, uint64_t) bits = sorted[taken / 2];
    bits <<= GRAZE_BITS - 32;
    scalar median = 0;
    memcpy(&median, &bits, sizeof median);
    return 3 * median;
}
