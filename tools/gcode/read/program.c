#include "gcode/read/program.h"

#include "common/progress.h"
#include "gcode/read/arc_words.h"

#include <stdlib.h>

static const uint16_t noteworthy =
    STEP_SHIFTS | STEP_BEGINS_COMPENSATION | STEP_UPSETS_COMPENSATION | STEP_ENDS_PROGRAM;

typedef struct reading {
    program *source;
    machine state;
    bool has_ended; /* By M2, M30 or a closing percent sign, and no move has come since. */
} reading;

static bool read_line(reading *read, const text_line *line, problem *why) {
    program *source = read->source;
    if (source->count == source->capacity)
        source->steps = reserve(source->steps, &source->capacity, source->count + 1, sizeof(step));
    step *next = &source->steps[source->count];
    block words;
    problem cause;
    if (!block_parse(&words, line->text, line->length, &cause) ||
        !machine_run(&read->state, &words, next, &cause)) {
        source->unread_line = line->number;
        return read->has_ended || FAIL_AT(why, source->name, line->number, "%s", cause.message);
    }
    next->offset = (uint32_t)source->text.length;
    next->line = (uint32_t)line->number;
    source->count +=
        next->kind != STEP_NOTE || next->motion != MOTION_OTHER || next->faults || (next->flags & noteworthy);
    source->move_count += next->kind != STEP_NOTE;
    source->arc_count += step_is_arc(next);
    if (read->has_ended && next->kind != STEP_NOTE && !source->sequel_line)
        source->sequel_line = line->number;
    read->has_ended = (next->flags & STEP_ENDS_PROGRAM) || (words.is_marker && source->move_count) ||
                      (read->has_ended && next->kind == STEP_NOTE);
    return true;
}

bool program_read(program *source, text_reader *text, problem *why) {
    *source = (program){.name = text_name(text)};
    source->steps = reserve(NULL, &source->capacity, 1, sizeof(step));
    reading read = {.source = source, .state = machine_start()};
    text_line line;
    read_result result;
    while ((result = text_next(text, &line, why)) == READ_OK) {
        if (source->text.length + line.length + line.end_length > UINT32_MAX)
            return FAIL_AT(why, source->name, line.number, "the program is larger than 4 GB");
        if (!source->unread_line && !read_line(&read, &line, why))
            return false;
        bytes_append(&source->text, line.text, line.length + line.end_length);
        if (line.number % PROGRESS_INTERVAL == 0)
            progress_show(line.number, "lines read", text_fraction_read(text));
    }
    source->encoding = text_encoding_of(text);
    source->units_used = read.state.units_used;
    if (!source->units_used)
        source->units_used = read.state.modes[GROUP_UNITS] == G20 ? USES_INCHES : USES_MILLIMETRES;
    arcs_find_centres(source->steps, source->count);
    return result == READ_END;
}

void program_free(program *source) {
    free(source->text.data);
    free(source->steps);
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
