/* Changes some words of a line, and keeps its other words, comments, spacing and letter case. */
#ifndef GRAZE_GCODE_WRITE_LINE_EDIT_H
#define GRAZE_GCODE_WRITE_LINE_EDIT_H

#include "gcode/read/codes.h"
#include "text/text_reader.h"

/* The letters that can be set, in the order in which they are added. G is the motion. */
#define EDITABLE_LETTERS "GXYZIJKPF"

/* A number as it stands in the program, without its letter. */
typedef struct spelling {
    const char *text;
    size_t length;
    double value;
} spelling;

typedef struct line_edit {
    text_line line;
    block words;
    spelling numbers[26];  /* Those without a text are printed. */
    uint32_t set, removed; /* Sets of letters. Removing G removes the motion only. */
    uint64_t dropped;      /* A bit for each word to remove. */
    bool is_spaced, is_lower_case;
} line_edit;

/* The line must be one that block_parse takes, and must outlive the edit. */
void line_edit_begin(line_edit *edit, text_line line);

/* An edit of an empty line, in the style of another. */
void line_edit_begin_like(line_edit *edit, const line_edit *model);

/* A word that has this value already stays as it is written. */
void line_edit_set(line_edit *edit, char letter, double value);

/* If the letter is being set to the spelling's value, it is written just so. */
void line_edit_spell(line_edit *edit, char letter, spelling number);

void line_edit_remove(line_edit *edit, char letter);

/* Prints the end and the centre without trailing zeros, and the centre to six decimals at most. */
void line_edit_shorten(line_edit *edit);

bool line_edit_has_motion(const line_edit *edit);

/* Appends the line without its end. False, with nothing appended, if removals left it blank. */
bool line_edit_write(const line_edit *edit, bytes *out);

/* Appends a set of the line's words as they were, each after a blank if the line is spaced. */
void line_edit_copy(const line_edit *edit, uint64_t words, bytes *out);

#endif
