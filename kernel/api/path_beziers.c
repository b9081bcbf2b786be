#include "api/path_call.h"
#include "path/biarc.h"

typedef struct bezier_arguments {
    const graze_beziers_f64 *curves;
    double within;
} bezier_arguments;

/* False if the curve is invalid. */
static bool load_curve(const graze_beziers_f64 *curves, size_t index, bezier *curve) {
    const size_t first = curves->starts[index], end = curves->starts[index + 1];
    if (end <= first || end - first < 2 || end - first > LENGTH_OF(curve->points))
        return false;
    curve->degree = end - first - 1;
    for (size_t at = first; at < end; at++) {
        const vec2 point = {curves->x[at], curves->y[at]};
        const double weight = curves->weight ? curves->weight[at] : 1;
        if (!vec2_is_finite(point) || !isfinite(weight) || !(weight > 0))
            return false;
        curve->points[at - first] =
            curves->is_homogeneous ? (weighted_point){point.x, point.y, weight} : weighted(point, weight);
    }
    return true;
}

static graze_error approximate(const path_call *call) {
    const bezier_arguments *given = call->arguments;
    const graze_beziers_f64 *curves = given->curves;
    if (!call->made || !curves || (curves->count > 0 && (!curves->x || !curves->y || !curves->starts)))
        return GRAZE_ERROR_MISSING_ARGUMENT;
    if (!isfinite(given->within) || !(given->within > 0))
        return GRAZE_ERROR_BAD_LENGTH;
    for (size_t index = 0; index < curves->count && !call->made->is_out_of_memory; index++) {
        bezier curve;
        const bool is_valid = load_curve(curves, index, &curve);
        if (!is_valid || !graze_approximate_bezier(&curve, given->within, call->made)) {
            *call->invalid_row = index;
            return is_valid ? GRAZE_ERROR_TOO_FINE : GRAZE_ERROR_INVALID_CURVE;
        }
    }
    return path_set_is_finite(call->made) ? GRAZE_OK : GRAZE_ERROR_OVERFLOW;
}

graze_error graze_paths_from_beziers_f64(const graze_beziers_f64 *curves, double within,
                                         graze_path_set_f64 **result, const graze_options *options) {
    const graze_paths_f64 no_paths = {0};
    return graze_call_on_paths(approximate, &no_paths, &(bezier_arguments){curves, within}, result, options);
}
