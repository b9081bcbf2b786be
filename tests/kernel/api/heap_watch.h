/* Counts, measures and refuses allocations. The linker sends the library's calls here. */
#ifndef GRAZE_TESTS_HEAP_WATCH_H
#define GRAZE_TESTS_HEAP_WATCH_H

#include <stddef.h>
#include <stdint.h>

typedef struct heap_use {
    size_t requests;
    ptrdiff_t bytes, peak_bytes; /* Above what was held when the watch began. */
} heap_use;

#define REFUSE_NONE SIZE_MAX

/* Starts counting from 0, and refuses the request with this number. */
void watch_heap(size_t refused_request);

/* What has happened since. Refuses nothing from here on. */
heap_use heap_used(void);

#endif
