/* Paths as the tools hold them: the library's columns, with the place in a file that each point is from. */
#ifndef GRAZE_FORMATS_OUTLINE_OUTLINES_H
#define GRAZE_FORMATS_OUTLINE_OUTLINES_H

#include "formats/outline/edge.h"
#include "formats/outline/names.h"

#include <graze/path.h>

/* For qsort. */
#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

/* Starts zeroed. */
typedef struct outlines {
    double *x, *y, *bulge;
    size_t *lines;
    size_t point_count, point_capacity;
    size_t *starts, *labels;
    size_t count, capacity;
} outlines;

/* Starts a path, to which points are then added. */
void outlines_begin(outlines *paths, size_t label);
void outlines_add_point(outlines *paths, xy point, double bulge, size_t line);

/* Continues the last path by an edge, unless that is no longer than a few roundings. */
void outlines_add_edge(outlines *paths, xy end, double bulge, size_t line);

/* Adds a path of other outlines. */
void outlines_add_path(outlines *paths, const outlines *from, size_t path);

void outlines_drop_last(outlines *paths);
void outlines_free(outlines *paths);

/* Frees `paths`, and gives it the contents of `others`. */
void outlines_replace(outlines *paths, outlines *others);

bool outlines_have_one_label(const outlines *paths);

outline_box outlines_box(const outlines *paths, size_t first_path, size_t count);

static inline graze_paths_f64 outlines_view(const outlines *paths) {
    return (graze_paths_f64){paths->x, paths->y, paths->bulge, paths->starts, paths->count};
}

static inline xy outlines_point(const outlines *paths, size_t point) {
    return (xy){paths->x[point], paths->y[point]};
}

/* The edge that leaves a point. */
static inline outline_edge outlines_edge(const outlines *paths, size_t point) {
    return (outline_edge){outlines_point(paths, point), outlines_point(paths, point + 1),
                          paths->bulge[point]};
}

/* The number of a path's last point. */
static inline size_t outlines_last(const outlines *paths, size_t path) { return paths->starts[path + 1] - 1; }

static inline size_t outlines_edge_count(const outlines *paths, size_t path) {
    return outlines_last(paths, path) - paths->starts[path];
}

/* Path i has the ends 2 i and 2 i + 1. This is the number of an end's point. */
static inline size_t outlines_end(const outlines *paths, size_t end) {
    return end % 2 ? outlines_last(paths, end / 2) : paths->starts[end / 2];
}

static inline xy outlines_end_point(const outlines *paths, size_t end) {
    return outlines_point(paths, outlines_end(paths, end));
}

static inline bool outlines_is_closed(const outlines *paths, size_t path) {
    size_t first = paths->starts[path], last = outlines_last(paths, path);
    return first < last && paths->x[first] == paths->x[last] && paths->y[first] == paths->y[last];
}

/* Whether it is open, and more than a point. */
static inline bool outlines_is_loose(const outlines *paths, size_t path) {
    return outlines_edge_count(paths, path) && !outlines_is_closed(paths, path);
}

/* The edge at an end, going away from it. */
static inline outline_edge outlines_leaving(const outlines *paths, size_t end) {
    outline_edge edge = outlines_edge(paths, outlines_end(paths, end) - end % 2);
    return end % 2 ? outline_edge_reversed(edge) : edge;
}

/* What a file of paths holds. */
typedef struct path_file {
    const char *name;
    outlines paths;
    name_set labels; /* A DXF file's layers, or the names of a CSV file's paths. */
    bool has_layers;
    int *colours;       /* With layers: the number of each one's colour. */
    double millimetres; /* The size of its unit. */
    bool has_unit;      /* If not, that size is a guess. */
} path_file;

void path_file_free(path_file *file);

#endif
