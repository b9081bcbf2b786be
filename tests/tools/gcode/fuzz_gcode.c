/* Reads any bytes as G-code, and runs each command on what is read. What a command writes must read
 * again, end where the program did, and have no arc that is newly broken. */
#include "common/notice.h"
#include "gcode/commands/keep_out.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static bool read_program(program *source, const void *data, size_t size) {
    problem why;
    text_reader *text = graze_text_open_memory("input", data, size, &(problem){0});
    bool is_read = program_read_with(source, text, (reading_options){.keeps_effects = true}, &why);
    graze_text_close(text);
    return is_read;
}

static size_t count_faults(const program *source, uint32_t faults) {
    size_t count = 0;
    for (size_t i = 0; i < source->count; i++)
        count += step_is_arc(&source->steps[i]) && (source->steps[i].faults & faults);
    return count;
}

/* False unless the program ends with a move in XY, after no compensation that is left hanging. */
static bool find_end(const program *source, vec2 *end) {
    const step *last = source->count ? &source->steps[source->count - 1] : NULL;
    if (!last || last->kind != STEP_MOVE || last->side || !step_is_in_xy(last) ||
        last->known_at_end != AXES_XYZ)
        return false;
    *end = last->path.end;
    return true;
}

static void check_output(const program *source, const char *text, size_t size, bool is_repaired) {
    static const uint32_t refused = FAULTS_BROKEN | FAULT_RADII_DIFFER | FAULT_RADIUS_SHORT | FAULT_NO_END;
    program written;
    vec2 end, written_end;
    if (!read_program(&written, text, size) ||
        count_faults(&written, refused) > (is_repaired ? 0 : count_faults(source, refused)) ||
        (find_end(source, &end) && find_end(&written, &written_end) &&
         vec2_distance(end, written_end) > 0.005))
        abort();
    program_free(&written);
}

static void run_command(const program *source, int (*command)(task *), double length, FILE *discard) {
    char *text = NULL;
    size_t size = 0;
    task work = {.source = *source,
                 .controllers = BOTH_CONTROLLERS,
                 .limit = 0.05,
                 .radius = length,
                 .min_angle = 0.05,
                 .tool_diameter = length,
                 .result = open_memstream(&text, &size),
                 .messages = discard};
    int status = command(&work);
    fclose(work.result);
    if (status == EXIT_DONE)
        check_output(source, text, size, command == gcode_repair);
    plot_free(&work.drawing);
    free(text);
}

static void look_at(const uint8_t *data, size_t size, double tool_diameter, FILE *discard) {
    task work = {.controllers = BOTH_CONTROLLERS,
                 .tool_diameter = tool_diameter,
                 .result = discard,
                 .messages = discard};
    reading_options options = {
        .controllers = BOTH_CONTROLLERS, .keeps_refusals = true, .passes_over_printers = size % 2};
    if (program_read_memory(&work.source, "input", data, size, options, &work.why)) {
        work.drawing.clamps = allocate(work.drawing.clamp_count = 1, sizeof(clamp));
        work.drawing.clamps[0] = (clamp){{5, 0}, 1, 3, 1};
        free(keep_out_check(&work));
        free(work.drawing.strokes.items);
        work.drawing.strokes = (stroke_list){0};
        gcode_check(&work);
        gcode_draw(&work);
    }
    plot_free(&work.drawing);
    program_free(&work.source);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static int (*const commands[])(task *) = {gcode_repair, gcode_fillet, gcode_compensate};
    static const double lengths[] = {6, 0.5, 2};
    static FILE *discard;
    discard = discard ? discard : fopen("/dev/null", "w");
    program source;
    if (read_program(&source, data, size))
        for (size_t i = 0; i < LENGTH_OF(commands); i++)
            run_command(&source, commands[i], lengths[size % LENGTH_OF(lengths)], discard);
    program_free(&source);
    look_at(data, size, lengths[size % LENGTH_OF(lengths)], discard);
    return 0;
}
