#include "scene/bvh/pool.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

bool graze_pool_reserve(pool *array, size_t more, size_t item_size) {
    size_t needed = array->count + more, ample = array->capacity + array->capacity / 4;
    if (needed <= array->capacity)
        return true;
    size_t capacity = needed > ample ? needed : ample;
    if (capacity > (SIZE_MAX - CACHE_LINE) / item_size)
        return false;
    size_t old_offset = (uintptr_t)array->items - (uintptr_t)array->block;
    char *block = realloc(array->block, capacity * item_size + CACHE_LINE);
    if (!block)
        return false;
    size_t offset = -(uintptr_t)block % CACHE_LINE;
    if (offset != old_offset)
        memmove(block + offset, block + old_offset, array->count * item_size);
    *array = (pool){block + offset, array->count, capacity, block};
    return true;
}
