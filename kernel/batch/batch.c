#include "batch/batch.h"

#include <string.h>

#include "batch/invalid_rows.h"

enum { REPEAT_BYTES = 8192, COLUMN_BYTES_BEYOND_CACHE = 1 << 21, LIST_ROOM = BLOCK_ROWS + MAX_LANES };

static const stages *stages_of(const batch *call) { return &call->code->by_backend[call->backend->id]; }
static const packer *packer_of(const batch *call) {
    return call->rows.is_f32 ? call->backend->f32 : call->backend->f64;
}

static bool has_tolerance(const batch *call) {
    return call->code->query->uses_tolerance && call->rows.tolerance > 0;
}

/* The second stage in the rows' own precision, or NULL. A tolerance may not fit a float. */
static kernel *second_kernel(const batch *call) {
    const second_stage *second = stages_of(call)->second;
    return !second || (call->rows.is_f32 && has_tolerance(call)) ? NULL : second->answer;
}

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

static size_t answer_listed(const batch *call, const packer *with, kernel *formula, size_t first,
                            uint16_t *offsets, size_t count) {
    if (!formula || count == 0)
        return count;
    return with->answer_listed(formula, call->code->query, &call->rows, first, offsets, count);
}

/* Passes rows in doubt to `second`, which may be NULL, and then f32 rows to lanes of f64. Returns how many
 * are left for the reference. */
static size_t refine_in_lanes(const batch *call, kernel *second, size_t first, uint16_t *offsets,
                              size_t count, graze_report *report) {
    const second_stage *widened = stages_of(call)->widened;
    count = answer_listed(call, packer_of(call), second, first, offsets, count);
    count = answer_listed(call, call->backend->f64, widened ? widened->answer : NULL, first, offsets, count);
    count = graze_answer_invalid_rows(call->code->query, &call->rows, first, offsets, count);
    report->reference_rows += count;
    return count;
}

static void answer_exactly(const batch *call, size_t first, uint16_t *offsets, size_t count) {
    answer_listed(call, &graze_reference_packer_f64, call->code->exact, first, offsets, count);
}

__attribute__((noinline)) static void refine_word(const batch *call, size_t first, uint64_t doubts,
                                                  graze_report *report) {
    uint16_t offsets[WORD_ROWS + MAX_LANES];
    size_t count = list_rows(&doubts, WORD_ROWS, offsets);
    report->refined_rows += count;
    answer_exactly(call, first, offsets,
                   refine_in_lanes(call, second_kernel(call), first, offsets, count, report));
}

static void answer_short(const batch *call, size_t first, size_t count, graze_report *report) {
    uint64_t doubts = packer_of(call)->answer_short(stages_of(call)->first->answer, call->code->query,
                                                    &call->rows, first, count);
    if (doubts)
        refine_word(call, first, doubts, report);
}

/* Runs kernels directly on the caller's columns. A block's list of rows in doubt lives only in functions that
 * are not inlined, so that it is off the stack when the reference runs. */
typedef struct block_run {
    const batch *call;
    const first_stage *first_stage;
    size_t lanes;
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

static void refine_block(block_run *run, kernel *next, uint16_t *offsets, size_t count) {
    count = refine_in_lanes(run->call, next, run->first, offsets, count, run->report);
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
        answer_exactly(run->call, run->first + row, offsets,
                       list_rows(&run->bits[row / WORD_ROWS], WORD_ROWS, offsets));
    }
}

static void aim_block(block_run *run, size_t first, size_t count) {
    const row_block *all = &run->call->rows;
    const graze_query *query = run->call->code->query;
    size_t skipped = first * value_size(all);
    for (size_t k = 0; k < query->input_count; k++)
        if (!is_broadcast(all, k))
            run->rows.inputs[k] = (const char *)all->inputs[k] + skipped;
    for (size_t k = 0; k < query->output_count; k++)
        run->rows.outputs[k] = all->outputs[k] ? (char *)all->outputs[k] + skipped : NULL;
    run->rows.status = all->status ? all->status + first : NULL;
    run->rows.count = count;
    run->first = first;
    run->needs_reference = false;
}

static kernel_result try_on_block(block_run *run, kernel *formula, bool may_give_up) {
    clear_bits(run);
    run->rows.may_give_up = may_give_up;
    return formula(&run->rows, run->bits);
}

/* For a block on which the first stage gave up. The rows that are left here still get their turn in that
 * stage, so a row's bits do not depend on which kernel came first. */
static void answer_block_of_ties(block_run *run, uint16_t *offsets) {
    const batch *call = run->call;
    kernel *by_axes = stages_of(call)->second->answer_axis_ties, *untried = second_kernel(call);
    bool is_usual = by_axes && asks_for_usual_columns(call->code->query, &call->rows);
    kernel_result result = is_usual ? try_on_block(run, by_axes, true) : TOO_MANY_DOUBTS;
    if (result == TOO_MANY_DOUBTS) {
        result = try_on_block(run, untried, false);
        untried = NULL;
    }
    run->report->refined_rows += run->rows.count;
    if (result == NO_DOUBTS)
        return;
    size_t count = list_rows(run->bits, run->rows.count, offsets);
    count = answer_listed(call, packer_of(call), untried, run->first, offsets, count);
    refine_block(run, run->first_stage->answer, offsets, count);
}

__attribute__((noinline)) static void answer_block(block_run *run) {
    uint16_t offsets[LIST_ROOM];
    if (!run->rows.status)
        /* Kernels always write a status, so one that is not wanted goes to scratch memory. */
        run->rows.status = (uint8_t *)offsets;
    const first_stage *first = run->first_stage;
    kernel_result result =
        try_on_block(run, first->answer, first->can_be_skipped && !has_tolerance(run->call));
    if (result == TOO_MANY_DOUBTS) {
        answer_block_of_ties(run, offsets);
    } else if (result == SOME_DOUBTS) {
        size_t count = list_rows(run->bits, run->rows.count, offsets);
        run->report->refined_rows += count;
        refine_block(run, second_kernel(run->call), offsets, count);
    }
}

static void answer_densely(block_run *run, size_t first, size_t end) {
    for (; end - first >= run->lanes; first += run->rows.count) {
        aim_block(run, first, smaller(end - first, run->most_rows));
        answer_block(run);
        finish_block(run);
    }
    if (first < end)
        answer_short(run->call, first, end - first, run->report);
}

typedef struct cull_plan {
    /* The most survivors in WORD_ROWS rows at which culling still pays. 0 if the query cannot be culled. */
    size_t most_survivors;
    size_t block_rows; /* Few enough that the survivors are still in the L1 cache. */
} cull_plan;

/* Each culled row saves the kernel's cost minus the cull's. Each survivor adds the cost of packing its
 * columns. */
static cull_plan plan_culling(const block_run *run) {
    enum { CULL_COST = 50, CACHED_BYTES = 24576 };
    size_t column_cost = run->lanes * run->lanes / 4 + 4; /* Fitted to 4, 8 and 16 lanes. */
    const row_block *all = &run->call->rows;
    const graze_query *query = run->call->code->query;
    size_t cost = run->first_stage->cost;
    bool has_discriminant = query->output_count > slot_columns(query) && all->outputs[slot_columns(query)];
    if (cost == 0 || has_discriminant || has_tolerance(run->call))
        return (cull_plan){0, 0};
    size_t columns = query->input_count - (size_t)__builtin_popcount(all->broadcasts);
    for (size_t k = 0; k < query->output_count; k++)
        columns += all->outputs[k] != NULL;
    bool reads_repeats = all->broadcasts & ~(is_one_against_many(query, all) ? first_operand_bits(query) : 0);
    size_t cached_rows = CACHED_BYTES / (columns * value_size(all) + 1) / WORD_ROWS * WORD_ROWS;
    return (cull_plan){WORD_ROWS * (cost - CULL_COST) / (cost + (columns + 2) * column_cost),
                       smaller(cached_rows, reads_repeats ? run->most_rows : BLOCK_ROWS)};
}

static size_t list_survivors(block_run *run, size_t first, size_t count, uint16_t *offsets) {
    aim_block(run, first, count);
    run->first_stage->find_misses(&run->rows, run->bits);
    for (size_t word = 0; word < count / WORD_ROWS; word++)
        run->bits[word] = ~run->bits[word];
    return list_rows(run->bits, count, offsets);
}

static void answer_survivors(block_run *run, uint16_t *offsets, size_t count) {
    static const float empty_f32 = NAN;
    static const double empty_f64 = NAN;
    const batch *call = run->call;
    const void *empty = call->rows.is_f32 ? (const void *)&empty_f32 : &empty_f64;
    if (run->rows.status)
        memset(run->rows.status, GRAZE_NONE, run->rows.count);
    for (size_t k = 0; k < call->code->query->output_count; k++)
        if (run->rows.outputs[k])
            packer_of(call)->fill(run->rows.outputs[k], empty, run->rows.count);
    count = answer_listed(call, packer_of(call), run->first_stage->answer, run->first, offsets, count);
    run->report->refined_rows += count;
    refine_block(run, second_kernel(call), offsets, count);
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
    cull_plan plan = end - first >= FEWEST_TO_CULL ? plan_culling(run) : (cull_plan){0, 0};
    while (first < end) {
        if (plan.most_survivors > 1 && end - first >= FEWEST_TO_CULL)
            first = answer_with_cull(run, plan, first, end);
        size_t stop = smaller(end, first + ROWS_BETWEEN_TRIES);
        answer_densely(run, first, stop);
        first = stop;
    }
}

/* A broadcast value is repeated for a whole block, so the kernels need not know of it. */
__attribute__((noinline)) static void answer_with_repeats(block_run *run, size_t first, size_t end) {
    const row_block *all = &run->call->rows;
    _Alignas(64) char pool[REPEAT_BYTES];
    size_t bytes_a_row = (size_t)__builtin_popcount(all->broadcasts) * value_size(all);
    run->most_rows = smaller(REPEAT_BYTES / bytes_a_row / WORD_ROWS * WORD_ROWS, BLOCK_ROWS);
    size_t filled = smaller(run->most_rows, (end - first + run->lanes - 1) & ~(run->lanes - 1));
    char *next = pool;
    for (unsigned left = all->broadcasts; left; left &= left - 1, next += filled * value_size(all)) {
        packer_of(run->call)->fill(next, all->inputs[__builtin_ctz(left)], filled);
        run->rows.inputs[__builtin_ctz(left)] = next;
    }
    answer_blocks(run, first, end); // NOLINT(clang-analyzer-core.StackAddressEscape): the run ends here.
}

__attribute__((noinline)) static void answer_many(const batch *call, size_t first, size_t end,
                                                  graze_report *report) {
    block_run run;
    run.call = call;
    run.first_stage = stages_of(call)->first;
    run.lanes = packer_of(call)->lanes;
    copy_options(&run.rows, &call->rows);
    run.rows.broadcasts = call->rows.broadcasts;
    /* The size is counted from row 0, since a thread sees only a short range of the columns. */
    run.rows.from_memory = end * value_size(&call->rows) >= COLUMN_BYTES_BEYOND_CACHE;

    run.most_rows = BLOCK_ROWS;
    run.report = report;
    if (call->rows.broadcasts)
        answer_with_repeats(&run, first, end);
    else
        answer_blocks(&run, first, end);
}

/* A whole call of a few vectors needs no blocks. */
static bool answer_as_it_is(const batch *call, size_t first, size_t end, graze_report *report) {
    uint64_t doubts[2] = {0};
    if (first > 0 || end != call->rows.count || end > LENGTH_OF(doubts) * WORD_ROWS ||
        call->rows.broadcasts || !call->rows.status)
        return false;
    stages_of(call)->first->answer(&call->rows, doubts);
    for (size_t word = 0; word < LENGTH_OF(doubts); word++)
        if (doubts[word])
            refine_word(call, word * WORD_ROWS, doubts[word], report);
    return true;
}

void graze_batch_answer(const batch *call, size_t first, size_t end, graze_report *report) {
    if (!packer_of(call)) {
        for (; first < end; first += WORD_ROWS)
            refine_word(call, first, first_bits(end - first), report);
    } else if (end - first < packer_of(call)->lanes) {
        if (first < end)
            answer_short(call, first, end - first, report);
    } else if (!answer_as_it_is(call, first, end, report)) {
        answer_many(call, first, end, report);
    }
}
