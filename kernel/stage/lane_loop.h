/* Runs a formula over a block, a vector of rows at a time, and stores what was asked for. */
#ifndef GRAZE_STAGE_LANE_LOOP_H
#define GRAZE_STAGE_LANE_LOOP_H

#include "formula/limits.h"
#include "stage/destination.h"

/* What a loop is compiled for. */
enum { ANY_ROWS = 0, WITH_TOLERANCE = 1, USUAL_COLUMNS = 2, AXIS_TIES_ONLY = 4, ONE_AGAINST_MANY = 8 };

typedef struct lane_loop {
    real smallest, largest;
    const real *shared;
    size_t shared_count;
    const graze_query *query;
    const row_block *source;
    const row_block *columns; /* The source, or a copy of its pointers. */
    wanted_groups wanted;
    unsigned variant;
    bool skip_leaving, from_memory;
    size_t row, last_row; /* Of this vector and of the last one, which may overlap the one before it. */
    bool gave_up;
    uint64_t *doubts;
    size_t doubt_count;
} lane_loop;

INLINE void open_loop(lane_loop *loop, const graze_query *query, const row_block *source, unsigned variant,
                      uint64_t *doubts) {
    /* For rows on their way back to f32, a tighter range leaves doubtful overflows to the reference. */
    scalar range = BY_PRECISION(VALUE_RANGE, !IS_FIRST_STAGE && source->is_f32 ? 0x1p120 : VALUE_RANGE);
    loop->smallest = real_splat(1 / range);
    loop->largest = real_splat(range);
    loop->query = query;
    loop->source = loop->columns = source;
    loop->wanted = groups_wanted(loop->query, source, variant & USUAL_COLUMNS);
    loop->variant = variant;
    loop->skip_leaving = source->skip_leaving;
    loop->from_memory = source->from_memory;
    loop->row = 0;
    loop->last_row = source->count - LANES;
    loop->gave_up = false;
    loop->doubts = doubts;
    loop->doubt_count = 0;
    loop->shared = NULL;
    loop->shared_count = 0;
}

/* For a first operand that is the same in all rows. The compiler then lifts out of the loop all that depends
 * on it alone. */
INLINE void share_first_operand(lane_loop *loop, real *shared, size_t count) {
    EACH_OF (k, count)
        shared[k] = real_load(loop->source->inputs[k]);
    loop->shared = shared;
    loop->shared_count = count;
}

/* No store can change a copy, so its pointers may stay in registers. Only a short formula has enough to
 * spare. */
INLINE void copy_pointers(lane_loop *loop, row_block *copy, size_t input_count, size_t output_count) {
    EACH_OF (k, input_count)
        copy->inputs[k] = loop->source->inputs[k];
    EACH_OF (k, output_count)
        copy->outputs[k] = loop->source->outputs[k];
    copy->status = loop->source->status;
    loop->columns = copy;
}

#define OPEN_LOOP(loop, formula, variant, doubts)                                                            \
    lane_loop loop;                                                                                          \
    real shared[GRAZE_MAX_INPUTS];                                                                           \
    row_block pointers;                                                                                      \
    open_loop(&(loop), &formula##_query, source, variant, doubts);                                           \
    if ((variant) == USUAL_COLUMNS || (variant) == ONE_AGAINST_MANY)                                         \
        copy_pointers(&(loop), &pointers, LENGTH_OF(formula##_inputs), LENGTH_OF(formula##_outputs));        \
    if ((variant) == ONE_AGAINST_MANY)                                                                       \
    share_first_operand(&(loop), shared, formula##_operands[0].input_count)

INLINE bool next_vector(lane_loop *loop) {
    if (loop->row >= loop->last_row)
        return false;
    loop->row = smaller(loop->row + LANES, loop->last_row);
    return true;
}

INLINE kernel_result result_of(const lane_loop *loop) {
    return loop->gave_up ? TOO_MANY_DOUBTS : loop->doubt_count > 0 ? SOME_DOUBTS : NO_DOUBTS;
}

/* Once a quarter of the rows are in doubt, packing them costs more than the next kernel on all rows. */
INLINE void note_doubts(lane_loop *loop, size_t row, unsigned lanes_in_doubt) {
    enum { FEWEST_TO_GIVE_UP = 16 };
    size_t overlap = (LANES - row % LANES) % LANES, own_row = row + overlap;
    loop->doubts[own_row / WORD_ROWS] |= (uint64_t)(lanes_in_doubt >> overlap) << own_row % WORD_ROWS;
    loop->doubt_count += (size_t)__builtin_popcount(lanes_in_doubt);
    if (loop->source->may_give_up && loop->doubt_count >= FEWEST_TO_GIVE_UP + row / 4) {
        loop->gave_up = true;
        loop->last_row = 0;
    }
}

/* The address is computed as an integer, since it may lie past the column's end. A prefetch cannot fault. */
INLINE void prefetch_ahead(const void *column, size_t row) {
    enum { BYTES_AHEAD = 512 };
    uintptr_t ahead = (uintptr_t)column + row * sizeof(scalar) + BYTES_AHEAD;
    __builtin_prefetch((const void *)ahead); // NOLINT(performance-no-int-to-ptr)
}

INLINE void prefetch_columns(const lane_loop *loop, size_t row) {
    EACH_OF (k, loop->query->input_count)
        if (k >= loop->shared_count)
            prefetch_ahead(loop->columns->inputs[k], row);
    EACH_OF (k, loop->query->output_count)
        if (loop->wanted.is_usual ? !loop->query->outputs[k].optional : loop->columns->outputs[k] != NULL)
            prefetch_ahead(loop->columns->outputs[k], row);
}

INLINE void open_lanes(lanes *rows, const lane_loop *loop, size_t row, struct workspace *space) {
    /* A long formula fills the processor's reorder buffer, so without prefetching too few cache lines would
     * be in flight. */
    if (!IS_REFERENCE && __builtin_expect(loop->from_memory, 0))
        prefetch_columns(loop, row);
    *rows = (lanes){.columns = loop->columns->inputs,
                    .first_row = row,
                    .shared = loop->shared,
                    .shared_count = (int)loop->shared_count,
                    .least_input = real_splat(1),
                    .input_total = real_splat(-0.0F),
                    .sure = mask_all(),
                    .tolerant = loop->variant & WITH_TOLERANCE,
                    .axis_ties_only = loop->variant & AXIS_TIES_ONLY,
                    .skip_leaving = loop->skip_leaving,
                    .smallest = loop->smallest,
                    .largest = loop->largest,
                    .workspace = space};
    rows->tolerance = term_tolerance(rows, IS_TOLERANT(rows) ? loop->source->tolerance : 0);
}

INLINE void store_answer(lane_loop *loop, lanes *rows, const answer *result) {
#if IS_COMPENSATED
    require_inputs_in_range(rows);
#endif
    size_t row = rows->first_row;
    unsigned sure = mask_bits(rows->sure);
    if (__builtin_expect(sure != ALL_LANES, 0)) {
        note_doubts(loop, row, sure ^ ALL_LANES);
        /* The compiler moves the work on values after this test, so a vector that is all in doubt costs only
         * its signs. */
        if (!sure)
            return;
    }
    store_codes(loop->columns->status + row, result->outcome.status);
    store_group(loop->query, loop->columns, loop->wanted, row, result, TIMES);
    store_group(loop->query, loop->columns, loop->wanted, row, result, PLACES);
    store_group(loop->query, loop->columns, loop->wanted, row, result, EXTRAS);
}

#if IS_REFERENCE
/* Two tries are enough: see WORKSPACE_SLOTS. A formula that outgrew them would take more stack, and still
 * be right. */
static void answer_exactly(answer (*formula)(lanes *), lane_loop *loop) {
    for (int tries = 0;; tries++) {
        uint64_t slots[slots_of_try(tries)];
        workspace space = workspace_of_try(tries, slots);
        lanes rows;
        open_lanes(&rows, loop, loop->row, &space);
        answer result = formula(&rows);
        if (!space.exhausted) {
            store_answer(loop, &rows, &result);
            return;
        }
    }
}
#endif

#endif
