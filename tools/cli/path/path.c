#include "cli/path/path.h"

#include "cli/path/work.h"
#include "common/progress.h"
#include "common/safe_output.h"

/* The names of the paths that the result's come from, or NULL unless each comes from one of its own. A region
 * is a new set of outlines, so it has none. */
static const char **kept_names(const path_work *work) {
    const path_arguments *arguments = work->arguments;
    if (!work->first.contents.name || is_boolean(arguments->verb) ||
        (arguments->verb == PATH_OFFSET && arguments->style.side == GRAZE_SIDE_BOTH))
        return NULL;
    size_t count = graze_path_set_view_f64(path_result(work)).count;
    const size_t *sources = graze_path_set_sources_f64(path_result(work)).path;
    for (size_t path = 1; path < count; path++)
        if (sources[path] <= sources[path - 1])
            return NULL;
    const char **names = allocate(count, sizeof *names);
    for (size_t path = 0; path < count; path++)
        names[path] = work->first.contents.name[sources[path]];
    return names;
}

static bool write_drawing(path_work *work, graze_drawing_contents written, const output *out) {
    progress_clear();
    written.has_unit = work->first.contents.has_unit;
    written.colour = NULL; /* Each path is written in the colour of its layer. */
    graze_io_error error;
    graze_error code = graze_drawing_write(
        out->name, &(graze_write_settings){work->arguments->format, out->file}, &written, &error);
    return !code ||
           (code == GRAZE_ERROR_OVERFLOW ? FAIL(&work->why, "%s is too large for SVG", work->first.name)
                                         : FAIL(&work->why, "%s", error.message));
}

static bool write_result(path_work *work, const output *out) {
    graze_drawing *drawing;
    if (!path_succeeded(work, graze_drawing_with_paths(work->first.drawing, work->second.drawing,
                                                       path_result(work), &drawing, NULL)))
        return false;
    graze_drawing_contents written = graze_drawing_view(drawing);
    const char **names = kept_names(work);
    written.name = names;
    bool is_done = write_drawing(work, written, out);
    free(names);
    graze_drawing_destroy(drawing);
    return is_done;
}

static bool carry_out(path_work *work, const output *out) {
    path_verb verb = work->arguments->verb;
    if (verb == PATH_CHECK)
        return path_check(work, out->file);
    path_warn_of_open_paths(work);
    switch (verb) {
    case PATH_CONVERT: return write_drawing(work, work->first.contents, out);
    case PATH_OFFSET: return path_offset(work) && write_result(work, out);
    case PATH_FILLET: return path_fillet(work) && write_result(work, out);
    case PATH_FLATTEN:
    case PATH_FIT: return path_approximate(work) && write_result(work, out);
    default: return path_combine(work) && write_result(work, out);
    }
}

static bool run(path_work *work, output *out, output *picture) {
    const path_arguments *arguments = work->arguments;
    problem *why = &work->why;
    if (arguments->wants_help) {
        path_arguments_print_help(arguments);
        return safe_output_open(out, NULL, why) && graze_output_commit(out, why);
    }
    if (!safe_output_open(out, arguments->output, why) ||
        (arguments->picture && !safe_output_open(picture, arguments->picture, why)) || !path_read(work) ||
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
    graze_drawing_destroy(work.first.drawing);
    graze_drawing_destroy(work.second.drawing);
    graze_path_set_destroy_f64(work.made);
    path_set_clear(&work.converted);
    path_set_clear(&work.rings);
    free(work.marks.items);
    path_arguments_free(&arguments);
    return is_done ? status : problem_report(&work.why);
}
