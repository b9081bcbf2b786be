#include "gcode/read/program.h"

#include "common/memory.h"
#include "common/progress.h"
#include "gcode/read/arc_words.h"
#include "gcode/read/line_checker.h"
#include "gcode/read/machine.h"
#include "gcode/read/origins.h"
#include "gcode/read/printer.h"
#include "gcode/read/rules.h"

#include <stdlib.h>

static const uint32_t noteworthy = STEP_SHIFTS | STEP_BEGINS_COMPENSATION | STEP_UPSETS_COMPENSATION |
                                   STEP_ENDS_PROGRAM | STEP_TAKES_POSITION | STEP_STORES_POSITION;

typedef struct reading {
    program *source;
    machine state;
    bool has_ended; /* By M2, M30 or a closing percent sign, and no move has come since. */
    bool has_begun, has_opening_marker;
    line_checker *checkers[CONTROLLER_COUNT]; /* NULL for a controller that is not asked about. */
    bool has_started_tool, has_extruded;
} reading;

static void follow_ends(reading *read, const text_line *line, const block *words, const step *made) {
    program *source = read->source;
    if (read->has_ended && made->kind != STEP_NOTE && !source->sequel_line)
        source->sequel_line = line->number;
    read->has_ended = (made->flags & STEP_ENDS_PROGRAM) || (words->is_marker && source->move_count) ||
                      (read->has_ended && made->kind == STEP_NOTE);
    source->is_ended |= (made->flags & STEP_ENDS_PROGRAM) || (words->is_marker && read->has_opening_marker);
    read->has_opening_marker |= words->is_marker && !read->has_begun;
    read->has_begun |= !words->is_empty;
}

/* A program that never starts a spindle, beam or extruder is taken to cut all along. In one that does, the
 * tool was off until then. */
static void follow_tool_power(reading *read, const line_run *now) {
    step *made = now->result;
    bool starts_tool = now->asked.spindle == M3 || now->asked.spindle == M4;
    bool extrudes = made->kind == STEP_MOVE && block_has(now->line, 'E') && has_other_axis(now);
    if ((starts_tool || extrudes) && !read->has_started_tool && !read->has_extruded)
        for (step *earlier = read->source->steps; earlier != made; earlier++)
            earlier->flags |= STEP_TOOL_OFF;
    read->has_started_tool |= starts_tool;
    read->has_extruded |= extrudes;
    if (read->has_extruded && !read->has_started_tool && !extrudes)
        made->flags |= STEP_TOOL_OFF;
}

static bool is_refused(reading *read, const line_run *now, const text_line *line) {
    size_t earlier = read->source->refusals.count;
    for (size_t i = 0; i < CONTROLLER_COUNT; i++)
        if (read->checkers[i] && (controller_tables[i].controller & step_controllers(now->result)))
            line_checker_check(read->checkers[i], now, line, !read->has_begun);
    return read->source->refusals.count > earlier;
}

static bool passes_over(program *source, line_run *now, const text_line *line, bool is_parsed) {
    printer_line kind = printer_line_kind(line, now->line, is_parsed);
    if (kind == PRINTER_HOMING)
        origins_lose_tool(now, AXES_XYZ);
    if (kind != PRINTER_NONE)
        line_counter_add(&source->passed_over, line->number);
    return kind != PRINTER_NONE;
}

static bool is_worth_keeping(const reading_options *options, const step *made, int8_t side_before) {
    bool halts_cutter = side_before && (!made->side || (made->flags & STEP_PAUSES));
    if (made->faults || (made->flags & noteworthy) || (options->keeps_refusals && halts_cutter))
        return true;
    if (options->is_brief && !made->side)
        return made->flags & (STEP_BY_RADIUS | STEP_PATH_UNKNOWN);
    return made->kind != STEP_NOTE || made->motion != MOTION_OTHER;
}

static bool read_line(reading *read, const text_line *line, problem *why) {
    program *source = read->source;
    if (source->count == source->capacity)
        source->steps = reserve(source->steps, &source->capacity, source->count + 1, sizeof(step));
    step *next = &source->steps[source->count];
    *next = (step){.offset = (uint32_t)source->text.count,
                   .line = (uint32_t)line->number,
                   .flags = source->is_ended ? STEP_AFTER_END : 0,
                   .kind = STEP_NOTE,
                   .motion = MOTION_OTHER};
    int8_t side = read->state.side;
    block words;
    problem cause;
    line_run now = {.state = &read->state, .line = &words, .result = next, .why = &cause};
    bool is_parsed = block_parse(&words, line->text, line->length, &cause);
    if (words.is_optional && source->options.skips_optional)
        return true;
    if (source->options.passes_over_printers && passes_over(source, &now, line, is_parsed))
        return true;
    if (!is_parsed || !machine_run(&now)) {
        source->unread_line = line->number;
        return read->has_ended || FAIL_AT(why, source->name, line->number, "%s", cause.message);
    }
    if (source->options.keeps_effects)
        effects_add(&source->effects, &words, &now.asked, next);
    follow_tool_power(read, &now);
    source->count += is_refused(read, &now, line) || is_worth_keeping(&source->options, next, side);
    source->move_count += next->kind != STEP_NOTE;
    source->arc_count += step_is_arc(next);
    follow_ends(read, line, &words, next);
    return true;
}

static bool read_lines(reading *read, text_reader *text, problem *why) {
    program *source = read->source;
    uint64_t size = 0;
    text_line line;
    read_result result;
    while ((result = graze_text_next(text, &line, why)) == READ_OK) {
        size += line.length + line.end_length;
        if (size > UINT32_MAX)
            return FAIL_AT(why, source->name, line.number, "the program is larger than 4 GB");
        bool is_wanted =
            !source->unread_line && !(source->is_ended && source->options.controllers == LINUXCNC);
        if (is_wanted && !read_line(read, &line, why))
            return false;
        if (!source->options.is_brief)
            bytes_append(&source->text, line.text, line.length + line.end_length);
        if (line.number % PROGRESS_INTERVAL == 0)
            progress_show(line.number, "lines read", graze_text_fraction_read(text));
    }
    return result == READ_END;
}

bool program_read_with(program *source, text_reader *text, reading_options options, problem *why) {
    *source = (program){.name = graze_text_name(text), .options = options};
    source->steps = reserve(NULL, &source->capacity, 1, sizeof(step));
    reading read = {.source = source, .state = machine_start()};
    for (size_t i = 0; i < CONTROLLER_COUNT && options.keeps_refusals; i++)
        if (controller_tables[i].controller & options.controllers)
            read.checkers[i] = line_checker_create(&controller_tables[i], &source->refusals);
    bool is_read = read_lines(&read, text, why);
    for (size_t i = 0; i < CONTROLLER_COUNT; i++)
        free(read.checkers[i]);
    source->noted = read.state.noted;
    source->encoding = graze_text_encoding_of(text);
    source->units_used = read.state.units_used;
    if (!source->units_used)
        source->units_used = read.state.modes[GROUP_UNITS] == G20 ? USES_INCHES : USES_MILLIMETRES;
    arcs_find_centres(source->steps, source->count);
    return is_read;
}

bool program_read_memory(program *source, const char *name, const void *data, size_t size,
                         reading_options options, problem *why) {
    text_reader *text = graze_text_open_memory(name, data, size, why);
    require_memory(text);
    bool is_read = program_read_with(source, text, options, why);
    graze_text_close(text);
    return is_read;
}

void program_free(program *source) {
    free(source->text.items);
    free(source->steps);
    free(source->effects.items);
    free(source->refusals.items);
    free(source->noted.sections);
    free(source->noted.shifts);
    free(source->noted.waypoints);
    *source = (program){0};
}

text_line program_line(const program *source, const step *wanted) {
    text_line line = {.text = source->text.items + wanted->offset, .number = wanted->line};
    size_t left = source->text.count - wanted->offset;
    while (line.length < left && line.text[line.length] != '\n' && line.text[line.length] != '\r')
        line.length++;
    if (line.length < left) {
        const char *end = line.text + line.length;
        line.end_length = end[0] == '\r' && line.length + 1 < left && end[1] == '\n' ? 2 : 1;
    }
    return line;
}
