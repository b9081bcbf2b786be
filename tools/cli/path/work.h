/* The state of a `graze path` command, and its steps. */
#ifndef GRAZE_CLI_PATH_WORK_H
#define GRAZE_CLI_PATH_WORK_H

#include "cli/path/arguments.h"
#include "common/memory.h"
#include "common/notice.h"
#include "drawing/drawing.h"
#include "text/place.h"

/* Warnings of one kind that are given in full. The rest are counted. */
enum { MOST_WARNINGS = 20 };

typedef struct path_file {
    const char *name; /* As messages give it. NULL if there is no such file. */
    graze_drawing *drawing;
    graze_drawing_contents contents;
} path_file;

typedef struct path_work {
    const path_arguments *arguments;
    path_file first, second;
    path_set converted;       /* The paths of the second, in the unit of the first. */
    graze_path_set_f64 *made; /* What the library gave. */
    path_set rings;           /* The offsets of all steps. */
    ARRAY_OF(vec2) marks;     /* The points that were warned of or found, for the picture. */
    problem why;
} path_work;

/* Reads the files, and settles their units. */
bool path_read(path_work *work);

/* Each fills `made`, but an offset fills `rings`. */
bool path_offset(path_work *work);
bool path_fillet(path_work *work);
bool path_combine(path_work *work);
bool path_approximate(path_work *work);

/* Lists the findings, and marks each. */
bool path_check(path_work *work, FILE *list);

void path_warn_of_open_paths(path_work *work);

void path_draw(const path_work *work, FILE *file);

/* NULL for the commands that change nothing. */
static inline const graze_path_set_f64 *path_result(const path_work *work) {
    return work->arguments->verb == PATH_OFFSET ? &work->rings : work->made;
}

/* In the unit of the first file. */
static inline double path_length(const path_work *work, graze_length length) {
    return length_in_unit(length, work->first.contents.unit);
}

static inline double path_size(const path_work *work) { return path_length(work, work->arguments->size); }

/* A point of a file, in the unit of the first. */
static inline vec2 path_converted(const path_work *work, const path_file *file, vec2 point) {
    double from = file->contents.unit, to = work->first.contents.unit;
    return from == to ? point : vec2_divide(vec2_scale(point, from), to);
}

static inline void path_mark(path_work *work, vec2 place) { require_memory(ARRAY_PUSH(work->marks, place)); }

static inline bool path_succeeded(path_work *work, graze_error error) {
    const char *second = work->second.name;
    return error == GRAZE_OK || FAIL(&work->why, "%s%s%s: %s", work->first.name, second ? " and " : "",
                                     second ? second : "", graze_error_message(error));
}

/* As in: layer "CUT". */
typedef struct owner {
    char text[sizeof(excerpt) + sizeof "layer \"\""];
} owner;

owner path_owner(const graze_drawing_contents *drawn, size_t path);

#endif
