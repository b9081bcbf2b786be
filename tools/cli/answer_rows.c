/* Queries and casts, which answer each row by itself. */
#include "cli/job.h"

static bool check_rows(job *work, const answers *given) {
    const table *rows = &work->input.rows;
    graze_options options = job_reference_options(work);
    if (!job_succeeded(work, work->solve->run(work->asked->command.query, rows, &work->reference, &options)))
        return false;
    check_query(&work->check, rows, given, &work->reference);
    return true;
}

/* Says whether the query has such a sign. */
static bool flip_sign(const graze_query *query, const table *rows, unsigned sign) {
    bool has_sign = false;
    for (size_t k = 0; k < query->input_count; k++) {
        has_sign |= query->inputs[k].sign == sign;
        for (size_t row = 0; query->inputs[k].sign == sign && row < rows->count; row++)
            real_set(&rows->values, k, row, -real_at(&rows->values, k, row));
    }
    return has_sign;
}

/* Checks the query under each choice of the signs from `sign` on, and leaves the rows as they were. */
static bool check_signs(job *work, unsigned sign) {
    const graze_query *query = work->asked->command.query;
    const table *rows = &work->input.rows;
    if (sign > 2)
        return job_succeeded(work, work->solve->run(query, rows, &work->to_check, &work->asked->options)) &&
               check_rows(work, &work->to_check);
    bool is_done = !flip_sign(query, rows, sign) || check_signs(work, sign + 1);
    flip_sign(query, rows, sign);
    return is_done && check_signs(work, sign + 1);
}

bool answer_query(job *work) {
    const request *asked = work->asked;
    graze_error error = (asked->all ? work->solve->solve_all : work->solve->run)(
        asked->command.query, &work->input.rows, &work->found, &asked->options);
    if (!job_succeeded(work, error) || !job_print(work))
        return false;
    return !asked->check || (asked->all ? check_signs(work, 1) : check_rows(work, &work->found));
}

bool answer_cast(job *work) {
    const table *rays = &work->input.rows;
    if (!job_succeeded(work, work->solve->cast(work->scene, rays, &work->found, &work->asked->options)) ||
        !job_print(work))
        return false;
    if (!work->asked->check)
        return true;
    graze_options options = job_reference_options(work);
    if (!job_succeeded(work, work->solve->cast(work->scene, rays, &work->reference, &options)))
        return false;
    check_scene(&work->check, rays, work->held, &work->found, &work->reference);
    return true;
}
