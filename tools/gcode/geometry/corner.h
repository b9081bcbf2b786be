/* Fits circles into the corners between curves, many at once. */
#ifndef GRAZE_GCODE_GEOMETRY_CORNER_H
#define GRAZE_GCODE_GEOMETRY_CORNER_H

#include "gcode/geometry/curve.h"

#include <stddef.h>

typedef struct corner {
    const curve *before, *after; /* Each counts as its whole line or circle. */
    vec2 near;                   /* Of two answers, the nearer to this is taken. */
    double side;                 /* 1 if the circle lies left of both curves, -1 if right. */
    double radius;               /* 0 gives the point where they cross. */

    bool is_solved;
    vec2 centre, on_before, on_after;
} corner;

void corners_solve(corner *corners, size_t count);

#endif
