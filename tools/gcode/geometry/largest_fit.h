/* The largest fillet, up to a given radius, that stays within the room on both sides of a corner. */
#ifndef GRAZE_GCODE_GEOMETRY_LARGEST_FIT_H
#define GRAZE_GCODE_GEOMETRY_LARGEST_FIT_H

#include "gcode/geometry/corner.h"

typedef struct corner_room {
    double before, after; /* The lengths that the fillet may take of each curve. */
} corner_room;

/* Solves the corners, and lowers the radius of those that need it. */
void corners_fit_largest(corner *corners, const corner_room *rooms, size_t count);

#endif
