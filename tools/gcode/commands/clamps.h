/* Reads the file of --keep-out. */
#ifndef GRAZE_GCODE_COMMANDS_CLAMPS_H
#define GRAZE_GCODE_COMMANDS_CLAMPS_H

#include "gcode/commands/task.h"

/* Fills in the clamps of the task's picture, in millimetres. */
bool clamps_read(task *work);

#endif
