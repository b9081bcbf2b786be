/* From arcs to short lines, and back. */
#include "api/path_call.h"
#include "path/fit_arcs.h"
#include "path/flatten.h"

static graze_error check(const path_call *call, double within) {
    if (!call->made)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    return isfinite(within) && within > 0 ? GRAZE_OK : GRAZE_ERROR_BAD_LENGTH;
}

static graze_error flatten(const path_call *call) {
    const double within = *(const double *)call->arguments;
    const graze_error error = check(call, within);
    return error ? error : graze_flatten_paths(call->paths, within, call->made, call->invalid_row);
}

static graze_error fit_arcs(const path_call *call) {
    const double within = *(const double *)call->arguments;
    const graze_error error = check(call, within);
    return error ? error : graze_fit_arcs(call->paths, within, call->made);
}

graze_error graze_paths_flatten_f64(const graze_paths_f64 *paths, double within, graze_path_set_f64 **result,
                                    const graze_options *options) {
    return graze_call_on_paths(flatten, paths, &within, result, options);
}

graze_error graze_paths_fit_arcs_f64(const graze_paths_f64 *paths, double within, graze_path_set_f64 **result,
                                     const graze_options *options) {
    return graze_call_on_paths(fit_arcs, paths, &within, result, options);
}
