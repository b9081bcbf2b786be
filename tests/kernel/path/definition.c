#include "kernel/path/definition.h"

#include <complex.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_SAMPLED = 150 };

typedef struct curve {
    double complex from, to, heading;
    double half_sweep, length, curvature;
    bool is_of_closed;
    size_t next;
} curve;

typedef struct figure {
    curve *curves;
    size_t count;
    bool has_closed, has_open;
} figure;

typedef struct offset_check {
    figure drawing, result;
    double complex origin;
    double unit; /* Lengths are divided by this, so that none overflows. */
    double reach, tolerance;
    bool shrinks;
} offset_check;

static double size_of(double complex z) { return sqrt(creal(z) * creal(z) + cimag(z) * cimag(z)); }

static double complex point_of(const offset_check *t, const graze_paths_f64 *paths, size_t at) {
    return (paths->x[at] - creal(t->origin)) / t->unit + I * ((paths->y[at] - cimag(t->origin)) / t->unit);
}

static curve curve_between(double complex from, double complex to, double bulge) {
    const double chord = size_of(to - from), half = 2 * atan(bulge);
    if (chord == 0)
        return (curve){.from = from, .to = to, .heading = 1};
    const double length = half == 0 ? chord : chord * half * (bulge + 1 / bulge) / 2;
    return (curve){from, to,     (to - from) / chord * cexp(-I * half),
                   half, length, .curvature = 2 * half / length};
}

static figure figure_of(const offset_check *t, const graze_paths_f64 *paths) {
    figure made = {.curves = calloc(paths->starts[paths->count] + 1, sizeof(curve))};
    for (size_t path = 0; made.curves && path < paths->count; path++) {
        const size_t first = paths->starts[path], end = paths->starts[path + 1], opening = made.count;
        const bool is_closed =
            end - first > 1 && paths->x[first] == paths->x[end - 1] && paths->y[first] == paths->y[end - 1];
        *(is_closed ? &made.has_closed : &made.has_open) = true;
        for (size_t at = first; at + (end - first > 1) < end; at++) {
            curve *own = &made.curves[made.count++];
            *own = curve_between(point_of(t, paths, at), point_of(t, paths, at + (at + 1 < end)),
                                 paths->bulge[at]);
            own->is_of_closed = is_closed;
            own->next = at + 2 < end ? made.count : opening;
        }
    }
    return made;
}

static double complex point_along(const curve *c, double share) {
    const double half = c->half_sweep * share;
    return c->from + c->heading * cexp(I * half) * c->length * share * (half == 0 ? 1 : sin(half) / half);
}

static double complex left_normal(const curve *c, double share) {
    return I * c->heading * cexp(2 * I * c->half_sweep * share);
}

static double distance_to_carrier(const curve *c, double complex point) {
    const double complex z = (point - c->from) * conj(c->heading);
    const double k = c->curvature;
    return fabs(2 * cimag(z) - k * creal(z * conj(z))) / (1 + size_of(1 + I * k * z));
}

static double distance_to(const figure *f, double complex point) {
    double least = INFINITY;
    for (const curve *c = f->curves; c < f->curves + f->count; c++) {
        const double to_start = size_of(point - c->from);
        if (to_start - c->length > least)
            continue;
        const double complex z = (point - c->from) * conj(c->heading);
        const double k = c->curvature;
        double place = k == 0 ? creal(z) : atan2(k * creal(z), 1 - k * cimag(z)) / k;
        if (place < 0 && k != 0)
            place += 2 * M_PI / fabs(k);
        least = fmin(least, fmin(to_start, size_of(point - c->to)));
        if (place > 0 && place < c->length)
            least = fmin(least, distance_to_carrier(c, point));
    }
    return least;
}

/* From between an arc and its chord, the arc spans a whole turn more than the chord. */
static long winding_of(const figure *f, double complex point) {
    double angle = 0;
    for (const curve *c = f->curves; c < f->curves + f->count; c++) {
        if (!c->is_of_closed || c->length == 0)
            continue;
        const double seen = carg((c->to - point) * conj(c->from - point)), way = c->half_sweep < 0 ? -1 : 1;
        const bool is_between = c->half_sweep != 0 && seen * way < fabs(c->half_sweep) - M_PI;
        angle += is_between ? seen + way * 2 * M_PI : seen;
    }
    return lround(angle / (2 * M_PI));
}

static bool is_misjudged(const offset_check *t, double complex point) {
    const double beyond = distance_to(&t->drawing, point) - t->reach;
    if (fabs(beyond) <= t->tolerance)
        return false;
    const bool is_material = beyond < 0 ? !t->shrinks : winding_of(&t->drawing, point) % 2 != 0;
    if (winding_of(&t->result, point) == is_material)
        return false;
    const double complex place = point * t->unit + t->origin;
    printf("At %.17g,%.17g, %g tolerances beyond the distance, the result winds %ld times.\n", creal(place),
           cimag(place), beyond / t->tolerance, winding_of(&t->result, point));
    return true;
}

/* Just short of the reach and just beyond it, where a missing or a stray piece shows best. */
static bool is_misjudged_along(const offset_check *t, double complex from, double complex way) {
    return is_misjudged(t, from + way * (t->reach + 1.5 * t->tolerance)) ||
           is_misjudged(t, from + way * (t->reach - 1.5 * t->tolerance));
}

static const char *fault_around_drawing(const offset_check *t, generator *random) {
    for (size_t at = 0; at < t->drawing.count; at++) {
        if (random_below(random, t->drawing.count) >= MOST_SAMPLED)
            continue;
        const curve *c = &t->drawing.curves[at];
        for (int side = -1; side <= 1; side += 2) {
            const double share = random_between(random, 0, 1);
            const double complex way = cexp(I * random_between(random, 0, 2 * M_PI));
            if (is_misjudged_along(t, point_along(c, share), side * left_normal(c, share)))
                return "a point beside an edge is on the wrong side";
            if (is_misjudged_along(t, side < 0 ? c->from : c->to, way))
                return "a point beside a corner is on the wrong side";
            if (is_misjudged(t, point_along(c, share) + way * random_between(random, 0, 0.5 + t->reach)))
                return "a point at large is on the wrong side";
        }
    }
    return NULL;
}

/* A whole circle must be two edges, and so may an arc of much more than half a turn. */
static bool could_be_one(const offset_check *t, const curve *a, const curve *b) {
    const double near = t->tolerance / 4096;
    return fabs(a->half_sweep + b->half_sweep) < 1.9 && (a->curvature == 0) == (b->curvature == 0) &&
           fmin(a->length, b->length) > 1e-3 && size_of(left_normal(a, 1) - left_normal(b, 0)) < 1e-9 &&
           distance_to_carrier(a, b->to) < near && distance_to_carrier(a, point_along(b, 0.5)) < near;
}

static const char *fault_along_result(const offset_check *t, bool must_be_joined, generator *random) {
    for (size_t at = 0; at < t->result.count; at++) {
        if (random_below(random, t->result.count) >= MOST_SAMPLED)
            continue;
        const curve *c = &t->result.curves[at];
        if (c->length == 0)
            return "an edge has no length";
        if (must_be_joined && could_be_one(t, c, &t->result.curves[c->next]))
            return "two edges are of one line or circle";
        const double shares[] = {0, random_between(random, 0, 0.5), random_between(random, 0.5, 1)};
        for (int k = 0; k < 3; k++)
            if (!(fabs(distance_to(&t->drawing, point_along(c, shares[k])) - t->reach) <= t->tolerance))
                return "a point of the result is not at the distance";
        for (int side = -1; side <= 1; side += 2)
            if (is_misjudged(t,
                             point_along(c, shares[1]) + side * 3 * t->tolerance * left_normal(c, shares[1])))
                return "a point beside the result is on the wrong side";
    }
    return NULL;
}

static double extent_of(const figure *f) {
    double low[2] = {INFINITY, INFINITY}, high[2] = {-INFINITY, -INFINITY};
    for (size_t at = 0; at < 5 * f->count; at++) {
        const double complex point = point_along(&f->curves[at / 5], (double)(at % 5) / 4);
        for (int axis = 0; axis < 2; axis++) {
            low[axis] = fmin(low[axis], axis ? cimag(point) : creal(point));
            high[axis] = fmax(high[axis], axis ? cimag(point) : creal(point));
        }
    }
    return fmax(high[0] - low[0], high[1] - low[1]);
}

const char *offset_fault(const graze_paths_f64 *drawing, double distance, const graze_paths_f64 *result,
                         bool must_be_joined, generator *random) {
    offset_check t = {.origin = drawing->x[0] + I * drawing->y[0], .unit = 1};
    double spread = fmax(fabs(distance), DBL_MIN);
    for (size_t at = 0; at < drawing->starts[drawing->count]; at++)
        spread = fmax(spread, cabs(point_of(&t, drawing, at)));
    t.unit = ldexp(1, ilogb(spread));
    t.drawing = figure_of(&t, drawing), t.result = figure_of(&t, result);
    t.reach = fabs(distance) / t.unit;
    t.shrinks = distance < 0 && t.drawing.has_closed;
    const double extent = extent_of(&t.drawing);
    const double promised = 1e-9 * fmax(extent, t.reach < 0x1p18 * extent ? t.reach / 32 : t.reach);
    const double rounding = 4 * DBL_EPSILON * (cabs(t.origin / t.unit) + DBL_MIN / t.unit);
    t.tolerance = fmax(promised, rounding);
    const char *fault = t.result.has_open
                            ? "a path is open"
                            : fault_along_result(&t, must_be_joined && rounding < promised / 1e4, random);
    if (!fault)
        fault = fault_around_drawing(&t, random);
    free(t.drawing.curves);
    free(t.result.curves);
    return fault;
}
