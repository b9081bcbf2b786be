/* One call of graze_query_run, with columns that a test can move, shorten or leave out. */
#ifndef GRAZE_TESTS_BATCH_H
#define GRAZE_TESTS_BATCH_H

#include "support/rows.h"

typedef struct batch {
    question asked;
    size_t count;
    void *inputs[GRAZE_MAX_INPUTS];
    size_t input_counts[GRAZE_MAX_INPUTS];
    uint8_t *status;
    void *outputs[GRAZE_MAX_OUTPUTS];
    void *memory;
} batch;

/* What every byte of an output holds until the library writes it. */
enum { UNWRITTEN = 0xa5 };

/* Zeroed memory, to be freed. Ends the program if there is none. */
void *allocate(size_t count, size_t size);

void mark_unwritten(void *memory, size_t size);
bool is_unwritten(const void *memory, size_t size);

batch batch_create(const question *asked, const row *rows, size_t count);
void batch_destroy(batch *call);

/* Stores the rows in the input columns, and marks the outputs as unwritten. */
void batch_fill(const batch *call, const row *rows);
graze_error batch_run(const batch *call);
bool batch_is_unwritten(const batch *call);

/* What was written for a row. Columns that were left out are taken from `rest`. */
answer batch_answer(const batch *call, size_t index, const answer *rest);

/* Fails the test unless the call has written these answers, bit for bit. */
void assert_batch_holds(const batch *call, const row *rows, const answer *expected);

/* The answers with every column, to be freed. Fails the test on an error. */
answer *answer_rows(const question *asked, const row *rows, size_t count);
answer answer_row(const question *asked, const row *inputs);

#endif
