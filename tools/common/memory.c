#include "common/memory.h"

#include "common/notice.h"

void exit_out_of_memory(void) {
    notice("out of memory");
    exit(EXIT_REFUSED);
}

void *allocate(size_t count, size_t size) {
    void *memory = calloc(count ? count : 1, size);
    require_memory(memory);
    return memory;
}

void *reserve(void *items, size_t *capacity, size_t needed, size_t size) {
    if (!items || needed > *capacity)
        items = array_grow(items, capacity, needed, size);
    require_memory(items && needed <= *capacity);
    return items;
}

char *bytes_room(bytes *buffer, size_t extra) {
    buffer->items = reserve(buffer->items, &buffer->capacity, buffer->count + extra, 1);
    return buffer->items + buffer->count;
}

void bytes_append(bytes *buffer, const char *data, size_t length) {
    require_memory(bytes_push(buffer, data, length));
}
