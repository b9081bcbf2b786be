/* Cheap proofs that two shapes miss each other, for the culls. Each doubts the lanes that it cannot
 * prove, among them all that have a NaN or an infinity. docs/accuracy.md derives the margin. */
#ifndef GRAZE_FORMULA_MISSES_H
#define GRAZE_FORMULA_MISSES_H

#include "formula/gap.h"
#include "formula/operands.h"

#define MISS_MARGIN (32 * UNIT_ROUNDOFF)

/* Where an obstacle lies from a path that starts at 0 and moves by v, all times |v|. */
typedef struct relative_position {
    real beside;        /* How far off the line it is, at the least. */
    real behind, ahead; /* The same for before the start, and after it. */
    real size;          /* No less than its furthest distance. */
} relative_position;

INLINE relative_position position_of_point(term2 w, term2 v) {
    real along = dot(rounded(v), rounded(w)), beside = real_abs(cross(rounded(v), rounded(w)));
    return (relative_position){beside, negate(along), along, add(beside, real_abs(along))};
}

INLINE relative_position position_of_segment(term2 start, term2 end, term2 v) {
    relative_position s = position_of_point(start, v), e = position_of_point(end, v);
    real s_left = cross(rounded(v), rounded(start)), e_left = cross(rounded(v), rounded(end));
    return (relative_position){real_max(real_min(s_left, e_left), negate(real_max(s_left, e_left))),
                               real_min(s.behind, e.behind), real_min(s.ahead, e.ahead), add(s.size, e.size)};
}

/* |v|^2, and more than underflow can take from it. */
INLINE real padded_square(term2 v) { return add(square(rounded(v)), real_splat(UNDERFLOW_FLOOR)); }

INLINE void require_clearance(lanes *rows, real clearance, relative_position obstacle, term2 v, real r) {
    real margin = add(mul(obstacle.size, real_splat(MISS_MARGIN)), real_splat(UNDERFLOW_FLOOR));
    demand(rows, less(add(mul(r, real_sqrt(padded_square(v))), margin), clearance));
}

/* The whole line stays further than r from the obstacle. */
INLINE void require_line_clear(lanes *rows, relative_position obstacle, term2 v, real r) {
    require_clearance(rows, obstacle.beside, obstacle, v, r);
}

/* So does the path up to tmax, which may be +inf. */
INLINE void require_path_clear(lanes *rows, relative_position obstacle, term2 v, real r, real tmax) {
    real beyond = sub(obstacle.ahead, mul(tmax, padded_square(v)));
    require_clearance(rows, real_max(real_max(obstacle.beside, obstacle.behind), beyond), obstacle, v, r);
}

INLINE void require_beyond(lanes *rows, distance apart, term reach) {
    demand(rows, sign_of(rows, shortfall(apart, reach)).negative);
}

#endif
