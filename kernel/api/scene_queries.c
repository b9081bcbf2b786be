/* The checks of a scene's queries, compiled for each precision. */
#include "api/options.h"
#include "api/scene_checks.h"
#include "scene/all_hits.h"
#include "scene/nearest.h"
#include "scene/pairs.h"

static graze_error open_context(query_context *of, const graze_options *options, graze_options *checked) {
    graze_error error = check_options(options, checked, &of->backend);
    of->skip_leaving = checked->skip_leaving;
    return error || of->world ? error : GRAZE_ERROR_MISSING_ARGUMENT;
}

static inline graze_error open_cast(cast_job *job, size_t count, const graze_options *options,
                                    graze_options *checked) {
    graze_error error = open_context(&job->of, options, checked);
    if (error)
        return error;
    const TYPED(graze_rays) *rays = job->rays;
    if (!rays || (count > 0 && !(rays->x && rays->y && rays->dx && rays->dy)))
        return GRAZE_ERROR_MISSING_ARGUMENT;
    job->step = rays->count == count;
    return job->step || rays->count == 1 ? GRAZE_OK : GRAZE_ERROR_COUNT_MISMATCH;
}

static graze_error cast(cast_job *job, size_t count, const graze_options *options) {
    graze_options checked;
    graze_error error = open_cast(job, count, options, &checked);
    if (error)
        return error;
    graze_report report = {0};
    TYPED(graze_scene_run_cast)(job, count, checked.threads, &report);
    hand_over_report(&checked, report);
    return GRAZE_OK;
}

graze_error TYPED(graze_scene_cast)(const TYPED(graze_scene) *world, const TYPED(graze_rays) *rays,
                                    const TYPED(graze_scene_hits) *hits, const graze_options *options) {
    if (!hits)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    cast_job job = {.of = {.world = world},
                    .rays = rays,
                    .status = hits->status,
                    .index = hits->index,
                    .columns = {hits->t, hits->x, hits->y, hits->nx, hits->ny}};
    return cast(&job, hits->count, options);
}

graze_error TYPED(graze_scene_cast_any)(const TYPED(graze_scene) *world, const TYPED(graze_rays) *rays,
                                        const graze_statuses *statuses, const graze_options *options) {
    if (!statuses)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    cast_job job = {.of = {.world = world}, .rays = rays, .wanted = ANY_HIT, .status = statuses->status};
    return cast(&job, statuses->count, options);
}

graze_error TYPED(graze_scene_cast_all)(const TYPED(graze_scene) *world, const TYPED(graze_rays) *rays,
                                        const TYPED(graze_scene_all_hits) *hits, size_t *found,
                                        const graze_options *options) {
    if (!rays || !hits || !found || (hits->capacity > 0 && !(hits->row && hits->index && hits->t)))
        return GRAZE_ERROR_MISSING_ARGUMENT;
    if (rays->count > UINT32_MAX)
        return GRAZE_ERROR_TOO_MANY_ROWS;
    pair_buffer listed = {.firsts = hits->row, .seconds = hits->index, .capacity = hits->capacity};
    cast_job job = {.of = {.world = world}, .rays = rays, .wanted = ALL_HITS, .all_hits = &listed};
    graze_options checked;
    graze_error error = open_cast(&job, rays->count, options, &checked);
    if (error)
        return error;

    graze_report report = {0};
    *found = TYPED(graze_scene_run_all_hits)(&job, hits, checked.threads, &report);
    hand_over_report(&checked, report);
    return *found > hits->capacity ? GRAZE_ERROR_NO_ROOM : GRAZE_OK;
}

static graze_error find_pairs(const scene *world, const TYPED(graze_circles) *others,
                              const TYPED(graze_scene_pairs) *pairs, size_t *found,
                              const graze_options *options) {
    if (!pairs || !found || (pairs->capacity > 0 && !(pairs->i && pairs->j)))
        return GRAZE_ERROR_MISSING_ARGUMENT;
    pair_job job = {{.world = world},
                    others,
                    pairs,
                    {.firsts = pairs->i, .seconds = pairs->j, .capacity = pairs->capacity}};
    graze_options checked;
    graze_error error = open_context(&job.of, options, &checked);
    if (!error && others) {
        const member_rows rows = rows_of_circles(others);
        error = TYPED(graze_check_shapes)(&rows, MOST_MEMBERS, &checked);
    }
    if (error)
        return error;

    graze_report report = {0};
    *found = TYPED(graze_scene_run_pairs)(&job, checked.threads, &report);
    hand_over_report(&checked, report);
    return *found > pairs->capacity ? GRAZE_ERROR_NO_ROOM : GRAZE_OK;
}

graze_error TYPED(graze_scene_find_pairs)(const TYPED(graze_scene) *world,
                                          const TYPED(graze_scene_pairs) *pairs, size_t *found,
                                          const graze_options *options) {
    return find_pairs(world, NULL, pairs, found, options);
}

graze_error TYPED(graze_scene_find_pairs_with)(const TYPED(graze_scene) *world,
                                               const TYPED(graze_circles) *circles,
                                               const TYPED(graze_scene_pairs) *pairs, size_t *found,
                                               const graze_options *options) {
    return circles ? find_pairs(world, circles, pairs, found, options) : GRAZE_ERROR_MISSING_ARGUMENT;
}

graze_error TYPED(graze_scene_nearest)(const TYPED(graze_scene) *world, const TYPED(graze_probes) *probes,
                                       size_t k, const TYPED(graze_scene_neighbours) *neighbours,
                                       const graze_options *options) {
    if (!probes || !neighbours)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    const size_t count = neighbours->count;
    if (count > 0 &&
        (!probes->x || !probes->y || (k > RANKED_ON_STACK && !(neighbours->index && neighbours->distance))))
        return GRAZE_ERROR_MISSING_ARGUMENT;
    if (probes->count != count && probes->count != 1)
        return GRAZE_ERROR_COUNT_MISMATCH;
    if (k > 1 && count > SIZE_MAX / sizeof(scalar) / k)
        return GRAZE_ERROR_TOO_MANY_ROWS;
    nearest_job job = {{.world = world}, probes, probes->count == count, k, neighbours};
    graze_options checked;
    graze_error error = open_context(&job.of, options, &checked);
    if (error || k == 0)
        return error;

    graze_report report = {0};
    TYPED(graze_scene_run_nearest)(&job, checked.threads, &report);
    hand_over_report(&checked, report);
    return GRAZE_OK;
}
