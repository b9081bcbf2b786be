/* Tells the lines that only a 3D printer's firmware knows. */
#ifndef GRAZE_GCODE_READ_PRINTER_H
#define GRAZE_GCODE_READ_PRINTER_H

#include "gcode/read/block.h"
#include "text/text_reader.h"

typedef enum printer_line {
    PRINTER_NONE,
    PRINTER_COMMAND, /* A macro, a message or a setting. */
    PRINTER_HOMING   /* It leaves the head at an unknown place. */
} printer_line;

/* Takes the words that were read before any failure. */
printer_line printer_line_kind(const text_line *text, const block *words, bool is_parsed);

#endif
