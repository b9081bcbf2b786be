#include "formats/outline/finder.h"

#include "common/notice.h"
#include "formats/outline/grid.h"

#include <stdlib.h>

enum { CROWD = 16 };

void require_room(graze_error error) {
    if (error != GRAZE_OK) {
        notice("%s", graze_error_message(error));
        exit(EXIT_REFUSED);
    }
}

edge_finder edge_finder_make(const outlines *paths, size_t first, size_t count, path_kinds kinds) {
    size_t room = count ? paths->starts[first + count] - paths->starts[first] : 0;
    edge_finder finder = {.paths = allocate(room, sizeof(size_t)), .points = allocate(room, sizeof(size_t))};
    double *sx = allocate(5 * room, sizeof *sx), *sy = sx + room, *ex = sy + room, *ey = ex + room;
    double *bulge = ey + room;
    size_t member = 0;
    for (size_t path = first; path < first + count; path++) {
        if (!(kinds & (outlines_is_closed(paths, path) ? CLOSED_PATHS : OPEN_PATHS)))
            continue;
        for (size_t point = paths->starts[path]; point < outlines_last(paths, path); point++, member++) {
            sx[member] = paths->x[point];
            sy[member] = paths->y[point];
            ex[member] = paths->x[point + 1];
            ey[member] = paths->y[point + 1];
            bulge[member] = paths->bulge[point];
            finder.paths[member] = path;
            finder.points[member] = point;
        }
    }
    graze_edges_f64 edges = {sx, sy, ex, ey, bulge, member};
    require_room(graze_scene_create_f64(&(graze_circles_f64){0}, &finder.scene, NULL));
    require_room(graze_scene_add_edges_f64(finder.scene, &edges, NULL, NULL, NULL));
    free(sx);
    return finder;
}

void edge_finder_free(edge_finder *finder) {
    graze_scene_destroy_f64(finder->scene);
    free(finder->paths);
    free(finder->points);
}

size_t edge_finder_nearest(const edge_finder *finder, xy point, double reach, found_edge *found,
                           size_t room) {
    uint32_t members[FINDER_MOST_FOUND];
    double x[FINDER_MOST_FOUND], y[FINDER_MOST_FOUND];
    graze_probes_f64 probe = {.x = &point.x, .y = &point.y, .max_distance = &reach, .count = 1};
    graze_scene_neighbours_f64 near = {.index = members, .x = x, .y = y, .count = 1};
    require_room(graze_scene_nearest_f64(finder->scene, &probe, room, &near, NULL));
    size_t count = 0;
    for (; count < room && members[count] != GRAZE_NO_INDEX; count++)
        found[count] =
            (found_edge){finder->paths[members[count]], finder->points[members[count]], {x[count], y[count]}};
    return count;
}

bool *find_crowded_ends(const outlines *paths, double reach) {
    size_t count = 2 * paths->count, found[GRID_MOST_FOUND];
    bool *is_crowded = allocate(count, sizeof *is_crowded);
    point_grid grid = point_grid_make(count, reach);
    for (size_t end = 0; end < count; end++) {
        if (!outlines_is_loose(paths, end / 2))
            continue;
        xy place = outlines_end_point(paths, end);
        size_t near = 0;
        for (size_t i = point_grid_find(&grid, place, found); i-- && near < CROWD;)
            near += xy_distance(place, outlines_end_point(paths, found[i])) <= reach;
        is_crowded[end] = near == CROWD;
        point_grid_add(&grid, place, end);
    }
    point_grid_free(&grid);
    return is_crowded;
}

graze_error crossings_find(const outlines *paths, size_t limit, graze_path_crossings_f64 *found,
                           size_t *count) {
    uint32_t *numbers = allocate(4 * limit, sizeof *numbers);
    double *places = allocate(2 * limit, sizeof *places);
    *found = (graze_path_crossings_f64){.path1 = numbers,
                                        .edge1 = numbers + limit,
                                        .path2 = numbers + 2 * limit,
                                        .edge2 = numbers + 3 * limit,
                                        .status = allocate(limit, sizeof(uint8_t)),
                                        .x = places,
                                        .y = places + limit,
                                        .capacity = limit,
                                        .limit = limit};
    graze_paths_f64 view = outlines_view(paths);
    return graze_paths_find_crossings_f64(&view, found, count, NULL);
}

void crossings_free(const graze_path_crossings_f64 *found) {
    free(found->path1);
    free(found->status);
    free(found->x);
}
