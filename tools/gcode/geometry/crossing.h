/* Where the whole lines or circles of two curves cross, many at once. */
#ifndef GRAZE_GCODE_GEOMETRY_CROSSING_H
#define GRAZE_GCODE_GEOMETRY_CROSSING_H

#include "gcode/geometry/curve.h"

#include <stddef.h>

typedef struct crossing {
    /* An arc's circle goes through its end at the corner, since its two radii may differ. */
    const curve *before, *after;
    vec2 near; /* Of two answers, the nearer to this is taken. */

    bool is_solved;
    vec2 at;
} crossing;

void crossings_solve(crossing *crossings, size_t count);

#endif
