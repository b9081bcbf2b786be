#include "cli/compare.h"

#include "cli/command.h"
#include "cli/solver.h"

#include <float.h>
#include <string.h>

/* Either answer may be 32 roundoffs from the truth. */
enum { ROUNDOFFS = 64 };

row_answer reference_answer(const question *row) {
    graze_options options = {.tolerance = row->options.tolerance,
                             .backend = GRAZE_BACKEND_REFERENCE,
                             .skip_leaving = row->options.skip_leaving};
    row_answer answer;
    answer.status = solver_for(row->is_f32)->run_row(row->query, &row->inputs, &answer.values, &options);
    return answer;
}

/* The accuracy bound: relative to a value, as a length, and its floor among subnormals. */
typedef struct error_bound {
    double relative, length, smallest;
} error_bound;

static bool is_length(graze_kind kind) {
    return kind == GRAZE_KIND_X || kind == GRAZE_KIND_Y || kind == GRAZE_KIND_LENGTH ||
           kind == GRAZE_KIND_SIGNED_RADIUS;
}

/* The larger part of the vector that a column belongs to. */
static double vector_size(const graze_column_info *columns, const real_row *values, size_t k) {
    graze_kind kind = columns[k].kind;
    size_t first = k;
    if (kind == GRAZE_KIND_DIRECTION_Y || kind == GRAZE_KIND_VELOCITY_Y || kind == GRAZE_KIND_LINE_B)
        first = k - 1;
    else if (kind == GRAZE_KIND_LINE_C)
        first = k - 2;
    return fmax(fabs(values->at[first]), fabs(values->at[first + 1]));
}

/* Of the edge whose bulge is column k. Halving first keeps the differences finite. */
static double half_chord(const real_row *values, size_t k) {
    const double *edge = values->at + k - EDGE_BULGE;
    return hypot(edge[EDGE_EX] / 2 - edge[EDGE_SX] / 2, edge[EDGE_EY] / 2 - edge[EDGE_SY] / 2);
}

/* fmax passes over empty values. */
static double largest_length(const graze_column_info *columns, size_t count, const real_row *values,
                             double time) {
    double size = 0;
    for (size_t k = 0; k < count; k++) {
        double magnitude = fabs(values->at[k]);
        graze_kind kind = columns[k].kind;
        if (is_length(kind))
            size = fmax(size, magnitude);
        else if (kind == GRAZE_KIND_LINE_C)
            size = fmax(size, magnitude / vector_size(columns, values, k));
        else if (kind == GRAZE_KIND_BULGE)
            size = fmax(size, magnitude * half_chord(values, k));
        else if (kind == GRAZE_KIND_VELOCITY_X)
            size = fmax(size, hypot(values->at[k], values->at[k + 1]) * time);
    }
    return fmin(size, DBL_MAX);
}

static error_bound error_bound_of(const question *row, const row_answer *reference) {
    const graze_query *query = row->query;
    double time = query->uses_skip_leaving ? reference->values.at[0] : 0;
    double size = fmax(largest_length(query->inputs, query->input_count, &row->inputs, time),
                       largest_length(query->outputs, query->output_count, &reference->values, 0));
    error_bound bound = {.relative = ROUNDOFFS * (row->is_f32 ? FLT_EPSILON : DBL_EPSILON) / 2,
                         .smallest = ROUNDOFFS * (row->is_f32 ? FLT_TRUE_MIN : DBL_TRUE_MIN)};
    bound.length =
        bound.relative * size + bound.smallest + (query->uses_tolerance ? row->options.tolerance : 0);
    return bound;
}

/* How far a point moves per unit of t: the segment's length if nothing moves, else the longest direction or
 * velocity. */
static double speed_of(const question *row) {
    size_t segment = first_input_of(row->query, GRAZE_SHAPE_SEGMENT);
    if (segment < row->query->input_count && !row->query->uses_skip_leaving) {
        const double *ends = row->inputs.at + segment;
        return fmin(hypot(ends[2] - ends[0], ends[3] - ends[1]), DBL_MAX);
    }
    double speed = 0;
    for (size_t k = 0; k < row->query->input_count; k++) {
        graze_kind kind = row->query->inputs[k].kind;
        if (kind == GRAZE_KIND_DIRECTION_X || kind == GRAZE_KIND_VELOCITY_X)
            speed = fmax(speed, vector_size(row->query->inputs, &row->inputs, k));
    }
    return speed;
}

/* A cast's normal need only imply the right touching point. With no radius, any one does. */
static double normal_error(const question *row, error_bound bound) {
    if (!row->query->uses_skip_leaving)
        return bound.relative;
    double radii = 0;
    for (size_t k = 0; k < row->query->input_count; k++)
        radii += row->query->inputs[k].kind == GRAZE_KIND_LENGTH ? row->inputs.at[k] : 0;
    return fmax(bound.relative, bound.length / radii);
}

/* If a fitted circle nearly coincides with a given one, their touching point is ill-conditioned. This is the
 * factor by which its error grows. */
static double touch_leverage(const question *row) {
    double fit_radius = row->inputs.at[fit_radius_input(row->query)];
    double leverage = 1;
    for (size_t k = 0; k < row->query->input_count; k++)
        if (row->query->inputs[k].kind == GRAZE_KIND_SIGNED_RADIUS)
            leverage = fmax(leverage, fabs(row->inputs.at[k] / (fit_radius + row->inputs.at[k])));
    return leverage;
}

static double rounding_error(const question *row, const graze_column_info *output, double value,
                             error_bound bound) {
    double in_last_places = bound.relative * fabs(value) + bound.smallest;
    if (output->kind == GRAZE_KIND_DISCRIMINANT)
        return in_last_places;
    if (output->kind == GRAZE_KIND_PARAMETER)
        return in_last_places + bound.length / speed_of(row);
    if (is_length(output->kind) || output->kind == GRAZE_KIND_LINE_C)
        return output->optional ? bound.length * touch_leverage(row) : bound.length;
    return normal_error(row, bound);
}

static real_row rounding_errors(const question *row, const row_answer *reference, error_bound bound) {
    real_row errors = {{0}};
    for (size_t k = 0; k < row->query->output_count; k++)
        errors.at[k] = rounding_error(row, &row->query->outputs[k], reference->values.at[k], bound);
    return errors;
}

static double nudge_of(const question *row, size_t k, error_bound bound) {
    graze_kind kind = row->query->inputs[k].kind;
    if (is_length(kind))
        return bound.length;
    if (kind == GRAZE_KIND_TMAX || kind == GRAZE_KIND_ANGLE || kind == GRAZE_KIND_PARAMETER)
        return 0;
    if (kind == GRAZE_KIND_BULGE)
        return half_chord(&row->inputs, k) > 0 ? bound.length / half_chord(&row->inputs, k) : 0;
    double size = vector_size(row->query->inputs, &row->inputs, k);
    return (kind == GRAZE_KIND_LINE_C ? bound.length : bound.relative) * size + bound.smallest;
}

static void add_slide(const question *row, size_t input, double nudge, const row_answer *reference,
                      real_row *errors) {
    question moved = *row;
    moved.inputs.at[input] = row->inputs.at[input] + nudge;
    row_answer above = reference_answer(&moved);
    moved.inputs.at[input] = row->inputs.at[input] - nudge;
    row_answer below = reference_answer(&moved);
    for (size_t k = 0; k < row->query->output_count; k++) {
        double value = reference->values.at[k];
        errors->at[k] += fmax(0, fmax(fabs(above.values.at[k] - value), fabs(below.values.at[k] - value)));
    }
}

real_row allowed_errors(const question *row, const row_answer *reference) {
    error_bound bound = error_bound_of(row, reference);
    real_row errors = rounding_errors(row, reference, bound);
    for (size_t k = 0; k < row->query->input_count; k++)
        if (nudge_of(row, k, bound) > 0)
            add_slide(row, k, nudge_of(row, k, bound), reference, &errors);
    return errors;
}

static int sign_of(double value) { return (value > 0) - (value < 0); }

static size_t find_outside(const graze_query *query, const real_row *given, const real_row *reference,
                           const real_row *errors) {
    for (size_t k = 0; k < query->output_count; k++) {
        double value = given->at[k];
        double expected = reference->at[k];
        if (isnan(value) && isnan(expected))
            continue;
        if (!isfinite(value) || !(fabs(value - expected) <= errors->at[k]) ||
            (query->outputs[k].kind == GRAZE_KIND_DISCRIMINANT && sign_of(value) != sign_of(expected)))
            return k;
    }
    return query->output_count;
}

/* If a disc lies close along an edge, a whole range of touching points meets the bound, and perturbing the
 * reference's inputs does not reach them all. So the point and normal are checked against the shapes. */
static bool touches_edge(const question *row, const real_row *touch, error_bound bound) {
    const graze_query *query = row->query;
    size_t edge = first_input_of(query, GRAZE_SHAPE_EDGE);
    if (edge == query->input_count || query->inputs[CIRCLE_R].kind != GRAZE_KIND_LENGTH)
        return false;
    const double *disc = row->inputs.at;
    bool is_sweep = query->uses_skip_leaving;
    double depth = is_sweep ? 0 : touch->at[HIT_T];
    bool agrees = fabs(hypot(touch->at[HIT_NX], touch->at[HIT_NY]) - 1) <= bound.relative;
    question nearest = {graze_query_find("nearest-on-edge"), row->is_f32, row->options, {{0}}};
    memcpy(nearest.inputs.at + 2, row->inputs.at + edge, (EDGE_BULGE + 1) * sizeof(double));
    for (size_t axis = 0; axis < 2; axis++) {
        double centre = disc[axis] + (is_sweep ? touch->at[HIT_T] * disc[CIRCLE_R + 1 + axis] : 0);
        double outward = is_sweep ? -touch->at[HIT_NX + axis] : touch->at[HIT_NX + axis];
        double point = centre + (disc[CIRCLE_R] - depth / 2) * outward;
        agrees &= fabs(point - touch->at[HIT_X + axis]) <= bound.length;
        nearest.inputs.at[axis] = centre + (disc[CIRCLE_R] - depth) * outward;
    }
    return agrees && reference_answer(&nearest).values.at[0] <= bound.length;
}

/* The first output that is wrong, or output_count if there is none. */
static size_t find_wrong_value(const question *row, const row_answer *given, const row_answer *reference) {
    size_t none = row->query->output_count;
    error_bound bound = error_bound_of(row, reference);
    real_row errors = rounding_errors(row, reference, bound);
    if (find_outside(row->query, &given->values, &reference->values, &errors) == none)
        return none;
    errors = allowed_errors(row, reference);
    size_t wrong = find_outside(row->query, &given->values, &reference->values, &errors);
    return wrong > HIT_T && wrong < none && touches_edge(row, &given->values, bound) ? none : wrong;
}

bool statuses_agree(graze_status given, graze_status reference, problem *difference) {
    return given == reference || FAIL(difference, "the status is %s, but the reference has %s",
                                      graze_status_name(given), graze_status_name(reference));
}

bool answers_agree(const question *row, row_answer given, row_answer reference, problem *difference) {
    if (!statuses_agree(given.status, reference.status, difference))
        return false;
    size_t k = find_wrong_value(row, &given, &reference);
    int digits = row->is_f32 ? 9 : 17;
    return k == row->query->output_count ||
           FAIL(difference, "%s is %.*g, but the reference has %.*g", row->query->outputs[k].name, digits,
                given.values.at[k], digits, reference.values.at[k]);
}
