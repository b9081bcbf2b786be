/* The short way for a call with one row: the first stage on scalars, straight from the caller's arguments.
 * It gives the same bits and doubts as on any vector. */
#ifndef GRAZE_STAGE_ONE_ROW_H
#define GRAZE_STAGE_ONE_ROW_H

#include "stage/lane_loop.h"

/* False for anything that the general way would refuse. */
INLINE bool take_one_row(const graze_query *query, const TYPED(graze_column) *inputs,
                         const TYPED(graze_answers) *answers, real *values) {
    uintptr_t surplus = 0;
    EACH_OF (k, GRAZE_MAX_OUTPUTS)
        surplus |= k < query->output_count ? 0 : (uintptr_t)answers->columns[k];
    EACH_OF (k, query->input_count) {
        if (__builtin_expect(inputs[k].values && inputs[k].count == 1, 1))
            values[k] = *inputs[k].values;
        else if (!inputs[k].values && query->inputs[k].optional)
            values[k] = (scalar)query->defaults[k];
        else
            return false;
    }
    return !surplus;
}

INLINE void put_one_row(const graze_query *query, const TYPED(graze_answers) *answers, const answer *result) {
    if (answers->status)
        store_codes(answers->status, result->outcome.status);
    EACH_OF (k, query->output_count)
        if (answers->columns[k])
            *answers->columns[k] = column_value(query, result, k);
}

/* The function returns false, with nothing written, if the row must go the general way. */
// clang-format off
#define DEFINE_ONE_ROW(formula) \
    bool TYPED(graze_##formula##_one_row)(const TYPED(graze_column) *inputs, const TYPED(graze_answers) *answers, \
                                          bool skip_leaving) { \
        real values[GRAZE_MAX_INPUTS] = {0}; \
        if (IS_HEAVY || !take_one_row(&formula##_query, inputs, answers, values)) \
            return false; \
        lanes rows = {.smallest = 1 / VALUE_RANGE, .largest = VALUE_RANGE,  .sure = mask_all(), \
                      .skip_leaving = skip_leaving, .shared = values, .shared_count = GRAZE_MAX_INPUTS}; \
        answer result = formula(&rows); \
        if (rows.sure) \
            put_one_row(&formula##_query, answers, &result); \
        return rows.sure; \
    }
// clang-format on

#endif
