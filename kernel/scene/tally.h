/* Pairs of numbers that threads append in any order, and that are counted on when there is no more room. */
#ifndef GRAZE_SCENE_TALLY_H
#define GRAZE_SCENE_TALLY_H

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

typedef struct tally {
    uint32_t *firsts, *seconds;
    size_t capacity;
    atomic_size_t found;
} tally;

/* Returns where these go. */
static inline size_t claim(tally *list, size_t count) {
    return atomic_fetch_add_explicit(&list->found, count, memory_order_relaxed);
}

static inline void note_pair(const tally *list, size_t at, uint32_t first, uint32_t second) {
    if (at < list->capacity) {
        list->firsts[at] = first;
        list->seconds[at] = second;
    }
}

#endif
