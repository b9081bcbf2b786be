/* The calls on paths. */
#include "api/path_call.h"
#include "path/crossings.h"
#include "path/measure.h"
#include "path/offset/offset.h"

typedef struct offset_arguments {
    double distance;
    graze_offset_settings_f64 style;
} offset_arguments;

static graze_error offset(const path_call *call) {
    const offset_arguments *given = call->arguments;
    const graze_offset_settings_f64 *style = &given->style;
    if (!isfinite(given->distance))
        return GRAZE_ERROR_BAD_LENGTH;
    if ((unsigned)style->join_style > GRAZE_JOIN_BEVEL || (unsigned)style->cap_style > GRAZE_CAP_SQUARE ||
        (unsigned)style->side > GRAZE_SIDE_RIGHT || !(style->mitre_limit == 0 || style->mitre_limit >= 1))
        return GRAZE_ERROR_BAD_SETTING;
    return graze_offset(call->paths, given->distance, *style, call->made);
}

graze_error graze_paths_offset_with_f64(const graze_paths_f64 *paths, double distance,
                                        const graze_offset_settings_f64 *settings,
                                        graze_path_set_f64 **result, const graze_options *options) {
    const offset_arguments given = {distance, settings ? *settings : (graze_offset_settings_f64){0}};
    return result ? graze_call_on_paths(offset, paths, &given, result, options)
                  : GRAZE_ERROR_MISSING_ARGUMENT;
}

graze_error graze_paths_offset_f64(const graze_paths_f64 *paths, double distance, graze_path_set_f64 **result,
                                   const graze_options *options) {
    return graze_paths_offset_with_f64(paths, distance, NULL, result, options);
}

typedef struct crossings_wanted {
    const graze_path_crossings_f64 *room;
    size_t *found;
} crossings_wanted;

static graze_error find_crossings(const path_call *call) {
    const crossings_wanted *wanted = call->arguments;
    return graze_list_crossings(call->paths, wanted->room, wanted->found, &call->options);
}

graze_error graze_paths_find_crossings_f64(const graze_paths_f64 *paths,
                                           const graze_path_crossings_f64 *crossings, size_t *found,
                                           const graze_options *options) {
    if (!crossings || !found)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    *found = 0;
    return graze_call_on_paths(find_crossings, paths, &(crossings_wanted){crossings, found}, NULL, options);
}

static graze_error measure(const path_call *call) {
    const graze_path_measures_f64 *measures = call->arguments;
    if (measures->count != call->paths->count)
        return GRAZE_ERROR_COUNT_MISMATCH;
    graze_measure_paths(call->paths, measures);
    return GRAZE_OK;
}

graze_error graze_paths_measure_f64(const graze_paths_f64 *paths, const graze_path_measures_f64 *measures,
                                    const graze_options *options) {
    return measures ? graze_call_on_paths(measure, paths, measures, NULL, options)
                    : GRAZE_ERROR_MISSING_ARGUMENT;
}
