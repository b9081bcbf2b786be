/* Finds where a path comes back onto itself, and so tells a part from its leads. */
#ifndef GRAZE_GCODE_COMPENSATION_LOOPS_H
#define GRAZE_GCODE_COMPENSATION_LOOPS_H

#include "gcode/read/step.h"

#include <stddef.h>

/* In millimetres: a path that comes this near to itself has closed. */
#define CLOSING_GAP 0.01

/* A programmed move of the path. */
typedef struct wall {
    const step *move;
    bool is_entry;

    double from, to;   /* Distances along the whole path. */
    double area;       /* The signed area that the path has swept before this wall. */
    uint32_t original; /* The first wall that is the same as this one, which may be itself. */
} wall;

typedef struct loop {
    double from, to;
} loop;

/* Takes walls that have `move` and `is_entry`, and fills in the rest. The loops do not overlap, and are
 * in order; a lap that repeats earlier moves is not listed again. There is room for one
 * even if there are none. Release them with free. */
loop *loops_find(wall *walls, size_t count, size_t *loop_count);

#endif
