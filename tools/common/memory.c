#include "common/memory.h"

#include "common/notice.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static void *or_exit(void *memory) {
    if (!memory) {
        notice("out of memory");
        exit(EXIT_REFUSED);
    }
    return memory;
}

void *allocate(size_t count, size_t size) { return or_exit(calloc(count ? count : 1, size)); }

void *reserve(void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity)
        return items;
    size_t doubled = *capacity ? 2 * *capacity : 16;
    *capacity = needed > doubled ? needed : doubled;
    return or_exit(*capacity <= SIZE_MAX / 2 / size ? realloc(items, *capacity * size) : NULL);
}

char *bytes_room(bytes *buffer, size_t extra) {
    buffer->data = reserve(buffer->data, &buffer->capacity, buffer->length + extra, 1);
    return buffer->data + buffer->length;
}

void bytes_append(bytes *buffer, const char *data, size_t length) {
    if (length)
        memcpy(bytes_room(buffer, length), data, length);
    buffer->length += length;
}
