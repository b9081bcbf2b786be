#include "path/crossings.h"

#include <stdlib.h>

#include "path/intersections.h"

typedef struct numbered_intersection {
    intersection found;
    size_t number;
} numbered_intersection;

typedef struct collection {
    ARRAY_OF(numbered_intersection) kept;
    size_t found, capacity, limit;
} collection;

/* Past the caller's capacity it only counts. */
static bool collect(void *context, const intersection *found) {
    collection *all = context;
    if (++all->found > all->limit)
        return false;
    return all->found > all->capacity || ARRAY_PUSH(all->kept, (numbered_intersection){*found, all->found});
}

static int by_edges(const void *one, const void *other) {
    const numbered_intersection *a = one, *b = other;
    for (int k = 0; k < 2; k++)
        if (a->found.edges[k] != b->found.edges[k])
            return a->found.edges[k] < b->found.edges[k] ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

static uint32_t path_of(const graze_paths_f64 *paths, size_t point) {
    size_t low = 0;
    for (size_t high = paths->count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(paths->starts[middle] <= point ? &low : &high) = middle;
    }
    return (uint32_t)low;
}

static void write_row(const graze_paths_f64 *paths, const edge_tree *set, const intersection *found,
                      const graze_path_crossings_f64 *out, size_t row) {
    uint32_t *const path_columns[] = {out->path1, out->path2}, *const edge_columns[] = {out->edge1,
                                                                                        out->edge2};
    for (int k = 0; k < 2; k++) {
        const uint32_t edge = set->edges.items[found->edges[k]].tag;
        if (path_columns[k])
            path_columns[k][row] = path_of(paths, edge);
        if (edge_columns[k])
            edge_columns[k][row] = edge;
    }
    const graze_status of_point = isnan(found->at.x) ? GRAZE_OVERFLOW : GRAZE_ONE;
    if (out->status)
        out->status[row] = found->is_overlap ? GRAZE_INFINITE : of_point;
    if (out->x)
        out->x[row] = found->at.x;
    if (out->y)
        out->y[row] = found->at.y;
}

graze_error graze_list_crossings(const graze_paths_f64 *paths, const graze_path_crossings_f64 *crossings,
                                 size_t *found, const graze_options *options) {
    edge_tree set = {0};
    for (size_t path = 0; path < paths->count; path++) {
        for (size_t point = paths->starts[path]; point + 1 < paths->starts[path + 1]; point++)
            if (!vec2_equal(paths_point(paths, point), paths_point(paths, point + 1)))
                edge_tree_add(&set, paths_edge(paths, point), (uint32_t)point);
        graze_edge_tree_end_chain(&set);
    }
    collection all = {.capacity = crossings->capacity,
                      .limit = crossings->limit ? crossings->limit : SIZE_MAX};
    graze_error error = GRAZE_ERROR_OUT_OF_MEMORY;
    if (graze_edge_tree_build(&set) &&
        !graze_find_intersections(&set, (intersection_search){collect, &all, 0}, options)) {
        *found = all.found;
        error = all.found > all.capacity ? GRAZE_ERROR_NO_ROOM : GRAZE_OK;
    } else if (all.found > all.limit) {
        error = GRAZE_ERROR_TOO_MANY_ROWS;
    }
    if (!error && all.kept.count > 0) {
        qsort(all.kept.items, all.kept.count, sizeof *all.kept.items, by_edges);
        for (size_t row = 0; row < all.kept.count; row++)
            write_row(paths, &set, &all.kept.items[row].found, crossings, row);
    }
    free(all.kept.items);
    graze_edge_tree_free(&set);
    return error;
}
