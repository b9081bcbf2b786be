/* Threads append pairs in any order; then they are sorted, and only then measured. */
#include "scene/pairs.h"

#include "batch/spread.h"
#include "scene/pair_sort.h"
#include "scene/walks.h"

enum { CONTACT_COLUMNS = 5, PROBES_PER_RANGE = 256, PAIRS_PER_RANGE = 4096 };

static disc first_disc(const pair_job *job, size_t i) {
    const TYPED(graze_circles) *others = job->others;
    return others ? (disc){others->x[i], others->y[i], others->r[i]}
                  : disc_at(job->world->leaves, job->world->places[i]);
}

/* A probe is one of the other circles, or else a leaf. */
static void search_range(void *context, size_t first, size_t end, graze_report *report) {
    pair_job *job = context;
    const scene_walks *walks = walks_of(job->backend);
    _Alignas(64) contact_queue queue;
    queue.count = 0;
    queue.job = job;
    queue.report = report;
    for (size_t probe = first; probe < end; probe++) {
        if (job->others)
            walks->walk_disc(job->world, first_disc(job, probe), (uint32_t)probe, &queue);
        else
            walks->walk_leaf(job->world, probe, &queue);
    }
    TYPED(graze_scene_settle_contacts)(&queue);
}

static void measure_range(void *context, size_t first, size_t end, graze_report *report) {
    const pair_job *job = context;
    const TYPED(graze_scene_pairs) *pairs = job->pairs;
    scalar *columns[CONTACT_COLUMNS] = {pairs->depth, pairs->x, pairs->y, pairs->nx, pairs->ny};
    _Alignas(64) scalar inputs[PAIR_COLUMNS][PAIR_ROOM];
    batch call = contact_batch(job, inputs);
    for (; first < end; first += PAIR_ROOM) {
        size_t count = smaller(end - first, PAIR_ROOM);
        for (size_t k = 0; k < count; k++)
            put_discs(inputs, k, first_disc(job, pairs->i[first + k]),
                      disc_at(job->world->leaves, job->world->places[pairs->j[first + k]]));
        call.status = pairs->status ? pairs->status + first : NULL;
        for (int column = 0; column < CONTACT_COLUMNS; column++)
            call.outputs[column] = columns[column] ? columns[column] + first : NULL;
        graze_batch_answer(&call, 0, count, report);
    }
}

size_t TYPED(graze_scene_run_pairs)(pair_job *job, unsigned threads, graze_report *report) {
    const TYPED(graze_scene_pairs) *pairs = job->pairs;
    size_t probes = job->others ? job->others->count : job->world->tree.leaf_count;
    if (job->world->count > 0)
        graze_spread(search_range, job, probes, PROBES_PER_RANGE, threads, report);
    size_t found = job->found;
    if (found > pairs->capacity)
        return found;

    graze_sort_pairs(pairs->i, pairs->j, found);
    if (pairs->status || pairs->depth || pairs->x || pairs->y || pairs->nx || pairs->ny)
        graze_spread(measure_range, job, found, PAIRS_PER_RANGE, threads, &(graze_report){0});
    return found;
}
