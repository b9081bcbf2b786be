#include "api/path_call.h"
#include "path/chain/chain.h"

typedef struct chain_arguments {
    graze_chain_settings_f64 settings;
    graze_chain_report_f64 *report;
} chain_arguments;

static graze_error chain(const path_call *call) {
    const chain_arguments *given = call->arguments;
    if (!call->made)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    if (!isfinite(given->settings.max_gap) || given->settings.max_gap < 0)
        return GRAZE_ERROR_BAD_LENGTH;
    given->report->duplicates = calloc(1, sizeof(path_set));
    if (!given->report->duplicates)
        return GRAZE_ERROR_OUT_OF_MEMORY;
    const graze_error error =
        graze_chain_paths(call->paths, &given->settings, call->made, given->report, &call->options);
    return error || path_set_is_finite(call->made) ? error : GRAZE_ERROR_OVERFLOW;
}

graze_error graze_paths_chain_f64(const graze_paths_f64 *paths, const graze_chain_settings_f64 *settings,
                                  graze_path_set_f64 **result, graze_chain_report_f64 *report,
                                  const graze_options *options) {
    graze_chain_report_f64 made = {0};
    const chain_arguments given = {settings ? *settings : (graze_chain_settings_f64){0}, &made};
    const graze_error error = graze_call_on_paths(chain, paths, &given, result, options);
    if (error || !report)
        graze_path_set_destroy_f64(made.duplicates);
    if (report)
        *report = error ? (graze_chain_report_f64){0} : made;
    return error;
}
