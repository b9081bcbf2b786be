#include "cli/job.h"

enum {
    BATCH_ROWS = 2048, /* With their answers, these stay in the cache. */
    THREADED_BATCH_ROWS = 32768
};

bool job_succeeded(job *work, graze_error error) {
    return error == GRAZE_OK || FAIL(&work->why, "%s", graze_error_message(error));
}

graze_options job_reference_options(const job *work) {
    graze_options options = work->asked->options;
    options.backend = GRAZE_BACKEND_REFERENCE;
    return options;
}

bool job_print(job *work) {
    const table *rows = &work->input.rows;
    for (size_t at = 0; at < work->found.count; at++)
        if (work->found.status[at] == GRAZE_INVALID)
            line_tally_add(&work->invalid_rows, rows->lines[work->found.row[at]]);
    return print_answers(&work->printing, rows, work->circles, &work->found, &work->why);
}

size_t job_batch_rows(const request *asked) {
    if (asked->options.threads <= 1)
        return BATCH_ROWS;
    return THREADED_BATCH_ROWS / (asked->all ? GRAZE_MAX_SOLUTIONS / 2 : 1);
}

bool job_fail_on_circle(job *work, const table *circles, size_t row) {
    real_row circle = real_row_at(&circles->values, row);
    size_t k = CIRCLE_X;
    while (k < CIRCLE_R && isfinite(circle.at[k]))
        k++;
    return FAIL_AT(&work->why, circles->file, circles->lines[row],
                   "column %s is %s, so circle %zu is invalid", pairs_command.query->inputs[k].name,
                   isfinite(circle.at[k]) ? "negative" : "empty or not finite", circles->first_row + row);
}

bool job_fail_to_draw(job *work, const char *file, const char *what) {
    return FAIL(&work->why, "%s has more than 100,000 %s, which is too many for --svg; draw a part of it",
                file, what);
}
