/* The tool's path as seen from above. */
#ifndef GRAZE_GCODE_WRITE_TRACE_H
#define GRAZE_GCODE_WRITE_TRACE_H

#include "gcode/read/program.h"
#include "gcode/write/stroke.h"

typedef struct leg {
    curve path; /* In XY. */
    double start_z, end_z;
    const step *move;
} leg;

typedef void leg_visitor(void *context, const leg *next);

/* Visits one step's path. An arc in another plane comes as chords, and a step without a path not at
 * all. */
void trace_step(const step *move, leg_visitor *visit, void *context);

/* Visits the whole program, with the strokes in their places. */
void trace_program(const program *source, const stroke_list *strokes, leg_visitor *visit, void *context);

/* Where a step ends, in XY. */
vec2 trace_end(const step *move);

#endif
