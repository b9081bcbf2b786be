/* The calls on regions. */
#include "api/path_call.h"
#include "path/boolean.h"
#include "path/locate.h"
#include "path/nesting.h"

static bool is_fill_rule(graze_fill_rule fill) {
    return fill == GRAZE_FILL_EVENODD || fill == GRAZE_FILL_NONZERO;
}

/* The report numbers the second input's points and paths after those of the first. */
static graze_error check_second(const path_call *call, const graze_paths_f64 *second, graze_fill_rule fill) {
    const graze_error error = graze_check_paths(second, call->invalid_row);
    if (error == GRAZE_ERROR_BAD_STARTS || error == GRAZE_ERROR_INVALID_EDGE)
        *call->invalid_row +=
            error == GRAZE_ERROR_BAD_STARTS ? call->paths->count : paths_point_count(call->paths);
    if (error || !call->made)
        return error ? error : GRAZE_ERROR_MISSING_ARGUMENT;
    return is_fill_rule(fill) ? GRAZE_OK : GRAZE_ERROR_BAD_SETTING;
}

typedef struct boolean_arguments {
    const graze_paths_f64 *second;
    graze_boolean_settings settings;
} boolean_arguments;

static graze_error combine(const path_call *call) {
    const boolean_arguments *given = call->arguments;
    const graze_error error = check_second(call, given->second, given->settings.fill);
    if (error || (unsigned)given->settings.operation > GRAZE_SYMMETRIC_DIFFERENCE)
        return error ? error : GRAZE_ERROR_BAD_SETTING;
    /* The copy tells the two apart, even if they are one view. */
    const graze_paths_f64 second = *given->second;
    return graze_boolean((operands){call->paths, &second}, given->settings, call->made);
}

graze_error graze_paths_boolean_f64(const graze_paths_f64 *a, const graze_paths_f64 *b,
                                    const graze_boolean_settings *settings, graze_path_set_f64 **result,
                                    const graze_options *options) {
    return graze_call_on_paths(combine, a,
                               &(boolean_arguments){b, settings ? *settings : (graze_boolean_settings){0}},
                               result, options);
}

typedef struct clip_arguments {
    const graze_paths_f64 *region;
    graze_clip_settings settings;
} clip_arguments;

static graze_error clip(const path_call *call) {
    const clip_arguments *given = call->arguments;
    const graze_error error = check_second(call, given->region, given->settings.fill);
    return error ? error : graze_clip((operands){call->paths, given->region}, given->settings, call->made);
}

graze_error graze_paths_clip_f64(const graze_paths_f64 *paths, const graze_paths_f64 *region,
                                 const graze_clip_settings *settings, graze_path_set_f64 **result,
                                 const graze_options *options) {
    return graze_call_on_paths(clip, paths,
                               &(clip_arguments){region, settings ? *settings : (graze_clip_settings){0}},
                               result, options);
}

static graze_error weld(const path_call *call) {
    return call->made ? graze_weld(call->paths, call->made) : GRAZE_ERROR_MISSING_ARGUMENT;
}

graze_error graze_paths_weld_f64(const graze_paths_f64 *paths, graze_path_set_f64 **result,
                                 const graze_options *options) {
    return graze_call_on_paths(weld, paths, NULL, result, options);
}

static graze_error find_nesting(const path_call *call) {
    uint32_t *parents = *(uint32_t *const *)call->arguments;
    return parents || call->paths->count == 0 ? graze_find_nesting(call->paths, parents)
                                              : GRAZE_ERROR_MISSING_ARGUMENT;
}

graze_error graze_paths_nesting_f64(const graze_paths_f64 *paths, uint32_t *parents,
                                    const graze_options *options) {
    return graze_call_on_paths(find_nesting, paths, &parents, NULL, options);
}

typedef struct locate_arguments {
    const graze_points_f64 *points;
    graze_fill_rule fill;
    const graze_statuses *statuses;
} locate_arguments;

static graze_error locate(const path_call *call) {
    const locate_arguments *given = call->arguments;
    if (!given->points || !given->statuses)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    if (!is_fill_rule(given->fill))
        return GRAZE_ERROR_BAD_SETTING;
    if (given->statuses->count == 0)
        return GRAZE_OK;
    if (!given->points->x || !given->points->y || !given->statuses->status)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    if (given->points->count != 1 && given->points->count != given->statuses->count)
        return GRAZE_ERROR_COUNT_MISMATCH;
    return graze_locate(call->paths, given->points, given->fill, given->statuses);
}

graze_error graze_paths_locate_f64(const graze_paths_f64 *region, const graze_points_f64 *points,
                                   graze_fill_rule fill, const graze_statuses *statuses,
                                   const graze_options *options) {
    return graze_call_on_paths(locate, region, &(locate_arguments){points, fill, statuses}, NULL, options);
}
