#include "path/crossings.h"

#include <stdlib.h>

#include "path/meetings.h"

typedef struct numbered_meeting {
    meeting found;
    size_t number;
} numbered_meeting;

typedef struct collection {
    LIST_OF(numbered_meeting) kept;
    size_t found, capacity, limit;
} collection;

/* Past the caller's capacity it only counts. */
static bool collect(void *context, const meeting *found) {
    collection *all = context;
    if (++all->found > all->limit)
        return false;
    return all->found > all->capacity || PUSH(all->kept, (numbered_meeting){*found, all->found});
}

static int by_edges(const void *one, const void *other) {
    const numbered_meeting *a = one, *b = other;
    for (int k = 0; k < 2; k++)
        if (a->found.strands[k] != b->found.strands[k])
            return a->found.strands[k] < b->found.strands[k] ? -1 : 1;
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

static void write_row(const graze_paths_f64 *paths, const chains *set, const meeting *found,
                      const graze_path_crossings_f64 *out, size_t row) {
    uint32_t *const path_columns[] = {out->path1, out->path2}, *const edge_columns[] = {out->edge1,
                                                                                        out->edge2};
    for (int k = 0; k < 2; k++) {
        const uint32_t edge = set->strands.at[found->strands[k]].tag;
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
    chains set = {0};
    for (size_t path = 0; path < paths->count; path++) {
        for (size_t point = paths->starts[path]; point + 1 < paths->starts[path + 1]; point++)
            if (!is_same(point_at(paths, point), point_at(paths, point + 1)))
                add_strand(&set, span_at(paths, point), (uint32_t)point);
        graze_chains_end_chain(&set);
    }
    collection all = {.capacity = crossings->capacity,
                      .limit = crossings->limit ? crossings->limit : SIZE_MAX};
    graze_error error = GRAZE_ERROR_OUT_OF_MEMORY;
    if (graze_chains_index(&set) && !graze_find_meetings(&set, (meeting_search){collect, &all, 0}, options)) {
        *found = all.found;
        error = all.found > all.capacity ? GRAZE_ERROR_NO_ROOM : GRAZE_OK;
    } else if (all.found > all.limit) {
        error = GRAZE_ERROR_TOO_MANY_ROWS;
    }
    if (!error && all.kept.count > 0) {
        qsort(all.kept.at, all.kept.count, sizeof *all.kept.at, by_edges);
        for (size_t row = 0; row < all.kept.count; row++)
            write_row(paths, &set, &all.kept.at[row].found, crossings, row);
    }
    free(all.kept.at);
    graze_chains_free(&set);
    return error;
}
