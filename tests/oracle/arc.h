/* Which points of a circle lie on an arc of it. */
#ifndef GRAZE_ORACLE_ARC_H
#define GRAZE_ORACLE_ARC_H

#include "oracle/intersection.h"

typedef struct arc {
    circle rim;
    vector from, to;
} arc;

arc take_arc(row_check *t);

bool is_same_direction(vector a, vector b);

/* Ends are included, and so is the null vector. */
bool spans_direction(const arc *a, vector direction);

/* The counter-clockwise angle from one direction to another, from 0 up to a full turn. */
number turn_between(vector from, vector to);

/* The length of the chord under an angle. */
number chord_of(number radius, number angle);

/* These two count the arc as reaching the tolerance past its ends. */
bool reaches_point(row_check *t, const arc *a, vector p);
bool reaches_spot(row_check *t, const arc *a, const intersection *m, solution where);

/* Says whether a point of an intersection lies on the parts of its curves that the query is about. */
typedef bool solution_filter(row_check *t, const intersection *m, solution where, const void *context);

/* The point midway if the gap is within the tolerance and it passes the filter; else the exact ones that do.
 * Of two gaps that are equally narrow, either may be chosen. */
solutions filtered_solutions(row_check *t, intersection *m, solution_filter *passes, const void *context);

#endif
