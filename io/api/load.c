#include "api/load.h"

#include "csv/paths.h"
#include "dxf/read.h"

#include <float.h>

static const graze_length default_tolerance = {0.01, 1};

static bool starts_with(const char *text, size_t length, const char *start) {
    return length >= strlen(start) && memcmp(text, start, strlen(start)) == 0;
}

/* The first line is the group code of a SECTION or of a comment. */
static bool is_dxf(const char *start, size_t length) {
    size_t at = 0;
    while (at < length && (unsigned char)start[at] <= ' ')
        at++;
    size_t code = at;
    while (at < length && start[at] == '0')
        at++;
    at += starts_with(start + at, length - at, "999") ? strlen("999") : 0;
    while (at < length && (start[at] == ' ' || start[at] == '\t'))
        at++;
    return at > code && at < length && (start[at] == '\n' || start[at] == '\r');
}

/* The name of a format of drawings that cannot be read, or NULL. */
static const char *unsupported_format(const char *start, size_t length) {
    static const char *const formats[][2] = {{"AutoCAD Binary DXF", "binary DXF"},
                                             {"%PDF-", "PDF"},
                                             {"<svg", "SVG"},
                                             {"<?xml", "SVG or other XML"}};
    for (size_t i = 0; i < LENGTH_OF(formats); i++)
        if (starts_with(start, length, formats[i][0]))
            return formats[i][1];
    return starts_with(start, length, "AC10") && memchr(start, '\0', length) ? "DWG" : NULL;
}

static bool has_header(const char *start, size_t length, csv_schema schema, problem *why) {
    text_reader *sample = graze_text_open_memory("", start, length, why);
    schema.units = &(csv_units){0};
    csv_reader *csv = sample ? graze_csv_open(sample, schema, why) : NULL;
    bool is_found = csv != NULL;
    graze_csv_close(csv);
    graze_text_close(sample);
    return is_found;
}

bool graze_drawing_recognise(text_reader *text, csv_schema other, bool *is_drawing, problem *why) {
    size_t length;
    const char *start = graze_text_peek(text, &length, why);
    if (!start)
        return false;
    why->code = GRAZE_OK;
    *is_drawing = !has_header(start, length, other, why) && why->code != GRAZE_ERROR_OUT_OF_MEMORY &&
                  (is_dxf(start, length) || unsupported_format(start, length) ||
                   has_header(start, length, graze_csv_paths_schema(other), why));
    return why->code != GRAZE_ERROR_OUT_OF_MEMORY;
}

static void set_unit(graze_drawing *drawing, const graze_read_settings *settings, double unit,
                     bool is_named) {
    drawing->unit = settings->unit > 0 ? settings->unit : unit;
    drawing->has_unit = settings->unit > 0 || is_named;
}

/* Converts a tolerance to the drawing's unit, clamped so that it stays finite and over 0. */
static double tolerance_in(graze_length length, const graze_drawing *drawing) {
    return fmin(
        fmax(length_in_unit(length.value > 0 ? length : default_tolerance, drawing->unit), DBL_TRUE_MIN),
        DBL_MAX);
}

static bool load_dxf(text_reader *text, const graze_read_settings *settings, graze_drawing *drawing,
                     problem *why) {
    dxf_document document;
    bool is_read = graze_dxf_document_read(&document, text, settings, why);
    if (is_read) {
        drawing->labels.ignores_case = true;
        set_unit(drawing, settings, graze_dxf_unit(&document), graze_dxf_names_unit(&document));
        is_read =
            graze_dxf_explode(&document, settings, tolerance_in(settings->within, drawing), drawing, why);
    }
    graze_dxf_document_free(&document);
    return is_read;
}

static bool load_csv(text_reader *text, const graze_read_settings *settings, csv_schema schema,
                     graze_drawing *drawing, uint64_t *used_mappings, problem *why) {
    if (settings->layer && settings->layer[0] && !settings->is_one_of_several)
        return FAIL(why, "%s is not DXF, so it has no layers for %slayer to pick", graze_text_name(text),
                    settings->setting_prefix);
    if (!graze_csv_read_paths(text, settings, schema, drawing, used_mappings, why))
        return false;
    double unit = graze_csv_units_millimetres(schema.units);
    set_unit(drawing, settings, unit > 0 ? unit : 1, unit > 0);
    return true;
}

static bool load(text_reader *text, const graze_read_settings *settings, csv_schema schema,
                 graze_drawing *drawing, uint64_t *used_mappings, problem *why) {
    size_t length;
    const char *start = graze_text_peek(text, &length, why);
    if (!start)
        return false;
    const char *format = unsupported_format(start, length);
    if (format)
        return FAIL(why, "%s is %s, which cannot be read; save it as ASCII DXF", graze_text_name(text),
                    format);
    if (!(is_dxf(start, length) ? load_dxf(text, settings, drawing, why)
                                : load_csv(text, settings, schema, drawing, used_mappings, why)))
        return false;
    drawing->has_lines = true;
    bool is_chained = !settings->keep_pieces && (has_layers(drawing) || settings->join.value > 0);
    return (!is_chained || graze_drawing_chain(drawing, tolerance_in(settings->join, drawing),
                                               graze_text_name(text), why)) &&
           graze_drawing_finish(drawing, why);
}

graze_drawing *graze_drawing_load(text_reader *text, const graze_read_settings *settings, csv_schema schema,
                                  uint64_t *used_mappings, problem *why) {
    graze_drawing *drawing = calloc(1, sizeof *drawing);
    if (drawing ? load(text, settings, schema, drawing, used_mappings, why) : FAIL_ON_MEMORY(why))
        return drawing;
    graze_drawing_destroy(drawing);
    return NULL;
}
