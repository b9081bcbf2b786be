/* Threads append pairs in any order; then they are sorted, and only then measured. */
#include "scene/pairs.h"

#include "batch/parallel_for.h"
#include "scene/backend_parts.h"
#include "scene/measure.h"
#include "scene/pair_sort.h"

enum { PROBES_PER_RANGE = 256 };

/* A probe is one of the other circles, or else a leaf: first those of circles, and then those of edges. */
static void search_range(void *context, size_t first, size_t end, graze_report *report) {
    pair_job *job = context;
    const touch_walks *find = parts_of(job->of.backend)->find_touches;
    const size_t circle_leaves = job->of.world->stores[CIRCLES].leaves.count;
    contact_queue queue;
    queue.counts[CIRCLES] = queue.counts[EDGES] = 0;
    queue.job = job;
    queue.report = report;
    for (size_t probe = first; probe < end; probe++) {
        if (job->others) {
            const member disc = other_circle(job->others, (uint32_t)probe);
            find->from_disc(&queue, &disc, disc.index);
        } else if (probe < circle_leaves) {
            find->from_leaf(&queue, CIRCLES, probe);
        } else {
            find->from_leaf(&queue, EDGES, probe - circle_leaves);
        }
    }
    for (member_kind kind = CIRCLES; kind < KIND_COUNT; kind++)
        if (queue.counts[kind] > 0)
            TYPED(graze_scene_flush_contacts)(&queue, kind);
}

static inline void put_first_disc(const void *context, size_t row, scalar *to, size_t room) {
    const pair_job *job = context;
    const uint32_t i = job->pairs->i[row];
    const member disc = job->others ? other_circle(job->others, i) : member_of(job->of.world, CIRCLES, i);
    pack_disc(&disc, to, room);
}

static result_columns result_columns_of(const TYPED(graze_scene_pairs) *pairs) {
    return (result_columns){
        pairs->j, pairs->status, {pairs->depth, pairs->x, pairs->y, pairs->nx, pairs->ny}};
}

__attribute__((flatten)) static void measure_range(void *context, size_t first, size_t end,
                                                   graze_report *report) {
    (void)report;
    const pair_job *job = context;
    const result_columns rows = result_columns_of(job->pairs);
    measure(&job->of, CONTACTS, put_first_disc, job, &rows, first, end);
}

size_t TYPED(graze_scene_run_pairs)(pair_job *job, unsigned threads, graze_report *report) {
    const member_store *stores = job->of.world->stores;
    const size_t leaves =
        stores[CIRCLES].count > 0 ? stores[CIRCLES].leaves.count + stores[EDGES].leaves.count : 0;
    graze_parallel_for(search_range, job, job->others ? job->others->count : leaves, PROBES_PER_RANGE,
                       threads, report);
    const size_t found = job->touching.found;
    if (found > job->pairs->capacity)
        return found;

    graze_sort_pairs(job->pairs->i, job->pairs->j, found);
    const result_columns rows = result_columns_of(job->pairs);
    if (has_values(&rows))
        graze_parallel_for(measure_range, job, found, MEASURED_PER_RANGE, threads, report);
    return found;
}
