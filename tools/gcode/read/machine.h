/* The interpreter: follows the modes and the position from line to line. */
#ifndef GRAZE_GCODE_READ_MACHINE_H
#define GRAZE_GCODE_READ_MACHINE_H

#include "gcode/read/codes.h"
#include "gcode/read/step.h"

enum { USES_MILLIMETRES = 1, USES_INCHES = 2 };

typedef struct machine {
    int modes[GROUP_COUNT];
    double position[3];
    unsigned known;          /* The axes whose position is known. */
    unsigned doubtful_axes;  /* Those that an optional line has moved. */
    unsigned doubtful_modes; /* A bit for each group that an optional line has changed. */
    unsigned units_used;
    uint16_t next_flags; /* For the next move. */
    bool has_own_origin; /* By G92 or G52, which some controllers undo at the program's end. */
    bool is_offset;      /* The tool has moved under G41 or G42. */
} machine;

machine machine_start(void);

/* Runs a line and describes it, as a STEP_NOTE if it does not move the tool. A failure gives the cause
 * alone, without the place. */
bool machine_run(machine *state, const block *line, step *result, problem *why);

#endif
