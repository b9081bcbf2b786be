/* Points and directions in plain doubles. */
#ifndef GRAZE_PLANE_VEC2_H
#define GRAZE_PLANE_VEC2_H

#include <math.h>
#include <stdbool.h>

#define PI 3.14159265358979323846

typedef struct vec2 {
    double x, y;
} vec2;

/* Unlike fmin and fmax, these compile to one instruction. If either is NaN they give `b`. */
static inline double lesser(double a, double b) { return a < b ? a : b; }
static inline double greater(double a, double b) { return a > b ? a : b; }

static inline vec2 vec2_add(vec2 a, vec2 b) { return (vec2){a.x + b.x, a.y + b.y}; }
static inline vec2 vec2_sub(vec2 a, vec2 b) { return (vec2){a.x - b.x, a.y - b.y}; }
static inline vec2 vec2_scale(vec2 a, double factor) { return (vec2){a.x * factor, a.y * factor}; }
static inline vec2 vec2_divide(vec2 a, double divisor) { return (vec2){a.x / divisor, a.y / divisor}; }
static inline vec2 vec2_along(vec2 from, vec2 step, double t) { return vec2_add(from, vec2_scale(step, t)); }
static inline double vec2_dot(vec2 a, vec2 b) { return a.x * b.x + a.y * b.y; }
static inline double vec2_cross(vec2 a, vec2 b) { return a.x * b.y - a.y * b.x; }
static inline bool vec2_equal(vec2 a, vec2 b) { return a.x == b.x && a.y == b.y; }
static inline bool vec2_is_finite(vec2 a) { return isfinite(a.x) && isfinite(a.y); }

/* These two halve first, so they cannot overflow. */
static inline vec2 vec2_midpoint(vec2 a, vec2 b) { return vec2_add(vec2_scale(a, 0.5), vec2_scale(b, 0.5)); }
static inline vec2 vec2_half_sub(vec2 a, vec2 b) { return vec2_sub(vec2_scale(a, 0.5), vec2_scale(b, 0.5)); }

/* Quarter turns. */
static inline vec2 vec2_left(vec2 a) { return (vec2){-a.y, a.x}; }
static inline vec2 vec2_right(vec2 a) { return (vec2){a.y, -a.x}; }

/* A rotation is the unit vector of its angle, so these are the complex product and conjugate. */
static inline vec2 vec2_rotate(vec2 a, vec2 rotation) {
    return (vec2){a.x * rotation.x - a.y * rotation.y, a.x * rotation.y + a.y * rotation.x};
}

static inline vec2 vec2_conjugate(vec2 rotation) { return (vec2){rotation.x, -rotation.y}; }

/* These give the same bits on every platform. The square of the result must fit a double. */
static inline double vec2_length(vec2 a) { return sqrt(vec2_dot(a, a)); }
static inline double vec2_distance(vec2 a, vec2 b) { return vec2_length(vec2_sub(a, b)); }

/* The rest use the C library's hypot and trigonometry, whose last bits differ between platforms. */

/* For vectors of any size. */
static inline double vec2_robust_length(vec2 a) { return hypot(a.x, a.y); }
static inline double vec2_robust_distance(vec2 a, vec2 b) { return vec2_robust_length(vec2_sub(a, b)); }

/* A heading is an angle from the x axis, counter-clockwise. */
static inline double vec2_heading(vec2 a) { return atan2(a.y, a.x); }
static inline vec2 vec2_from_heading(double heading) { return (vec2){cos(heading), sin(heading)}; }

/* From one direction to another, in (-pi, pi]. */
static inline double vec2_angle(vec2 from, vec2 to) {
    return atan2(vec2_cross(from, to), vec2_dot(from, to));
}

/* The same direction as an angle from -pi to pi. */
static inline double wrap_angle(double angle) { return remainder(angle, 2 * PI); }

#endif
