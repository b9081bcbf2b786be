/* The output columns of a block: which are wanted, and what goes into them. */
#ifndef GRAZE_STAGE_DESTINATION_H
#define GRAZE_STAGE_DESTINATION_H

#include <float.h>

#include "formula/answer.h"
#include "stage/kernel.h"

/* The columns that callers tend to ask for together. The compiler moves the work that only one
 * group needs behind that group's test, so a skipped column costs nothing. */
typedef enum group { TIMES, PLACES, EXTRAS, GROUP_COUNT } group;

INLINE group group_of(const graze_column_info *column) {
    if (column->optional)
        return EXTRAS;
    return column->kind == GRAZE_KIND_PARAMETER || column->kind == GRAZE_KIND_LENGTH ? TIMES : PLACES;
}

typedef struct destination {
    uint8_t *status;
    scalar *columns[GRAZE_MAX_OUTPUTS];
    bool wants[GROUP_COUNT];
} destination;

INLINE destination destination_of(const graze_query *query, const row_block *rows) {
    destination to = {.status = rows->status};
#pragma GCC unroll 16
    for (size_t k = 0; k < query->output_count; k++) {
        to.columns[k] = rows->outputs[k];
        to.wants[group_of(&query->outputs[k])] |= rows->outputs[k] != NULL;
    }
    return to;
}

/* Adding 0 turns -0 into 0. Only the reference can have a value that a double cannot hold. */
INLINE real storable_discriminant(real d) {
    if (!IS_REFERENCE || any(is_zero(d)))
        return add(d, zero());
    real size = clamp(real_abs(d), real_splat((scalar)DBL_TRUE_MIN), real_splat((scalar)DBL_MAX));
    return negate_where(is_negative(d), size);
}

INLINE real column_value(const graze_query *query, const answer *result, mask valid, size_t k) {
    real value = result->values[k];
    if (query->outputs[k].kind == GRAZE_KIND_DISCRIMINANT)
        return choose(valid, storable_discriminant(value), real_splat(NAN));
    if (k >= query->slot_size)
        value = choose(result->outcome.single, result->values[k - query->slot_size], value);
    return choose(both(valid, result->outcome.solved), value, real_splat(NAN));
}

INLINE void store_group(const graze_query *query, const destination *to, size_t row, const answer *result,
                        mask valid, group which) {
    if (!to->wants[which])
        return;
#pragma GCC unroll 16
    for (size_t k = 0; k < query->output_count; k++)
        if (group_of(&query->outputs[k]) == which && to->columns[k])
            real_store(to->columns[k] + row, column_value(query, result, valid, k));
}

#endif
