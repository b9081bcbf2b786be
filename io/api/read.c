/* The calls that make a drawing. */
#include "api/call.h"
#include "api/load.h"
#include "csv/map.h"
#include "csv/unit.h"
#include "drawing/derive.h"

typedef struct read_arguments {
    const char *file;
    const graze_read_settings *settings;
    graze_drawing **drawing;
} read_arguments;

static bool is_length(double value) { return isfinite(value) && value >= 0; }

static bool check_settings(const graze_read_settings *settings, problem *why) {
    const struct {
        const char *name;
        graze_length length;
    } lengths[] = {{"join", settings->join}, {"within", settings->within}, {"unit", {settings->unit, 0}}};
    for (size_t i = 0; i < LENGTH_OF(lengths); i++)
        if (!is_length(lengths[i].length.value) || !is_length(lengths[i].length.unit))
            return FAIL_ON_SETTING(why, "%s%s must be finite, and 0 or more", settings->setting_prefix,
                                   lengths[i].name);
    return !settings->decimal || settings->decimal == '.' || settings->decimal == ',' ||
           FAIL_ON_SETTING(why, "%sdecimal must be '.', ',' or 0", settings->setting_prefix);
}

static graze_drawing *read_text(text_reader *text, const graze_read_settings *settings, const csv_map *map,
                                problem *why) {
    problem decimal_hint, missing_hint;
    graze_problem_set(&decimal_hint, "say which the file uses with %sdecimal", settings->setting_prefix);
    graze_problem_set(&missing_hint, "add it, or give its name in the file with %smap COLUMN=NAME",
                      settings->setting_prefix);
    csv_units units = {0};
    const csv_schema schema = {.decimal_mark = settings->decimal,
                               .decimal_hint = decimal_hint.message,
                               .missing_hint = missing_hint.message,
                               .map = map,
                               .units = &units};
    uint64_t used_mappings = 0;
    graze_drawing *drawing = graze_drawing_load(text, settings, schema, &used_mappings, why);
    if (!drawing)
        return NULL;
    graze_csv_units_notice(&units, graze_drawing_notifier(drawing));
    if (drawing->notice_texts.is_out_of_memory
            ? FAIL_ON_MEMORY(why)
            : (settings->is_one_of_several && has_layers(drawing)) ||
                  graze_csv_map_check_used(map, used_mappings, graze_text_name(text), NULL, why))
        return drawing;
    graze_drawing_destroy(drawing);
    return NULL;
}

static bool read_file(const void *arguments, problem *why) {
    const read_arguments *given = arguments;
    if (given->drawing)
        *given->drawing = NULL;
    if (!given->file || !given->drawing)
        return FAIL_WITH(why, GRAZE_ERROR_MISSING_ARGUMENT);
    graze_read_settings settings = given->settings ? *given->settings : (graze_read_settings){0};
    settings.setting_prefix = settings.setting_prefix ? settings.setting_prefix : "settings.";
    if (!check_settings(&settings, why))
        return false;
    csv_map map = {.prefix = settings.setting_prefix};
    for (const char *const *mapping = settings.map; mapping && *mapping; mapping++)
        if (!graze_csv_map_add(&map, *mapping, why))
            return false;
    text_reader *text = settings.data ? graze_text_open_memory(given->file, settings.data, settings.size, why)
                                      : graze_text_open(given->file, why);
    if (text)
        *given->drawing = read_text(text, &settings, &map, why);
    graze_text_close(text);
    return *given->drawing != NULL;
}

graze_error graze_drawing_read(const char *file, const graze_read_settings *settings, graze_drawing **drawing,
                               graze_io_error *error) {
    return graze_run_io_call(read_file, &(read_arguments){file, settings, drawing}, error);
}

typedef struct derive_arguments {
    const graze_drawing *first, *second;
    const graze_path_set_f64 *set;
    graze_drawing **drawing;
} derive_arguments;

static bool derive(const void *arguments, problem *why) {
    const derive_arguments *given = arguments;
    if (given->drawing)
        *given->drawing = NULL;
    if (!given->first || !given->drawing)
        return FAIL_WITH(why, GRAZE_ERROR_MISSING_ARGUMENT);
    graze_drawing *drawing = calloc(1, sizeof *drawing);
    if (drawing ? graze_drawing_derive(drawing, given->first, given->second, given->set, why)
                : FAIL_ON_MEMORY(why))
        *given->drawing = drawing;
    else
        graze_drawing_destroy(drawing);
    return *given->drawing != NULL;
}

graze_error graze_drawing_with_paths(const graze_drawing *first, const graze_drawing *second,
                                     const graze_path_set_f64 *set, graze_drawing **drawing,
                                     graze_io_error *error) {
    return graze_run_io_call(derive, &(derive_arguments){first, second, set, drawing}, error);
}
