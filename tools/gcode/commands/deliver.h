/* The only way by which a command writes a program. */
#ifndef GRAZE_GCODE_COMMANDS_DELIVER_H
#define GRAZE_GCODE_COMMANDS_DELIVER_H

#include "gcode/commands/task.h"
#include "gcode/write/revision.h"

/* The arcs that grbl's rounding may spoil. */
enum { FAULTS_OF_ROUNDING = FAULT_DOUBTFUL_SWEEP | FAULT_NEAR_HALF_CIRCLE };

/* Makes the changes, then respells the arcs that have any of the `unwanted` faults, which are those of
 * rounding or FAULT_TURNS. Where that fails it says why, writes nothing and gives false. An arc that has no
 * stroke and cannot be respelled gets only a warning, unless `is_strict`. */
bool deliver(task *work, revision *round, uint32_t unwanted, bool is_strict);

#endif
