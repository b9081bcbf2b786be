/* The checks of a scene's calls, compiled for each precision. */
#include <stdlib.h>

#include "api/options.h"
#include "batch/spread.h"
#include "scene/build.h"
#include "scene/cast.h"
#include "scene/pairs.h"

static void find_invalid_circle(void *context, size_t first, size_t end, graze_report *report) {
    const TYPED(graze_circles) *circles = context;
    while (first < end && isfinite(circles->x[first]) && isfinite(circles->y[first]) &&
           isfinite(circles->r[first]) && circles->r[first] >= 0)
        first++;
    report->invalid_row = first;
}

/* Whether the view is whole and its circles valid. The report gets the first that is not. */
static graze_error check_circles(const TYPED(graze_circles) *circles, const graze_options *options) {
    if (!circles || (circles->count > 0 && !(circles->x && circles->y && circles->r)))
        return GRAZE_ERROR_MISSING_ARGUMENT;
    if (circles->count > GRAZE_NO_INDEX - FAN_OUT)
        return GRAZE_ERROR_TOO_MANY_ROWS;
    TYPED(graze_circles) view = *circles;
    graze_report report = {0};
    graze_spread(find_invalid_circle, &view, view.count, 1, 1, &report);
    if (report.invalid_row == view.count)
        return GRAZE_OK;
    hand_over_report(options, report);
    return GRAZE_ERROR_INVALID_CIRCLE;
}

static graze_error check_fitting(const TYPED(graze_circles) *circles, const graze_options *options,
                                 const backend **with) {
    graze_options checked;
    graze_error error = graze_check_options(options, &checked, with);
    return error ? error : check_circles(circles, &checked);
}

graze_error TYPED(graze_scene_create)(const TYPED(graze_circles) *circles, TYPED(graze_scene) **created,
                                      const graze_options *options) {
    if (!created)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    *created = NULL;
    const backend *with = NULL;
    graze_error error = check_fitting(circles, options, &with);
    if (error)
        return error;
    *created = TYPED(graze_scene_build)(circles, with);
    return *created ? GRAZE_OK : GRAZE_ERROR_OUT_OF_MEMORY;
}

graze_error TYPED(graze_scene_refit)(TYPED(graze_scene) *world, const TYPED(graze_circles) *circles,
                                     const graze_options *options) {
    if (!world || !circles)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    if (circles->count != world->count)
        return GRAZE_ERROR_COUNT_MISMATCH;
    const backend *with = NULL;
    graze_error error = check_fitting(circles, options, &with);
    if (!error)
        TYPED(graze_scene_move)(world, circles, with);
    return error;
}

void TYPED(graze_scene_destroy)(TYPED(graze_scene) *world) { free(world); }

static graze_error cast(cast_job *job, size_t count, const graze_options *options) {
    graze_options checked;
    graze_error error = graze_check_options(options, &checked, &job->backend);
    if (error)
        return error;
    const TYPED(graze_rays) *rays = job->rays;
    if (!job->world || !rays || (count > 0 && !(rays->x && rays->y && rays->dx && rays->dy)))
        return GRAZE_ERROR_MISSING_ARGUMENT;
    if (rays->count != count && rays->count != 1)
        return GRAZE_ERROR_COUNT_MISMATCH;

    job->step = rays->count == count;
    job->skip_leaving = checked.skip_leaving;
    graze_report report = {0};
    TYPED(graze_scene_run_cast)(job, count, checked.threads, &report);
    hand_over_report(&checked, report);
    return GRAZE_OK;
}

graze_error TYPED(graze_scene_cast)(const TYPED(graze_scene) *world, const TYPED(graze_rays) *rays,
                                    const TYPED(graze_scene_hits) *hits, const graze_options *options) {
    if (!hits)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    cast_job job = {.world = world,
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
    cast_job job = {.world = world, .rays = rays, .status = statuses->status, .any_hit = true};
    return cast(&job, statuses->count, options);
}

static graze_error find_pairs(pair_job *job, size_t *found, const graze_options *options) {
    const TYPED(graze_scene_pairs) *pairs = job->pairs;
    if (!job->world || !pairs || !found || (pairs->capacity > 0 && !(pairs->i && pairs->j)))
        return GRAZE_ERROR_MISSING_ARGUMENT;
    graze_options checked;
    graze_error error = graze_check_options(options, &checked, &job->backend);
    if (!error && job->others)
        error = check_circles(job->others, &checked);
    if (error)
        return error;

    graze_report report = {0};
    *found = TYPED(graze_scene_run_pairs)(job, checked.threads, &report);
    hand_over_report(&checked, report);
    return *found > pairs->capacity ? GRAZE_ERROR_NO_ROOM : GRAZE_OK;
}

graze_error TYPED(graze_scene_find_pairs)(const TYPED(graze_scene) *world,
                                          const TYPED(graze_scene_pairs) *pairs, size_t *found,
                                          const graze_options *options) {
    return find_pairs(&(pair_job){.world = world, .pairs = pairs}, found, options);
}

graze_error TYPED(graze_scene_find_pairs_with)(const TYPED(graze_scene) *world,
                                               const TYPED(graze_circles) *circles,
                                               const TYPED(graze_scene_pairs) *pairs, size_t *found,
                                               const graze_options *options) {
    if (!circles)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    return find_pairs(&(pair_job){.world = world, .others = circles, .pairs = pairs}, found, options);
}
