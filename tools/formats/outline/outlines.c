#include "formats/outline/outlines.h"

#include <stdlib.h>

/* For a column beside one that has grown from this capacity. */
static void *reserve_beside(void *items, size_t capacity, size_t needed, size_t size) {
    return reserve(items, &capacity, needed, size);
}

void outlines_begin(outlines *paths, size_t label) {
    paths->labels = reserve_beside(paths->labels, paths->capacity, paths->count + 2, sizeof *paths->labels);
    paths->starts = reserve(paths->starts, &paths->capacity, paths->count + 2, sizeof *paths->starts);
    paths->labels[paths->count] = label;
    paths->starts[paths->count++] = paths->point_count;
    paths->starts[paths->count] = paths->point_count;
}

void outlines_add_point(outlines *paths, xy point, double bulge, size_t line) {
    size_t at = paths->point_count++;
    if (at == paths->point_capacity) {
        paths->x = reserve_beside(paths->x, at, at + 1, sizeof *paths->x);
        paths->y = reserve_beside(paths->y, at, at + 1, sizeof *paths->y);
        paths->bulge = reserve_beside(paths->bulge, at, at + 1, sizeof *paths->bulge);
        paths->lines = reserve(paths->lines, &paths->point_capacity, at + 1, sizeof *paths->lines);
    }
    /* Adding 0 clears the sign of -0. */
    paths->x[at] = point.x + 0.0;
    paths->y[at] = point.y + 0.0;
    paths->bulge[at] = bulge + 0.0;
    paths->lines[at] = line;
    paths->starts[paths->count] = paths->point_count;
}

void outlines_add_edge(outlines *paths, xy end, double bulge, size_t line) {
    size_t last = paths->point_count - 1;
    if (xy_distance(outlines_point(paths, last), end) <= 1e-14 * (fabs(end.x) + fabs(end.y)) &&
        isfinite(end.x + end.y)) {
        /* The later point stands, since it may be the one that closes the path. */
        if (last > paths->starts[paths->count - 1]) {
            paths->point_count--;
            outlines_add_point(paths, end, 0, line);
        }
        return;
    }
    paths->bulge[last] = bulge + 0.0;
    paths->lines[last] = line;
    outlines_add_point(paths, end, 0, line);
}

void outlines_add_path(outlines *paths, const outlines *from, size_t path) {
    outlines_begin(paths, from->labels[path]);
    for (size_t point = from->starts[path]; point < from->starts[path + 1]; point++)
        outlines_add_point(paths, outlines_point(from, point), from->bulge[point], from->lines[point]);
}

void outlines_drop_last(outlines *paths) { paths->point_count = paths->starts[--paths->count]; }

void outlines_free(outlines *paths) {
    free(paths->x);
    free(paths->y);
    free(paths->bulge);
    free(paths->lines);
    free(paths->starts);
    free(paths->labels);
    *paths = (outlines){0};
}

void outlines_replace(outlines *paths, outlines *others) {
    outlines_free(paths);
    *paths = *others;
    *others = (outlines){0};
}

bool outlines_have_one_label(const outlines *paths) {
    for (size_t path = 1; path < paths->count; path++)
        if (paths->labels[path] != paths->labels[0])
            return false;
    return true;
}

outline_box outlines_box(const outlines *paths, size_t first_path, size_t count) {
    outline_box box = OUTLINE_NO_BOX;
    for (size_t path = first_path; path < first_path + count; path++) {
        outline_box_add_point(&box, outlines_point(paths, paths->starts[path]));
        for (size_t point = paths->starts[path]; point < outlines_last(paths, path); point++)
            outline_box_add_edge(&box, outlines_edge(paths, point));
    }
    return box;
}

void path_file_free(path_file *file) {
    outlines_free(&file->paths);
    name_set_free(&file->labels);
    free(file->colours);
}
