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

/* A loop that is compiled for one choice of columns tests none of them. */
typedef enum choice { ANY_COLUMNS, STATUS_ONLY, TIMES_ONLY, USUAL_COLUMNS } choice;

INLINE bool is_chosen(choice columns, group which) {
    return which == TIMES ? columns >= TIMES_ONLY : which == PLACES && columns == USUAL_COLUMNS;
}

INLINE bool asks_for(query_id id, const row_block *rows, choice columns) {
    bool matches = true;
#pragma GCC unroll 16
    for (size_t k = 0; k < query_table[id].output_count; k++)
        matches &= (rows->outputs[k] != NULL) == is_chosen(columns, group_of(&query_table[id].outputs[k]));
    return matches;
}

typedef struct destination {
    uint8_t *status;
    scalar *columns[GRAZE_MAX_OUTPUTS];
    bool wants[GROUP_COUNT];
    bool wants_any;
    bool whole_groups;
} destination;

INLINE destination destination_of(const graze_query *query, const row_block *rows, choice columns) {
    destination to = {.status = rows->status, .whole_groups = columns != ANY_COLUMNS};
#pragma GCC unroll 16
    for (size_t k = 0; k < query->output_count; k++) {
        group which = group_of(&query->outputs[k]);
        bool wanted = to.whole_groups ? is_chosen(columns, which) : rows->outputs[k] != NULL;
        to.columns[k] = rows->outputs[k];
        to.wants[which] |= wanted;
        to.wants_any |= wanted;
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
        if (group_of(&query->outputs[k]) == which && (to->whole_groups || to->columns[k]))
            real_store(to->columns[k] + row, column_value(query, result, valid, k));
}

#endif
