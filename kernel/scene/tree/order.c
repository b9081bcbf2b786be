/* Puts points in the order of the leaves, compiled for each precision. Ranges are halved by count
 * across their longer side, so no layout can unbalance the tree. */
#include "scene/tree/order.h"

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

enum { MOST_SAMPLES = 31 };

static void insert_sorted(scalar *sorted, size_t count, scalar value) {
    for (size_t k = 0; k < count; k++) {
        scalar held = sorted[k];
        sorted[k] = held < value ? held : value;
        value = held > value ? held : value;
    }
    sorted[count] = value;
}

/* Of about the wanted rank. The samples are random, so that sorted input is no special case. */
static inline scalar pick_pivot(const centre *centres, size_t count, size_t wanted, int axis, uint64_t *seed,
                                size_t samples) {
    scalar sorted[MOST_SAMPLES];
    for (size_t k = 0; k < samples; k++) {
        *seed = *seed * 6364136223846793005U + 1442695040888963407U;
        insert_sorted(sorted, k, centres[(*seed >> 32) * count >> 32].along[axis]);
    }
    return sorted[(uint64_t)wanted * samples / count];
}

/* Leaves the `wanted` least in front. */
static void select_least(centre *centres, size_t count, size_t wanted, int axis, uint64_t *seed) {
    while (wanted > 0 && wanted < count) {
        scalar pivot = count > 1000 ? pick_pivot(centres, count, wanted, axis, seed, MOST_SAMPLES)
                                    : pick_pivot(centres, count, wanted, axis, seed, count > 100 ? 7 : 3);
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
    size_t front = first_half_of(count);
    extents span = extents_of(centres, count);
    select_least(centres, count, front, span.along[1] > span.along[0], seed);
    split(centres, front, seed);
    split(centres + front, count - front, seed);
}

void TYPED(graze_tree_order)(centre *centres, size_t count) { split(centres, count, &(uint64_t){1}); }

/* Three times the median size of a sample of leaves. */
scalar TYPED(graze_tree_largest_usual)(const centre *centres, size_t count) {
    const size_t leaves = count / FAN_OUT, samples = leaves < MOST_SAMPLES ? leaves : MOST_SAMPLES;
    if (count <= FAN_OUT)
        return INFINITY;
    scalar sorted[MOST_SAMPLES] = {0};
    for (size_t k = 0; k < samples; k++) {
        const centre *group = centres + (uint64_t)k * leaves / samples * FAN_OUT;
        const extents span = extents_of(group, FAN_OUT);
        const scalar spread = span.along[span.along[1] > span.along[0]],
                     size = length_of_magnitude(group->size);
        insert_sorted(sorted, k, spread > size ? spread : size);
    }
    return 3 * sorted[samples / 2];
}
