#include "path/match.h"

#include "path/edge_finder.h"

/* The middle of the edge with the longest chord is well away from the corners, where paths come close. */
static vec2 sample_point(const graze_paths_f64 *paths, size_t path) {
    const vec2 first = paths_point(paths, paths->starts[path]);
    edge2 longest = {first, first, 0};
    for (size_t point = paths->starts[path]; point < path_last_point(paths, path); point++)
        if (edge_chord_length(paths_edge(paths, point)) > edge_chord_length(longest))
            longest = paths_edge(paths, point);
    return edge_point(longest, 0.5);
}

graze_error graze_match_paths(const graze_paths_f64 *paths, const graze_paths_f64 *originals,
                              uint32_t *matches, const graze_options *options) {
    edge_finder finder = {.options = options};
    const graze_error error = graze_edge_finder_build(&finder, originals, 0, originals->count, ALL_PATHS);
    for (size_t path = 0; !error && path < paths->count; path++) {
        near_edge found = {.path = GRAZE_NO_INDEX};
        if (paths->starts[path] < paths->starts[path + 1])
            graze_edge_finder_nearest(&finder, sample_point(paths, path), INFINITY, &found, 1);
        matches[path] = (uint32_t)found.path;
    }
    graze_edge_finder_free(&finder);
    return error;
}
