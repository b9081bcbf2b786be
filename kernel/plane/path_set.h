/* Paths that own their columns, and are written point by point. */
#ifndef GRAZE_PLANE_PATH_SET_H
#define GRAZE_PLANE_PATH_SET_H

#include "plane/array.h"
#include "plane/paths.h"

/* A zeroed one is empty. */
typedef struct graze_path_set_f64 {
    ARRAY_OF(double) x, y, bulge;
    ARRAY_OF(size_t) starts;
    /* Where each path and each point's edge came from: see graze_path_sources. Empty unless recorded. */
    ARRAY_OF(size_t) path_sources, edge_sources;
    ARRAY_OF(bool) corners;
    bool is_out_of_memory; /* Once it is set, nothing more is added. */
} path_set;

/* Valid until the set changes. It lacks the points of a path that has not been ended. */
static inline graze_paths_f64 path_set_view(const path_set *set) {
    static const size_t no_starts[] = {0};
    if (set->starts.count == 0)
        return (graze_paths_f64){.starts = no_starts};
    return (graze_paths_f64){set->x.items, set->y.items, set->bulge.items, set->starts.items,
                             set->starts.count - 1};
}

/* Frees the columns, and leaves the set empty. */
static inline void path_set_clear(path_set *set) {
    free(set->x.items);
    free(set->y.items);
    free(set->bulge.items);
    free(set->starts.items);
    free(set->path_sources.items);
    free(set->edge_sources.items);
    free(set->corners.items);
    *set = (path_set){0};
}

/* Gives `set` the contents of `other`, which is left empty. Returns whether they are complete. */
static inline bool path_set_replace(path_set *set, path_set *other) {
    path_set_clear(set);
    *set = *other;
    *other = (path_set){0};
    return !set->is_out_of_memory;
}

static inline void path_set_add(path_set *set, vec2 point, double bulge) {
    /* Adding 0 clears the sign of -0. */
    if (set->is_out_of_memory || !ARRAY_PUSH(set->x, point.x + 0.0) || !ARRAY_PUSH(set->y, point.y + 0.0) ||
        !ARRAY_PUSH(set->bulge, bulge + 0.0))
        set->is_out_of_memory = true;
}

/* Makes a path of the points added since the last one. */
static inline void path_set_end_path(path_set *set) {
    if (set->is_out_of_memory || (set->starts.count == 0 && !ARRAY_PUSH(set->starts, 0)) ||
        !ARRAY_PUSH(set->starts, set->x.count))
        set->is_out_of_memory = true;
}

/* The number of the first point that is in no path yet. */
static inline size_t path_set_next_start(const path_set *set) {
    return set->starts.count ? set->starts.items[set->starts.count - 1] : 0;
}

static inline vec2 path_set_point(const path_set *set, size_t point) {
    return (vec2){set->x.items[point], set->y.items[point]};
}

static inline edge2 path_set_edge(const path_set *set, size_t point) {
    return (edge2){path_set_point(set, point), path_set_point(set, point + 1), set->bulge.items[point]};
}

static inline void path_set_move_point(path_set *set, size_t point, vec2 to) {
    set->x.items[point] = to.x + 0.0;
    set->y.items[point] = to.y + 0.0;
}

static inline bool path_set_is_finite(const path_set *set) {
    for (size_t point = 0; point < set->bulge.count; point++)
        if (!vec2_is_finite(path_set_point(set, point)) || !isfinite(set->bulge.items[point]))
            return false;
    return true;
}

/* The rest are for a set that records sources. */

static inline void path_set_add_from(path_set *set, vec2 point, double bulge, size_t edge_source) {
    path_set_add(set, point, bulge);
    if (set->is_out_of_memory || !ARRAY_PUSH(set->edge_sources, edge_source))
        set->is_out_of_memory = true;
}

/* For a set that records corners too. */
static inline void path_set_add_from_either(path_set *set, vec2 point, double bulge, size_t edge_source,
                                            bool is_corner) {
    path_set_add_from(set, point, bulge, edge_source);
    if (set->is_out_of_memory || !ARRAY_PUSH(set->corners, is_corner))
        set->is_out_of_memory = true;
}

static inline void path_set_end_path_from(path_set *set, size_t path_source) {
    path_set_end_path(set);
    if (set->is_out_of_memory || !ARRAY_PUSH(set->path_sources, path_source))
        set->is_out_of_memory = true;
}

/* Keeps the first `count` points. The others must be in no path yet. */
static inline void path_set_truncate(path_set *set, size_t count) {
    if (!set->is_out_of_memory)
        set->x.count = set->y.count = set->bulge.count = set->edge_sources.count = count;
}

/* Starts a path at `end`, or continues it by an edge. An edge of only a few roundings is left out. */
static inline void path_set_draw_to(path_set *set, vec2 end, double bulge, size_t edge_source) {
    const size_t first = path_set_next_start(set), last = set->x.count - 1;
    if (!set->is_out_of_memory && set->x.count > first) {
        const double length = vec2_robust_distance(path_set_point(set, last), end);
        if (!(length <= 1e-14 * (fabs(end.x) + fabs(end.y)) && isfinite(end.x + end.y))) {
            set->bulge.items[last] = bulge + 0.0;
            set->edge_sources.items[last] = edge_source;
        } else if (last > first) {
            /* The later point replaces the earlier, since it may be the one that closes the path. */
            path_set_truncate(set, last);
        } else {
            return;
        }
    }
    path_set_add_from(set, end, 0, edge_source);
}

static inline void path_set_copy_path(path_set *set, const path_set *from, size_t path) {
    for (size_t point = from->starts.items[path]; point < from->starts.items[path + 1]; point++)
        path_set_add_from(set, path_set_point(from, point), from->bulge.items[point],
                          from->edge_sources.items[point]);
    path_set_end_path_from(set, from->path_sources.items[path]);
}

#endif
