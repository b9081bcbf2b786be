/* Threads append hits in any order. They are then sorted by ray, given their times, sorted by time within
 * each ray, and given their other values. */
#include "scene/all_hits.h"

#include "batch/parallel_for.h"
#include "scene/measure.h"
#include "scene/pair_sort.h"
#include "scene/ranking.h"

typedef struct listing {
    const cast_job *cast;
    const TYPED(graze_scene_all_hits) *hits;
    result_columns wanted;
} listing;

static inline void put_ray(const void *job, size_t row, scalar *to, size_t room) {
    const listing *list = job;
    const ray_columns rays = columns_of_rays(list->cast->rays);
    for (int column = 0; column < RAY_COLUMNS; column++)
        to[(size_t)column * room] = ray_value(&rays, column, list->hits->row[row]);
}

__attribute__((flatten)) static void measure_range(void *context, size_t first, size_t end,
                                                   graze_report *report) {
    (void)report;
    const listing *list = context;
    const result_columns *rows = &list->wanted;
    measure(&list->cast->of, list->cast->rays->radius ? SWEEPS : RAYS, put_ray, list, rows, first, end);
    for (size_t row = first; row < end; row++) {
        if (rows->index[row] != GRAZE_NO_INDEX)
            continue;
        if (rows->status)
            rows->status[row] = GRAZE_INVALID;
        for (int column = 0; column < ANSWER_COLUMNS; column++)
            if (rows->values[column])
                rows->values[column][row] = NAN;
    }
}

static void sort_by_time(void *context, size_t first, size_t end, graze_report *report) {
    (void)report;
    const TYPED(graze_scene_all_hits) *hits = ((const listing *)context)->hits;
    for (size_t next = first; first < end; first = next) {
        for (; next < end && hits->row[next] == hits->row[first]; next++)
            hits->t[next] = rank_of_length(hits->t[next]);
        ranking of_one_ray = {hits->t + first, hits->index + first, next - first};
        make_heap(of_one_ray);
        sort_heap(of_one_ray);
    }
}

size_t TYPED(graze_scene_run_all_hits)(cast_job *job, const TYPED(graze_scene_all_hits) *hits,
                                       unsigned threads, graze_report *report) {
    TYPED(graze_scene_run_cast)(job, job->rays->count, threads, report);
    const size_t found = job->all_hits->found;
    if (found > hits->capacity)
        return found;

    graze_sort_pairs(hits->row, hits->index, found);
    listing list = {job, hits, {.index = hits->index, .values = {hits->t}}};
    graze_parallel_for(measure_range, &list, found, MEASURED_PER_RANGE, threads, report);
    graze_parallel_for(sort_by_time, &list, found, 1, 1, report);
    list.wanted =
        (result_columns){hits->index, hits->status, {hits->t, hits->x, hits->y, hits->nx, hits->ny}};
    graze_parallel_for(measure_range, &list, found, MEASURED_PER_RANGE, threads, report);
    return found;
}
