#include "dxf/spline.h"

#include <stdlib.h>

enum { CLOSED_OR_PERIODIC = 1 | 2, CONTROL_POINT = 10, FIT_POINT = 11, KNOT = 40, WEIGHT = 41 };

typedef struct nurbs {
    size_t degree, count, knot_count;
    weighted_point *points;
    double *knots;
} nurbs;

static size_t list_values(const dxf_trace *trace, int code, double *values) {
    size_t count = 0;
    for (size_t at = trace->entity->first; at < trace->entity->stop; at++)
        if (trace->document->numbers.items[at].code == code)
            values[count++] = trace->document->numbers.items[at].value;
    return count;
}

/* Weights may come with their points or in a list of their own. The array of knots holds them for now. */
static bool read_control_points(dxf_trace *trace, nurbs *curve) {
    size_t weight_count = list_values(trace, WEIGHT, curve->knots), at = trace->entity->first;
    for (dxf_vertex vertex; graze_dxf_next_vertex(trace, &at, CONTROL_POINT, -1, &vertex); curve->count++) {
        vec2 point = graze_dxf_trace_project(trace, vertex.point);
        double weight = curve->count < weight_count ? curve->knots[curve->count] : 1;
        if (!(weight >= 1e-9 && weight <= 1e9))
            return graze_dxf_trace_fail(trace, "has a weight that is not from 1e-9 to 1e9");
        curve->points[curve->count] = weighted(point, weight);
    }
    return !weight_count || weight_count == curve->count ||
           graze_dxf_trace_fail(trace, "has weights, but not one for each control point");
}

/* A periodic spline may list each point once, and the knots of one period. */
static void unroll(nurbs *curve) {
    size_t period = curve->count, degree = curve->degree;
    double *knots = curve->knots, length = knots[period] - knots[0];
    for (size_t i = 0; i < degree; i++)
        curve->points[curve->count++] = curve->points[i];
    for (size_t i = 1; i <= 2 * degree; i++)
        knots[curve->knot_count++] = knots[i] + length;
}

static bool read_knots(dxf_trace *trace, nurbs *curve) {
    bool is_closed = dxf_trace_has_flag(trace, CLOSED_OR_PERIODIC);
    size_t count = curve->count, degree = curve->degree;
    curve->knot_count = list_values(trace, KNOT, curve->knots);
    if (!curve->knot_count)
        for (size_t i = 0; i <= (is_closed ? count : count + degree); i++)
            curve->knots[curve->knot_count++] =
                is_closed ? (double)i : fmin(fmax((double)i, (double)degree), (double)count);
    if (is_closed && curve->knot_count == count + 1)
        unroll(curve);
    if (curve->count <= degree)
        return graze_dxf_trace_fail(trace, "has too few control points for its degree");
    if (curve->knot_count != curve->count + degree + 1)
        return graze_dxf_trace_fail(trace,
                                    "has a number of knots that does not suit its control points and degree");
    for (size_t i = 1; i < curve->knot_count; i++)
        if (curve->knots[i] < curve->knots[i - 1])
            return graze_dxf_trace_fail(trace, "has knots that are not in order");
    return true;
}

/* The Bézier curve of one knot span, by de Boor's algorithm. Its control point i is the blossom with i
 * arguments at the span's end, and the others at its start. */
static bezier span_of(const nurbs *curve, size_t span) {
    size_t degree = curve->degree;
    const double *knots = curve->knots + span - degree;
    bezier piece = {.degree = degree};
    for (size_t i = 0; i <= degree; i++) {
        weighted_point points[GRAZE_MAX_BEZIER_DEGREE + 1];
        for (size_t j = 0; j <= degree; j++)
            points[j] = curve->points[span - degree + j];
        for (size_t step = 1; step <= degree; step++)
            for (size_t j = degree; j >= step; j--) {
                double ratio =
                    (knots[degree + (step <= i)] - knots[j]) / (knots[degree + j + 1 - step] - knots[j]);
                points[j] = weighted_lerp(points[j - 1], points[j], ratio);
            }
        piece.points[i] = points[degree];
    }
    return piece;
}

static bool trace_spans(dxf_trace *trace, nurbs *curve) {
    int degree = graze_dxf_whole(trace->document, trace->entity, 71, 3);
    if (degree < 1 || degree > GRAZE_MAX_BEZIER_DEGREE)
        return graze_dxf_trace_fail(trace, "has a degree that is not from 1 to 25");
    curve->degree = (size_t)degree;
    if (!read_knots(trace, curve))
        return false;
    for (size_t span = curve->degree; span < curve->count; span++) {
        if (curve->knots[span] == curve->knots[span + 1])
            continue;
        bezier piece = span_of(curve, span);
        if (!graze_dxf_trace_curve(trace, &piece))
            return false;
    }
    return true;
}

typedef struct fit_point {
    vec3 point, tangent;
    vec3 heading;  /* Toward the next, of length 1. */
    double length; /* To the next. */
} fit_point;

/* The tangent that makes the curvature continuous, or 0 at a free end, given the neighbours' tangents. */
static vec3 smooth_tangent(const fit_point *before, const fit_point *here, const fit_point *after) {
    double ratio = before ? 1 : 0;
    if (before && after)
        ratio = here->length / (before->length + here->length);
    vec3 sum = {0};
    if (before)
        sum = vec3_add(vec3_scaled(3 * ratio, before->heading), -ratio, before->tangent);
    if (after)
        sum = vec3_add(vec3_add(sum, 3 * (1 - ratio), here->heading), ratio - 1, after->tangent);
    return vec3_scaled(0.5, sum);
}

static bool take_tangent(const dxf_trace *trace, int code, fit_point *end) {
    vec3 tangent = graze_dxf_point(trace->document, trace->entity, code, 0);
    double length = vec3_length(tangent);
    end->tangent = length > 0 ? vec3_scaled(1 / length, tangent) : tangent;
    return length > 0;
}

/* Solves the tridiagonal system by Gauss-Seidel iteration. Each sweep at least halves the error. A closed
 * spline's last point is its first. */
static void solve_tangents(const dxf_trace *trace, fit_point *points, size_t last, bool is_closed) {
    bool has_start = !is_closed && take_tangent(trace, 12, &points[0]);
    bool has_end = is_closed || take_tangent(trace, 13, &points[last]);
    const fit_point *before_first = is_closed ? &points[last - 1] : NULL;
    for (int sweep = 0; sweep < 53; sweep++) {
        for (size_t i = has_start; i + has_end <= last; i++)
            points[i].tangent = smooth_tangent(i ? &points[i - 1] : before_first, &points[i],
                                               i < last ? &points[i + 1] : NULL);
        if (is_closed)
            points[last].tangent = points[0].tangent;
    }
}

static size_t add_fit_point(fit_point *points, size_t count, vec3 point) {
    if (count) {
        fit_point *last = &points[count - 1];
        vec3 step = vec3_add(point, -1, last->point);
        last->length = vec3_length(step);
        if (last->length <= 1e-12 * vec3_length(point))
            return count;
        last->heading = vec3_scaled(1 / last->length, step);
    }
    points[count].point = point;
    return count + 1;
}

/* The cubic spline that drawing programs lay through fit points, which is parametrised by chord length. */
static bool trace_fit_points(dxf_trace *trace, fit_point *points) {
    size_t count = 0, at = trace->entity->first;
    for (dxf_vertex vertex; graze_dxf_next_vertex(trace, &at, FIT_POINT, -1, &vertex);)
        count = add_fit_point(points, count, vertex.point);
    if (count < 2)
        return true;
    bool is_closed = dxf_trace_has_flag(trace, CLOSED_OR_PERIODIC);
    count = is_closed ? add_fit_point(points, count, points[0].point) : count;
    solve_tangents(trace, points, count - 1, is_closed);
    for (const fit_point *from = points, *to = from + 1; to < points + count; from++, to++) {
        vec3 controls[] = {from->point, vec3_add(from->point, from->length / 3, from->tangent),
                           vec3_add(to->point, -from->length / 3, to->tangent), to->point};
        bezier piece = {.degree = 3};
        for (size_t i = 0; i < LENGTH_OF(controls); i++)
            piece.points[i] = weighted(graze_dxf_trace_project(trace, controls[i]), 1);
        if (!graze_dxf_trace_curve(trace, &piece))
            return false;
    }
    return true;
}

bool graze_dxf_trace_spline(dxf_trace *trace) {
    size_t room = trace->entity->stop - trace->entity->first + 2 * (size_t)GRAZE_MAX_BEZIER_DEGREE + 2;
    arena memory = {0};
    bool is_traced;
    if (isnan(dxf_trace_value(trace, CONTROL_POINT, NAN))) {
        fit_point *points = arena_allocate(&memory, room, sizeof *points);
        is_traced = points ? trace_fit_points(trace, points) : FAIL_ON_MEMORY(trace->why);
    } else {
        nurbs curve = {.points = arena_allocate(&memory, room, sizeof(weighted_point))};
        curve.knots = arena_allocate(&memory, room, sizeof(double));
        is_traced = memory.is_out_of_memory
                        ? FAIL_ON_MEMORY(trace->why)
                        : read_control_points(trace, &curve) && trace_spans(trace, &curve);
    }
    arena_free(&memory);
    return is_traced;
}
