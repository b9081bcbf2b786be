#include "cli/path/path.h"

#include "cli/path/work.h"
#include "common/progress.h"
#include "common/safe_output.h"
#include "csv/unit.h"

/* A drawing with no unit is written with none, unless the result depends on the assumed unit. */
static void choose_output_unit(path_work *work) {
    const path_arguments *arguments = work->arguments;
    const graze_length lengths[] = {arguments->size, arguments->reading.join, arguments->reading.within};
    bool is_needed = arguments->format == GRAZE_FORMAT_SVG || work->input.unit != 1;
    for (size_t i = 0; i < LENGTH_OF(lengths); i++)
        is_needed |= lengths[i].unit > 0;
    if (work->input.has_unit || !is_needed)
        return;
    work->input.has_unit = true;
    notice("%s names no unit, and is taken to be in %s; --units can say otherwise", work->file,
           work->input.unit == 1 ? "mm" : "inches, by its $MEASUREMENT");
}

/* Some programs write inches into the header whatever the numbers are, and only the size shows it. */
static void notice_other_unit(const path_work *work) {
    const graze_paths_f64 *paths = &work->input.paths;
    double own = work->arguments->size.unit;
    const char *unit = graze_csv_unit_name(work->input.unit);
    if (own == 0 || own == work->input.unit || work->arguments->reading.unit > 0 || !unit || !paths->count)
        return;
    vec2 size = box_size(paths_box(paths, 0, paths->count));
    notice("%s measures %.4g by %.4g %s, so the length is %.4g %s; if that unit is wrong, give --units",
           work->file, size.x, size.y, unit, path_size(work), unit);
}

static bool read_input(path_work *work) {
    const path_arguments *arguments = work->arguments;
    graze_io_error error;
    if (graze_drawing_read(arguments->input, &arguments->reading, &work->drawing, &error))
        return FAIL(&work->why, "%s", error.message);
    work->file = strcmp(arguments->input, "-") == 0 ? "stdin" : arguments->input;
    work->input = graze_drawing_view(work->drawing);
    /* `check` lists the duplicates one by one. */
    for (size_t i = 0; i < work->input.notice_count; i++)
        if (work->input.notices[i].kind != GRAZE_NOTICE_DUPLICATES || arguments->verb != PATH_CHECK)
            notice("%s", work->input.notices[i].message);
    choose_output_unit(work);
    notice_other_unit(work);
    return true;
}

static bool carry_out(path_work *work, const output *out) {
    path_verb verb = work->arguments->verb;
    if (verb == PATH_CHECK)
        return path_check(work, out->file);
    path_warn_of_open_paths(work);
    if ((verb == PATH_OFFSET && !path_offset(work)) || (verb == PATH_FILLET && !path_fillet(work)))
        return false;
    progress_clear();
    graze_drawing_contents written = verb == PATH_CONVERT ? work->input : work->result;
    written.has_unit = work->input.has_unit;
    written.colour = NULL; /* Each path is written in the colour of its layer. */
    graze_io_error error;
    graze_error code = graze_drawing_write(
        out->name, &(graze_write_settings){work->arguments->format, out->file}, &written, &error);
    return !code || (code == GRAZE_ERROR_OVERFLOW ? FAIL(&work->why, "%s is too large for SVG", work->file)
                                                  : FAIL(&work->why, "%s", error.message));
}

static bool run(path_work *work, output *out, output *picture) {
    const path_arguments *arguments = work->arguments;
    problem *why = &work->why;
    if (arguments->wants_help) {
        path_arguments_print_help(arguments);
        return safe_output_open(out, NULL, why) && graze_output_commit(out, why);
    }
    if (!safe_output_open(out, arguments->output, why) ||
        (arguments->picture && !safe_output_open(picture, arguments->picture, why)) || !read_input(work) ||
        !carry_out(work, out))
        return false;
    if (arguments->picture)
        path_draw(work, picture->file);
    return graze_output_sync(picture, why) && graze_output_commit(out, why) &&
           graze_output_commit(picture, why);
}

int path_main(char **words) {
    path_arguments arguments;
    path_work work = {.arguments = &arguments};
    output out = {0}, picture = {0};
    bool is_done = path_arguments_parse(&arguments, words, &work.why) && run(&work, &out, &picture);
    int status = arguments.verb == PATH_CHECK && work.marks.count ? EXIT_FOUND : EXIT_DONE;
    graze_output_discard(&out);
    graze_output_discard(&picture);
    graze_drawing_destroy(work.drawing);
    graze_drawing_destroy(work.offset);
    graze_path_set_destroy_f64(work.filleted);
    free(work.marks.items);
    path_arguments_free(&arguments);
    return is_done ? status : problem_report(&work.why);
}
