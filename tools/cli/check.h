/* --check: holds answers against the reference back end, and reports on stderr. */
#ifndef GRAZE_CLI_CHECK_H
#define GRAZE_CLI_CHECK_H

#include "cli/request.h"
#include "cli/table.h"

/* Start with the request. */
typedef struct checker {
    const request *asked;
    size_t disagreements;
} checker;

/* Each takes the answers to check and the reference's, both with every output. */
void check_query(checker *check, const table *rows, const answers *given, const answers *reference);
void check_cast(checker *check, const table *rays, const table *circles, const answers *given,
                const answers *reference);
void check_pairs(checker *check, const table *rows, const table *circles, const answers *given,
                 const answers *reference);

/* Gives the verdict on so many rows, and says whether all agreed. */
bool check_conclude(const checker *check, size_t row_count);

#endif
