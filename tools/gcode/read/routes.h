/* Follows the moves that are not G0 to G3, and notes their waypoints. */
#ifndef GRAZE_GCODE_READ_ROUTES_H
#define GRAZE_GCODE_READ_ROUTES_H

#include "gcode/read/state.h"

/* G28, G30 or G53. */
void route_jump(line_run *now, int code);

/* A canned cycle, a probe, a spline or a move in step with the spindle. */
void route_cycle(line_run *now, int motion);

#endif
