/* Whether an answer's values are as near to the reference's as the accuracy bound promises. The bound is on
 * the backward error, so a point may slide along shapes that nearly coincide. The condition number is
 * estimated by finite differences: each input is perturbed by the bound, and a value may differ by as much as
 * the reference's own then does. */
#ifndef GRAZE_CLI_COMPARE_H
#define GRAZE_CLI_COMPARE_H

#include "cli/request.h"
#include "cli/table.h"

typedef struct row_answer {
    graze_status status;
    real_row values;
} row_answer;

/* One row of a query of the library. */
typedef struct question {
    const graze_query *query;
    bool is_f32;
    graze_options options;
    real_row inputs;
} question;

static inline row_answer answer_at(const answers *found, size_t at) {
    return (row_answer){found->status[at], real_row_at(&found->values, at)};
}

static inline question question_of(const request *asked, const graze_query *query, real_row inputs) {
    return (question){query, asked->is_f32, asked->options, inputs};
}

row_answer reference_answer(const question *row);

/* How far each value may be from the reference's. */
real_row allowed_errors(const question *row, const row_answer *reference);

/* Each describes the difference, if there is one. */
bool statuses_agree(graze_status given, graze_status reference, problem *difference);
bool answers_agree(const question *row, row_answer given, row_answer reference, problem *difference);

#endif
