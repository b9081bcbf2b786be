/* The growable array. A zeroed one is empty; release it with free(array.items). */
#ifndef GRAZE_PLANE_ARRAY_H
#define GRAZE_PLANE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#define ARRAY_OF(type)                                                                                       \
    struct {                                                                                                 \
        type *items;                                                                                         \
        size_t count, capacity;                                                                              \
    }

/* Makes room for `more` items beyond the count. False if memory runs out, and the array stays as it was. */
#define ARRAY_RESERVE(array, more)                                                                           \
    ((array).capacity - (array).count >= (size_t)(more) ||                                                   \
     ((array).items =                                                                                        \
          array_grow((array).items, &(array).capacity, (array).count + (more), sizeof *(array).items),       \
      (array).capacity - (array).count >= (size_t)(more)))

/* Appends an item. False if memory runs out. */
#define ARRAY_PUSH(array, ...)                                                                               \
    (ARRAY_RESERVE(array, 1) && ((array).items[(array).count++] = (__VA_ARGS__), true))

/* For an array of fixed size. */
#define LENGTH_OF(array) (sizeof(array) / sizeof((array)[0]))

/* -1, 0 or 1, for qsort. */
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

/* Returns the items, which may have moved. If memory runs out, they and *capacity are unchanged. */
static inline void *array_grow(void *items, size_t *capacity, size_t needed, size_t item_size) {
    const size_t ample = *capacity + *capacity / 2 + 16, wanted = needed > ample ? needed : ample;
    void *grown = wanted <= SIZE_MAX / 2 / item_size ? realloc(items, wanted * item_size) : NULL;
    if (!grown)
        return items;
    *capacity = wanted;
    return grown;
}

#endif
