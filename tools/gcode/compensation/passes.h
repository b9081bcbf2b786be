/* Groups the strokes into passes: the sets that may cut each other's walls. Used by gouge.c. */
#ifndef GRAZE_GCODE_COMPENSATION_PASSES_H
#define GRAZE_GCODE_COMPENSATION_PASSES_H

#include "gcode/read/program.h"
#include "gcode/write/stroke.h"

#define NO_WALL UINT32_MAX

/* A stroke at one of the heights that it touches. */
typedef struct visit {
    double height;
    const stroke *tool;
    uint32_t wall; /* For the inspector to fill in. */
    bool is_entry;
} visit;

/* Gets strokes of one G41 or G42, in their order: those at one height, or some laps of a ramp. */
typedef void pass_inspector(void *context, visit *visits, size_t count, bool is_ramp);

/* There must be strokes. Gives the number of moves that cut on a slope. */
size_t passes_inspect(const program *source, const stroke_list *strokes, double tool_radius,
                      pass_inspector *inspect, void *context);

#endif
