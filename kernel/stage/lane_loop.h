/* Runs a formula over a block, a vector of rows at a time, and stores what was asked for. */
#ifndef GRAZE_STAGE_LANE_LOOP_H
#define GRAZE_STAGE_LANE_LOOP_H

#include "stage/destination.h"

/* Each loop costs build time, so only the first stage of the back ends that are built for speed has one
 * for the usual columns. */
#ifdef GRAZE_FEW_LOOPS
#define HAS_USUAL_LOOP false
#else
#define HAS_USUAL_LOOP IS_FIRST_STAGE
#endif

/* A copy of the block, which the compiler knows that no store can change. */
typedef struct lane_loop {
    real smallest, largest;
    const graze_query *query;
    const scalar *columns[GRAZE_MAX_INPUTS];
    destination to;
    double tolerance;
    bool tolerant, skip_leaving, from_memory;
    uint64_t *doubts;
    bool has_doubts;
} lane_loop;

INLINE void open_loop(lane_loop *loop, query_id id, const row_block *source, bool tolerant, bool usual,
                      uint64_t *doubts) {
    loop->query = &query_table[id];
    EACH_OF (k, query_table[id].input_count)
        loop->columns[k] = source->inputs[k];
    loop->to = destination_of(&query_table[id], source, usual);
    loop->tolerance = tolerant ? source->call->tolerance : 0;
    loop->tolerant = tolerant;
    loop->skip_leaving = source->call->skip_leaving;
    loop->from_memory = source->from_memory;
    /* For rows on their way back to f32, a tighter range leaves doubtful overflows to the reference. */
    scalar range = BY_PRECISION(0x1p60F, is_f32(source->call) ? 0x1p120 : 0x1p480);
    loop->smallest = real_splat(1 / range);
    loop->largest = real_splat(range);
    loop->doubts = doubts;
    loop->has_doubts = false;
}

/* The address is computed as an integer, since it may lie past the column's end. A prefetch cannot fault. */
INLINE void prefetch_ahead(const scalar *column, size_t row) {
    enum { BYTES_AHEAD = 512 };
    uintptr_t ahead = (uintptr_t)column + row * sizeof(scalar) + BYTES_AHEAD;
    __builtin_prefetch((const void *)ahead); // NOLINT(performance-no-int-to-ptr)
}

/* A long formula fills the processor's reorder buffer, so without prefetching too few cache lines would be in
 * flight. */
INLINE void prefetch_columns(const lane_loop *loop, size_t row) {
    if (!IS_FIRST_STAGE || __builtin_expect(!loop->from_memory, 1))
        return;
    EACH_OF (k, loop->query->input_count)
        prefetch_ahead(loop->columns[k], row);
    EACH_OF (k, loop->query->output_count)
        if (loop->to.wants[group_of(&loop->query->outputs[k])] && loop->to.columns[k])
            prefetch_ahead(loop->to.columns[k], row);
}

INLINE void open_lanes(lanes *rows, const lane_loop *loop, size_t row, struct workspace *space) {
    prefetch_columns(loop, row);
    *rows = (lanes){.columns = loop->columns,
                    .first_row = row,
                    .valid = mask_all(),
                    .sure = mask_all(),
                    .tolerant = loop->tolerant,
                    .skip_leaving = loop->skip_leaving,
                    .smallest = loop->smallest,
                    .largest = loop->largest,
                    .workspace = space};
    rows->tolerance = term_tolerance(rows, loop->tolerance);
}

INLINE void store_answer(lane_loop *loop, const lanes *rows, const answer *result) {
    size_t row = rows->first_row;
    unsigned sure = mask_bits(either(rows->sure, mask_not(rows->valid)));
    if (__builtin_expect(sure != ALL_LANES, 0)) {
        loop->doubts[row / WORD_ROWS] |= (uint64_t)(sure ^ ALL_LANES) << row % WORD_ROWS;
        loop->has_doubts = true;
        /* The compiler moves the work on values after this test, so a vector that is all in doubt costs only
         * its signs. */
        if (IS_FIRST_STAGE && !sure)
            return;
    }
    store_codes(loop->to.status + row,
                code_where(mask_not(rows->valid), GRAZE_INVALID, result->outcome.status));
    store_group(loop->query, &loop->to, row, result, rows->valid, TIMES);
    store_group(loop->query, &loop->to, row, result, rows->valid, PLACES);
    store_group(loop->query, &loop->to, row, result, rows->valid, EXTRAS);
}

#if IS_REFERENCE
/* Two tries are enough: see WORKSPACE_SLOTS. A formula that outgrew them would take more stack, and still
 * be right. */
static void answer_exactly(answer (*formula)(lanes *), lane_loop *loop, size_t row) {
    for (int tries = 0;; tries++) {
        uint64_t slots[slots_of_try(tries)];
        workspace space = workspace_of_try(tries, slots);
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

/* The first stage has a loop of its own for a tolerance, so that the exact ones carry none of it. */
#define DEFINE_KERNEL(formula, name, option, ...)                                                            \
    INLINE bool formula##_loop(const row_block *source, bool tolerant, bool usual, uint64_t *doubts) {       \
        lane_loop loop;                                                                                      \
        open_loop(&loop, QUERY_##formula, source, tolerant, usual, doubts);                                  \
        for (size_t row = 0, count = source->count; row < count; row += LANES)                               \
            ANSWER_LANES(formula, &loop, row);                                                               \
        return loop.has_doubts;                                                                              \
    }                                                                                                        \
    bool KERNEL_OF(formula)(const row_block *source, uint64_t *doubts) {                                     \
        bool tolerant = (option) == TOLERANCE && source->call->tolerance > 0;                                \
        if (IS_FIRST_STAGE && (option) == TOLERANCE && tolerant)                                             \
            return formula##_loop(source, true, false, doubts);                                              \
        if (HAS_USUAL_LOOP && asks_for_usual_columns(&query_table[QUERY_##formula], source))                 \
            return formula##_loop(source, false, true, doubts);                                              \
        return formula##_loop(source, !IS_FIRST_STAGE && tolerant, false, doubts);                           \
    }

#endif
