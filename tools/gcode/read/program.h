/* A program in memory: its text, and the steps that it makes. */
#ifndef GRAZE_GCODE_READ_PROGRAM_H
#define GRAZE_GCODE_READ_PROGRAM_H

#include "gcode/read/effects.h"
#include "gcode/read/records.h"
#include "gcode/read/refusal.h"
#include "text/text_reader.h"

typedef struct reading_options {
    unsigned controllers; /* With LINUXCNC alone, nothing after the program's end is read. */
    bool skips_optional;  /* Block delete is on: lines that begin with a slash do nothing. */
    bool keeps_effects;
    bool keeps_refusals; /* Of those controllers. A line that has one, or may get one in cutter.h, is a step.
                          */
    bool passes_over_printers;
    bool is_brief; /* Saves memory: the text is not kept, nor the moves that no finding needs. */
} reading_options;

typedef struct program {
    const char *name;
    text_encoding encoding;
    bytes text;
    step *steps;
    size_t count, capacity;
    reading_options options;
    effect_list effects;
    records noted;
    refusal_list refusals;
    line_counter passed_over;
    bool is_ended; /* LinuxCNC would see an end to the program. */
    size_t move_count, arc_count;
    unsigned units_used;
    size_t sequel_line; /* The first move after M2 or M30, or 0. */
    size_t unread_line; /* The line that is not understood, or 0. After the program's end it is no failure. */
} program;

/* Call program_free whether or not this succeeds. The reader's name must outlive the program. */
bool program_read_with(program *source, text_reader *text, reading_options options, problem *why);
bool program_read_memory(program *source, const char *name, const void *data, size_t size,
                         reading_options options, problem *why);

static inline bool program_read(program *source, text_reader *text, problem *why) {
    return program_read_with(source, text, (reading_options){0}, why);
}

void program_free(program *source);

/* The step's line, whose text the caller must not change. */
text_line program_line(const program *source, const step *wanted);

#endif
