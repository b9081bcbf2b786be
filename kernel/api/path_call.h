/* What the calls on paths share: their checks, and the floating-point mode. */
#ifndef GRAZE_API_PATH_CALL_H
#define GRAZE_API_PATH_CALL_H

#include "plane/path_set.h"

typedef struct path_call {
    const graze_paths_f64 *paths;
    graze_options options; /* For the queries that the work makes: the caller's back end, and no more. */
    path_set *made;        /* Empty at first. */
    const void *arguments;
    size_t *invalid_row; /* For the report. */
} path_call;

typedef graze_error path_work(const path_call *call);

graze_error graze_check_paths(const graze_paths_f64 *paths, size_t *invalid_row);

/* Checks the paths and the options, and does the work. If `result` is not NULL, it gets what was made. */
graze_error graze_call_on_paths(path_work *work, const graze_paths_f64 *paths, const void *arguments,
                                path_set **result, const graze_options *options);

#endif
