/* Predicts where LinuxCNC refuses cutter compensation. LinuxCNC looks only at two consecutive moves, so it
 * refuses some corners that `compensate` accepts, and misses gouges that `compensate` finds. */
#ifndef GRAZE_GCODE_READ_CUTTER_H
#define GRAZE_GCODE_READ_CUTTER_H

#include "gcode/read/program.h"

/* Reasons why the prediction may be incomplete: for each, the first line that has it, or 0. */
typedef struct cutter_doubts {
    uint32_t unknown_size, new_units, looping_entry;
} cutter_doubts;

/* Adds to the program's refusals. `diameter` stands for the first tool whose size the program does not give,
 * and is 0 if unknown. */
cutter_doubts cutter_check(program *source, double diameter);

#endif
