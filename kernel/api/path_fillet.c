#include "api/path_call.h"
#include "path/fillet.h"

typedef struct fillet_arguments {
    const graze_column_f64 *radius;
    graze_fillet_settings_f64 settings;
    double *radii;
} fillet_arguments;

static graze_error fillet(const path_call *call) {
    const fillet_arguments *given = call->arguments;
    const graze_column_f64 *radius = given->radius;
    if (!call->made || !radius || (radius->count > 0 && !radius->values))
        return GRAZE_ERROR_MISSING_ARGUMENT;
    const size_t points = call->paths->count > 0 ? call->paths->starts[call->paths->count] : 0;
    if (radius->count != 1 && radius->count != points)
        return GRAZE_ERROR_COUNT_MISMATCH;
    for (size_t i = 0; i < radius->count; i++)
        if (!isfinite(radius->values[i]) || radius->values[i] < 0)
            return GRAZE_ERROR_BAD_LENGTH;
    const graze_fillet_settings_f64 settings = given->settings;
    if (!(settings.min_angle >= 0 && settings.min_angle <= PI) || !isfinite(settings.reach) ||
        settings.reach < 0)
        return GRAZE_ERROR_BAD_SETTING;
    return graze_fillet_paths(call->paths, radius, settings, call->made, given->radii);
}

graze_error graze_paths_fillet_with_f64(const graze_paths_f64 *paths, const graze_column_f64 *radius,
                                        const graze_fillet_settings_f64 *settings,
                                        graze_path_set_f64 **result, double *radii,
                                        const graze_options *options) {
    const graze_fillet_settings_f64 chosen = settings ? *settings : (graze_fillet_settings_f64){0};
    return graze_call_on_paths(fillet, paths, &(fillet_arguments){radius, chosen, radii}, result, options);
}

graze_error graze_paths_fillet_f64(const graze_paths_f64 *paths, const graze_column_f64 *radius,
                                   graze_path_set_f64 **result, double *radii, const graze_options *options) {
    return graze_paths_fillet_with_f64(paths, radius, NULL, result, radii, options);
}
