#include "gcode/commands/gcode.h"

#include "common/notice.h"
#include "common/safe_output.h"
#include "gcode/commands/invocation.h"

#include <string.h>

static bool is_standard(const char *path) { return path && strcmp(path, "-") == 0; }

/* Only a program may replace a program. */
static bool are_paths_apart(const invocation *asked, problem *why) {
    const char *result = asked->values[OPTION_OUTPUT], *svg = asked->values[OPTION_SVG];
    const char *keep_out = asked->values[OPTION_KEEP_OUT];
    if (graze_output_collides(svg, asked->path) || graze_output_collides(svg, keep_out))
        return FAIL(why, "--svg %s would replace an input", svg);
    if (graze_output_collides(result, keep_out) ||
        (!asked->action->writes_program && graze_output_collides(result, asked->path)))
        return FAIL(why, "-o %s would replace an input with what is not a program", result);
    if (graze_output_collides(svg, result) || (is_standard(svg) && (!result || is_standard(result))))
        return FAIL(why, "the result and --svg cannot go to the same place");
    if (is_standard(asked->path) && is_standard(keep_out))
        return FAIL(why, "the program and --keep-out cannot both be standard input");
    return true;
}

static bool read_program(task *work, const invocation *asked) {
    reading_options options = {.controllers = work->controllers,
                               .keeps_effects = asked->action->writes_program,
                               .keeps_refusals = asked->action->run == gcode_check,
                               .passes_over_printers = asked->action->run == gcode_draw};
    options.is_brief = options.keeps_refusals && !work->keep_out_path && !asked->values[OPTION_SVG];
    text_reader *text = graze_text_open(asked->path, &work->why);
    bool is_read = text && program_read_with(&work->source, text, options, &work->why);
    graze_text_close(text);
    if (!is_read && work->source.unread_line && options.keeps_refusals) {
        problem unread = work->why;
        if (invocation_apply(asked, work))
            gcode_check_beginning(work);
        work->why = unread;
    }
    if (is_read && work->source.sequel_line)
        task_tell(
            work, &(step){.line = (uint32_t)work->source.sequel_line},
            "note: moves follow the program's end; LinuxCNC stops there, but grbl runs them, so they count");
    if (is_read && work->source.unread_line)
        task_tell(
            work, &(step){.line = (uint32_t)work->source.unread_line},
            "warning: after the program's end, this line is not understood; it and the rest are left as "
            "they are");
    return is_read;
}

/* Findings keep a program from being written, but not a list of them, or a picture. */
static int run(const invocation *asked, task *work, output *result, output *svg) {
    const char *svg_path = asked->values[OPTION_SVG];
    problem *why = &work->why;
    if (!are_paths_apart(asked, why) || !invocation_apply(asked, work) || !read_program(work, asked) ||
        !invocation_apply(asked, work) || !safe_output_open(result, asked->values[OPTION_OUTPUT], why) ||
        (svg_path && !safe_output_open(svg, svg_path, why)))
        return EXIT_REFUSED;
    work->result = result->file;
    work->drawing.is_wanted = svg_path;
    int status = asked->action->run(work);
    if (status == EXIT_REFUSED)
        return status;
    if (svg_path)
        plot_write(&work->drawing, &work->source, svg->file);
    if (status == EXIT_FOUND && asked->action->writes_program)
        graze_output_discard(result);
    return graze_output_sync(svg, why) && graze_output_commit(result, why) && graze_output_commit(svg, why)
               ? status
               : EXIT_REFUSED;
}

int gcode_main(int argc, char **argv) {
    (void)argc;
    invocation asked;
    task work = {.messages = stderr};
    if (!invocation_parse(&asked, argv, &work.why))
        return problem_report(&work.why);
    if (asked.wants_help) {
        invocation_print_help(&asked, stdout);
        return EXIT_DONE;
    }
    output result = {0}, svg = {0};
    int status = run(&asked, &work, &result, &svg);
    graze_output_discard(&result);
    graze_output_discard(&svg);
    plot_free(&work.drawing);
    program_free(&work.source);
    return status == EXIT_REFUSED ? problem_report(&work.why) : status;
}
