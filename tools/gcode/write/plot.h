/* Draws a program from above, before and after a change, with the findings marked. */
#ifndef GRAZE_GCODE_WRITE_PLOT_H
#define GRAZE_GCODE_WRITE_PLOT_H

#include "gcode/read/program.h"
#include "gcode/write/stroke.h"

typedef enum mark_kind { MARK_REDUCED, MARK_WARNING, MARK_MENDED, MARK_FINDING, MARK_KIND_COUNT } mark_kind;

typedef struct mark {
    vec2 at;
    const step *move;
    mark_kind kind;
} mark;

typedef struct clamp {
    vec2 centre;
    double radius, top;
    size_t line;
} clamp;

/* Starts zeroed. */
typedef struct plot {
    bool is_wanted;
    stroke_list strokes;
    mark *marks;
    size_t mark_count, mark_capacity;
    clamp *clamps;
    size_t clamp_count, clamp_capacity;
} plot;

/* Does nothing unless the picture is wanted. */
void plot_mark(plot *drawing, mark_kind kind, const step *move, vec2 at);

void plot_write(const plot *drawing, const program *source, FILE *file);
void plot_free(plot *drawing);

#endif
