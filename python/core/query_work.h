/* The library's calls for a slice of any pair query. Included once for each meaning of TYPED. */
#include "call.h"

static void TYPED(view_inputs)(const call *job, const slice *rows, TYPED(graze_column) *inputs) {
    for (size_t k = 0; k < job->input_count; k++)
        inputs[k] = (TYPED(graze_column)){rows->in[k], rows->singles >> k & 1 ? 1 : rows->count};
}

static graze_error TYPED(answer)(const call *job, slice *rows) {
    TYPED(graze_column) inputs[GRAZE_MAX_INPUTS];
    TYPED(view_inputs)(job, rows, inputs);
    TYPED(graze_answers) answers = {.status = rows->out[0], .count = rows->count};
    for (size_t k = 1; k < job->output_count; k++)
        answers.columns[k - 1] = rows->out[k];
    return TYPED(graze_query_run)(job->what->query, inputs, &answers, &job->options);
}

static graze_error TYPED(solve_all)(const call *job, slice *rows) {
    TYPED(graze_column) inputs[GRAZE_MAX_INPUTS];
    TYPED(view_inputs)(job, rows, inputs);
    void *const *out = rows->out;
    TYPED(graze_solutions) solutions = {out[0], out[1], out[2], out[3], .capacity = rows->room};
    for (size_t k = 4; k < job->output_count; k++)
        solutions.columns[k - 4] = out[k];
    return TYPED(graze_query_solve_all)(job->what->query, inputs, rows->count, &solutions, &rows->found,
                                        &job->options);
}
