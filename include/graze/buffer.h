/* Owning buffers: growable columns of one length, each aligned to GRAZE_BUFFER_ALIGNMENT bytes. */
#ifndef GRAZE_BUFFER_H
#define GRAZE_BUFFER_H

#include <graze/shapes.h>

#ifdef __cplusplus
extern "C" {
#endif

#define GRAZE_BUFFER_ALIGNMENT 64

typedef struct graze_buffer_f32 graze_buffer_f32;
typedef struct graze_buffer_f64 graze_buffer_f64;

/* A buffer with no rows and at least one column. On an error *buffer is NULL. */
GRAZE_API graze_error graze_buffer_create_f32(size_t column_count, graze_buffer_f32 **buffer);
GRAZE_API graze_error graze_buffer_create_f64(size_t column_count, graze_buffer_f64 **buffer);

/* Takes NULL too. */
GRAZE_API void graze_buffer_destroy_f32(graze_buffer_f32 *buffer);
GRAZE_API void graze_buffer_destroy_f64(graze_buffer_f64 *buffer);

/* Sets the number of rows; new ones are 0. Growing may move the columns, which outdates pointers
 * and views. Shrinking keeps the memory. On an error the buffer is unchanged. */
GRAZE_API graze_error graze_buffer_resize_f32(graze_buffer_f32 *buffer, size_t count);
GRAZE_API graze_error graze_buffer_resize_f64(graze_buffer_f64 *buffer, size_t count);

/* Adds `count` rows from an array of structs that lie `stride` bytes apart, outside the buffer.
 * `offsets` has the offsetof of a field for each column. Grows as graze_buffer_resize does. */
GRAZE_API graze_error graze_buffer_append_f32(graze_buffer_f32 *buffer, const void *structs, size_t stride,
                                              const size_t *offsets, size_t count);
GRAZE_API graze_error graze_buffer_append_f64(graze_buffer_f64 *buffer, const void *structs, size_t stride,
                                              const size_t *offsets, size_t count);

/* The number of rows. */
GRAZE_API size_t graze_buffer_count_f32(const graze_buffer_f32 *buffer);
GRAZE_API size_t graze_buffer_count_f64(const graze_buffer_f64 *buffer);

/* A column to write to, or to use as an output. NULL if there is no such column. */
GRAZE_API float *graze_buffer_data_f32(graze_buffer_f32 *buffer, size_t column);
GRAZE_API double *graze_buffer_data_f64(graze_buffer_f64 *buffer, size_t column);

/* Views of the columns from `first_column` on, in the order of the view's fields. A field past the
 * last column is NULL. */
GRAZE_API graze_column_f32 graze_buffer_column_f32(const graze_buffer_f32 *buffer, size_t first_column);
GRAZE_API graze_points_f32 graze_buffer_points_f32(const graze_buffer_f32 *buffer, size_t first_column);
GRAZE_API graze_lines_f32 graze_buffer_lines_f32(const graze_buffer_f32 *buffer, size_t first_column);
GRAZE_API graze_implicit_lines_f32 graze_buffer_implicit_lines_f32(const graze_buffer_f32 *buffer,
                                                                   size_t first_column);
GRAZE_API graze_circles_f32 graze_buffer_circles_f32(const graze_buffer_f32 *buffer, size_t first_column);
GRAZE_API graze_segments_f32 graze_buffer_segments_f32(const graze_buffer_f32 *buffer, size_t first_column);
GRAZE_API graze_arcs_f32 graze_buffer_arcs_f32(const graze_buffer_f32 *buffer, size_t first_column);
GRAZE_API graze_moving_circles_f32 graze_buffer_moving_circles_f32(const graze_buffer_f32 *buffer,
                                                                   size_t first_column);
GRAZE_API graze_column_f64 graze_buffer_column_f64(const graze_buffer_f64 *buffer, size_t first_column);
GRAZE_API graze_points_f64 graze_buffer_points_f64(const graze_buffer_f64 *buffer, size_t first_column);
GRAZE_API graze_lines_f64 graze_buffer_lines_f64(const graze_buffer_f64 *buffer, size_t first_column);
GRAZE_API graze_implicit_lines_f64 graze_buffer_implicit_lines_f64(const graze_buffer_f64 *buffer,
                                                                   size_t first_column);
GRAZE_API graze_circles_f64 graze_buffer_circles_f64(const graze_buffer_f64 *buffer, size_t first_column);
GRAZE_API graze_segments_f64 graze_buffer_segments_f64(const graze_buffer_f64 *buffer, size_t first_column);
GRAZE_API graze_arcs_f64 graze_buffer_arcs_f64(const graze_buffer_f64 *buffer, size_t first_column);
GRAZE_API graze_moving_circles_f64 graze_buffer_moving_circles_f64(const graze_buffer_f64 *buffer,
                                                                   size_t first_column);

/* Takes x, y, dx, dy, and tmax if a column is left for it. */
GRAZE_API graze_rays_f32 graze_buffer_rays_f32(const graze_buffer_f32 *buffer, size_t first_column);
GRAZE_API graze_rays_f64 graze_buffer_rays_f64(const graze_buffer_f64 *buffer, size_t first_column);

#ifdef __cplusplus
}
#endif

#endif
