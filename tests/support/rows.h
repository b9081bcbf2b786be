/* Rows and answers of any query, in either precision. */
#ifndef GRAZE_TESTS_ROWS_H
#define GRAZE_TESTS_ROWS_H

#include <graze/graze.h>

#include "support/precision.h"

/* What is asked of a set of rows. */
typedef struct question {
    const graze_query *query;
    const precision *type;
    graze_options options;
} question;

typedef struct row {
    double values[GRAZE_MAX_INPUTS];
} row;

typedef struct answer {
    graze_status status;
    double values[GRAZE_MAX_OUTPUTS];
} answer;

/* The same question, put to one back end. */
question on_backend(const question *asked, graze_backend backend);

bool has_values(graze_status status);
bool same_answer(const graze_query *query, const answer *a, const answer *b);

/* Prints a command that asks this of the row. */
void print_row(const question *asked, const row *inputs);
void print_answer(const char *label, const graze_query *query, const answer *given);

#endif
