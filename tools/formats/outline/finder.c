#include "formats/outline/finder.h"

#include "common/notice.h"

#include <stdlib.h>

void require_room(graze_error error) {
    if (error != GRAZE_OK) {
        notice("%s", graze_error_message(error));
        exit(EXIT_REFUSED);
    }
}

edge_finder edge_finder_make(const outlines *paths, size_t first, size_t count, bool only_closed) {
    size_t room = count ? paths->starts[first + count] - paths->starts[first] : 0;
    edge_finder finder = {.paths = allocate(room, sizeof(size_t))};
    double *sx = allocate(5 * room, sizeof *sx), *sy = sx + room, *ex = sy + room, *ey = ex + room;
    double *bulge = ey + room;
    size_t member = 0;
    for (size_t path = first; path < first + count; path++) {
        if (only_closed && !outlines_is_closed(paths, path))
            continue;
        for (size_t point = paths->starts[path]; point < outlines_last(paths, path); point++, member++) {
            sx[member] = paths->x[point];
            sy[member] = paths->y[point];
            ex[member] = paths->x[point + 1];
            ey[member] = paths->y[point + 1];
            bulge[member] = paths->bulge[point];
            finder.paths[member] = path;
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
}

uint32_t edge_finder_nearest(const edge_finder *finder, xy point, double reach) {
    uint32_t member = GRAZE_NO_INDEX;
    graze_probes_f64 probe = {.x = &point.x, .y = &point.y, .max_distance = &reach, .count = 1};
    graze_scene_neighbours_f64 found = {.index = &member, .count = 1};
    require_room(graze_scene_nearest_f64(finder->scene, &probe, 1, &found, NULL));
    return member;
}
