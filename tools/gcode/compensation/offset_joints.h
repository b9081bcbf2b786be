/* Joins each offset move to the next, by a mitre, an arc or a trim. Used by offset.c. */
#ifndef GRAZE_GCODE_COMPENSATION_OFFSET_JOINTS_H
#define GRAZE_GCODE_COMPENSATION_OFFSET_JOINTS_H

#include "gcode/read/step.h"

#include <stddef.h>

/* A move under G41 or G42 that goes somewhere in XY. */
typedef struct offset_move {
    const step *move;
    curve beside;    /* The whole move, offset. A point where the tool fills an inside arc. */
    vec2 start, end; /* Once it has been joined. */
    double turn;     /* At its start; positive at an inside corner. */
    bool is_entry;
    bool starts_smoothly;
    bool follows_arc; /* The tool goes around an outside corner to reach its start. */
    bool is_skipped;  /* The tool cannot get this deep into an inside corner. */
    bool is_cut_off;  /* It does not meet the move before it. */
} offset_move;

/* A smaller turn is no corner to LinuxCNC. */
#define SMOOTH_TURN 0.05

/* The moves must have `move`, `beside` and `is_entry` set. */
void offset_moves_join(offset_move *offset_moves, size_t count, double tool_radius);

#endif
