/* Decides which of the controllers' refusals are reported as findings, and sums up the rest. */
#ifndef GRAZE_GCODE_COMMANDS_FINDINGS_H
#define GRAZE_GCODE_COMMANDS_FINDINGS_H

#include "gcode/commands/task.h"

enum { MOST_NOTED_CAUSES = 6 };

typedef struct passed_causes {
    refusal firsts[MOST_NOTED_CAUSES];
    size_t count, lines;
    uint32_t last_line;
    bool has_more;
} passed_causes;

/* Starts zeroed but for `work`. */
typedef struct findings {
    const task *work;
    size_t next_refusal;
    passed_causes of_grbl, of_linuxcnc;
} findings;

/* Takes each step in turn. False if its line is no finding; else sets the message. */
bool findings_explain(findings *found, const step *where, problem *message);

/* Sums up the refusals that were no findings. */
void findings_note_the_rest(const findings *found);

#endif
