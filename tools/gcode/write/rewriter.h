/* Writes a program with strokes in place of some moves. Other lines keep their bytes, except that one may
 * gain a motion code. The rewriter tracks where the printed digits put the tool, and starts each stroke
 * there, so rounding errors never accumulate. */
#ifndef GRAZE_GCODE_WRITE_REWRITER_H
#define GRAZE_GCODE_WRITE_REWRITER_H

#include "gcode/read/program.h"
#include "gcode/write/stroke.h"

/* All that is to differ. The strokes' steps must be writable. */
typedef struct changes {
    stroke_list strokes;
    bool removes_compensation;
    bool makes_centres_relative;
    double leeway; /* How far a stroke may lie from its move if block delete changes that move's shape. */
} changes;

/* Release both with free. */
typedef struct draft {
    bytes text;
    uint32_t *first_lines; /* For each old step, the first of the lines that it has become. */
} draft;

draft rewrite(const program *source, const changes *wanted);

#endif
