/* The tool's whole path in the table's coordinates, including jumps and cycles, across changes of origin. */
#ifndef GRAZE_GCODE_WRITE_TRAVEL_H
#define GRAZE_GCODE_WRITE_TRAVEL_H

#include "gcode/write/trace.h"

typedef enum passage_kind { PASSAGE_RAPID, PASSAGE_TOOL_OFF, PASSAGE_CUT, PASSAGE_HOLE } passage_kind;

typedef struct passage {
    traced_edge way;
    passage_kind kind;
    bool has_shape;                        /* If not, only the ends of its path mean anything. */
    unsigned known_at_start, known_at_end; /* The axes whose place on the table is known. */
} passage;

typedef void passage_visitor(void *context, const passage *next);

/* Each step that moves gives one passage or more. Where the origin is unknown it is taken to be the table's.
 */
void travel_follow(const program *source, const stroke_list *strokes, passage_visitor *visit, void *context);

/* Converts an edge from its step's coordinates to the table's. */
traced_edge travel_place(const program *source, traced_edge way);

/* The axes on which it is known where the step's origin lies on the table. */
unsigned travel_placed_axes(const program *source, const step *move);

#endif
