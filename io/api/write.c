/* The call that writes a drawing. */
#include "dxf/write.h"
#include "api/call.h"
#include "csv/paths.h"
#include "svg/write.h"
#include "text/output.h"

typedef struct write_arguments {
    const char *file;
    graze_write_settings settings;
    const graze_drawing_contents *contents;
} write_arguments;

/* Fails on paths that no call of graze/path.h would take. */
static bool check_paths(const graze_paths_f64 *paths, problem *why) {
    graze_report report;
    const graze_path_measures_f64 no_columns = {.count = paths->count};
    const graze_error error =
        graze_paths_measure_f64(paths, &no_columns, &(graze_options){.report = &report});
    if (error == GRAZE_ERROR_INVALID_EDGE)
        graze_problem_set(why, "point %zu has a NaN or an infinity", report.invalid_row);
    else if (error == GRAZE_ERROR_BAD_STARTS)
        graze_problem_set(why, "path %zu ends before it starts", report.invalid_row);
    else
        graze_problem_set_code(why, error);
    why->code = error;
    return !error;
}

static bool check_contents(const graze_drawing_contents *contents, problem *why) {
    if (!check_paths(&contents->paths, why))
        return false;
    if (!isfinite(contents->unit) || contents->unit < 0)
        return FAIL_ON_SETTING(why, "the drawing's unit must be finite, and 0 or more");
    for (size_t path = 0; contents->layer && path < contents->paths.count; path++) {
        const size_t layer = contents->layer[path];
        if (layer >= contents->layer_count || !contents->layers || !contents->layers[layer].name) {
            graze_problem_set(why, "path %zu is on layer %zu, but the drawing has no name for that layer",
                              path, layer);
            why->code = GRAZE_ERROR_BAD_INDEX;
            return false;
        }
    }
    return true;
}

static bool write_format(FILE *file, graze_format format, const graze_drawing_contents *contents,
                         problem *why) {
    switch (format) {
    case GRAZE_FORMAT_DXF: return graze_dxf_write(file, contents, why);
    case GRAZE_FORMAT_SVG: return graze_svg_write_paths(file, contents, why);
    default: return graze_csv_write_paths(file, contents, why);
    }
}

static bool write_file(const void *arguments, problem *why) {
    const write_arguments *given = arguments;
    if (!given->file || !given->contents)
        return FAIL_WITH(why, GRAZE_ERROR_MISSING_ARGUMENT);
    const graze_format format =
        given->settings.format ? given->settings.format : graze_format_of_name(given->file);
    if (format < GRAZE_FORMAT_CSV || format > GRAZE_FORMAT_SVG)
        return FAIL_ON_SETTING(
            why, "the format of %s is unknown; end its name in .csv, .dxf or .svg, or give settings.format",
            given->file);
    graze_drawing_contents contents = *given->contents;
    if (!check_contents(&contents, why))
        return false;
    contents.unit = contents.unit > 0 ? contents.unit : 1;
    output out = {.file = given->settings.stream, .name = given->file};
    if (out.file)
        return write_format(out.file, format, &contents, why) && graze_output_sync(&out, why);
    const bool is_done = graze_output_open(&out, given->file, NULL, why) &&
                         write_format(out.file, format, &contents, why) && graze_output_commit(&out, why);
    graze_output_discard(&out);
    return is_done;
}

graze_error graze_drawing_write(const char *file, const graze_write_settings *settings,
                                const graze_drawing_contents *contents, graze_io_error *error) {
    return graze_run_io_call(
        write_file, &(write_arguments){file, settings ? *settings : (graze_write_settings){0}, contents},
        error);
}
