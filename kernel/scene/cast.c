#include "scene/cast.h"

#include <string.h>

#include "batch/parallel_for.h"
#include "scene/backend_parts.h"

enum { RAYS_PER_RANGE = 512 };

static inline void fill(scalar *to, scalar value, size_t count) {
    for (size_t k = 0; k < count; k++)
        to[k] = value;
}

/* A single ray is broadcast. That also avoids a store-forwarding stall when it is loaded as a vector. */
static inline void load_rays(hit_queue *queue, size_t count) {
    const cast_job *job = queue->job;
    const ray_columns given = columns_of_rays(job->rays);
    size_t padded = (count + PADDED_RAYS - 1) / PADDED_RAYS * PADDED_RAYS,
           first = queue->first_row * job->step;
    for (int column = 0; column < RAY_COLUMNS; column++) {
        scalar *to = queue->rays.columns[column];
        if (given.columns[column] && job->step && count > 1) {
            fill(to + padded - PADDED_RAYS, 0, PADDED_RAYS);
            memcpy(to, given.columns[column] + first, count * sizeof(scalar));
        } else {
            fill(to, ray_value(&given, column, first), padded);
        }
    }
    queue->rays.count = count;
}

static inline void cast_block(hit_queue *queue, size_t count) {
    const cast_job *job = queue->job;
    load_rays(queue, count);
    memset(queue->status, GRAZE_NONE, count);
    memset(queue->index, UINT8_MAX, count * sizeof(uint32_t));
    fill(queue->t, INFINITY, count);
    for (int column = 0; column < ANSWER_COLUMNS; column++)
        if (job->columns[column])
            fill(job->columns[column] + queue->first_row, NAN, count);

    parts_of(job->of.backend)->walk_rays(queue);

    for (size_t ray = 0; job->wanted == ALL_HITS && ray < count; ray++)
        if (queue->status[ray] == GRAZE_INVALID)
            store_pair(job->all_hits, claim_slots(job->all_hits, 1), (uint32_t)(queue->first_row + ray),
                       GRAZE_NO_INDEX);
    for (size_t ray = 0; job->wanted == ANY_HIT && ray < count; ray++)
        if (queue->index[ray] != GRAZE_NO_INDEX)
            queue->status[ray] = GRAZE_ONE;
    if (job->status)
        memcpy(job->status + queue->first_row, queue->status, count);
    if (job->index)
        memcpy(job->index + queue->first_row, queue->index, count * sizeof(uint32_t));
}

static size_t largest_block(const scene *world) {
    size_t rays = BLOCK_RAYS;
    for (const member_store *members = world->stores; members < world->stores + KIND_COUNT; members++)
        for (size_t tree = 0; tree < TREE_COUNT; tree++)
            rays = smaller(rays, rays_at_once(&members->hierarchy, &members->hierarchy.trees[tree]));
    return rays;
}

/* Game code casts one ray at a time, so that case gets its own copy of the code, with the count a
 * constant. */
__attribute__((flatten)) static void cast_range(void *context, size_t first, size_t end,
                                                graze_report *report) {
    const cast_job *job = context;
    _Alignas(64) hit_queue queue;
    queue.job = job;
    queue.rays.wanted = job->wanted;
    queue.report = report;
    queue.count = 0;
    for (queue.first_row = first; queue.first_row < end; queue.first_row += queue.rays.count) {
        if (end - queue.first_row == 1)
            cast_block(&queue, 1);
        else
            cast_block(&queue, smaller(end - queue.first_row, largest_block(job->of.world)));
    }
}

void TYPED(graze_scene_run_cast)(cast_job *job, size_t count, unsigned threads, graze_report *report) {
    graze_parallel_for(cast_range, job, count, RAYS_PER_RANGE, threads, report);
}
