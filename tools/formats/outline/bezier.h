/* Follows a curve with arcs that meet at a tangent. */
#ifndef GRAZE_FORMATS_OUTLINE_BEZIER_H
#define GRAZE_FORMATS_OUTLINE_BEZIER_H

#include "formats/outline/outlines.h"

enum { BEZIER_MOST_DEGREE = 25 };

/* x and y are multiplied by the weight, which is more than 0. */
typedef struct weighted_point {
    double x, y, weight;
} weighted_point;

static inline weighted_point weighted_between(weighted_point a, weighted_point b, double share) {
    return (weighted_point){(1 - share) * a.x + share * b.x, (1 - share) * a.y + share * b.y,
                            (1 - share) * a.weight + share * b.weight};
}

static inline xy unweighted(weighted_point point) {
    return (xy){point.x / point.weight, point.y / point.weight};
}

/* A rational Bézier curve. */
typedef struct bezier {
    size_t degree;
    weighted_point points[BEZIER_MOST_DEGREE + 1];
} bezier;

/* Continues the last path, which ends at the curve's start, to the curve's end. It fails if `within` is
 * less than 1e-12 of the curve's coordinates or 1e-9 of its size, or if its weights are too uneven. */
bool bezier_fit(const bezier *curve, double within, outlines *paths, size_t line);

#endif
