/* Finds the moves that bring the tool into a clamp. */
#ifndef GRAZE_GCODE_COMMANDS_KEEP_OUT_H
#define GRAZE_GCODE_COMMANDS_KEEP_OUT_H

#include "gcode/commands/task.h"

#define NO_CLAMP UINT32_MAX

typedef struct clearance {
    uint32_t clamp;    /* The first in the file that the step enters, or NO_CLAMP. */
    bool enters_more;  /* It enters another too. */
    bool is_unchecked; /* Too little is known of the move to rule out a clamp. */
} clearance;

/* Gives the drawing the tool's path under G41 and G42, by the program's diameter or else the task's. False if
 * that path is unknown. */
bool follow_compensation(task *work);

/* A clearance for each step. Release with free. */
clearance *keep_out_check(task *work);

#endif
