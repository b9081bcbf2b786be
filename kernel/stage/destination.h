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

typedef struct wanted_groups {
    bool times, places, extras;
    bool is_usual; /* Then each column of a wanted group is there. */
} wanted_groups;

INLINE wanted_groups groups_wanted(const graze_query *query, const row_block *rows, bool is_usual) {
    if (is_usual)
        return (wanted_groups){true, true, false, true};
    uintptr_t columns[GROUP_COUNT] = {0};
    EACH_OF (k, query->output_count)
        columns[group_of(&query->outputs[k])] |= (uintptr_t)rows->outputs[k];
    return (wanted_groups){columns[TIMES], columns[PLACES], columns[EXTRAS], false};
}

/* Adding 0 turns -0 into 0. Only the reference can have a value that a double cannot hold. */
INLINE real storable_discriminant(real d) {
    if (!IS_REFERENCE || any(is_zero(d)))
        return add(d, zero());
    real size = clamp(real_abs(d), real_splat((scalar)DBL_TRUE_MIN), real_splat((scalar)DBL_MAX));
    return negate_where(is_negative(d), size);
}

INLINE real column_value(const graze_query *query, const answer *result, size_t k) {
    real value = result->values[k];
    if (query->outputs[k].kind == GRAZE_KIND_DISCRIMINANT)
        return storable_discriminant(value);
    if (k >= query->slot_size)
        value = choose(result->outcome.single, result->values[k - query->slot_size], value);
    return choose(result->outcome.solved, value, real_splat(NAN));
}

INLINE void store_group(const graze_query *query, const row_block *to, wanted_groups wanted, size_t row,
                        const answer *result, group which) {
    if (!__builtin_expect(which == TIMES    ? wanted.times
                          : which == PLACES ? wanted.places
                                            : wanted.extras,
                          which != EXTRAS))
        return;
    EACH_OF (k, query->output_count)
        if (group_of(&query->outputs[k]) == which &&
            (wanted.is_usual || __builtin_expect(!!to->outputs[k], 1)))
            real_store((scalar *)to->outputs[k] + row, column_value(query, result, k));
}

#endif
