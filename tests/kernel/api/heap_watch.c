#include "kernel/api/heap_watch.h"

#include <errno.h>
#include <malloc.h>
#include <stdbool.h>

static heap_use use;
static size_t refused = REFUSE_NONE;

void watch_heap(size_t refused_request) {
    use = (heap_use){0};
    refused = refused_request;
}

heap_use heap_used(void) {
    refused = REFUSE_NONE;
    return use;
}

static bool grants(void) { return use.requests++ != refused; }

static void *noted(void *memory) {
    use.bytes += (ptrdiff_t)malloc_usable_size(memory);
    use.peak_bytes = use.bytes > use.peak_bytes ? use.bytes : use.peak_bytes;
    return memory;
}

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's --wrap fixes these
// names.
typedef int comparison(const void *, const void *);

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size);
int __real_posix_memalign(void **memory, size_t alignment, size_t size);
void __real_free(void *memory);
void __real_qsort(void *items, size_t count, size_t size, comparison *compare);

void *__wrap_malloc(size_t size) { return grants() ? noted(__real_malloc(size)) : NULL; }
void *__wrap_calloc(size_t count, size_t size) { return grants() ? noted(__real_calloc(count, size)) : NULL; }

void *__wrap_realloc(void *memory, size_t size) {
    ptrdiff_t held = (ptrdiff_t)malloc_usable_size(memory);
    void *moved = grants() ? __real_realloc(memory, size) : NULL;
    use.bytes -= moved ? held : 0;
    return noted(moved);
}

void *__wrap_aligned_alloc(size_t alignment, size_t size) {
    return grants() ? noted(__real_aligned_alloc(alignment, size)) : NULL;
}

int __wrap_posix_memalign(void **memory, size_t alignment, size_t size) {
    int error = grants() ? __real_posix_memalign(memory, alignment, size) : ENOMEM;
    noted(error ? NULL : *memory);
    return error;
}

void __wrap_free(void *memory) {
    use.bytes -= (ptrdiff_t)malloc_usable_size(memory);
    __real_free(memory);
}

/* The C library's sort allocates, where the linker cannot see it. */
void __wrap_qsort(void *items, size_t count, size_t size, comparison *compare) {
    use.requests++;
    __real_qsort(items, count, size, compare);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
