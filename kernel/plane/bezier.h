/* Rational Bézier curves, in homogeneous coordinates. */
#ifndef GRAZE_PLANE_BEZIER_H
#define GRAZE_PLANE_BEZIER_H

#include <graze/path.h>

#include "plane/vec2.h"

/* x and y are multiplied by the weight, which is more than 0. */
typedef struct weighted_point {
    double x, y, weight;
} weighted_point;

typedef struct bezier {
    size_t degree;
    weighted_point points[GRAZE_MAX_BEZIER_DEGREE + 1];
} bezier;

static inline weighted_point weighted(vec2 point, double weight) {
    return (weighted_point){weight * point.x, weight * point.y, weight};
}

static inline vec2 unweighted(weighted_point point) {
    return vec2_divide((vec2){point.x, point.y}, point.weight);
}

static inline weighted_point weighted_lerp(weighted_point a, weighted_point b, double t) {
    return (weighted_point){(1 - t) * a.x + t * b.x, (1 - t) * a.y + t * b.y,
                            (1 - t) * a.weight + t * b.weight};
}

#endif
