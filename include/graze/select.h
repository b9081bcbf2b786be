/* Picking rows by status. Of the options, only the back end matters here. */
#ifndef GRAZE_SELECT_H
#define GRAZE_SELECT_H

#include <graze/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A set of statuses is an OR of these: GRAZE_STATUS_BIT(GRAZE_ONE) | GRAZE_STATUS_BIT(GRAZE_TWO). */
#define GRAZE_STATUS_BIT(status) (1U << (status))

/* Sets bit (row % 64) of bits[row / 64] where the row's status is wanted, and clears the others.
 * `bits` has (count + 63) / 64 words. */
GRAZE_API graze_error graze_select_mask(const uint8_t *status, size_t count, unsigned wanted, uint64_t *bits,
                                        const graze_options *options);

/* Lists the rows whose status is wanted, in order, and sets *found to their number. `rows` needs
 * room for that many, which `count` always is. */
GRAZE_API graze_error graze_select_rows(const uint8_t *status, size_t count, unsigned wanted, uint32_t *rows,
                                        size_t *found, const graze_options *options);

/* packed[k] = column[rows[k]] for each k below `count`. Every listed row must be in the column. */
GRAZE_API graze_error graze_pack_f32(const float *column, const uint32_t *rows, size_t count, float *packed,
                                     const graze_options *options);
GRAZE_API graze_error graze_pack_f64(const double *column, const uint32_t *rows, size_t count, double *packed,
                                     const graze_options *options);

#ifdef __cplusplus
}
#endif

#endif
