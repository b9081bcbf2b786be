#include "scene/bvh/aligned_array.h"

#include <string.h>

bool graze_aligned_array_reserve(aligned_array *array, size_t more, size_t item_size) {
    const size_t needed = array->count + more;
    const size_t old_offset = (uintptr_t)array->items - (uintptr_t)array->storage.items;
    if (needed > (SIZE_MAX - CACHE_LINE) / item_size ||
        !ARRAY_RESERVE(array->storage, needed * item_size + CACHE_LINE))
        return false;
    /* realloc keeps the bytes, but not their alignment. */
    char *storage = array->storage.items;
    const size_t offset = -(uintptr_t)storage % CACHE_LINE;
    if (offset != old_offset)
        memmove(storage + offset, storage + old_offset, array->count * item_size);
    array->items = storage + offset;
    return true;
}
