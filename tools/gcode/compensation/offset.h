/* The path of the tool's centre under G41 and G42. Moves are joined to their neighbours here; whether
 * the result cuts the part elsewhere is for gouge.h. */
#ifndef GRAZE_GCODE_COMPENSATION_OFFSET_H
#define GRAZE_GCODE_COMPENSATION_OFFSET_H

#include "gcode/read/program.h"
#include "gcode/write/stroke.h"

/* How far the tool may cut into the part, in millimetres. */
#define GOUGE_DEPTH 0.005

typedef enum misfit_kind {
    MISFIT_TIGHT_ARC,  /* The tool is larger than an inside arc. */
    MISFIT_CORNER,     /* It cannot touch both `move` and `other`. */
    MISFIT_SHORT_MOVE, /* The inside corners at its ends take more than its length. */
    MISFIT_ENTRY_ARC   /* No arc leads from where the tool is to where it must be. */
} misfit_kind;

typedef struct misfit {
    misfit_kind kind;
    const step *move, *other;
} misfit;

/* Starts zeroed. Each move under G41 or G42 has a stroke, and so has the first after G40. */
typedef struct offset_plan {
    stroke_list strokes;
    misfit *misfits; /* In the program's order. */
    size_t misfit_count, misfit_capacity;
    size_t move_count, outside_corners, inside_corners;
    size_t skipped_moves; /* Those that lie deeper in an inside corner than the tool reaches. */
} offset_plan;

/* Fails on what cannot be compensated with any tool. Call offset_free either way. */
bool offset_make(offset_plan *plan, const program *source, double tool_radius, problem *why);
void offset_free(offset_plan *plan);

#endif
