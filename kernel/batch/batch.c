#include "batch/batch.h"

#include <string.h>

enum { REPEAT_BYTES = 8192, COLUMN_BYTES_BEYOND_CACHE = 1 << 21, LIST_ROOM = BLOCK_ROWS + MAX_LANES };

static size_t list_rows(const uint64_t *bits, size_t count, uint16_t *offsets) {
    uint16_t *next = offsets;
    for (size_t row = 0; row < count; row += WORD_ROWS) {
        uint64_t left = bits[row / WORD_ROWS];
        if (left == UINT64_MAX) {
            for (size_t k = 0; k < WORD_ROWS; k++)
                *next++ = (uint16_t)(row + k);
            continue;
        }
        for (; left; left &= left - 1)
            *next++ = (uint16_t)(row + (size_t)__builtin_ctzll(left));
    }
    return (size_t)(next - offsets);
}

/* Passes the rows in doubt from stage to stage until one is sure: widened lanes for f32 rows, and then
 * doubled lanes. Returns how many are left for the reference. */
static size_t refine_in_lanes(const batch *call, size_t first, uint16_t *offsets, size_t count,
                              graze_report *report) {
    const stage *vector_stages[] = {is_f32(call) ? call->backend->widened : NULL, call->backend->doubled};
    report->refined_rows += count;
    for (size_t k = 0; k < LENGTH_OF(vector_stages); k++)
        if (vector_stages[k] && count > 0)
            count = vector_stages[k]->answer_listed(call, first, offsets, count);
    report->reference_rows += count;
    return count;
}

__attribute__((noinline)) static void refine_word(const batch *call, size_t first, uint64_t doubts,
                                                  graze_report *report) {
    uint16_t offsets[WORD_ROWS + MAX_LANES];
    size_t count = refine_in_lanes(call, first, offsets, list_rows(&doubts, WORD_ROWS, offsets), report);
    if (count > 0)
        graze_reference_exact_f64.answer_listed(call, first, offsets, count);
}

/* Runs the first stage directly on the caller's columns. A block's list of rows in doubt lives only in
 * functions that are not inlined, so that it is off the stack when the reference runs. */
typedef struct block_run {
    const stage *first_stage;
    row_block rows;
    size_t first;
    size_t most_rows; /* The rows for which the broadcast values have been repeated. */
    graze_report *report;
    uint64_t bits[BLOCK_WORDS];
    bool needs_reference; /* For the rows in `bits`. */
} block_run;

static void clear_bits(block_run *run) {
    memset(run->bits, 0, (run->rows.count + WORD_ROWS - 1) / WORD_ROWS * sizeof *run->bits);
}

static void refine_block(block_run *run, uint16_t *offsets, size_t count) {
    count = refine_in_lanes(run->rows.call, run->first, offsets, count, run->report);
    if (count == 0)
        return;
    clear_bits(run);
    for (size_t k = 0; k < count; k++)
        run->bits[offsets[k] / WORD_ROWS] |= UINT64_C(1) << offsets[k] % WORD_ROWS;
    run->needs_reference = true;
}

static void finish_block(block_run *run) {
    for (size_t row = 0; run->needs_reference && row < run->rows.count; row += WORD_ROWS) {
        uint16_t offsets[WORD_ROWS + 1];
        size_t count = list_rows(&run->bits[row / WORD_ROWS], WORD_ROWS, offsets);
        if (count > 0)
            graze_reference_exact_f64.answer_listed(run->rows.call, run->first + row, offsets, count);
    }
}

static void aim_block(block_run *run, size_t first, size_t count) {
    const batch *call = run->rows.call;
    const graze_query *query = &query_table[call->query];
    size_t skipped = first * call->width;
    for (size_t k = 0; k < query->input_count; k++)
        if (!is_broadcast(call, k))
            run->rows.inputs[k] = (const char *)call->inputs[k] + skipped;
    for (size_t k = 0; k < query->output_count; k++)
        run->rows.outputs[k] = call->outputs[k] ? (char *)call->outputs[k] + skipped : NULL;
    run->rows.status = call->status ? call->status + first : NULL;
    run->rows.count = count;
    run->first = first;
    run->needs_reference = false;
}

/* The first `overlap` rows will be answered again, and need not be right. */
__attribute__((noinline)) static void answer_block(block_run *run, size_t overlap) {
    uint16_t offsets[LIST_ROOM];
    if (!run->rows.status)
        /* Kernels always write a status, so one that is not wanted goes to scratch memory. */
        run->rows.status = (uint8_t *)offsets;
    clear_bits(run);
    if (!run->first_stage->kernels[run->rows.call->query](&run->rows, run->bits))
        return;
    run->bits[0] &= ~first_bits(overlap);
    refine_block(run, offsets, list_rows(run->bits, run->rows.count, offsets));
}

static void answer_densely(block_run *run, size_t first, size_t end) {
    for (; first < end; first += run->rows.count) {
        aim_block(run, first, smaller(end - first, run->most_rows));
        answer_block(run, 0);
        finish_block(run);
    }
}

typedef struct cull_plan {
    /* The most survivors in WORD_ROWS rows at which culling still pays. 0 if the query cannot be culled. */
    size_t most_survivors;
    size_t block_rows; /* Few enough that the survivors are still in the L1 cache. */
} cull_plan;

/* Each culled row saves the kernel's cost minus the cull's. Each survivor adds the cost of packing its
 * columns. */
static cull_plan plan_culling(const block_run *run) {
    enum { CULL_COST = 45, COLUMN_COST = 15, CACHED_BYTES = 24576 };
    const batch *call = run->rows.call;
    const graze_query *query = &query_table[call->query];
    size_t cost = run->first_stage->culls[call->query].kernel_cost;
    bool has_discriminant = query->output_count > slot_columns(query) && call->outputs[slot_columns(query)];
    if (cost == 0 || has_discriminant || (query->uses_tolerance && call->tolerance > 0))
        return (cull_plan){0, 0};
    size_t columns = query->input_count - (size_t)__builtin_popcount(call->broadcasts);
    for (size_t k = 0; k < query->output_count; k++)
        columns += call->outputs[k] != NULL;
    bool reads_repeats = call->broadcasts & ~(is_one_against_many(call) ? first_operand_bits(call) : 0);
    size_t cached_rows = CACHED_BYTES / (columns * call->width + 1) / WORD_ROWS * WORD_ROWS;
    return (cull_plan){WORD_ROWS * (cost - CULL_COST) /
                           (cost + (columns + 2) * (COLUMN_COST + run->first_stage->lanes)),
                       smaller(cached_rows, reads_repeats ? run->most_rows : BLOCK_ROWS)};
}

static size_t list_survivors(block_run *run, size_t first, size_t count, uint16_t *offsets) {
    aim_block(run, first, count);
    run->first_stage->culls[run->rows.call->query].find_misses(&run->rows, run->bits);
    for (size_t word = 0; word < count / WORD_ROWS; word++)
        run->bits[word] = ~run->bits[word];
    return list_rows(run->bits, count, offsets);
}

static void answer_survivors(block_run *run, uint16_t *offsets, size_t count) {
    static const float empty_f32 = NAN;
    static const double empty_f64 = NAN;
    const batch *call = run->rows.call;
    const void *empty = is_f32(call) ? (const void *)&empty_f32 : &empty_f64;
    if (run->rows.status)
        memset(run->rows.status, GRAZE_NONE, run->rows.count);
    for (size_t k = 0; k < query_table[call->query].output_count; k++)
        if (run->rows.outputs[k])
            run->first_stage->fill(run->rows.outputs[k], empty, run->rows.count);
    if (count > 0)
        count = run->first_stage->answer_listed(call, run->first, offsets, count);
    if (count > 0)
        refine_block(run, offsets, count);
}

/* Returns the number of survivors, and answers the block only if they are at most `most`. */
__attribute__((noinline)) static size_t cull_block(block_run *run, size_t first, size_t count, size_t most) {
    uint16_t offsets[LIST_ROOM];
    size_t survivors = list_survivors(run, first, count, offsets);
    if (survivors <= most)
        answer_survivors(run, offsets, survivors);
    return survivors;
}

/* Culls for as long as that pays, and returns the row at which it stopped. */
static size_t answer_with_cull(block_run *run, cull_plan plan, size_t first, size_t end) {
    uint16_t sample[WORD_ROWS];
    if (list_survivors(run, first, WORD_ROWS, sample) > plan.most_survivors)
        return first;
    for (bool pays = true; pays && end - first >= WORD_ROWS; first += run->rows.count) {
        size_t count = smaller(end - first, plan.block_rows) / WORD_ROWS * WORD_ROWS;
        size_t most_that_pay = plan.most_survivors * (count / WORD_ROWS);
        size_t survivors = cull_block(run, first, count, 2 * most_that_pay);
        if (survivors > 2 * most_that_pay)
            break;
        pays = survivors <= most_that_pay;
        finish_block(run);
    }
    return first;
}

static void answer_blocks(block_run *run, size_t first, size_t end) {
    enum { FEWEST_TO_CULL = 2 * WORD_ROWS, ROWS_BETWEEN_TRIES = 4096 };
    /* The rows after the last whole vector are answered first, as a whole vector that overlaps the rows
     * before them. */
    size_t lanes = run->first_stage->lanes, tail = (end - first) & (lanes - 1);
    if (tail > 0) {
        aim_block(run, end - lanes, lanes);
        answer_block(run, lanes - tail);
        finish_block(run);
        end -= tail;
    }
    cull_plan plan = end - first >= FEWEST_TO_CULL ? plan_culling(run) : (cull_plan){0, 0};
    while (first < end) {
        if (plan.most_survivors > 0 && end - first >= FEWEST_TO_CULL)
            first = answer_with_cull(run, plan, first, end);
        size_t stop = smaller(end, first + ROWS_BETWEEN_TRIES);
        answer_densely(run, first, stop);
        first = stop;
    }
}

/* A broadcast value is repeated for a whole block, so the kernels need not know of it. */
__attribute__((noinline)) static void answer_with_repeats(block_run *run, size_t first, size_t end) {
    const batch *call = run->rows.call;
    _Alignas(64) char pool[REPEAT_BYTES];
    size_t bytes_a_row = (size_t)__builtin_popcount(call->broadcasts) * call->width;
    run->most_rows = smaller(REPEAT_BYTES / bytes_a_row / WORD_ROWS * WORD_ROWS, BLOCK_ROWS);
    size_t filled = smaller(run->most_rows, (end - first) & ~(run->first_stage->lanes - 1));
    char *next = pool;
    for (unsigned left = call->broadcasts; left; left &= left - 1, next += filled * call->width) {
        run->first_stage->fill(next, call->inputs[__builtin_ctz(left)], filled);
        run->rows.inputs[__builtin_ctz(left)] = next;
    }
    answer_blocks(run, first, end); // NOLINT(clang-analyzer-core.StackAddressEscape): the run ends here.
}

__attribute__((noinline)) static void answer_many(const batch *call, const stage *first_stage, size_t first,
                                                  size_t end, graze_report *report) {
    block_run run;
    run.first_stage = first_stage;
    run.rows.call = call;
    /* The size is counted from row 0, since a thread sees only a short range of the columns. */
    run.rows.from_memory = end * call->width >= COLUMN_BYTES_BEYOND_CACHE;
    run.most_rows = BLOCK_ROWS;
    run.report = report;
    if (call->broadcasts)
        answer_with_repeats(&run, first, end);
    else
        answer_blocks(&run, first, end);
}

void graze_batch_answer(const batch *call, size_t first, size_t end, graze_report *report) {
    const stage *first_stage = is_f32(call) ? call->backend->filtered_f32 : call->backend->filtered_f64;
    if (!first_stage) {
        for (; first < end; first += WORD_ROWS)
            refine_word(call, first, first_bits(end - first), report);
    } else if (end - first >= first_stage->lanes) {
        answer_many(call, first_stage, first, end, report);
    } else if (first < end) {
        uint64_t doubts = first_stage->answer_short(call, first, end - first);
        if (doubts)
            refine_word(call, first, doubts, report);
    }
}
