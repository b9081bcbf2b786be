/* Owning buffers, compiled for each precision. All columns share one allocation. */
#include <graze/buffer.h>

#include <stdlib.h>
#include <string.h>

#include "simd/precision.h"

typedef TYPED(graze_buffer) typed_buffer;

struct TYPED(graze_buffer) {
    void *memory;
    scalar *values; /* The first aligned place in it. Windows has no aligned_alloc. */
    size_t column_count;
    size_t count;
    size_t capacity; /* Also the distance from one column to the next. */
};

graze_error TYPED(graze_buffer_create)(size_t column_count, typed_buffer **buffer) {
    if (!buffer)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    *buffer = NULL;
    if (column_count == 0)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    *buffer = malloc(sizeof **buffer);
    if (!*buffer)
        return GRAZE_ERROR_OUT_OF_MEMORY;
    **buffer = (typed_buffer){.column_count = column_count};
    return GRAZE_OK;
}

void TYPED(graze_buffer_destroy)(typed_buffer *buffer) {
    if (buffer)
        free(buffer->memory);
    free(buffer);
}

static scalar *column_of(const typed_buffer *buffer, size_t first, size_t offset) {
    if (!buffer || !buffer->values || first >= buffer->column_count || offset >= buffer->column_count - first)
        return NULL;
    return buffer->values + (first + offset) * buffer->capacity;
}

/* Columns are an odd number of cache lines apart, so that they do not compete for the same cache sets. */
static graze_error reserve(typed_buffer *buffer, size_t count) {
    enum { LINE = GRAZE_BUFFER_ALIGNMENT / sizeof(scalar) };
    if (count <= buffer->capacity)
        return GRAZE_OK;
    if (count >= SIZE_MAX / 4 / LINE / sizeof(scalar) / buffer->column_count)
        return GRAZE_ERROR_OUT_OF_MEMORY;
    size_t grown = buffer->capacity + buffer->capacity / 2;
    size_t capacity = (((count > grown ? count : grown) + LINE - 1) / LINE | 1) * LINE;
    size_t bytes = capacity * buffer->column_count * sizeof(scalar);
    char *memory = malloc(bytes + GRAZE_BUFFER_ALIGNMENT);
    if (!memory)
        return GRAZE_ERROR_OUT_OF_MEMORY;
    scalar *values = (scalar *)(memory + -(uintptr_t)memory % GRAZE_BUFFER_ALIGNMENT);
    for (size_t k = 0; buffer->values && k < buffer->column_count; k++)
        memcpy(values + k * capacity, buffer->values + k * buffer->capacity, buffer->count * sizeof(scalar));
    free(buffer->memory);
    buffer->memory = memory;
    buffer->values = values;
    buffer->capacity = capacity;
    return GRAZE_OK;
}

graze_error TYPED(graze_buffer_resize)(typed_buffer *buffer, size_t count) {
    graze_error error = buffer ? reserve(buffer, count) : GRAZE_ERROR_MISSING_ARGUMENT;
    if (error)
        return error;
    for (size_t k = 0; count > buffer->count && k < buffer->column_count; k++)
        memset(buffer->values + k * buffer->capacity + buffer->count, 0,
               (count - buffer->count) * sizeof(scalar));
    buffer->count = count;
    return GRAZE_OK;
}

graze_error TYPED(graze_buffer_append)(typed_buffer *buffer, const void *structs, size_t stride,
                                       const size_t *offsets, size_t count) {
    if (!buffer || !offsets || (!structs && count > 0))
        return GRAZE_ERROR_MISSING_ARGUMENT;
    graze_error error =
        count > SIZE_MAX - buffer->count ? GRAZE_ERROR_OUT_OF_MEMORY : reserve(buffer, buffer->count + count);
    if (error)
        return error;
    for (size_t row = 0; row < count; row++)
        for (size_t k = 0; k < buffer->column_count; k++)
            memcpy(buffer->values + k * buffer->capacity + buffer->count + row,
                   (const char *)structs + row * stride + offsets[k], sizeof(scalar));
    buffer->count += count;
    return GRAZE_OK;
}

size_t TYPED(graze_buffer_count)(const typed_buffer *buffer) { return buffer ? buffer->count : 0; }

scalar *TYPED(graze_buffer_data)(typed_buffer *buffer, size_t column) { return column_of(buffer, column, 0); }

#define AT(offset) column_of(buffer, first_column, offset)
#define COUNT .count = TYPED(graze_buffer_count)(buffer)

TYPED(graze_points) TYPED(graze_buffer_points)(const typed_buffer *buffer, size_t first_column) {
    return (TYPED(graze_points)){.x = AT(0), .y = AT(1), COUNT};
}

TYPED(graze_lines) TYPED(graze_buffer_lines)(const typed_buffer *buffer, size_t first_column) {
    return (TYPED(graze_lines)){.x = AT(0), .y = AT(1), .dx = AT(2), .dy = AT(3), COUNT};
}

TYPED(graze_implicit_lines)
TYPED(graze_buffer_implicit_lines)(const typed_buffer *buffer, size_t first_column) {
    return (TYPED(graze_implicit_lines)){.a = AT(0), .b = AT(1), .c = AT(2), COUNT};
}

TYPED(graze_circles) TYPED(graze_buffer_circles)(const typed_buffer *buffer, size_t first_column) {
    return (TYPED(graze_circles)){.x = AT(0), .y = AT(1), .r = AT(2), COUNT};
}

TYPED(graze_segments) TYPED(graze_buffer_segments)(const typed_buffer *buffer, size_t first_column) {
    return (TYPED(graze_segments)){.sx = AT(0), .sy = AT(1), .ex = AT(2), .ey = AT(3), COUNT};
}

TYPED(graze_arcs) TYPED(graze_buffer_arcs)(const typed_buffer *buffer, size_t first_column) {
    return (TYPED(graze_arcs)){
        .x = AT(0), .y = AT(1), .r = AT(2), .ux = AT(3), .uy = AT(4), .vx = AT(5), .vy = AT(6), COUNT};
}

TYPED(graze_rays) TYPED(graze_buffer_rays)(const typed_buffer *buffer, size_t first_column) {
    return (TYPED(graze_rays)){.x = AT(0), .y = AT(1), .dx = AT(2), .dy = AT(3), .tmax = AT(4), COUNT};
}

TYPED(graze_moving_circles)
TYPED(graze_buffer_moving_circles)(const typed_buffer *buffer, size_t first_column) {
    return (TYPED(graze_moving_circles)){.x = AT(0), .y = AT(1), .r = AT(2), .vx = AT(3), .vy = AT(4), COUNT};
}

TYPED(graze_column) TYPED(graze_buffer_column)(const typed_buffer *buffer, size_t first_column) {
    return (TYPED(graze_column)){.values = AT(0), COUNT};
}
