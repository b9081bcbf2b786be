#include "gcode/read/program.h"

#include "common/progress.h"
#include "gcode/read/arc_words.h"
#include "gcode/read/machine.h"
#include "gcode/read/rules.h"

#include <stdlib.h>

static const uint32_t noteworthy = STEP_SHIFTS | STEP_BEGINS_COMPENSATION | STEP_UPSETS_COMPENSATION |
                                   STEP_ENDS_PROGRAM | STEP_TAKES_POSITION;

typedef struct reading {
    program *source;
    machine state;
    bool has_ended; /* By M2, M30 or a closing percent sign, and no move has come since. */
    bool has_begun, has_opening_marker;
    bool is_over; /* For LinuxCNC. */
} reading;

static void follow_ends(reading *read, const text_line *line, const block *words, const step *made) {
    program *source = read->source;
    if (read->has_ended && made->kind != STEP_NOTE && !source->sequel_line)
        source->sequel_line = line->number;
    read->has_ended = (made->flags & STEP_ENDS_PROGRAM) || (words->is_marker && source->move_count) ||
                      (read->has_ended && made->kind == STEP_NOTE);
    read->is_over |= (made->flags & STEP_ENDS_PROGRAM) || (words->is_marker && read->has_opening_marker);
    read->has_opening_marker |= words->is_marker && !read->has_begun;
    read->has_begun |= !words->is_empty;
}

static bool read_line(reading *read, const text_line *line, problem *why) {
    program *source = read->source;
    if (source->count == source->capacity)
        source->steps = reserve(source->steps, &source->capacity, source->count + 1, sizeof(step));
    step *next = &source->steps[source->count];
    *next = (step){.offset = (uint32_t)source->text.length,
                   .line = (uint32_t)line->number,
                   .flags = read->is_over ? STEP_AFTER_END : 0,
                   .kind = STEP_NOTE,
                   .motion = MOTION_OTHER};
    block words;
    problem cause;
    line_run now = {.state = &read->state, .line = &words, .result = next, .why = &cause};
    bool is_parsed = block_parse(&words, line->text, line->length, &cause);
    if (words.is_optional && source->options.skips_optional)
        return true;
    if (!is_parsed || !machine_run(&now)) {
        source->unread_line = line->number;
        return read->has_ended || FAIL_AT(why, source->name, line->number, "%s", cause.message);
    }
    if (source->options.keeps_effects)
        effects_add(&source->effects, &words, &now.asked, next);
    source->count +=
        next->kind != STEP_NOTE || next->motion != MOTION_OTHER || next->faults || (next->flags & noteworthy);
    source->move_count += next->kind != STEP_NOTE;
    source->arc_count += step_is_arc(next);
    follow_ends(read, line, &words, next);
    return true;
}

static bool read_lines(reading *read, text_reader *text, problem *why) {
    program *source = read->source;
    text_line line;
    read_result result;
    while ((result = text_next(text, &line, why)) == READ_OK) {
        if (source->text.length + line.length + line.end_length > UINT32_MAX)
            return FAIL_AT(why, source->name, line.number, "the program is larger than 4 GB");
        bool is_wanted = !source->unread_line && !(read->is_over && source->options.controllers == LINUXCNC);
        if (is_wanted && !read_line(read, &line, why))
            return false;
        bytes_append(&source->text, line.text, line.length + line.end_length);
        if (line.number % PROGRESS_INTERVAL == 0)
            progress_show(line.number, "lines read", text_fraction_read(text));
    }
    return result == READ_END;
}

bool program_read_with(program *source, text_reader *text, reading_options options, problem *why) {
    *source = (program){.name = text_name(text), .options = options};
    source->steps = reserve(NULL, &source->capacity, 1, sizeof(step));
    reading read = {.source = source, .state = machine_start()};
    bool is_read = read_lines(&read, text, why);
    source->noted = read.state.noted;
    source->encoding = text_encoding_of(text);
    source->units_used = read.state.units_used;
    if (!source->units_used)
        source->units_used = read.state.modes[GROUP_UNITS] == G20 ? USES_INCHES : USES_MILLIMETRES;
    arcs_find_centres(source->steps, source->count);
    return is_read;
}

bool program_read_memory(program *source, const char *name, const void *data, size_t size,
                         reading_options options, problem *why) {
    text_reader *text = text_open_memory(name, data, size);
    bool is_read = program_read_with(source, text, options, why);
    text_close(text);
    return is_read;
}

void program_free(program *source) {
    free(source->text.data);
    free(source->steps);
    free(source->effects.items);
    free(source->noted.stretches);
    free(source->noted.shifts);
    free(source->noted.waypoints);
    *source = (program){0};
}

text_line program_line(const program *source, const step *wanted) {
    text_line line = {.text = source->text.data + wanted->offset, .number = wanted->line};
    size_t left = source->text.length - wanted->offset;
    while (line.length < left && line.text[line.length] != '\n' && line.text[line.length] != '\r')
        line.length++;
    if (line.length < left) {
        const char *end = line.text + line.length;
        line.end_length = end[0] == '\r' && line.length + 1 < left && end[1] == '\n' ? 2 : 1;
    }
    return line;
}
