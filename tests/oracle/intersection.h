/* Where a circle meets a line or another circle, which most rules come down to. */
#ifndef GRAZE_ORACLE_INTERSECTION_H
#define GRAZE_ORACLE_INTERSECTION_H

#include "oracle/row_check.h"

typedef struct intersection {
    circle rim;
    /* The other curve: a circle, or else `straight` moved by `lift` toward its normal. */
    bool has_two_circles;
    circle other;
    line straight;
    number lift;

    graze_status status; /* The exact one. */
    number gap;          /* What the tolerance is held against. */
    vector midway;       /* Across that gap. */
    vector far_midway;   /* Across the gap on the far side of the smaller circle, */
    number far_excess;   /* which is this much wider. */
    vector toward_first; /* Along the chord, from its middle to point 1. Exact, and of any length. */
    /* The crossings are (middle +- sqrt(radicand) toward_first) / divisor, exactly if the lift is 0. */
    vector middle;
    number radicand, divisor;
} intersection;

/* One point of an intersection. */
typedef struct solution {
    int side;       /* 1 for point 1, -1 for point 2, 0 for a touch. */
    bool is_midway; /* A touch by the tolerance. */
} solution;

typedef struct solutions {
    solution items[2];
    size_t count;
} solutions;

/* Point 1 lies toward (b, -a). */
intersection meet_line(line straight, number lift, circle rim);

/* Point 1 lies left of the step from the first centre to the second. */
intersection meet_circles(circle first, circle second);

void expect_line_discriminant(row_check *t, line straight, circle rim, number value_terms);

/* D has the factors Q - sum^2 and Q - difference^2, and `sum_terms` is that sum with no cancelling. */
void expect_circles_discriminant(row_check *t, const intersection *m, number sum_terms, number difference);

/* Whether the circles are the same, exactly or within the tolerance. */
bool count_as_same(row_check *t, circle first, circle second);

/* Whether circles that count as the same are one point, rather than endlessly many. */
bool count_as_point(row_check *t, circle first, circle second);

solutions exact_spots(const intersection *m);
solutions midway_spot(void);

/* The exact points, or the one midway if the gap is within the tolerance. */
solutions tolerant_solutions(row_check *t, const intersection *m);

/* States NONE, ONE or TWO, as expect_status does. */
bool expect_solutions(row_check *t, solutions found);
static inline solution spot_in_slot(solutions found, size_t slot) {
    return found.items[slot < found.count ? slot : 0];
}

vector position_of(const intersection *m, solution where);

/* The exact sign of direction . (P - origin), for a point P that is not midway. */
int exact_side(const intersection *m, solution where, vector origin, vector direction);

/* Takes the next two outputs, which must lie on both curves and on the right side. */
vector output_solution(row_check *t, const intersection *m, solution where);

/* Takes the next two outputs, which must lie at both of two points that count as one. */
vector output_shared_point(row_check *t, vector first, vector second);

/* Takes the outputs that follow a point in its slot. */
typedef void slot_rule(row_check *t, vector point, const void *context);

/* The status and both slots for whole curves. `rest` may be NULL. */
void expect_intersection(row_check *t, const intersection *m, slot_rule *rest, const void *context);

#endif
