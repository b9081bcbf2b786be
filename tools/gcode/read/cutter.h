/* Where LinuxCNC cannot keep its tool beside the path. It looks only at two moves in a row, so it refuses
 * some corners that compensate takes, and misses gouges that compensate finds. */
#ifndef GRAZE_GCODE_READ_CUTTER_H
#define GRAZE_GCODE_READ_CUTTER_H

#include "gcode/read/program.h"

/* Adds to the program's refusals. `diameter` is that of the first tool for which the program gives none; 0
 * if it is unknown. Returns the first G41 or G42 whose tool stays unknown, or 0. */
size_t cutter_judge(program *source, double diameter);

#endif
