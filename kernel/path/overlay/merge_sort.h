/* A stable sort of numbers, whose comparison takes a context, unlike qsort's. */
#ifndef GRAZE_PATH_OVERLAY_MERGE_SORT_H
#define GRAZE_PATH_OVERLAY_MERGE_SORT_H

#include <stdint.h>
#include <string.h>

typedef int comparison(void *context, uint32_t a, uint32_t b);

/* `spare` has room for half of them. */
static inline void merge_sort(uint32_t *items, size_t count, uint32_t *spare, comparison *compare,
                              void *context) {
    if (count < 2)
        return;
    const size_t half = count / 2;
    merge_sort(items, half, spare, compare, context);
    merge_sort(items + half, count - half, spare, compare, context);
    memcpy(spare, items, half * sizeof *items);
    for (size_t front = 0, back = half, at = 0; front < half; at++)
        items[at] =
            back < count && compare(context, items[back], spare[front]) < 0 ? items[back++] : spare[front++];
}

#endif
