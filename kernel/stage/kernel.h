/* What the batch loop and the compiled formulas know of each other. */
#ifndef GRAZE_STAGE_KERNEL_H
#define GRAZE_STAGE_KERNEL_H

#include "stage/call.h"

/* Sets of rows are words of bits, or lists of offsets with room for a vector more. */
enum { MAX_LANES = 16, WORD_ROWS = 64, BLOCK_ROWS = 2048, BLOCK_WORDS = BLOCK_ROWS / WORD_ROWS };

static inline uint64_t first_bits(size_t count) {
    return count < WORD_ROWS ? (UINT64_C(1) << count) - 1 : UINT64_MAX;
}

/* A run of rows for a kernel, in the kernel's own precision. */
typedef struct row_block {
    const batch *call; /* The call, for its options. */
    const void *inputs[GRAZE_MAX_INPUTS];
    void *outputs[GRAZE_MAX_OUTPUTS]; /* NULL where skipped. */
    uint8_t *status;
    size_t count;     /* A multiple of the kernel's lanes, and at most BLOCK_ROWS. */
    bool from_memory; /* The columns are too long to be in the cache. */
} row_block;

/* Answers the rows that it is sure of, and sets the bits of the others in `doubts`. Returns whether there are
 * any of those. */
typedef bool kernel(const row_block *rows, uint64_t *doubts);

/* A cheap way to rule out the rows that miss. */
typedef struct cull {
    /* Writes the bits of the rows that are surely NONE, for whole words of rows. Of one shape against many,
     * it reads only the first vector. */
    void (*find_misses)(const row_block *rows, uint64_t *misses);
    unsigned kernel_cost; /* About how many vector instructions a culled row saves. */
} cull;

/* graze_avx2_filtered_line_circle_f32 and the like. */
#define KERNEL_OF(formula) KERNEL_OF_KIND(NUMBER_KIND, formula)
#define KERNEL_OF_KIND(kind, formula) JOINED_KERNEL(kind, formula)
#define JOINED_KERNEL(kind, formula) BACKEND_PART(kind##_##formula)

/* The formulas, compiled for one back end, precision and kind of number. */
typedef struct stage {
    size_t lanes;
    /* Answers the rows at these rising offsets from `first`. Leaves in the list those that it could not
     * settle, and returns their number. */
    size_t (*answer_listed)(const batch *call, size_t first, uint16_t *offsets, size_t count);
    /* Only a first stage has the rest. */
    uint64_t (*answer_short)(const batch *call, size_t first, size_t count); /* Returns the doubts. */
    kernel *const *kernels;
    const cull *culls;
    void (*fill)(void *column, const void *value, size_t count); /* A multiple of its lanes. */
} stage;

#endif
