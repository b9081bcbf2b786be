/* All touching pairs, compiled for each precision. Threads append them in any order; then they are
 * sorted, and only then measured. */
#include "scene/contact_queue.h"

#include <stdatomic.h>

#include "batch/spread.h"
#include "scene/pair_sort.h"

enum { CONTACT_COLUMNS = 5, PROBES_PER_RANGE = 256, PAIRS_PER_RANGE = 4096 };

typedef struct pair_job {
    const scene *tree;
    const TYPED(graze_circles) *others; /* NULL for the pairs within the scene. */
    const TYPED(graze_scene_pairs) *pairs;
    const backend *backend;
    atomic_size_t found;
} pair_job;

static batch contact_batch(const pair_job *job, scalar inputs[PAIR_COLUMNS][PAIR_ROOM]) {
    batch call = {.backend = job->backend, .query = QUERY_circle_contact, .width = sizeof(scalar)};
    for (int column = 0; column < PAIR_COLUMNS; column++)
        call.inputs[column] = inputs[column];
    return call;
}

void TYPED(graze_scene_settle_pairs)(pair_queue *queue) {
    pair_job *job = queue->job;
    uint8_t status[PAIR_ROOM];
    batch call = contact_batch(job, queue->inputs);
    call.status = status;
    graze_batch_answer(&call, 0, queue->count, queue->report);

    size_t touching = 0;
    for (size_t k = 0; k < queue->count; k++)
        touching += status[k] != GRAZE_NONE;
    size_t at = atomic_fetch_add_explicit(&job->found, touching, memory_order_relaxed);
    for (size_t k = 0; k < queue->count && at < job->pairs->capacity; k++) {
        if (status[k] == GRAZE_NONE)
            continue;
        bool swapped = !job->others && queue->j[k] < queue->i[k];
        job->pairs->i[at] = swapped ? queue->j[k] : queue->i[k];
        job->pairs->j[at++] = swapped ? queue->i[k] : queue->j[k];
    }
    queue->count = 0;
}

static disc first_disc(const pair_job *job, size_t i) {
    const TYPED(graze_circles) *others = job->others;
    return others ? (disc){others->x[i], others->y[i], others->r[i]}
                  : disc_at(job->tree, job->tree->places[i]);
}

/* A probe is one of the other circles, or else a leaf. */
static void search_range(void *context, size_t first, size_t end, graze_report *report) {
    pair_job *job = context;
    const scene_walks *walks = walks_of(job->backend);
    _Alignas(64) pair_queue queue;
    queue.count = 0;
    queue.job = job;
    queue.report = report;
    for (size_t probe = first; probe < end; probe++) {
        if (job->others)
            walks->walk_disc(job->tree, first_disc(job, probe), (uint32_t)probe, &queue);
        else
            walks->walk_leaf(job->tree, probe, &queue);
    }
    TYPED(graze_scene_settle_pairs)(&queue);
}

static void measure_range(void *context, size_t first, size_t end, graze_report *report) {
    const pair_job *job = context;
    const TYPED(graze_scene_pairs) *pairs = job->pairs;
    scalar *columns[CONTACT_COLUMNS] = {pairs->depth, pairs->x, pairs->y, pairs->nx, pairs->ny};
    _Alignas(64) scalar inputs[PAIR_COLUMNS][PAIR_ROOM];
    batch call = contact_batch(job, inputs);
    for (; first < end; first += PAIR_ROOM) {
        size_t count = end - first < PAIR_ROOM ? end - first : PAIR_ROOM;
        for (size_t k = 0; k < count; k++)
            put_discs(inputs, k, first_disc(job, pairs->i[first + k]),
                      disc_at(job->tree, job->tree->places[pairs->j[first + k]]));
        call.status = pairs->status ? pairs->status + first : NULL;
        for (int column = 0; column < CONTACT_COLUMNS; column++)
            call.outputs[column] = columns[column] ? columns[column] + first : NULL;
        graze_batch_answer(&call, 0, count, report);
    }
}

static graze_error find_pairs(pair_job *job, size_t *found, const graze_options *options) {
    const TYPED(graze_scene_pairs) *pairs = job->pairs;
    if (!job->tree || !pairs || !found || (pairs->capacity > 0 && !(pairs->i && pairs->j)))
        return GRAZE_ERROR_MISSING_ARGUMENT;
    graze_options checked;
    graze_error error = graze_check_options(options, &checked, &job->backend);
    if (!error && job->others)
        error = TYPED(graze_scene_check_circles)(job->others, &checked);
    if (error)
        return error;

    graze_report report = {0};
    size_t probes = job->others ? job->others->count : groups_of(job->tree->count);
    if (job->tree->count > 0)
        graze_spread(search_range, job, probes, PROBES_PER_RANGE, checked.threads, &report);
    hand_over_report(&checked, report);
    *found = job->found;
    if (*found > pairs->capacity)
        return GRAZE_ERROR_NO_ROOM;

    graze_sort_pairs(pairs->i, pairs->j, *found);
    if (pairs->status || pairs->depth || pairs->x || pairs->y || pairs->nx || pairs->ny)
        graze_spread(measure_range, job, *found, PAIRS_PER_RANGE, checked.threads, &report);
    return GRAZE_OK;
}

graze_error TYPED(graze_scene_find_pairs)(const TYPED(graze_scene) *tree,
                                          const TYPED(graze_scene_pairs) *pairs, size_t *found,
                                          const graze_options *options) {
    return find_pairs(&(pair_job){.tree = tree, .pairs = pairs}, found, options);
}

graze_error TYPED(graze_scene_find_pairs_with)(const TYPED(graze_scene) *tree,
                                               const TYPED(graze_circles) *circles,
                                               const TYPED(graze_scene_pairs) *pairs, size_t *found,
                                               const graze_options *options) {
    if (!circles)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    return find_pairs(&(pair_job){.tree = tree, .others = circles, .pairs = pairs}, found, options);
}
