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

/* Up to a constant, since clang unrolls these loops before it knows the query. */
#define EACH_OF(k, count) _Pragma("GCC unroll 16") for (size_t k = 0; k < 16; k++) if (k < (count))
_Static_assert(GRAZE_MAX_INPUTS <= 16 && GRAZE_MAX_OUTPUTS <= 16, "EACH_OF covers all columns");

/* All but the optional ones. A loop that is compiled for just those tests none of them. */
INLINE bool asks_for_usual_columns(const graze_query *query, const row_block *rows) {
    bool matches = true;
    EACH_OF (k, query->output_count)
        matches &= (rows->outputs[k] == NULL) == query->outputs[k].optional;
    return matches;
}

typedef struct destination {
    uint8_t *status;
    scalar *columns[GRAZE_MAX_OUTPUTS];
    bool wants[GROUP_COUNT];
    bool usual;
} destination;

INLINE destination destination_of(const graze_query *query, const row_block *rows, bool usual) {
    destination to = {.status = rows->status, .usual = usual};
    bool times = usual, places = usual, extras = false;
    EACH_OF (k, query->output_count) {
        to.columns[k] = rows->outputs[k];
        times |= group_of(&query->outputs[k]) == TIMES && rows->outputs[k];
        places |= group_of(&query->outputs[k]) == PLACES && rows->outputs[k];
        extras |= group_of(&query->outputs[k]) == EXTRAS && rows->outputs[k] && !usual;
    }
    to.wants[TIMES] = times;
    to.wants[PLACES] = places;
    to.wants[EXTRAS] = extras;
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
    EACH_OF (k, query->output_count)
        if (group_of(&query->outputs[k]) == which && (to->usual || to->columns[k]))
            real_store(to->columns[k] + row, column_value(query, result, valid, k));
}

#endif
