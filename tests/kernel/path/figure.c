#include "kernel/path/figure.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

double size_of(double complex z) { return sqrt(creal(z) * creal(z) + cimag(z) * cimag(z)); }

static double complex point_of(const viewpoint *view, const graze_paths_f64 *paths, size_t at) {
    return (paths->x[at] - creal(view->origin)) / view->unit +
           I * ((paths->y[at] - cimag(view->origin)) / view->unit);
}

viewpoint viewpoint_for(const graze_paths_f64 *paths, double length) {
    viewpoint view = {paths->x[0] + I * paths->y[0], 1};
    double spread = fmax(fabs(length), DBL_MIN);
    for (size_t at = 0; at < paths->starts[paths->count]; at++)
        spread = fmax(spread, cabs(point_of(&view, paths, at)));
    view.unit = ldexp(1, ilogb(spread));
    return view;
}

static curve curve_between(double complex from, double complex to, double bulge) {
    const double chord = size_of(to - from), half = 2 * atan(bulge);
    if (chord == 0)
        return (curve){.from = from, .to = to, .heading = 1};
    const double length = half == 0 ? chord : chord * half * (bulge + 1 / bulge) / 2;
    return (curve){from, to,     (to - from) / chord * cexp(-I * half),
                   half, length, .curvature = 2 * half / length};
}

figure figure_of(const viewpoint *view, const graze_paths_f64 *paths) {
    figure made = {.curves = calloc(paths->starts[paths->count] + 1, sizeof(curve))};
    for (size_t path = 0; made.curves && path < paths->count; path++) {
        const size_t first = paths->starts[path], end = paths->starts[path + 1], opening = made.count;
        const bool is_closed =
            end - first > 1 && paths->x[first] == paths->x[end - 1] && paths->y[first] == paths->y[end - 1];
        *(is_closed ? &made.has_closed : &made.has_open) = true;
        for (size_t at = first; at + (end - first > 1) < end; at++) {
            curve *own = &made.curves[made.count++];
            *own = curve_between(point_of(view, paths, at), point_of(view, paths, at + (at + 1 < end)),
                                 paths->bulge[at]);
            own->is_of_closed = is_closed, own->point = at;
            own->next = at + 2 < end ? made.count : opening;
        }
    }
    return made;
}

double complex point_along(const curve *c, double share) {
    const double half = c->half_sweep * share;
    return c->from + c->heading * cexp(I * half) * c->length * share * (half == 0 ? 1 : sin(half) / half);
}

double complex left_normal(const curve *c, double share) {
    return I * c->heading * cexp(2 * I * c->half_sweep * share);
}

double distance_to_carrier(const curve *c, double complex point) {
    const double complex z = (point - c->from) * conj(c->heading);
    const double k = c->curvature;
    return fabs(2 * cimag(z) - k * creal(z * conj(z))) / (1 + size_of(1 + I * k * z));
}

double distance_to(const figure *f, double complex point) {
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
long winding_of(const figure *f, double complex point) {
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

double extent_of(const figure *f) {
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
