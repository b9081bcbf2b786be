/* What the batch loop and the compiled formulas know of each other. */
#ifndef GRAZE_STAGE_KERNEL_H
#define GRAZE_STAGE_KERNEL_H

#include "query/table.h"

enum { MAX_LANES = 16, MAX_BLOCK_ROWS = 2048 };

/* A run of rows for a kernel, in the kernel's own precision. */
typedef struct row_block {
    const void *inputs[GRAZE_MAX_INPUTS];
    void *outputs[GRAZE_MAX_OUTPUTS]; /* NULL where skipped. */
    uint8_t *status;
    size_t count; /* A multiple of the kernel's lanes, and at most MAX_BLOCK_ROWS. */
    double tolerance;
    bool skip_leaving;
    bool from_memory; /* The columns are too long to be in the cache. */
    bool for_f32;     /* The answers will be narrowed to f32. */
} row_block;

/* Answers every row, and lists in order those whose answer it cannot vouch for. Returns their
 * number. */
typedef size_t kernel(const row_block *rows, uint16_t *doubtful);

/* graze_avx2_filtered_line_circle_f32 and the like. */
#define KERNEL_OF(formula) KERNEL_OF_KIND(NUMBER_KIND, formula)
#define KERNEL_OF_KIND(kind, formula) JOINED_KERNEL(kind, formula)
#define JOINED_KERNEL(kind, formula) BACKEND_PART(kind##_##formula)

/* The formulas, compiled for one back end, precision and kind of number. */
typedef struct stage {
    size_t lanes;
    kernel *kernels[QUERY_COUNT];
} stage;

#endif
