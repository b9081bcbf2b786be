/* The state of a `graze path` command, and its steps. */
#ifndef GRAZE_CLI_PATH_WORK_H
#define GRAZE_CLI_PATH_WORK_H

#include "cli/path/arguments.h"
#include "common/memory.h"
#include "common/notice.h"
#include "plane/path_set.h"
#include "text/place.h"

/* Warnings of one kind that are given in full. The rest are counted. */
enum { MOST_WARNINGS = 20 };

typedef struct path_work {
    const path_arguments *arguments;
    const char *file; /* The input, as messages name it. */
    graze_drawing *drawing;
    graze_drawing_contents input, result;
    graze_drawing *offset; /* This and the next own the result. */
    graze_path_set_f64 *filleted;
    ARRAY_OF(vec2) marks; /* The points that were warned of or found, for the picture. */
    problem why;
} path_work;

/* Each fills the result. */
bool path_offset(path_work *work);
bool path_fillet(path_work *work);

/* Lists the findings, and marks each. */
bool path_check(path_work *work, FILE *list);

void path_warn_of_open_paths(path_work *work);

void path_draw(const path_work *work, FILE *file);

/* --by or --radius, in the drawing's unit. */
static inline double path_size(const path_work *work) {
    graze_length size = work->arguments->size;
    return size.unit > 0 ? size.value * size.unit / work->input.unit : size.value;
}

static inline void path_mark(path_work *work, vec2 place) { require_memory(ARRAY_PUSH(work->marks, place)); }

static inline bool path_succeeded(path_work *work, graze_error error) {
    return error == GRAZE_OK || FAIL(&work->why, "%s: %s", work->file, graze_error_message(error));
}

#endif
