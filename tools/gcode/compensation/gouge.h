/* Finds where the tool would cut into the part, between any two moves at one height or on one ramp. */
#ifndef GRAZE_GCODE_COMPENSATION_GOUGE_H
#define GRAZE_GCODE_COMPENSATION_GOUGE_H

#include "gcode/compensation/offset.h"

typedef struct gouge {
    const step *cutter, *wall; /* On the first, the tool cuts into the second. */
    vec2 at;
    double depth; /* Up to the tool's radius. */
    bool is_lead; /* The cutting move is a lead, or belongs to another part. */
} gouge;

/* Starts zeroed; release `items` with free. */
typedef struct gouge_list {
    gouge *items; /* In the program's order, and at most one for a move. */
    size_t count, capacity;
    size_t sloping_moves;
} gouge_list;

void gouges_find(gouge_list *found, const program *source, const stroke_list *strokes, double tool_radius);

#endif
