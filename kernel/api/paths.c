/* The calls on paths. */
#include "api/path_call.h"
#include "path/measure.h"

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
