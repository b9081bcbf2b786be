/* What grbl 1.1 and LinuxCNC refuse. */
#ifndef GRAZE_GCODE_READ_RULES_H
#define GRAZE_GCODE_READ_RULES_H

#include "gcode/read/step.h"
#include "text/problem.h"

enum controller { GRBL = 1, LINUXCNC = 2, BOTH_CONTROLLERS = 3 };

enum { GRBL_LINE_LIMIT = 79, LINUXCNC_LINE_LIMIT = 252 };

enum fault {
    FAULT_RADII_DIFFER = 1 << 0,
    FAULT_RADII_DIFFER_WIDELY = 1 << 1,
    FAULT_RADIUS_SHORT = 1 << 2,
    FAULT_RADIUS_FAR_SHORT = 1 << 3,
    FAULT_NEAR_HALF_CIRCLE = 1 << 4,
    FAULT_NO_END = 1 << 5,
    FAULT_IDLE_OFFSET = 1 << 6, /* K0 in the XY plane, say. */
    FAULT_FOREIGN_OFFSET = 1 << 7,
    FAULT_CLOSED_BY_RADIUS = 1 << 8,
    FAULT_NO_CENTRE = 1 << 9,
    FAULT_TWO_CENTRES = 1 << 10,
    FAULT_HALF_A_CENTRE = 1 << 11,
    FAULT_NO_RADIUS = 1 << 12,
    FAULT_BAD_TURNS = 1 << 13,
    FAULT_TURNS = 1 << 14,
    FAULT_ABSOLUTE_CENTRE = 1 << 15,
    FAULT_COMPENSATION = 1 << 16,
    FAULT_LONG_LINE = 1 << 17,
    FAULT_DOUBTFUL_SWEEP = 1 << 18,

    /* The words do not make an arc at all. */
    FAULTS_SHAPELESS = FAULT_FOREIGN_OFFSET | FAULT_CLOSED_BY_RADIUS | FAULT_NO_CENTRE | FAULT_TWO_CENTRES |
                       FAULT_HALF_A_CENTRE | FAULT_NO_RADIUS | FAULT_BAD_TURNS,
    /* Neither controller would follow it. */
    FAULTS_BROKEN = FAULTS_SHAPELESS | FAULT_RADII_DIFFER_WIDELY | FAULT_RADIUS_FAR_SHORT
};

/* Each sets the faults and the misfit of an arc whose ends are known. */
void rules_check_centre(step *arc);
void rules_check_radius(step *arc, double radius);

/* Whether, at some work offset, grbl's rounding decides between a full turn and none. The reader gives
 * FAULT_DOUBTFUL_SWEEP to such an arc, unless its I or J is 0 and grbl reads the same number for both
 * ends on that axis. */
bool rules_sweep_is_in_doubt(const curve *arc);

/* Whether both controllers take these radii at an arc's two ends, with room for their rounding. */
bool rules_radii_are_safe(double start_radius, double end_radius);

/* The subset of the faults that any of these controllers refuses. */
uint32_t rules_faults_for(uint32_t faults, unsigned controllers);

/* Adds to a message what is wrong with the step, and which of the controllers refuse that. */
void rules_explain(problem *message, const step *faulty, uint32_t faults, unsigned controllers);

/* Adds a length to a message, in the step's units. */
void describe_length(problem *message, const step *where, double millimetres);

/* The controllers that reach the step. Only grbl runs on after the program's end. */
static inline unsigned step_controllers(const step *any) {
    return any->flags & STEP_AFTER_END ? GRBL : BOTH_CONTROLLERS;
}

/* "grbl", "LinuxCNC" or both. */
const char *controller_names(unsigned controllers);

/* Whether the step is a move whose whole path is known. */
static inline bool step_has_path(const step *move) {
    return move->kind == STEP_MOVE && !(move->flags & STEP_PATH_UNKNOWN) &&
           !(move->faults & FAULTS_SHAPELESS);
}

#endif
