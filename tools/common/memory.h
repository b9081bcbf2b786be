/* Allocation for the tools. Running out of memory ends the command with a message and EXIT_REFUSED. */
#ifndef GRAZE_COMMON_MEMORY_H
#define GRAZE_COMMON_MEMORY_H

#include "text/bytes.h"

__attribute__((noreturn)) void exit_out_of_memory(void);

static inline void require_memory(bool has_memory) {
    if (!has_memory)
        exit_out_of_memory();
}

/* Zeroed, and never NULL. Release with free. */
__attribute__((returns_nonnull)) void *allocate(size_t count, size_t size);

/* array_grow, for an array that keeps its count elsewhere or shares it. It may start as NULL. */
__attribute__((returns_nonnull)) void *reserve(void *items, size_t *capacity, size_t needed, size_t size);

/* Makes room for `extra` more bytes and returns where they go. The count stays. */
char *bytes_room(bytes *buffer, size_t extra);

void bytes_append(bytes *buffer, const char *data, size_t length);

#endif
