#include "scene/nearest.h"

#include "batch/parallel_for.h"
#include "scene/backend_parts.h"
#include "scene/measure.h"

enum { PROBES_PER_RANGE = 512 };

static scalar first_limit(const TYPED(graze_probes) *probes, size_t row) {
    const scalar limit = probes->max_distance ? probes->max_distance[row] : INFINITY;
    return isfinite(probes->x[row]) && isfinite(probes->y[row]) && limit >= 0 ? limit : -1;
}

static void rank_block(neighbour_queue *queue, size_t count) {
    const nearest_job *job = queue->job;
    for (size_t n = 0; n < count * job->k; n++) {
        queue->distances[n] = INFINITY;
        queue->indices[n] = GRAZE_NO_INDEX;
    }
    for (size_t probe = 0; probe < count; probe++)
        queue->limits[probe] = first_limit(job->probes, row_of_probe(queue, probe));
    point_walk *walk = parts_of(job->of.backend)->walk_point;
    for (queue->kind = CIRCLES; queue->kind < KIND_COUNT; queue->kind++) {
        for (size_t probe = 0; job->of.world->stores[queue->kind].count > 0 && probe < count; probe++)
            if (queue->limits[probe] >= 0)
                walk(queue, probe);
        TYPED(graze_scene_flush_neighbours)(queue);
    }
    for (size_t probe = 0; job->k > 1 && probe < count; probe++)
        sort_heap(heap_of(queue, probe));
}

static inline void put_probe(const void *context, size_t row, scalar *to, size_t room) {
    const neighbour_queue *queue = context;
    pack_point(queue->job->probes, row_of_probe(queue, row / queue->job->k), to, room);
}

__attribute__((flatten, noinline)) static void measure_points(const neighbour_queue *queue, size_t count) {
    const TYPED(graze_scene_neighbours) *out = queue->job->neighbours;
    const size_t first = queue->first_row * queue->job->k, rows = count * queue->job->k;
    const result_columns points = {
        .index = queue->indices,
        .values = {NULL, out->x ? out->x + first : NULL, out->y ? out->y + first : NULL}};
    for (int column = 0; column < ANSWER_COLUMNS; column++)
        for (size_t n = 0; points.values[column] && n < rows; n++)
            points.values[column][n] = NAN;
    measure(&queue->job->of, DISTANCES, put_probe, queue, &points, 0, rows);
}

static uint8_t status_of(const neighbour_queue *queue, size_t probe, size_t n) {
    if (queue->indices[n] == GRAZE_NO_INDEX)
        return queue->limits[probe] < 0 ? GRAZE_INVALID : GRAZE_NONE;
    return queue->distances[n] < INFINITY ? GRAZE_ONE : GRAZE_OVERFLOW;
}

static void hand_over_block(const neighbour_queue *queue, size_t count) {
    const TYPED(graze_scene_neighbours) *out = queue->job->neighbours;
    const size_t k = queue->job->k, first = queue->first_row * k;
    for (size_t probe = 0, n = 0; out->status && probe < count; probe++)
        for (; n < (probe + 1) * k; n++)
            out->status[first + n] = status_of(queue, probe, n);
    for (size_t n = 0; out->index && n < count * k; n++)
        out->index[first + n] = queue->indices[n];
    for (size_t n = 0; out->distance && n < count * k; n++)
        out->distance[first + n] = queue->distances[n] < INFINITY ? queue->distances[n] : NAN;
    if (out->x || out->y)
        measure_points(queue, count);
}

static void search_range(void *context, size_t first, size_t end, graze_report *report) {
    const nearest_job *job = context;
    scalar distances[RANKED_ON_STACK];
    uint32_t indices[RANKED_ON_STACK];
    const bool is_on_stack = job->k <= RANKED_ON_STACK;
    const size_t at_once = is_on_stack ? smaller(RANKED_ON_STACK / job->k, BLOCK_PROBES) : 1;
    neighbour_queue queue;
    queue.count = 0;
    queue.job = job;
    queue.report = report;
    for (queue.first_row = first; queue.first_row < end; queue.first_row += at_once) {
        queue.distances = is_on_stack ? distances : job->neighbours->distance + queue.first_row * job->k;
        queue.indices = is_on_stack ? indices : job->neighbours->index + queue.first_row * job->k;
        rank_block(&queue, smaller(end - queue.first_row, at_once));
        hand_over_block(&queue, smaller(end - queue.first_row, at_once));
    }
}

void TYPED(graze_scene_run_nearest)(nearest_job *job, unsigned threads, graze_report *report) {
    graze_parallel_for(search_range, job, job->neighbours->count, PROBES_PER_RANGE, threads, report);
}
