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
            line_counter_add(&work->invalid_rows, rows->lines[work->found.row[at]]);
    return print_answers(&work->printing, rows, work->held, &work->found, &work->why);
}

void job_count_stray_ignores(job *work) {
    const table *rows = &work->input.rows;
    const uint32_t *ignore = rows->wholes[WHOLE_IGNORE];
    for (size_t row = 0; ignore && row < rows->count; row++)
        if (ignore[row] != GRAZE_NO_INDEX && ignore[row] >= member_count(work->held))
            line_counter_add(&work->stray_ignores, rows->lines[row]);
}

size_t job_batch_rows(const request *asked) {
    if (asked->options.threads <= 1)
        return BATCH_ROWS;
    return THREADED_BATCH_ROWS / (asked->all ? GRAZE_MAX_SOLUTIONS / 2 : 1);
}

bool job_fail_on_shape(job *work, const source *from, size_t row) {
    const table *rows = &from->rows;
    bool is_edge = from == &work->edges;
    real_row shape = real_row_at(&rows->values, row);
    size_t k = 0;
    while (k + 1 < from->form.query->input_count && isfinite(shape.at[k]))
        k++;
    graze_problem_set_at(
        &work->why, rows->file, rows->lines[row], "column %s is %s, so %s %zu is invalid",
        from->form.columns[k].name, isfinite(shape.at[k]) ? "negative" : "empty or not finite",
        is_edge ? "edge" : "circle", (is_edge ? work->held.circles->count : rows->first_row) + row);
    if (k == EDGE_BULGE)
        graze_problem_append(&work->why, "; a straight edge has a bulge of 0");
    return false;
}

bool job_fail_to_draw(job *work, const char *file, const char *what) {
    return FAIL(&work->why, "%s has more than 100,000 %s, which is too many for --svg; draw a part of it",
                file, what);
}
