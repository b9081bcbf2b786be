/* Vectors, lines and circles of the oracle's numbers. */
#ifndef GRAZE_ORACLE_PLANE_H
#define GRAZE_ORACLE_PLANE_H

#include "oracle/number.h"

typedef struct vector {
    number x, y;
} vector;

typedef struct line {
    vector normal;
    number c;
} line;

typedef struct circle {
    vector centre;
    number r;
} circle;

typedef struct segment {
    vector start, end;
} segment;

static inline vector zero_vector(void) { return (vector){exactly(0), exactly(0)}; }
static inline vector plus(vector a, vector b) { return (vector){add(a.x, b.x), add(a.y, b.y)}; }
static inline vector minus(vector a, vector b) { return (vector){sub(a.x, b.x), sub(a.y, b.y)}; }
static inline vector scaled(vector a, number k) { return (vector){mul(a.x, k), mul(a.y, k)}; }
static inline vector turned_left(vector a) { return (vector){negated(a.y), a.x}; }
static inline vector turned_right(vector a) { return (vector){a.y, negated(a.x)}; }
static inline vector reversed(vector a) { return (vector){negated(a.x), negated(a.y)}; }
static inline vector moved(vector from, vector step, number k) { return plus(from, scaled(step, k)); }
static inline vector midpoint(vector a, vector b) { return scaled(plus(a, b), exactly(0.5)); }
static inline bool is_null(vector a) { return is_zero(a.x) && is_zero(a.y); }

static inline number dot(vector a, vector b) { return add(mul(a.x, b.x), mul(a.y, b.y)); }
static inline number cross(vector a, vector b) { return sub(mul(a.x, b.y), mul(a.y, b.x)); }
static inline number length_squared(vector a) { return dot(a, a); }
static inline number length(vector a) { return root(length_squared(a)); }
static inline number distance(vector a, vector b) { return length(minus(a, b)); }
static inline vector divided(vector a, number k) { return scaled(a, quotient(exactly(1), k)); }

/* (1, 0) for the null vector. */
static inline vector unit(vector a) {
    return is_null(a) ? (vector){exactly(1), exactly(0)} : divided(a, length(a));
}

/* a x + b y + c: the height over the line times the length of the normal. */
static inline number line_value(line l, vector p) { return add(dot(l.normal, p), l.c); }
static inline number height_over(line l, vector p) { return quotient(line_value(l, p), length(l.normal)); }
static inline vector foot_on(line l, vector p) {
    return moved(p, l.normal, negated(quotient(line_value(l, p), length_squared(l.normal))));
}

/* Its normal points to the right of the direction, so (b, -a) points back. */
static inline line line_through(vector p, vector direction) {
    vector normal = turned_right(direction);
    return (line){normal, negated(dot(normal, p))};
}

/* Positive outside. The sign of the radius does not matter. */
static inline number height_over_rim(circle c, vector p) {
    return sub(distance(p, c.centre), magnitude(c.r));
}
static inline vector rim_point(circle c, vector direction) { return moved(c.centre, unit(direction), c.r); }

static inline vector step_of(segment s) { return minus(s.end, s.start); }

/* A positive multiple of the vector to p from the nearest point of the segment, and exact where p is. */
typedef struct offset {
    vector multiple;
    number divisor;
} offset;

static inline offset offset_from(segment s, vector p) {
    vector step = step_of(s);
    if (!is_negative(dot(step, minus(s.start, p)))) {
        return (offset){minus(p, s.start), exactly(1)};
    }
    if (!is_negative(dot(step, minus(p, s.end)))) {
        return (offset){minus(p, s.end), exactly(1)};
    }
    return (offset){scaled(turned_left(step), cross(step, minus(p, s.start))), length_squared(step)};
}

static inline vector vector_from(segment s, vector p) {
    offset away = offset_from(s, p);
    return divided(away.multiple, away.divisor);
}

#endif
