#include "path/locate.h"

#include "path/boolean.h"

/* A block of points stays in the cache. It is at least as long as the edges are many, which a tour needs to
 * pay. */
enum { LEAST_BLOCK = 4096 };

static graze_status status_of(const point_winding *row, graze_fill_rule fill) {
    if (row->is_on_an_edge)
        return GRAZE_ON;
    return obeys(rule_of(fill), row->around.of[0]) ? GRAZE_INSIDE : GRAZE_OUTSIDE;
}

static vec2 point_of_row(const graze_points_f64 *points, size_t row) {
    const size_t at = points->count == 1 ? 0 : row;
    return (vec2){points->x[at], points->y[at]};
}

graze_error graze_locate(const graze_paths_f64 *region, const graze_points_f64 *points, graze_fill_rule fill,
                         const graze_statuses *statuses) {
    edge_tree loops = {0};
    edge_tree_reserve(&loops, paths_point_count(region));
    for (size_t path = 0; path < region->count; path++)
        if (path_is_closed(region, path))
            graze_edge_tree_add_path(&loops, region, path);
    arena memory = {.is_out_of_memory = !graze_edge_tree_build(&loops, 0)};
    scratch room = {.memory = &memory};
    const size_t block =
        (size_t)lesser(greater(LEAST_BLOCK, (double)loops.edges.count), (double)statuses->count);
    point_winding *rows = arena_allocate(&memory, block, sizeof *rows);
    for (size_t first = 0; first < statuses->count && !memory.is_out_of_memory; first += block) {
        const size_t end = statuses->count - first > block ? first + block : statuses->count;
        size_t count = 0;
        for (size_t row = first; row < end; row++)
            if (vec2_is_finite(point_of_row(points, row)))
                rows[count++] = (point_winding){.point = point_of_row(points, row)};
        memory.is_out_of_memory |=
            !graze_find_windings(&(winding_search){&loops, NO_EDGE, &room}, rows, count);
        for (size_t row = first, at = 0; row < end; row++)
            statuses->status[row] =
                vec2_is_finite(point_of_row(points, row)) ? status_of(&rows[at++], fill) : GRAZE_INVALID;
    }
    graze_edge_tree_free(&loops);
    return arena_free(&memory) ? GRAZE_OK : GRAZE_ERROR_OUT_OF_MEMORY;
}
