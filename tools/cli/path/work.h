/* The state of a `graze path` command, and its steps. */
#ifndef GRAZE_CLI_PATH_WORK_H
#define GRAZE_CLI_PATH_WORK_H

#include "cli/path/order.h"

/* Warnings of one kind that are given in full. The rest are counted. */
enum { MOST_WARNINGS = 20 };

typedef struct path_work {
    const path_order *order;
    loaded_paths input;
    outlines result;
    outlines marks; /* The points that were warned of or found, each a path. */
    problem why;
} path_work;

/* Each fills the result. */
bool path_offset(path_work *work);
bool path_fillet(path_work *work);

/* Lists the findings, and marks each. */
bool path_check(path_work *work, FILE *list);

void path_warn_of_open_paths(path_work *work);

void path_draw(const path_work *work, FILE *file);

static inline void path_mark(path_work *work, xy place) {
    outlines_begin(&work->marks, 0);
    outlines_add_point(&work->marks, place, 0, 0);
}

static inline bool path_succeeded(path_work *work, graze_error error) {
    return error == GRAZE_OK || FAIL(&work->why, "%s: %s", work->input.file.name, graze_error_message(error));
}

#endif
