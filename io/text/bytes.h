/* A growable array of bytes. */
#ifndef GRAZE_TEXT_BYTES_H
#define GRAZE_TEXT_BYTES_H

#include "plane/array.h"

#include <string.h>

typedef ARRAY_OF(char) bytes;

/* Appends. False if memory runs out. */
static inline bool bytes_push(bytes *buffer, const char *data, size_t length) {
    if (!ARRAY_RESERVE(*buffer, length))
        return false;
    if (length)
        memcpy(buffer->items + buffer->count, data, length);
    buffer->count += length;
    return true;
}

#endif
