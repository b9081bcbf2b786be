/* What a batch is, and the code that it runs. */
#ifndef GRAZE_BATCH_CALL_H
#define GRAZE_BATCH_CALL_H

#include "batch/backend.h"

/* See stage/one_row.h. */
typedef bool one_row_kernel_f32(const graze_column_f32 *inputs, const graze_answers_f32 *answers,
                                bool skip_leaving);
typedef bool one_row_kernel_f64(const graze_column_f64 *inputs, const graze_answers_f64 *answers,
                                bool skip_leaving);

typedef struct stages {
    const first_stage *first;
    const second_stage *second;
    const second_stage *widened; /* For f32 rows: the second stage in f64. */
} stages;

/* All the code of one query in one precision. A batch reaches it only through here, so a static link keeps
 * just the queries that a program calls. */
typedef struct query_code {
    const graze_query *query;
    kernel *exact;
    union {
        one_row_kernel_f32 *f32;
        one_row_kernel_f64 *f64;
    } one_row;
    stages by_backend[GRAZE_BACKEND_IDS]; /* The reference has none. */
} query_code;

#define DECLARE_CODE(formula, ...)                                                                           \
    extern const query_code graze_##formula##_code_f32, graze_##formula##_code_f64;
GRAZE_QUERIES(DECLARE_CODE)

/* A checked call. */
typedef struct batch {
    row_block rows; /* Its status may be NULL. */
    const query_code *code;
    const backend *backend;
    union {
        float f32;
        double f64;
    } defaults[GRAZE_MAX_INPUTS]; /* Where the inputs that were left out point. */
} batch;

/* With the default options. The columns and the status are the caller's to set. */
static inline void open_batch(batch *call, const backend *with, const query_code *code, bool is_f32,
                              size_t count) {
    call->rows.count = count;
    call->backend = with;
    call->code = code;
    call->rows.tolerance = 0;
    call->rows.broadcasts = 0;
    call->rows.skip_leaving = false;
    call->rows.is_f32 = is_f32;
    call->rows.from_memory = false;
    call->rows.may_give_up = false;
}

#endif
