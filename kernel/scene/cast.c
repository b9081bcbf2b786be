#include "scene/cast.h"

#include <string.h>

#include "batch/spread.h"
#include "scene/walks.h"

enum { RAYS_PER_RANGE = 512 };

static void fill(scalar *to, scalar value, size_t count) {
    for (size_t k = 0; k < count; k++)
        to[k] = value;
}

static void load_block(hit_queue *queue) {
    const cast_job *job = queue->job;
    const TYPED(graze_rays) *rays = job->rays;
    const scalar *columns[RAY_COLUMNS] = {rays->x, rays->y, rays->dx, rays->dy, rays->tmax, rays->radius};
    for (int column = 0; column < RAY_COLUMNS; column++) {
        scalar *to = queue->rays.columns[column];
        if (columns[column] && job->step)
            memcpy(to, columns[column] + queue->first_row, queue->rays.count * sizeof(scalar));
        else if (columns[column])
            fill(to, columns[column][0], queue->rays.count);
        else
            fill(to, column == RAY_TMAX ? INFINITY : 0, queue->rays.count);
        fill(to + queue->rays.count, 0, BLOCK_RAYS - queue->rays.count);
    }
    memset(queue->ignored_place, UINT8_MAX, sizeof queue->ignored_place);
    for (size_t ray = 0; rays->ignore && ray < queue->rays.count; ray++) {
        uint32_t ignored = rays->ignore[(queue->first_row + ray) * job->step];
        if (ignored < job->world->count)
            queue->ignored_place[ray] = job->world->places[ignored];
    }

    memset(queue->status, GRAZE_NONE, sizeof queue->status);
    memset(queue->index, UINT8_MAX, sizeof queue->index);
    fill(queue->t, INFINITY, BLOCK_RAYS);
    for (int column = 0; column < HIT_COLUMNS; column++)
        if (job->columns[column])
            fill(job->columns[column] + queue->first_row, NAN, queue->rays.count);
}

static void store_block(hit_queue *queue) {
    const cast_job *job = queue->job;
    for (size_t ray = 0; job->any_hit && ray < queue->rays.count; ray++)
        if (queue->index[ray] != GRAZE_NO_INDEX)
            queue->status[ray] = GRAZE_ONE;
    if (job->status)
        memcpy(job->status + queue->first_row, queue->status, queue->rays.count);
    if (job->index)
        memcpy(job->index + queue->first_row, queue->index, queue->rays.count * sizeof(uint32_t));
}

static void cast_range(void *context, size_t first, size_t end, graze_report *report) {
    const cast_job *job = context;
    _Alignas(64) hit_queue queue;
    queue.job = job;
    queue.rays.any_hit = job->any_hit;
    queue.report = report;
    queue.candidate_count = 0;
    for (queue.first_row = first; queue.first_row < end; queue.first_row += queue.rays.count) {
        queue.rays.count = smaller(end - queue.first_row, BLOCK_RAYS);
        load_block(&queue);
        walks_of(job->backend)->walk_rays(job->world, &queue);
        TYPED(graze_scene_settle_hits)(&queue);
        store_block(&queue);
    }
}

void TYPED(graze_scene_run_cast)(cast_job *job, size_t count, unsigned threads, graze_report *report) {
    graze_spread(cast_range, job, count, RAYS_PER_RANGE, threads, report);
}
