/* The first stage, straight from and to the caller's columns. */
#include "batch/batch.h"

#include <string.h>

#include "batch/refine.h"

enum { VECTOR_BYTES = 64, REPEAT_BYTES = 8192, ROWS_BEYOND_CACHE = 16384 };

/* A broadcast value is repeated for a whole block, so the kernels need not know of it. */
typedef struct repeats {
    _Alignas(VECTOR_BYTES) unsigned char pool[REPEAT_BYTES];
    const void *columns[GRAZE_MAX_INPUTS];
    size_t rows; /* The most that a block can have. */
} repeats;

/* By its bits, two floats or one double at a time. */
static void fill(unsigned char *to, const void *value, size_t width, size_t bytes) {
    uint32_t halves[2];
    memcpy(&halves[0], value, sizeof(float));
    memcpy(&halves[1], (const char *)value + width - sizeof(float), sizeof(float));
    for (size_t at = 0; at < bytes / sizeof halves; at++)
        memcpy(to + at * sizeof halves, halves, sizeof halves);
}

static void repeat_broadcasts(repeats *repeated, const batch *call, size_t count) {
    size_t input_count = query_table[call->query].input_count, columns = 0;
    for (size_t k = 0; k < input_count; k++)
        columns += call->broadcast[k];
    memset(repeated->columns, 0, sizeof repeated->columns);
    repeated->rows = MAX_BLOCK_ROWS;
    if (columns == 0)
        return;

    size_t vectors =
        smaller(REPEAT_BYTES / columns / call->width / MAX_LANES, (count + MAX_LANES - 1) / MAX_LANES);
    repeated->rows = vectors * MAX_LANES;
    unsigned char *next = repeated->pool;
    for (size_t k = 0; k < input_count; k++) {
        if (!call->broadcast[k])
            continue;
        fill(next, call->inputs[k], call->width, repeated->rows * call->width);
        repeated->columns[k] = next;
        next += repeated->rows * call->width;
    }
}

static void aim_block(row_block *rows, const batch *call, const repeats *repeated, size_t first) {
    const graze_query *query = &query_table[call->query];
    for (size_t k = 0; k < query->input_count; k++)
        rows->inputs[k] =
            call->broadcast[k] ? repeated->columns[k] : (const char *)call->inputs[k] + first * call->width;
    for (size_t k = 0; k < query->output_count; k++)
        rows->outputs[k] = call->outputs[k] ? (char *)call->outputs[k] + first * call->width : NULL;
}

/* Less than a vector of rows goes through copies, padded with the first of them. */
static size_t answer_tail(const batch *call, const stage *first_stage, const row_block *rows,
                          uint16_t *doubtful) {
    const graze_query *query = &query_table[call->query];
    _Alignas(VECTOR_BYTES) unsigned char inputs[GRAZE_MAX_INPUTS][VECTOR_BYTES],
        outputs[GRAZE_MAX_OUTPUTS][VECTOR_BYTES];
    uint8_t status[MAX_LANES];
    size_t bytes = rows->count * call->width;

    row_block padded = *rows;
    padded.count = first_stage->lanes;
    padded.status = status;
    for (size_t k = 0; k < query->input_count; k++) {
        fill(inputs[k], rows->inputs[k], call->width, VECTOR_BYTES);
        padded.inputs[k] = memcpy(inputs[k], rows->inputs[k], bytes);
    }
    for (size_t k = 0; k < query->output_count; k++)
        padded.outputs[k] = rows->outputs[k] ? outputs[k] : NULL;

    size_t doubts = first_stage->kernels[call->query](&padded, doubtful);
    memcpy(rows->status, status, rows->count);
    for (size_t k = 0; k < query->output_count; k++)
        if (rows->outputs[k])
            memcpy(rows->outputs[k], outputs[k], bytes);
    while (doubts > 0 && doubtful[doubts - 1] >= rows->count)
        doubts--;
    return doubts;
}

static size_t answer_first_stage(const batch *call, const stage *first_stage, const row_block *rows,
                                 uint16_t *doubtful) {
    if (first_stage)
        return rows->count < first_stage->lanes ? answer_tail(call, first_stage, rows, doubtful)
                                                : first_stage->kernels[call->query](rows, doubtful);
    for (size_t k = 0; k < rows->count; k++)
        doubtful[k] = (uint16_t)k;
    return rows->count;
}

void graze_batch_answer(const batch *call, size_t first, size_t end, graze_report *report) {
    const stage *first_stage = is_f32(call) ? call->backend->filtered_f32 : call->backend->filtered_f64;
    size_t lanes = first_stage ? first_stage->lanes : 1;
    repeats repeated;
    repeat_broadcasts(&repeated, call, end - first);
    uint8_t unwanted_status[MAX_BLOCK_ROWS];
    uint16_t doubtful[MAX_BLOCK_ROWS];

    row_block rows = empty_block(call);
    rows.from_memory = end - first >= ROWS_BEYOND_CACHE;
    for (; first < end; first += rows.count) {
        rows.count = smaller(end - first, repeated.rows);
        if (rows.count > lanes)
            rows.count &= ~(lanes - 1);
        rows.status = call->status ? call->status + first : unwanted_status;
        aim_block(&rows, call, &repeated, first);
        size_t doubts = answer_first_stage(call, first_stage, &rows, doubtful);
        if (doubts > 0)
            graze_batch_refine(call, first, doubtful, doubts, report);
    }
}
