/* Writes a changed program, after checking it. Every command that writes one comes through here. */
#ifndef GRAZE_GCODE_COMMANDS_DELIVER_H
#define GRAZE_GCODE_COMMANDS_DELIVER_H

#include "gcode/commands/task.h"
#include "gcode/write/revision.h"

/* The arcs that grbl's rounding may spoil. */
enum { FAULTS_OF_ROUNDING = FAULT_DOUBTFUL_SWEEP | FAULT_NEAR_HALF_CIRCLE };

/* Applies the changes, then rewrites the arcs that have any of the `unwanted` faults (FAULTS_OF_ROUNDING or
 * FAULT_TURNS) in a form that grbl reads safely. If that fails it reports why, writes nothing and returns
 * false. An unchanged arc that cannot be rewritten gets only a warning, unless `is_strict`. */
bool deliver(task *work, revision *round, uint32_t unwanted, bool is_strict);

#endif
