#include "scene/hit_queue.h"

#include "batch/batch.h"

static bool has_time(uint8_t status) { return status == GRAZE_ONE || status == GRAZE_INSIDE; }

static void keep_if_better(hit_queue *queue, size_t ray, uint32_t index, uint8_t status,
                           scalar hits[][CANDIDATE_ROOM], size_t k) {
    scalar t = has_time(status) ? hits[0][k] : INFINITY;
    if (status == GRAZE_NONE || t > queue->t[ray] || (t == queue->t[ray] && index > queue->index[ray]))
        return;
    queue->status[ray] = status;
    queue->index[ray] = index;
    queue->t[ray] = t;
    for (int column = 0; column < HIT_COLUMNS; column++)
        if (queue->job->columns[column])
            queue->job->columns[column][queue->first_row + ray] = hits[column][k];
}

void TYPED(graze_scene_settle_hits)(hit_queue *queue) {
    enum { X = RAY_COLUMNS, Y, R, STILL, COLUMNS };
    static const int ray_circle[] = {RAY_X, RAY_Y, RAY_DX, RAY_DY, RAY_TMAX, X, Y, R};
    static const int sweep[] = {RAY_X, RAY_Y, RAY_RADIUS, RAY_DX, RAY_DY, X, Y, R, STILL, STILL, RAY_TMAX};
    const cast_job *job = queue->job;
    size_t count = queue->candidate_count;
    if (count == 0)
        return;

    /* Repeating the first candidate up to a whole vector spares the batch loop a tail. */
    _Alignas(64) scalar inputs[COLUMNS][CANDIDATE_ROOM], hits[HIT_COLUMNS][CANDIDATE_ROOM];
    uint8_t status[CANDIDATE_ROOM];
    size_t padded = (count + MAX_LANES - 1) / MAX_LANES * MAX_LANES;
    for (size_t k = 0; k < padded; k++) {
        size_t candidate = k < count ? k : 0;
        for (int column = 0; column < RAY_COLUMNS; column++)
            inputs[column][k] = queue->rays.columns[column][queue->candidate_rays[candidate]];
        disc obstacle = disc_at(job->world->leaves, queue->candidate_places[candidate]);
        inputs[X][k] = obstacle.x;
        inputs[Y][k] = obstacle.y;
        inputs[R][k] = obstacle.r;
        inputs[STILL][k] = 0;
    }

    batch call = {.backend = job->backend,
                  .query = job->rays->radius ? QUERY_sweep_circle_circle : QUERY_ray_circle,
                  .width = sizeof(scalar),
                  .status = status,
                  .skip_leaving = job->skip_leaving};
    for (size_t k = 0; k < query_table[call.query].input_count; k++)
        call.inputs[k] = inputs[job->rays->radius ? sweep[k] : ray_circle[k]];
    for (int column = 0; column < HIT_COLUMNS; column++)
        call.outputs[column] = column == 0 || job->columns[column] ? hits[column] : NULL;
    graze_batch_answer(&call, 0, padded, queue->report);

    for (size_t k = 0; k < count; k++)
        keep_if_better(queue, queue->candidate_rays[k],
                       index_at(job->world->leaves, queue->candidate_places[k]), status[k], hits, k);
    queue->candidate_count = 0;
}
