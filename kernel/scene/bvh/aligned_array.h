/* A growable array whose items start on a cache line. A zeroed one is empty. */
#ifndef GRAZE_SCENE_BVH_ALIGNED_ARRAY_H
#define GRAZE_SCENE_BVH_ALIGNED_ARRAY_H

#include "plane/array.h"

enum { CACHE_LINE = 64 };

typedef struct aligned_array {
    void *items; /* Within the storage. */
    size_t count;
    ARRAY_OF(char) storage;
} aligned_array;

/* Makes room for `more` items beyond the count, and may move the others. False if memory runs out. */
bool graze_aligned_array_reserve(aligned_array *array, size_t more, size_t item_size);

static inline void aligned_array_free(aligned_array *array) { free(array->storage.items); }

#endif
