/* Casting rays into a scene, compiled for each precision. */
#include "scene/hit_queue.h"

#include <string.h>

#include "batch/spread.h"

enum { HIT_COLUMNS = 5, RAYS_PER_RANGE = 512 };

typedef struct cast_job {
    const scene *tree;
    const TYPED(graze_rays) *rays;
    size_t step; /* 0 if one ray is broadcast. */
    uint8_t *status;
    uint32_t *index;
    scalar *columns[HIT_COLUMNS];
    bool any_hit;
    const backend *backend;
    bool skip_leaving;
} cast_job;

static bool has_time(uint8_t status) { return status == GRAZE_ONE || status == GRAZE_INSIDE; }

static void keep_if_better(cast_block *block, size_t ray, uint32_t index, uint8_t status,
                           scalar hits[][CANDIDATE_ROOM], size_t k) {
    scalar t = has_time(status) ? hits[0][k] : INFINITY;
    if (status == GRAZE_NONE || t > block->t[ray] || (t == block->t[ray] && index > block->index[ray]))
        return;
    block->status[ray] = status;
    block->index[ray] = index;
    block->t[ray] = t;
    for (int column = 0; column < HIT_COLUMNS; column++)
        if (block->job->columns[column])
            block->job->columns[column][block->first_row + ray] = hits[column][k];
}

void TYPED(graze_scene_settle_candidates)(cast_block *block) {
    enum { X = RAY_COLUMNS, Y, R, STILL, COLUMNS };
    static const int ray_circle[] = {RAY_X, RAY_Y, RAY_DX, RAY_DY, RAY_TMAX, X, Y, R};
    static const int sweep[] = {RAY_X, RAY_Y, RAY_RADIUS, RAY_DX, RAY_DY, X, Y, R, STILL, STILL, RAY_TMAX};
    const cast_job *job = block->job;
    size_t count = block->candidate_count;
    if (count == 0)
        return;

    /* Repeating the first candidate up to a whole vector spares the batch loop a tail. */
    _Alignas(64) scalar inputs[COLUMNS][CANDIDATE_ROOM], hits[HIT_COLUMNS][CANDIDATE_ROOM];
    uint8_t status[CANDIDATE_ROOM];
    size_t padded = (count + MAX_LANES - 1) / MAX_LANES * MAX_LANES;
    for (size_t k = 0; k < padded; k++) {
        size_t candidate = k < count ? k : 0;
        for (int column = 0; column < RAY_COLUMNS; column++)
            inputs[column][k] = block->rays[column][block->candidate_rays[candidate]];
        disc obstacle = disc_at(job->tree, block->candidate_places[candidate]);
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
    graze_batch_answer(&call, 0, padded, block->report);

    for (size_t k = 0; k < count; k++)
        keep_if_better(block, block->candidate_rays[k], index_at(job->tree, block->candidate_places[k]),
                       status[k], hits, k);
    block->candidate_count = 0;
}

static void fill(scalar *to, scalar value, size_t count) {
    for (size_t k = 0; k < count; k++)
        to[k] = value;
}

static void load_block(cast_block *block) {
    const cast_job *job = block->job;
    const TYPED(graze_rays) *rays = job->rays;
    const scalar *columns[RAY_COLUMNS] = {rays->x, rays->y, rays->dx, rays->dy, rays->tmax, rays->radius};
    for (int column = 0; column < RAY_COLUMNS; column++) {
        scalar *to = block->rays[column];
        if (columns[column] && job->step)
            memcpy(to, columns[column] + block->first_row, block->count * sizeof(scalar));
        else if (columns[column])
            fill(to, columns[column][0], block->count);
        else
            fill(to, column == RAY_TMAX ? INFINITY : 0, block->count);
        fill(to + block->count, 0, BLOCK_RAYS - block->count);
    }
    memset(block->ignored_place, UINT8_MAX, sizeof block->ignored_place);
    for (size_t ray = 0; rays->ignore && ray < block->count; ray++) {
        uint32_t ignored = rays->ignore[(block->first_row + ray) * job->step];
        if (ignored < job->tree->count)
            block->ignored_place[ray] = job->tree->places[ignored];
    }

    memset(block->status, GRAZE_NONE, sizeof block->status);
    memset(block->index, UINT8_MAX, sizeof block->index);
    fill(block->t, INFINITY, BLOCK_RAYS);
    for (int column = 0; column < HIT_COLUMNS; column++)
        if (job->columns[column])
            fill(job->columns[column] + block->first_row, NAN, block->count);
}

static void store_block(cast_block *block) {
    const cast_job *job = block->job;
    for (size_t ray = 0; job->any_hit && ray < block->count; ray++)
        if (block->index[ray] != GRAZE_NO_INDEX)
            block->status[ray] = GRAZE_ONE;
    if (job->status)
        memcpy(job->status + block->first_row, block->status, block->count);
    if (job->index)
        memcpy(job->index + block->first_row, block->index, block->count * sizeof(uint32_t));
}

static void cast_range(void *context, size_t first, size_t end, graze_report *report) {
    const cast_job *job = context;
    _Alignas(64) cast_block block;
    block.job = job;
    block.any_hit = job->any_hit;
    block.report = report;
    block.candidate_count = 0;
    for (block.first_row = first; block.first_row < end; block.first_row += block.count) {
        block.count = end - block.first_row < BLOCK_RAYS ? end - block.first_row : BLOCK_RAYS;
        load_block(&block);
        walks_of(job->backend)->walk_rays(job->tree, &block);
        TYPED(graze_scene_settle_candidates)(&block);
        store_block(&block);
    }
}

static graze_error cast(cast_job *job, size_t count, const graze_options *options) {
    graze_options checked;
    graze_error error = graze_check_options(options, &checked, &job->backend);
    if (error)
        return error;
    const TYPED(graze_rays) *rays = job->rays;
    if (!job->tree || !rays || (count > 0 && !(rays->x && rays->y && rays->dx && rays->dy)))
        return GRAZE_ERROR_MISSING_ARGUMENT;
    if (rays->count != count && rays->count != 1)
        return GRAZE_ERROR_COUNT_MISMATCH;

    job->step = rays->count == count;
    job->skip_leaving = checked.skip_leaving;
    graze_report report = {0};
    graze_spread(cast_range, job, count, RAYS_PER_RANGE, checked.threads, &report);
    hand_over_report(&checked, report);
    return GRAZE_OK;
}

graze_error TYPED(graze_scene_cast)(const TYPED(graze_scene) *tree, const TYPED(graze_rays) *rays,
                                    const TYPED(graze_scene_hits) *hits, const graze_options *options) {
    if (!hits)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    cast_job job = {.tree = tree,
                    .rays = rays,
                    .status = hits->status,
                    .index = hits->index,
                    .columns = {hits->t, hits->x, hits->y, hits->nx, hits->ny}};
    return cast(&job, hits->count, options);
}

graze_error TYPED(graze_scene_cast_any)(const TYPED(graze_scene) *tree, const TYPED(graze_rays) *rays,
                                        const graze_statuses *statuses, const graze_options *options) {
    if (!statuses)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    cast_job job = {.tree = tree, .rays = rays, .status = statuses->status, .any_hit = true};
    return cast(&job, statuses->count, options);
}
