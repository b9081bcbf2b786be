/* One edge of a path. Nothing here goes through an arc's centre, so a bulge of 1e-9 is as good as 0. */
#ifndef GRAZE_PATH_SPAN_H
#define GRAZE_PATH_SPAN_H

#include <graze/path.h>

#include "path/vector.h"

typedef struct span {
    vector from, to;
    double bulge;
} span;

static inline vector point_at(const graze_paths_f64 *paths, size_t point) {
    return (vector){paths->x[point], paths->y[point]};
}

static inline span span_at(const graze_paths_f64 *paths, size_t point) {
    return (span){point_at(paths, point), point_at(paths, point + 1), paths->bulge ? paths->bulge[point] : 0};
}

static inline bool is_closed(const graze_paths_f64 *paths, size_t path) {
    const size_t first = paths->starts[path], end = paths->starts[path + 1];
    return end - first > 1 && is_same(point_at(paths, first), point_at(paths, end - 1));
}

static inline vector chord_of(span edge) { return minus(edge.to, edge.from); }

static inline vector middle_of(span edge) {
    const vector chord = chord_of(edge);
    return step_from(step_from(edge.from, chord, 0.5), left_of(chord), -0.5 * edge.bulge);
}

/* The turn from the chord to the tangent at the end, which is half the sweep, as a unit vector. */
static inline vector half_sweep_of(double bulge) {
    const double share = 1 / (1 + bulge * bulge);
    return (vector){(1 - bulge * bulge) * share, 2 * bulge * share};
}

/* The bulge of each half. */
static inline double halved(double bulge) {
    return fabs(bulge) < 0x1p60 ? bulge / (1 + sqrt(1 + bulge * bulge)) : copysign(1, bulge);
}

#endif
