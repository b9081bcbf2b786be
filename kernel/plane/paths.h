/* Reads a view of paths. Points are numbered through all paths. Path i has the ends 2 i and 2 i + 1. */
#ifndef GRAZE_PLANE_PATHS_H
#define GRAZE_PLANE_PATHS_H

#include <graze/path.h>

#include "plane/arena.h"
#include "plane/edge.h"

static inline size_t paths_point_count(const graze_paths_f64 *paths) {
    return paths->count ? paths->starts[paths->count] : 0;
}

static inline vec2 paths_point(const graze_paths_f64 *paths, size_t point) {
    return (vec2){paths->x[point], paths->y[point]};
}

/* The edge that leaves a point. */
static inline edge2 paths_edge(const graze_paths_f64 *paths, size_t point) {
    return (edge2){paths_point(paths, point), paths_point(paths, point + 1),
                   paths->bulge ? paths->bulge[point] : 0};
}

static inline bool path_is_closed(const graze_paths_f64 *paths, size_t path) {
    const size_t first = paths->starts[path], end = paths->starts[path + 1];
    return end - first > 1 && vec2_equal(paths_point(paths, first), paths_point(paths, end - 1));
}

static inline size_t path_of_point(const graze_paths_f64 *paths, size_t point) {
    size_t low = 0;
    for (size_t high = paths->count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(paths->starts[middle] <= point ? &low : &high) = middle;
    }
    return low;
}

/* The tight box of `count` paths. */
static inline box2 paths_box(const graze_paths_f64 *paths, size_t first_path, size_t count) {
    box2 box = EMPTY_BOX;
    for (size_t path = first_path; path < first_path + count; path++)
        for (size_t point = paths->starts[path], end = paths->starts[path + 1]; point < end; point++) {
            if (point + 1 < end)
                box_add_edge(&box, paths_edge(paths, point));
            else
                box_add_point(&box, paths_point(paths, point));
        }
    return box;
}

/* Room for every column of up to `limit` crossings. Check the arena before use. */
static inline graze_path_crossings_f64 allocate_crossings(arena *memory, size_t limit) {
    graze_path_crossings_f64 room = {.capacity = limit, .limit = limit};
    room.path1 = arena_allocate(memory, limit, sizeof(uint32_t));
    room.edge1 = arena_allocate(memory, limit, sizeof(uint32_t));
    room.path2 = arena_allocate(memory, limit, sizeof(uint32_t));
    room.edge2 = arena_allocate(memory, limit, sizeof(uint32_t));
    room.status = arena_allocate(memory, limit, sizeof(uint8_t));
    room.x = arena_allocate(memory, limit, sizeof(double));
    room.y = arena_allocate(memory, limit, sizeof(double));
    return room;
}

/* The rest are for paths that have a point. */

static inline size_t path_last_point(const graze_paths_f64 *paths, size_t path) {
    return paths->starts[path + 1] - 1;
}

static inline size_t path_edge_count(const graze_paths_f64 *paths, size_t path) {
    return path_last_point(paths, path) - paths->starts[path];
}

/* A path of one point is neither open nor closed. */
static inline bool path_is_open(const graze_paths_f64 *paths, size_t path) {
    return path_edge_count(paths, path) && !path_is_closed(paths, path);
}

/* The number of an end's point. */
static inline size_t path_end_index(const graze_paths_f64 *paths, size_t end) {
    return end % 2 ? path_last_point(paths, end / 2) : paths->starts[end / 2];
}

static inline vec2 path_end_point(const graze_paths_f64 *paths, size_t end) {
    return paths_point(paths, path_end_index(paths, end));
}

/* The edge at an end, directed away from it. */
static inline edge2 path_end_edge(const graze_paths_f64 *paths, size_t end) {
    const edge2 edge = paths_edge(paths, path_end_index(paths, end) - end % 2);
    return end % 2 ? edge_reversed(edge) : edge;
}

#endif
