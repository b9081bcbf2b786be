#include "cli/files.h"

#include "csv/name.h"
#include "text/output.h"
#include "text/suggestion.h"

#include <string.h>

static const char *const whole_names[] = {
    [WHOLE_IGNORE] = "ignore", [WHOLE_LAYERS] = "layers", [WHOLE_MASK] = "mask"};

static csv_quantity quantity_of(graze_kind kind) {
    switch (kind) {
    case GRAZE_KIND_X:
    case GRAZE_KIND_Y:
    case GRAZE_KIND_LENGTH:
    case GRAZE_KIND_SIGNED_RADIUS: return CSV_LENGTH;
    case GRAZE_KIND_TMAX: return CSV_TIME;
    case GRAZE_KIND_ANGLE: return CSV_RADIANS;
    case GRAZE_KIND_BULGE:
    case GRAZE_KIND_PARAMETER: return CSV_UNITLESS;
    default: return CSV_ANY;
    }
}

/* x for cx or px, x1 for cx1, and radius for r, unless the query has a radius of its own. */
static const char *alias_of(const graze_query *query, const graze_column_info *input) {
    static const char *const radii[][2] = {{"r", "radius"}, {"r1", "radius1"}, {"r2", "radius2"}};
    if (input->kind == GRAZE_KIND_X || input->kind == GRAZE_KIND_Y)
        return input->name + 1;
    for (size_t i = fit_radius_input(query) < query->input_count; i < LENGTH_OF(radii); i++)
        if (strcmp(input->name, radii[i][0]) == 0)
            return radii[i][1];
    return NULL;
}

/* Rays and points have a mask, members have layers, and the circles and edges of `pairs` have both. */
static unsigned wholes_of(const request *asked, file_role role) {
    unsigned layers = (unsigned)asked->filter << WHOLE_LAYERS;
    unsigned mask = (unsigned)asked->filter << WHOLE_MASK;
    if (asked->command.kind == COMMAND_QUERY)
        return 0;
    if (asked->command.kind == COMMAND_PAIRS)
        return layers | mask;
    return role == FILE_INPUT ? 1U << WHOLE_IGNORE | mask : layers;
}

file_form file_form_of(const request *asked, file_role role) {
    const graze_query *queries[] = {asked->command.query, pairs_command.query, &edge_inputs};
    const char *paths[] = {asked->files[0], asked->files[1], asked->edges_path};
    file_form form = {.is_read = role == FILE_INPUT || paths[role],
                      .path = paths[role],
                      .query = queries[role],
                      .wholes = wholes_of(asked, role),
                      .keeps = role == FILE_INPUT || asked->command.kind == COMMAND_PAIRS,
                      .may_lack_kept = role == FILE_EDGES};
    for (size_t k = 0; k < form.query->input_count; k++) {
        const graze_column_info *input = &form.query->inputs[k];
        form.columns[form.count++] =
            (csv_column){input->name, asked->is_f32 ? CSV_F32 : CSV_F64, input->optional,
                         quantity_of(input->kind), alias_of(form.query, input)};
    }
    for (size_t k = 0; k < WHOLE_COUNT; k++)
        if (form.wholes >> k & 1)
            form.columns[form.count++] = (csv_column){whole_names[k], CSV_WHOLE, true, CSV_UNITLESS, NULL};
    return form;
}

const char *whole_from(whole_column column, double value, uint32_t *whole) {
    bool is_all_ones = isnan(value) || value == -1;
    if (!is_all_ones && !(value >= 0 && value <= UINT32_MAX && value == floor(value)))
        return column == WHOLE_IGNORE
                   ? "no circle's index, and no edge's; for none, give -1 or nothing"
                   : "no whole number from 0 to 0xFFFFFFFF; for all bits, give -1 or nothing";
    *whole = is_all_ones ? UINT32_MAX : (uint32_t)value;
    return NULL;
}

static excerpt shown(const char *text) { return graze_excerpt_of(text, strlen(text)); }

/* Whether one of the files has the column. If not, `search` has seen every column that they do have. */
static bool has_column(const request *asked, suggestion *search) {
    for (file_role role = FILE_INPUT; role < FILE_ROLE_COUNT; role++) {
        file_form form = file_form_of(asked, role);
        for (size_t k = 0; form.is_read && k < form.count; k++) {
            if (graze_csv_same_name(search->typed, form.columns[k].name))
                return true;
            graze_suggestion_offer(search, form.columns[k].name);
        }
    }
    return false;
}

static bool check_is_column(const request *asked, const char *option, const char *column, problem *why) {
    const char *name = asked->command.query->name;
    suggestion search = {.typed = column};
    if (has_column(asked, &search))
        return true;
    request wider = *asked;
    wider.filter = true;
    if (has_column(&wider, &(suggestion){.typed = column}))
        return FAIL(why, "%s: %s counts only with --filter", option, column);
    wider.edges_path = "-";
    if (asked->command.kind != COMMAND_QUERY && has_column(&wider, &(suggestion){.typed = column}))
        return FAIL(why, "%s: %s counts only with --edges", option, column);
    graze_problem_set(why, "%s: %s has no input %s", option, name, shown(column).text);
    if (!graze_suggestion_append(&search, why))
        graze_problem_append(why, "; see graze %s --help", name);
    return false;
}

static bool check_setting(const request *asked, const char *column, const char *text, problem *why) {
    if (!check_is_column(asked, "--set", column, why))
        return false;
    whole_column kind = WHOLE_IGNORE;
    while (kind < WHOLE_COUNT && !graze_csv_same_name(column, whole_names[kind]))
        kind++;
    double value;
    if (!graze_csv_read_plain(text, strlen(text), kind < WHOLE_COUNT ? CSV_WHOLE : CSV_F64, &value))
        return FAIL(why, "--set %s: \"%s\" is not a number", column, shown(text).text);
    uint32_t whole;
    const char *fault = kind < WHOLE_COUNT ? whole_from(kind, value, &whole) : NULL;
    return !fault || FAIL(why, "--set %s: %s is %s", column, shown(text).text, fault);
}

static bool check_mapping(const request *asked, const char *column, problem *why) {
    bool is_kept = false;
    for (size_t kept = 0; kept < asked->kept.count; kept++)
        is_kept |= graze_csv_same_name(asked->kept.items[kept], column);
    if (!is_kept && !check_is_column(asked, "--map", column, why))
        return false;
    return !request_setting(asked, column) || FAIL(why, "--map and --set both give %s", column);
}

static bool is_stream(const char *path) { return !path || strcmp(path, "-") == 0; }

static bool check_inputs(const request *asked, problem *why) {
    command_kind kind = asked->command.kind;
    const char *name = asked->command.query->name;
    if ((kind == COMMAND_CAST || kind == COMMAND_NEAREST) && asked->file_count < 2 && !asked->edges_path)
        return FAIL(why, "%s needs two files: graze %s %s CIRCLES, or --edges FILE in place of CIRCLES", name,
                    name, kind == COMMAND_CAST ? "RAYS" : "POINTS");
    size_t streams = 0;
    for (file_role role = FILE_INPUT; role < FILE_ROLE_COUNT; role++) {
        file_form form = file_form_of(asked, role);
        streams += form.is_read && is_stream(form.path);
    }
    return streams < 2 || FAIL(why, "only one of the files can be standard input");
}

static bool check_picture(const request *asked, problem *why) {
    if (is_stream(asked->svg_path) && is_stream(asked->output_path))
        return FAIL(why, "the picture and the answers cannot both go to standard output; add -o FILE");
    const char *others[] = {asked->output_path, asked->files[0], asked->files[1], asked->edges_path};
    for (size_t i = 0; i < LENGTH_OF(others); i++)
        if (graze_output_collides(asked->svg_path, others[i]))
            return FAIL(why, "--svg would replace %s; give the picture a name of its own", others[i]);
    return true;
}

bool files_check(const request *asked, problem *why) {
    if (!check_inputs(asked, why))
        return false;
    for (size_t i = 0; i < asked->set_columns.count; i++)
        if (!check_setting(asked, asked->set_columns.items[i], asked->set_values.items[i], why))
            return false;
    for (size_t i = 0; i < asked->map.count; i++)
        if (!check_mapping(asked, asked->map.items[i].column.text, why))
            return false;
    return !asked->svg_path || check_picture(asked, why);
}
