/* What the batch loop and the compiled formulas know of each other. */
#ifndef GRAZE_STAGE_KERNEL_H
#define GRAZE_STAGE_KERNEL_H

#include "query/table.h"

/* Sets of rows are words of bits, or lists of offsets with room for a vector more. */
enum { MAX_LANES = 16, WORD_ROWS = 64, BLOCK_ROWS = 2048, BLOCK_WORDS = BLOCK_ROWS / WORD_ROWS };

static inline uint64_t first_bits(size_t count) {
    return count < WORD_ROWS ? (UINT64_C(1) << count) - 1 : UINT64_MAX;
}

/* Columns in either precision, and the options that go with them. */
typedef struct row_block {
    const void *inputs[GRAZE_MAX_INPUTS];
    void *outputs[GRAZE_MAX_OUTPUTS]; /* NULL where skipped. */
    uint8_t *status;
    size_t count;
    double tolerance;
    unsigned broadcasts; /* A bit for each input that holds one value for all rows. */
    bool skip_leaving;
    bool is_f32;      /* The caller's precision, which a kernel in f64 must keep its values within. */
    bool from_memory; /* The columns are too long to be in the cache. */
    bool may_give_up; /* Whether a kernel may return TOO_MANY_DOUBTS. */
} row_block;

/* For a block that is made from some of a call's rows. */
static inline void copy_options(row_block *to, const row_block *from) {
    to->tolerance = from->tolerance;
    to->broadcasts = 0;
    to->skip_leaving = from->skip_leaving;
    to->is_f32 = from->is_f32;
    to->from_memory = to->may_give_up = false;
}

static inline size_t value_size(const row_block *rows) {
    return rows->is_f32 ? sizeof(float) : sizeof(double);
}
static inline bool is_broadcast(const row_block *rows, size_t input) { return rows->broadcasts >> input & 1; }

static inline unsigned first_operand_bits(const graze_query *query) {
    return (1U << query->operands[0].input_count) - 1;
}

static inline bool is_one_against_many(const graze_query *query, const row_block *rows) {
    return !(first_operand_bits(query) & ~rows->broadcasts);
}

#if defined(GRAZE_NO_FORCED_INLINING)
#define EACH_OF(k, count) for (size_t k = 0; k < (count); k++)
#elif !defined(__clang__)
#define EACH_OF(k, count) _Pragma("GCC unroll 16") for (size_t k = 0, end = (count); k < end; k++)
#else
/* Up to a constant, since clang unrolls these loops before it knows the query. */
#define EACH_OF(k, count) _Pragma("GCC unroll 16") for (size_t k = 0; k < 16; k++) if (k < (count))
#endif
_Static_assert(GRAZE_MAX_INPUTS <= 16 && GRAZE_MAX_OUTPUTS <= 16, "EACH_OF covers all columns");

/* All but the optional ones. A loop that is compiled for just those tests none of them. */
static inline bool asks_for_usual_columns(const graze_query *query, const row_block *rows) {
    bool matches = true;
    EACH_OF (k, query->output_count)
        matches &= (rows->outputs[k] == NULL) == query->outputs[k].optional;
    return matches;
}

typedef enum kernel_result { NO_DOUBTS, SOME_DOUBTS, TOO_MANY_DOUBTS } kernel_result;

/* Answers the rows that it is sure of, and sets the bits of the others in `doubts`. There must be a status
 * column, from one vector to BLOCK_ROWS rows, and a broadcast value must be repeated for each of them. */
typedef kernel_result kernel(const row_block *rows, uint64_t *doubts);

/* A query's first stage, on one back end and in one precision. */
typedef struct first_stage {
    kernel *answer;
    /* The cull. It writes the bits of the rows that are surely NONE, for whole words of rows. Of one shape
     * against many, it reads only the first vector. */
    void (*find_misses)(const row_block *rows, uint64_t *misses);
    unsigned cost;       /* About how many vector instructions a culled row saves. 0 if there is no cull. */
    bool can_be_skipped; /* The compensated stage gives the same bits wherever both are sure. */
} first_stage;

/* A query's compensated stage, likewise. */
typedef struct second_stage {
    kernel *answer;
    kernel *answer_axis_ties; /* Quicker, for blocks full of ties. It takes no tolerance, and may be NULL. */
} second_stage;

/* Moves rows to and from a kernel, on one back end and in one precision. */
typedef struct packer {
    size_t lanes;
    /* Answers the rows at these rising offsets from `first`. Leaves in the list those that the kernel could
     * not settle, and returns their number. In f64 it takes f32 rows too. */
    size_t (*answer_listed)(kernel *formula, const graze_query *query, const row_block *rows, size_t first,
                            uint16_t *offsets, size_t count);
    /* The reference has neither of these. The first takes less than a vector, and returns the doubts. */
    uint64_t (*answer_short)(kernel *formula, const graze_query *query, const row_block *rows, size_t first,
                             size_t count);
    void (*fill)(void *column, const void *value, size_t count); /* A multiple of its lanes. */
} packer;

/* graze_avx2_filtered_line_circle_f32 and the like. */
#define KERNEL_OF(formula) KERNEL_OF_KIND(NUMBER_KIND, formula)
#define KERNEL_OF_KIND(kind, formula) JOINED_KERNEL(kind, formula)
#define JOINED_KERNEL(kind, formula) BACKEND_PART(kind##_##formula)

#endif
