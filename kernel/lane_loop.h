/* Runs a formula over a block, a vector of rows at a time, and stores what was asked for. */
#ifndef GRAZE_LANE_LOOP_H
#define GRAZE_LANE_LOOP_H

#include <float.h>

#include "formula/answer.h"
#include "kernel.h"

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
    bool wants_any;
} destination;

INLINE destination destination_of(const graze_query *query, const row_block *rows) {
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

/* A copy of the block, which the compiler knows that no store can change. */
typedef struct lane_loop {
    const graze_query *query;
    const scalar *columns[GRAZE_MAX_INPUTS];
    destination to;
    double tolerance;
    bool tolerant, skip_leaving;
    scalar range;
    uint16_t *next_doubt;
} lane_loop;

INLINE void open_loop(lane_loop *loop, query_id id, const row_block *source, bool tolerant,
                      uint16_t *doubtful) {
    loop->query = &query_table[id];
#pragma GCC unroll 16
    for (size_t k = 0; k < GRAZE_MAX_INPUTS; k++)
        loop->columns[k] = source->inputs[k];
    loop->to = destination_of(&query_table[id], source);
    loop->tolerance = tolerant ? source->tolerance : 0;
    loop->tolerant = tolerant;
    loop->skip_leaving = source->skip_leaving;
    /* For rows on their way back to f32, a tighter range leaves doubtful overflows to the reference. */
    loop->range = BY_PRECISION(0x1p60F, source->for_f32 ? 0x1p120 : 0x1p480);
    loop->next_doubt = doubtful;
}

INLINE void open_lanes(lanes *rows, const lane_loop *loop, size_t row, struct workspace *space) {
    *rows = (lanes){.columns = loop->columns,
                    .first_row = row,
                    .valid = mask_all(),
                    .sure = mask_all(),
                    .tolerant = loop->tolerant,
                    .skip_leaving = loop->skip_leaving,
                    .smallest = real_splat(1 / loop->range),
                    .largest = real_splat(loop->range),
                    .workspace = space};
    rows->tolerance = term_tolerance(rows, loop->tolerance);
}

INLINE void store_answer(lane_loop *loop, const lanes *rows, const answer *result) {
    size_t row = rows->first_row;
    unsigned sure = mask_bits(either(rows->sure, mask_not(rows->valid)));
    store_status(loop->to.status + row,
                 choose(rows->valid, result->outcome.status, status_lanes(GRAZE_INVALID)));
    if (loop->to.wants_any) {
        store_group(loop->query, &loop->to, row, result, rows->valid, TIMES);
        store_group(loop->query, &loop->to, row, result, rows->valid, PLACES);
        store_group(loop->query, &loop->to, row, result, rows->valid, EXTRAS);
    }
    if (__builtin_expect(sure != ALL_LANES, 0))
        for (unsigned left_over = sure ^ ALL_LANES; left_over; left_over &= left_over - 1)
            *loop->next_doubt++ = (uint16_t)(row + (size_t)__builtin_ctz(left_over));
}

#if IS_REFERENCE
/* An ordinary row needs a few hundred digits. One whose inputs span the whole range of exponents
 * needs up to 32,768, so only such a row takes that much of the stack. */
static void answer_exactly(answer (*formula)(lanes *), lane_loop *loop, size_t row) {
    for (size_t size = 2048;; size *= 2) {
        uint32_t digits[size];
        workspace space = {digits, digits + size, false};
        lanes rows;
        open_lanes(&rows, loop, row, &space);
        answer result = formula(&rows);
        if (!space.exhausted) {
            store_answer(loop, &rows, &result);
            return;
        }
    }
}
#define ANSWER_LANES answer_exactly
#else
/* A macro, since a formula behind a pointer cannot be forced inline. */
#define ANSWER_LANES(formula, loop, row)                                                                     \
    do {                                                                                                     \
        lanes rows;                                                                                          \
        open_lanes(&rows, loop, row, NULL);                                                                  \
        answer result = formula(&rows);                                                                      \
        store_answer(loop, &rows, &result);                                                                  \
    } while (0)
#endif

/* The first stage has a loop of its own for a tolerance, so that the exact one carries none of it. */
#define DEFINE_KERNEL(formula, name, slots, option, ...)                                                     \
    INLINE size_t formula##_loop(const row_block *source, bool tolerant, uint16_t *doubtful) {               \
        lane_loop loop;                                                                                      \
        open_loop(&loop, QUERY_##formula, source, tolerant, doubtful);                                       \
        for (size_t row = 0, count = source->count; row < count; row += LANES)                               \
            ANSWER_LANES(formula, &loop, row);                                                               \
        return (size_t)(loop.next_doubt - doubtful);                                                         \
    }                                                                                                        \
    static size_t formula##_kernel(const row_block *source, uint16_t *doubtful) {                            \
        bool tolerant = (option) == TOLERANCE && source->tolerance > 0;                                      \
        if (IS_FIRST_STAGE && (option) == TOLERANCE)                                                         \
            return tolerant ? formula##_loop(source, true, doubtful)                                         \
                            : formula##_loop(source, false, doubtful);                                       \
        return formula##_loop(source, tolerant, doubtful);                                                   \
    }

#endif
