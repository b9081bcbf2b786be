/* --check: compares answers with those of the reference back end, and reports on stderr. */
#ifndef GRAZE_CLI_CHECK_H
#define GRAZE_CLI_CHECK_H

#include "cli/request.h"
#include "cli/table.h"

/* Start with the request. */
typedef struct checker {
    const request *asked;
    size_t disagreements;
    size_t *places; /* For each member, 1 more than its place in the reference's answers to a row, or 0. */
} checker;

/* Each takes the answers to check and the reference's, both with every output. */
void check_query(checker *check, const table *rows, const answers *given, const answers *reference);
void check_scene(checker *check, const table *rows, members scene, const answers *given,
                 const answers *reference);

void check_report(checker *check, const table *rows, size_t row, const problem *difference);
void check_free(checker *check);

/* Gives the verdict on so many rows, and says whether all agreed. */
bool check_conclude(const checker *check, size_t row_count);

#endif
