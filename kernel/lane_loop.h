/* Runs a formula over a block, a vector of rows at a time, and stores what was asked for. */
#ifndef GRAZE_LANE_LOOP_H
#define GRAZE_LANE_LOOP_H

#include <float.h>

#include "formula/answer.h"
#include "kernel.h"

#if IS_REFERENCE
#define KERNEL
#define INLINED static
#else
/* With everything inlined, the query's columns and the terms' flags are constants. */
#define KERNEL __attribute__((flatten))
#define INLINED static inline __attribute__((always_inline))
#endif

typedef answer formula_function(lanes *rows);

/* The columns that callers tend to ask for together. The compiler moves the work that only one
 * group needs behind that group's test, so a skipped column costs nothing. */
typedef enum group { TIMES, PLACES, EXTRAS, GROUP_COUNT } group;

INLINED group group_of(const graze_column_info *column) {
    if (column->optional)
        return EXTRAS;
    return column->kind == GRAZE_KIND_PARAMETER || column->kind == GRAZE_KIND_LENGTH ? TIMES : PLACES;
}

typedef struct destination {
    uint8_t *status;
    scalar *columns[GRAZE_MAX_OUTPUTS];
    bool wants[GROUP_COUNT];
    bool wants_any;
} destination;

INLINED destination destination_of(const graze_query *query, const row_block *rows) {
    destination to = {.status = rows->status};
#pragma GCC unroll 16
    for (size_t k = 0; k < query->output_count; k++) {
        to.columns[k] = rows->outputs[k];
        to.wants[group_of(&query->outputs[k])] |= to.columns[k] != NULL;
        to.wants_any |= to.columns[k] != NULL;
    }
    return to;
}

/* Adding 0 turns -0 into 0. Only the reference can have a value that a double cannot hold. */
static inline real storable_discriminant(real d) {
    if (!IS_REFERENCE || any(is_zero(d)))
        return add(d, zero());
    real size = clamp(real_abs(d), real_splat((scalar)DBL_TRUE_MIN), real_splat((scalar)DBL_MAX));
    return negate_where(is_negative(d), size);
}

INLINED real column_value(const graze_query *query, const answer *result, mask valid, size_t k) {
    real value = result->values[k];
    if (query->outputs[k].kind == GRAZE_KIND_DISCRIMINANT)
        return choose(valid, storable_discriminant(value), real_splat(NAN));
    if (k >= query->slot_size)
        value = choose(result->outcome.single, result->values[k - query->slot_size], value);
    return choose(both(valid, result->outcome.solved), value, real_splat(NAN));
}

INLINED void store_group(const graze_query *query, const destination *to, size_t row, const answer *result,
                         mask valid, group which) {
    if (!to->wants[which])
        return;
#pragma GCC unroll 16
    for (size_t k = 0; k < query->output_count; k++)
        if (group_of(&query->outputs[k]) == which && to->columns[k])
            real_store(to->columns[k] + row, column_value(query, result, valid, k));
}

INLINED answer apply(formula_function *formula, lanes *rows, const row_block *from) {
    rows->tolerance = term_tolerance(rows, rows->tolerant ? from->tolerance : 0);
    return formula(rows);
}

#if IS_REFERENCE
/* An ordinary row needs a few hundred digits. One whose inputs span the whole range of exponents
 * needs up to 32,768, so only such a row takes that much of the stack. */
static answer evaluate(formula_function *formula, lanes *rows, const row_block *from) {
    for (size_t size = 2048;; size *= 2) {
        uint32_t digits[size];
        workspace space = {digits, digits + size, false};
        lanes attempt = *rows;
        attempt.workspace = &space;
        answer result = apply(formula, &attempt, from);
        rows->valid = attempt.valid;
        if (!space.exhausted)
            return result;
    }
}
#else
#define evaluate apply
#endif

INLINED size_t answer_block(const graze_query *query, formula_function *formula, const row_block *source,
                            bool tolerant, uint16_t *doubtful) {
    /* Copies, which the compiler knows that no store can change. */
    const row_block from = {
        .count = source->count, .tolerance = source->tolerance, .skip_leaving = source->skip_leaving};
    const destination to = destination_of(query, source);
    const scalar *columns[GRAZE_MAX_INPUTS];
#pragma GCC unroll 16
    for (size_t k = 0; k < query->input_count; k++)
        columns[k] = source->inputs[k];
    /* For rows on their way back to f32, a tighter range keeps doubtful overflows for the reference. */
    const scalar range = BY_PRECISION(0x1p60F, source->for_f32 ? 0x1p120 : 0x1p480);

    size_t doubts = 0;
    for (size_t row = 0; row < from.count; row += LANES) {
        lanes rows = {.columns = columns,
                      .first_row = row,
                      .valid = mask_all(),
                      .sure = mask_all(),
                      .tolerant = tolerant,
                      .skip_leaving = from.skip_leaving,
                      .smallest = real_splat(1 / range),
                      .largest = real_splat(range)};
        answer result = evaluate(formula, &rows, &from);
        unsigned sure = mask_bits(either(rows.sure, mask_not(rows.valid)));
        store_status(to.status + row, choose(rows.valid, result.outcome.status, status_lanes(GRAZE_INVALID)));
        if (to.wants_any) {
            store_group(query, &to, row, &result, rows.valid, TIMES);
            store_group(query, &to, row, &result, rows.valid, PLACES);
            store_group(query, &to, row, &result, rows.valid, EXTRAS);
        }
        if (__builtin_expect(sure != ALL_LANES, 0))
            for (unsigned left_over = sure ^ ALL_LANES; left_over; left_over &= left_over - 1)
                doubtful[doubts++] = (uint16_t)(row + (size_t)__builtin_ctz(left_over));
    }
    return doubts;
}

#endif
