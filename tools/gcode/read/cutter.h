/* Where LinuxCNC cannot keep its tool beside the path. It looks only at two moves in a row, so it refuses
 * some corners that compensate takes, and misses gouges that compensate finds. */
#ifndef GRAZE_GCODE_READ_CUTTER_H
#define GRAZE_GCODE_READ_CUTTER_H

#include "gcode/read/program.h"

/* The first line at which each thing keeps the tool's fit from being known, or 0. */
typedef struct cutter_doubts {
    uint32_t unknown_size, new_units, looping_entry;
} cutter_doubts;

/* Adds to the program's refusals. `diameter` stands for the first tool whose size the program does not give,
 * and is 0 if unknown. */
cutter_doubts cutter_judge(program *source, double diameter);

#endif
