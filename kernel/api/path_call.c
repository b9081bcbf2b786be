#include "api/path_call.h"

#include <stdlib.h>

#include "api/options.h"
#include "batch/parallel_for.h"

/* Leaves room to number the pieces that edges are cut into. */
#define MOST_POINTS (UINT32_MAX / 32)

graze_error graze_check_paths(const graze_paths_f64 *paths, size_t *invalid_row) {
    if (!paths || (paths->count > 0 && !paths->starts))
        return GRAZE_ERROR_MISSING_ARGUMENT;
    for (size_t path = 0; path < paths->count; path++)
        if (paths->starts[path] > paths->starts[path + 1]) {
            *invalid_row = path;
            return GRAZE_ERROR_BAD_STARTS;
        }
    if (paths->count == 0 || paths->starts[0] == paths->starts[paths->count])
        return GRAZE_OK;
    if (!paths->x || !paths->y)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    if (paths->starts[paths->count] > MOST_POINTS || paths->count > MOST_POINTS)
        return GRAZE_ERROR_TOO_MANY_ROWS;
    for (size_t path = 0; path < paths->count; path++)
        for (size_t point = paths->starts[path], end = paths->starts[path + 1]; point < end; point++)
            if (!isfinite(paths->x[point]) || !isfinite(paths->y[point]) ||
                (paths->bulge && point + 1 < end && !isfinite(paths->bulge[point]))) {
                *invalid_row = point;
                return GRAZE_ERROR_INVALID_EDGE;
            }
    return GRAZE_OK;
}

typedef struct path_job {
    path_call call;
    path_work *work;
    size_t invalid_row;
    graze_error error;
} path_job;

static void check_and_work(void *context, size_t first, size_t end, graze_report *report) {
    (void)first, (void)end, (void)report;
    path_job *job = context;
    job->error = graze_check_paths(job->call.paths, &job->invalid_row);
    if (!job->error)
        job->error = job->work(&job->call);
}

graze_error graze_call_on_paths(path_work *work, const graze_paths_f64 *paths, const void *arguments,
                                path_set **result, const graze_options *options) {
    if (result)
        *result = NULL;
    graze_options checked;
    const backend *with = NULL;
    const graze_error error = check_options(options, &checked, &with);
    if (error)
        return error;
    path_set *made = result ? calloc(1, sizeof *made) : NULL;
    if (result && !made)
        return GRAZE_ERROR_OUT_OF_MEMORY;
    path_job job = {.call = {paths, {.backend = checked.backend}, made, .arguments = arguments},
                    .work = work};
    job.call.invalid_row = &job.invalid_row;
    graze_parallel_for(check_and_work, &job, 1, 1, 1, &(graze_report){0});
    hand_over_report(&checked, (graze_report){.invalid_row = job.invalid_row});
    if (made && made->is_out_of_memory)
        job.error = GRAZE_ERROR_OUT_OF_MEMORY;
    if (job.error)
        graze_path_set_destroy_f64(made);
    else if (result)
        *result = made;
    return job.error;
}
