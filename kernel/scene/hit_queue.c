#include "scene/hit_queue.h"

#include "batch/batch.h"

enum { X = RAY_COLUMNS, Y, R, STILL, COLUMNS };

typedef struct candidates {
    _Alignas(64) scalar inputs[COLUMNS][CANDIDATE_ROOM];
    scalar hits[HIT_COLUMNS][CANDIDATE_ROOM];
    uint32_t index[CANDIDATE_ROOM];
    uint8_t status[CANDIDATE_ROOM];
} candidates;

static inline void gather(const hit_queue *queue, size_t count, bool sweeps, candidates *tried) {
    const circle_leaf *leaves = queue->job->world->leaves;
    for (size_t k = 0; k < count; k++) {
        size_t ray = queue->candidate_rays[k], place = queue->candidate_places[k];
        for (int column = 0; column < (sweeps ? RAY_COLUMNS : RAY_RADIUS); column++)
            tried->inputs[column][k] = queue->rays.columns[column][ray];
        disc obstacle = disc_at(leaves, place);
        tried->inputs[X][k] = obstacle.x;
        tried->inputs[Y][k] = obstacle.y;
        tried->inputs[R][k] = obstacle.r;
        if (sweeps)
            tried->inputs[STILL][k] = 0;
        tried->index[k] = index_at(leaves, place);
    }
}

static inline void answer(const hit_queue *queue, size_t count, bool sweeps, candidates *tried) {
    static const int ray_circle[] = {RAY_X, RAY_Y, RAY_DX, RAY_DY, RAY_TMAX, X, Y, R};
    static const int sweep[] = {RAY_X, RAY_Y, RAY_RADIUS, RAY_DX, RAY_DY, X, Y, R, STILL, STILL, RAY_TMAX};
    const cast_job *job = queue->job;
    gather(queue, count, sweeps, tried);
    batch call;
    open_batch(&call, job->backend, sweeps ? QUERY_sweep_circle_circle : QUERY_ray_circle, sizeof(scalar));
    call.status = tried->status;
    call.skip_leaving = job->skip_leaving;
    for (size_t k = 0; k < (sweeps ? LENGTH_OF(sweep) : LENGTH_OF(ray_circle)); k++)
        call.inputs[k] = tried->inputs[sweeps ? sweep[k] : ray_circle[k]];
    for (int column = 0; column < HIT_COLUMNS; column++)
        call.outputs[column] = column == 0 || job->columns[column] ? tried->hits[column] : NULL;
    graze_batch_answer(&call, 0, count, queue->report);
}

/* A hit that overflows has no time, and so comes last. */
static void keep_best(hit_queue *queue, size_t count, const candidates *tried) {
    uint8_t better[CANDIDATE_ROOM];
    size_t better_count = 0;
    for (size_t k = 0; k < count; k++) {
        size_t ray = queue->candidate_rays[k];
        scalar t = tried->hits[0][k] < INFINITY ? tried->hits[0][k] : INFINITY;
        if (tried->status[k] == GRAZE_NONE || t > queue->t[ray] ||
            (t >= queue->t[ray] && tried->index[k] > queue->index[ray]))
            continue;
        queue->status[ray] = tried->status[k];
        queue->index[ray] = tried->index[k];
        queue->t[ray] = t;
        better[better_count++] = (uint8_t)k;
    }
    for (int column = 0; column < HIT_COLUMNS; column++) {
        scalar *to = queue->job->columns[column];
        for (size_t n = 0; to && n < better_count; n++)
            to[queue->first_row + queue->candidate_rays[better[n]]] = tried->hits[column][better[n]];
    }
}

void TYPED(graze_scene_settle_hits)(hit_queue *queue) {
    size_t count = queue->candidate_count, padded = count;
    if (count == 0)
        return;
    /* Repeating the first candidate up to a whole vector spares the batch loop a tail. */
    for (; count > PADDED_RAYS && padded % PADDED_RAYS; padded++) {
        queue->candidate_rays[padded] = queue->candidate_rays[0];
        queue->candidate_places[padded] = queue->candidate_places[0];
    }
    candidates tried;
    if (queue->job->rays->radius)
        answer(queue, padded, true, &tried);
    else
        answer(queue, padded, false, &tried);
    keep_best(queue, count, &tried);
    queue->candidate_count = 0;
}
