#include "path/flatten.h"

/* The fewest lines for each arc of a path. It is 2 where a closed path owes most of its area to its arcs, as
 * a lens does, since their chords alone might enclose nothing. */
static double fewest_lines(const graze_paths_f64 *paths, size_t path) {
    if (!path_is_closed(paths, path))
        return 1;
    const size_t first = paths->starts[path];
    double polygon = 0, segments = 0;
    for (size_t point = first; point < path_last_point(paths, path); point++) {
        const edge2 edge = paths_edge(paths, point);
        polygon += edge_swept_area((edge2){edge.start, edge.end, 0}, paths_point(paths, first));
        segments += fabs(edge_segment_area(edge));
    }
    return fabs(polygon) > segments ? 1 : 2;
}

/* A chord that spans the angle 4 a has the sagitta 2 r sin^2 a, and 2 r is half the edge's chord times
 * (b + 1 / b). The roots are taken one by one, so that no size or bulge overflows. The count may be infinite.
 */
static double line_count(edge2 edge, double within, double fewest) {
    const double b = fabs(edge.bulge);
    if (b == 0 || vec2_equal(edge.start, edge.end))
        return 1;
    const double half_chord = vec2_robust_length(vec2_half_sub(edge.end, edge.start));
    const double sine = sqrt(within) / sqrt(half_chord) * (sqrt(b) / hypot(1, b));
    /* No line spans more than a third of a turn, so that a circle is at least a triangle. */
    return greater(ceil(atan(b) / asin(lesser(sine, 0.5))), fewest);
}

static bool has_too_many_points(const graze_paths_f64 *paths, double within, size_t *invalid_row) {
    double added = 0;
    for (size_t path = 0; path < paths->count; path++) {
        const double fewest = fewest_lines(paths, path);
        for (size_t point = paths->starts[path]; point + 1 < paths->starts[path + 1]; point++) {
            added += line_count(paths_edge(paths, point), within, fewest) - 1;
            if (added > GRAZE_MAX_FLATTEN_POINTS) {
                *invalid_row = point;
                return true;
            }
        }
    }
    return false;
}

static void flatten_path(const graze_paths_f64 *paths, size_t path, double within, path_set *made) {
    const size_t first = paths->starts[path], last = path_last_point(paths, path);
    const double fewest = fewest_lines(paths, path);
    for (size_t point = first; point < last; point++) {
        const edge2 edge = paths_edge(paths, point);
        const size_t count = (size_t)line_count(edge, within, fewest);
        path_set_add_from(made, edge.start, 0, point);
        for (size_t i = 1; i < count; i++)
            path_set_add_from(made, edge_point(edge, (double)i / (double)count), 0, point);
    }
    path_set_add_from(made, paths_point(paths, last), 0, last > first ? last - 1 : first);
}

graze_error graze_flatten_paths(const graze_paths_f64 *paths, double within, path_set *made,
                                size_t *invalid_row) {
    if (has_too_many_points(paths, within, invalid_row))
        return GRAZE_ERROR_TOO_FINE;
    for (size_t path = 0; path < paths->count; path++) {
        if (paths->starts[path] < paths->starts[path + 1])
            flatten_path(paths, path, within, made);
        path_set_end_path_from(made, path);
    }
    return path_set_is_finite(made) ? GRAZE_OK : GRAZE_ERROR_OVERFLOW;
}
