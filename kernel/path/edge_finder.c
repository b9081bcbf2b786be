#include "path/edge_finder.h"

graze_error graze_edge_finder_build(edge_finder *finder, const graze_paths_f64 *paths, size_t first,
                                    size_t count, path_kinds kinds) {
    const size_t most = count ? paths->starts[first + count] - paths->starts[first] : 0;
    finder->paths = arena_allocate(&finder->memory, most, sizeof(size_t));
    finder->points = arena_allocate(&finder->memory, most, sizeof(size_t));
    double *sx = finder->memory.is_out_of_memory ? NULL : calloc(most + 1, 5 * sizeof *sx);
    if (!sx)
        return GRAZE_ERROR_OUT_OF_MEMORY;
    double *sy = sx + most, *ex = sy + most, *ey = ex + most, *bulge = ey + most;
    size_t member = 0;
    for (size_t path = first; path < first + count; path++) {
        if (!(kinds & (path_is_closed(paths, path) ? CLOSED_PATHS : OPEN_PATHS)))
            continue;
        for (size_t point = paths->starts[path]; point + 1 < paths->starts[path + 1]; point++, member++) {
            const edge2 edge = paths_edge(paths, point);
            sx[member] = edge.start.x, sy[member] = edge.start.y;
            ex[member] = edge.end.x, ey[member] = edge.end.y;
            bulge[member] = edge.bulge;
            finder->paths[member] = path;
            finder->points[member] = point;
        }
    }
    const graze_edges_f64 edges = {sx, sy, ex, ey, bulge, member};
    graze_error error = graze_scene_create_f64(&(graze_circles_f64){0}, &finder->scene, finder->options);
    if (!error)
        error = graze_scene_add_edges_f64(finder->scene, &edges, NULL, NULL, finder->options);
    free(sx);
    return error;
}

void graze_edge_finder_free(edge_finder *finder) {
    graze_scene_destroy_f64(finder->scene);
    arena_free(&finder->memory);
}

size_t graze_edge_finder_nearest(const edge_finder *finder, vec2 point, double max_distance, near_edge *found,
                                 size_t most) {
    uint32_t members[MOST_NEAR_EDGES];
    double x[MOST_NEAR_EDGES], y[MOST_NEAR_EDGES];
    const graze_probes_f64 probe = {.x = &point.x, .y = &point.y, .max_distance = &max_distance, .count = 1};
    const graze_scene_neighbours_f64 near = {.index = members, .x = x, .y = y, .count = 1};
    /* The search allocates nothing, so it fails only if there is no scene. */
    if (graze_scene_nearest_f64(finder->scene, &probe, most, &near, finder->options))
        return 0;
    size_t count = 0;
    for (; count < most && members[count] != GRAZE_NO_INDEX; count++)
        found[count] =
            (near_edge){finder->paths[members[count]], finder->points[members[count]], {x[count], y[count]}};
    return count;
}
