/* The interpreter: follows the modes and the position from line to line. */
#ifndef GRAZE_GCODE_READ_MACHINE_H
#define GRAZE_GCODE_READ_MACHINE_H

#include "gcode/read/state.h"

machine machine_start(void);

/* Runs a line and describes it in `result`, which comes with its place in the text, as a STEP_NOTE if it
 * does not move the tool. A failure gives the cause alone, without the place. */
bool machine_run(line_run *now);

#endif
