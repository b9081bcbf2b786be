/* Allocation. Running out of memory ends the command with a message and EXIT_REFUSED. */
#ifndef GRAZE_COMMON_MEMORY_H
#define GRAZE_COMMON_MEMORY_H

#include <stddef.h>

#define LENGTH_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Zeroed, and never NULL. Release with free. */
__attribute__((returns_nonnull)) void *allocate(size_t count, size_t size);

/* Returns the array, which may start as NULL, with room for `needed` items. Capacity doubles. */
__attribute__((returns_nonnull)) void *reserve(void *items, size_t *capacity, size_t needed, size_t size);

/* Growable bytes. Starts zeroed; release `data` with free. */
typedef struct bytes {
    char *data;
    size_t length, capacity;
} bytes;

/* Makes room for `extra` more bytes and returns where they go. The length stays. */
char *bytes_room(bytes *buffer, size_t extra);

void bytes_append(bytes *buffer, const char *data, size_t length);

#endif
