/* The tool's path as seen from above. */
#ifndef GRAZE_GCODE_WRITE_TRACE_H
#define GRAZE_GCODE_WRITE_TRACE_H

#include "gcode/read/program.h"
#include "gcode/write/stroke.h"

/* A piece of a step's path, projected onto XY. */
typedef struct traced_edge {
    curve path; /* In XY. */
    double start_z, end_z;
    const step *move;
} traced_edge;

typedef void traced_edge_visitor(void *context, const traced_edge *next);

/* Visits one step's path. An arc in another plane comes as chords, and a step without a path not at
 * all. */
void trace_step(const step *move, traced_edge_visitor *visit, void *context);

/* Visits the whole program, with the strokes in their places. */
void trace_program(const program *source, const stroke_list *strokes, traced_edge_visitor *visit,
                   void *context);

/* Where a step ends, in XY. */
vec2 trace_end(const step *move);

#endif
