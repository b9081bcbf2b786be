/* Writes a program with strokes in place of some moves. All other lines keep their bytes, but for a
 * motion word that one may now need.
 *
 * It follows where the printed digits put the tool, so rounding never adds up, and a stroke starts
 * there whatever its own start says. */
#ifndef GRAZE_GCODE_WRITE_REWRITER_H
#define GRAZE_GCODE_WRITE_REWRITER_H

#include "gcode/read/program.h"
#include "gcode/write/line_edit.h"
#include "gcode/write/stroke.h"

/* Start with {.source, .file}. */
typedef struct rewriter {
    const program *source;
    FILE *file;
    bool removes_compensation;
    stroke_list *record; /* If not NULL, gets every stroke. */

    bytes pending;
    size_t next_step, copied;
    vec2 drift;        /* From where the program had the tool to where it now is. */
    bool lacks_motion; /* The motion in force is not the one that the program had. */
    bool lacks_line_end;
    char line_end[3];
    spelling axis_words[3]; /* The program's last X, Y and Z before step `searched`. */
    size_t searched;
    size_t long_lines, first_long_line; /* Those that have grown too long for a controller. */
} rewriter;

/* Strokes must come in order, and their steps be writable. */
void rewriter_put(rewriter *writer, stroke next);

/* Writes the rest, and releases the writer. */
void rewriter_finish(rewriter *writer);

#endif
