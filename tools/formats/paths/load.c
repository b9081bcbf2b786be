#include "formats/paths/load.h"

#include "formats/paths/csv.h"

#include <string.h>

static const given_length default_tolerance = {true, 0.01, 1};

/* The ends of an ARC are rounded, so even a --join of 0 must bridge this much. */
static const double least_join = 1e-9;

static bool starts_with(const char *text, size_t length, const char *start) {
    return length >= strlen(start) && memcmp(text, start, strlen(start)) == 0;
}

/* The first line is the group code of a SECTION or of a comment. */
static bool is_dxf(text_reader *text) {
    size_t length, at = 0;
    const char *start = text_peek(text, &length);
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

/* The name of a kind of drawing that cannot be read, or NULL. */
static const char *foreign_kind(text_reader *text) {
    static const char *const kinds[][2] = {{"AutoCAD Binary DXF", "binary DXF"},
                                           {"%PDF-", "PDF"},
                                           {"<svg", "SVG"},
                                           {"<?xml", "SVG or other XML"}};
    size_t length;
    const char *start = text_peek(text, &length);
    for (size_t i = 0; i < LENGTH_OF(kinds); i++)
        if (starts_with(start, length, kinds[i][0]))
            return kinds[i][1];
    return starts_with(start, length, "AC10") && memchr(start, '\0', length) ? "DWG" : NULL;
}

static bool has_header(text_reader *text, csv_schema schema) {
    size_t length;
    const char *start = text_peek(text, &length);
    text_reader *sample = text_open_memory("", start, length);
    schema.units = &(csv_units){0};
    csv_reader *csv = csv_open(sample, schema, &(problem){""});
    bool is_found = csv != NULL;
    csv_close(csv);
    text_close(sample);
    return is_found;
}

bool paths_recognise(text_reader *text, csv_schema rival) {
    return !has_header(text, rival) &&
           (is_dxf(text) || foreign_kind(text) || has_header(text, paths_csv_schema(rival)));
}

static void override_unit(const load_options *options, path_file *file) {
    if (options->millimetres > 0) {
        file->millimetres = options->millimetres;
        file->has_unit = true;
    }
}

static double tolerance_in(given_length length, const path_file *file) {
    return length_in(length.is_given ? length : default_tolerance, file);
}

static bool load_dxf(text_reader *text, const load_options *options, loaded_paths *loaded, problem *why) {
    path_file *file = &loaded->file;
    dxf_document document;
    bool is_read = dxf_document_read(&document, text, why);
    if (is_read) {
        dxf_take_unit(&document, file);
        override_unit(options, file);
        is_read = dxf_unfold(&document, &options->layers, tolerance_in(options->within, file), file,
                             &loaded->unfolded, why);
    }
    dxf_document_free(&document);
    const char *passed_over = loaded->unfolded.passed_over.message;
    return is_read &&
           (file->paths.count || !*passed_over ||
            FAIL(why, "%s has no lines or curves to read; passed over %s", file->name, passed_over));
}

static bool load_csv(text_reader *text, const load_options *options, loaded_paths *loaded, problem *why) {
    path_file *file = &loaded->file;
    if (options->layers.count)
        return FAIL(why, "%s is not DXF, so it has no layers for --layer to pick", file->name);
    if (!paths_csv_read(text, options->csv, file, &loaded->used_mappings, why))
        return false;
    double millimetres = csv_units_millimetres(options->csv.units);
    file->has_unit = millimetres > 0;
    file->millimetres = file->has_unit ? millimetres : 1;
    override_unit(options, file);
    return true;
}

bool paths_load(text_reader *text, const load_options *options, loaded_paths *loaded, problem *why) {
    path_file *file = &loaded->file;
    file->name = text_name(text);
    const char *foreign = foreign_kind(text);
    if (foreign)
        return FAIL(why, "%s is %s, which cannot be read; save it as ASCII DXF", file->name, foreign);
    if (!(is_dxf(text) ? load_dxf(text, options, loaded, why) : load_csv(text, options, loaded, why)))
        return false;
    double join = tolerance_in(options->join, file);
    if (file->has_layers || options->join.is_given)
        chain_outlines(&file->paths, join > 0 ? join : least_join, &loaded->chained);
    return true;
}

void loaded_paths_free(loaded_paths *loaded) {
    path_file_free(&loaded->file);
    outlines_free(&loaded->chained.doubles);
}

void loaded_paths_notice(const loaded_paths *loaded, bool with_doubles) {
    const char *name = loaded->file.name;
    const chain_report *chained = &loaded->chained;
    const outlines *doubles = &chained->doubles;
    line_tally tilted = loaded->unfolded.tilted;
    if (loaded->unfolded.passed_over.message[0])
        notice("%s: passed over %s", name, loaded->unfolded.passed_over.message);
    if (tilted.count)
        notice("%s: took %zu tilted shape%s as seen from above, the first on line %zu", name, tilted.count,
               plural(tilted.count), tilted.first);
    if (chained->gap_count)
        notice("%s: closed %zu gap%s, the widest of %.3g at " PLACE_FORMAT, name, chained->gap_count,
               plural(chained->gap_count), chained->widest_gap, PLACE_OF(chained->widest_place));
    if (doubles->count && with_doubles)
        notice("%s: dropped %zu piece%s drawn twice, the first on line %zu, at " PLACE_FORMAT, name,
               doubles->count, plural(doubles->count), doubles->lines[0],
               PLACE_OF(outlines_point(doubles, 0)));
}
