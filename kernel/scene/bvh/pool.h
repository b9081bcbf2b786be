/* An array that grows, and starts on a cache line. All zeros is an empty one. */
#ifndef GRAZE_SCENE_BVH_POOL_H
#define GRAZE_SCENE_BVH_POOL_H

#include <stdbool.h>
#include <stddef.h>

enum { CACHE_LINE = 64 };

typedef struct pool {
    void *items;
    size_t count, capacity;
    void *block; /* To be freed. */
} pool;

/* Makes room for `more` items beyond the count, and may move the others. False if out of memory. */
bool graze_pool_reserve(pool *array, size_t more, size_t item_size);

#endif
