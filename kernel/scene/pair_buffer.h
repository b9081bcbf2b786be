/* Pairs of numbers that threads append in any order. Past the capacity they are only counted. */
#ifndef GRAZE_SCENE_PAIR_BUFFER_H
#define GRAZE_SCENE_PAIR_BUFFER_H

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

typedef struct pair_buffer {
    uint32_t *firsts, *seconds;
    size_t capacity;
    atomic_size_t found;
} pair_buffer;

/* Returns the first of `count` positions. */
static inline size_t claim_slots(pair_buffer *list, size_t count) {
    return atomic_fetch_add_explicit(&list->found, count, memory_order_relaxed);
}

static inline void store_pair(const pair_buffer *list, size_t at, uint32_t first, uint32_t second) {
    if (at < list->capacity) {
        list->firsts[at] = first;
        list->seconds[at] = second;
    }
}

#endif
