/* A formula takes its operands in the order of the query table. Taking one checks its rules. */
#ifndef GRAZE_FORMULA_OPERANDS_H
#define GRAZE_FORMULA_OPERANDS_H

#include "formula/limits.h"

typedef struct circle {
    term2 centre;
    term r;
} circle;

typedef struct implicit_line {
    term2 normal;
    term c;
} implicit_line;

typedef struct segment {
    term2 start, end;
} segment;

typedef struct deadline {
    real tmax;    /* May be +inf. */
    mask limited; /* Whether tmax is below the horizon. */
    term time;    /* tmax where it is limited, and 0 elsewhere. */
} deadline;

/* A vector stage takes a later tmax for +inf, so that the largest float costs no more than that. See
 * require_before_horizon. */
#define HORIZON (IS_REFERENCE ? INFINITY : BY_PRECISION(0x1p28F, 0x1p80))

/* The rules are those of batch/invalid_rows.c, which answers the rows that break them. */
INLINE void demand(lanes *rows, mask rule) { doubt_unless(rows, mask_all(), rule); }

INLINE real take_column(lanes *rows) {
    int k = rows->columns_taken++;
    return k < rows->shared_count ? rows->shared[k]
                                  : real_load((const scalar *)rows->columns[k] + rows->first_row);
}

INLINE term take_number(lanes *rows) { return term_input(rows, take_column(rows)); }

INLINE term take_radius(lanes *rows) {
    real r = take_column(rows);
    demand(rows, less_equal(zero(), r));
    return term_nonnegative_input(rows, r);
}

INLINE term2 take_point(lanes *rows) {
    term x = take_number(rows);
    return (term2){x, take_number(rows)};
}

/* In the first stage, a zero direction must fail a limit or a sign of the formula. */
INLINE term2 take_direction(lanes *rows) {
    term2 direction = take_point(rows);
    if (!IS_FIRST_STAGE)
        demand(rows, mask_not(is_zero_vector(rounded(direction))));
    return direction;
}

INLINE circle take_circle(lanes *rows) {
    term2 centre = take_point(rows);
    return (circle){centre, take_radius(rows)};
}

INLINE circle take_signed_circle(lanes *rows) {
    term2 centre = take_point(rows);
    return (circle){centre, take_number(rows)};
}

INLINE implicit_line take_implicit_line(lanes *rows) {
    term2 normal = take_direction(rows);
    return (implicit_line){normal, take_number(rows)};
}

INLINE segment take_segment(lanes *rows) {
    term2 start = take_point(rows);
    return (segment){start, take_point(rows)};
}

INLINE deadline take_deadline(lanes *rows) {
    real tmax = take_column(rows);
    demand(rows, less_equal(zero(), tmax));
    mask limited = less(tmax, real_splat(HORIZON));
    return (deadline){tmax, limited, term_nonnegative_input(rows, keep(limited, tmax))};
}

/* In this order, a tmax of -0 gives 0. */
INLINE real time_within(deadline limit, real t) { return not_below_zero(real_min(t, limit.tmax)); }

/* A point's signed distance from a line, times the length of the normal. */
INLINE term line_at(implicit_line line, term2 point) { return add(dot(line.normal, point), line.c); }

#endif
