/* The calls on paths. */
#include "api/path_call.h"
#include "path/crossings.h"
#include "path/match.h"
#include "path/measure.h"
#include "path/offset.h"

static graze_error offset(const path_call *call) {
    const double distance = *(const double *)call->arguments;
    return isfinite(distance) ? graze_offset(call->paths, distance, call->made, &call->options)
                              : GRAZE_ERROR_BAD_LENGTH;
}

graze_error graze_paths_offset_f64(const graze_paths_f64 *paths, double distance, graze_path_set_f64 **result,
                                   const graze_options *options) {
    return result ? graze_call_on_paths(offset, paths, &distance, result, options)
                  : GRAZE_ERROR_MISSING_ARGUMENT;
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

typedef struct match_arguments {
    const graze_paths_f64 *originals;
    uint32_t *matches;
} match_arguments;

static graze_error match(const path_call *call) {
    const match_arguments *given = call->arguments;
    if (call->paths->count > 0 && !given->matches)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    const graze_error error = graze_check_paths(given->originals, call->invalid_row);
    return error ? error : graze_match_paths(call->paths, given->originals, given->matches, &call->options);
}

graze_error graze_paths_match_f64(const graze_paths_f64 *paths, const graze_paths_f64 *originals,
                                  uint32_t *matches, const graze_options *options) {
    return graze_call_on_paths(match, paths, &(match_arguments){originals, matches}, NULL, options);
}
