/* Allocations that are checked once and freed together. A zeroed arena is empty. */
#ifndef GRAZE_PLANE_ARENA_H
#define GRAZE_PLANE_ARENA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

/* It comes before each allocation, and keeps it aligned. */
typedef union arena_link {
    union arena_link *earlier;
    max_align_t alignment;
} arena_link;

typedef struct arena {
    arena_link *latest;
    arena_link *local; /* Zeroed memory of the caller's, which is used first. */
    size_t local_count;
    bool is_out_of_memory; /* Once it is set, it stays set. */
} arena;

/* Zeroed memory for `count` items. NULL if memory has run out, now or before. */
static inline void *arena_allocate(arena *memory, size_t count, size_t size) {
    const bool may_fit = !memory->is_out_of_memory && count <= SIZE_MAX / 2 / size;
    if (may_fit && count * size < memory->local_count * sizeof(arena_link)) {
        memory->local_count -= count * size / sizeof(arena_link) + 1;
        return memory->local + memory->local_count;
    }
    arena_link *link = may_fit ? calloc(1, sizeof *link + count * size) : NULL;
    if (!link) {
        memory->is_out_of_memory = true;
        return NULL;
    }
    link->earlier = memory->latest;
    memory->latest = link;
    return link + 1;
}

/* Returns whether every allocation succeeded. */
static inline bool arena_free(arena *memory) {
    while (memory->latest) {
        arena_link *link = memory->latest;
        memory->latest = link->earlier;
        free(link);
    }
    return !memory->is_out_of_memory;
}

#endif
