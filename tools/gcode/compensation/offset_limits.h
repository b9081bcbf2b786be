/* Refuses the programs that cannot be compensated with any tool. Used by offset.c. */
#ifndef GRAZE_GCODE_COMPENSATION_OFFSET_LIMITS_H
#define GRAZE_GCODE_COMPENSATION_OFFSET_LIMITS_H

#include "gcode/read/program.h"

bool offset_is_possible(const program *source, problem *why);

#endif
