/* Turns a piece of path into the words of a line. Used by rewriter.c. */
#ifndef GRAZE_GCODE_WRITE_MOVE_TEXT_H
#define GRAZE_GCODE_WRITE_MOVE_TEXT_H

#include "gcode/read/step.h"
#include "gcode/write/line_edit.h"
#include "gcode/write/stroke.h"

typedef struct move_text {
    line_edit *edit;
    const step *modes;
    vec2 from;
    bool has_absolute_centre;
} move_text;

/* The letter of the step's first, second or third coordinate, counted from X or from I. */
static inline char move_letter(const step *modes, char first_letter, unsigned coordinate) {
    return (char)(first_letter + step_axis(modes, coordinate));
}

/* Where a coordinate lands once it is printed. One that the program has keeps all its digits. */
double move_printable(const step *modes, double from, double wanted, double programmed);

/* What the stroke is once it is printed. */
curve move_printable_path(const move_text *text, const stroke *next);

/* These set all words but the motion. */
void move_set_path(const move_text *text, const curve *path);
void move_set_depth(const move_text *text, double from, double to);
void move_remove_arc_words(const move_text *text);

#endif
