/* A max-heap of members, ordered by length and then by index, and heapsort on it. */
#ifndef GRAZE_SCENE_RANKING_H
#define GRAZE_SCENE_RANKING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "simd/precision.h"

typedef struct ranking {
    scalar *lengths; /* None is a NaN. */
    uint32_t *indices;
    size_t count;
} ranking;

static inline bool comes_before(scalar length, uint32_t index, scalar other_length, uint32_t other_index) {
    return length < other_length || (length <= other_length && index < other_index);
}

/* Puts an entry in place of the one at `at`, and sifts it down. */
static inline void sift_down(ranking heap, size_t at, scalar length, uint32_t index) {
    for (size_t child = 0; (child = 2 * at + 1) < heap.count; at = child) {
        child += child + 1 < heap.count && comes_before(heap.lengths[child], heap.indices[child],
                                                        heap.lengths[child + 1], heap.indices[child + 1]);
        if (!comes_before(length, index, heap.lengths[child], heap.indices[child]))
            break;
        heap.lengths[at] = heap.lengths[child];
        heap.indices[at] = heap.indices[child];
    }
    heap.lengths[at] = length;
    heap.indices[at] = index;
}

static inline void make_heap(ranking entries) {
    for (size_t at = entries.count / 2; at-- > 0;)
        sift_down(entries, at, entries.lengths[at], entries.indices[at]);
}

static inline void sort_heap(ranking heap) {
    while (heap.count-- > 1) {
        scalar length = heap.lengths[heap.count];
        uint32_t index = heap.indices[heap.count];
        heap.lengths[heap.count] = heap.lengths[0];
        heap.indices[heap.count] = heap.indices[0];
        sift_down(heap, 0, length, index);
    }
}

#endif
