/* Points and directions in plain doubles. */
#ifndef GRAZE_PATH_VECTOR_H
#define GRAZE_PATH_VECTOR_H

#include <math.h>
#include <stdbool.h>

typedef struct vector {
    double x, y;
} vector;

static inline vector plus(vector a, vector b) { return (vector){a.x + b.x, a.y + b.y}; }
static inline vector minus(vector a, vector b) { return (vector){a.x - b.x, a.y - b.y}; }
static inline vector times(vector a, double factor) { return (vector){a.x * factor, a.y * factor}; }
static inline vector step_from(vector a, vector way, double by) { return plus(a, times(way, by)); }
static inline vector left_of(vector a) { return (vector){-a.y, a.x}; }
static inline double inner(vector a, vector b) { return a.x * b.x + a.y * b.y; }
static inline double outer(vector a, vector b) { return a.x * b.y - a.y * b.x; }
static inline bool is_same(vector a, vector b) { return a.x == b.x && a.y == b.y; }

/* Without hypot, whose bits differ between platforms. The square must fit a double. */
static inline double norm(vector a) { return sqrt(inner(a, a)); }

/* Turned by the angle of `turn`, a unit vector. */
static inline vector turned(vector a, vector turn) {
    return (vector){a.x * turn.x - a.y * turn.y, a.x * turn.y + a.y * turn.x};
}

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double lesser(double a, double b) { return a < b ? a : b; }
static inline double greater(double a, double b) { return a > b ? a : b; }

#endif
