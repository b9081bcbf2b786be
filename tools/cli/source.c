#include "cli/source.h"

#include "common/number.h"
#include "common/platform.h"
#include "common/progress.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_KEPT_BYTES = 1 << 21 };

static size_t number_count(const source *from) { return from->query->input_count + from->has_ignore; }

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

static csv_column number_column(const source *from, size_t k) {
    if (k == from->query->input_count)
        return (csv_column){IGNORE_COLUMN, CSV_F64, true, CSV_UNITLESS, NULL};
    const graze_column_info *input = &from->query->inputs[k];
    return (csv_column){input->name, from->asked->is_f32 ? CSV_F32 : CSV_F64, input->optional,
                        quantity_of(input->kind), alias_of(from->query, input)};
}

static double setting_value(const char *text, csv_type type) {
    double value = 0;
    csv_read_plain(text, strlen(text), type, &value);
    return value;
}

static void list_columns(source *from) {
    const names *kept = &from->asked->kept;
    size_t most = number_count(from) + from->rows.kept_count;
    from->columns = allocate(most, sizeof *from->columns);
    from->cells = allocate(most + number_count(from), sizeof *from->cells);
    for (size_t k = 0; k < number_count(from); k++) {
        csv_column column = number_column(from, k);
        const char *setting = request_setting(from->asked, column.name);
        from->cell_of[k] = setting ? most + k : from->column_count;
        if (setting)
            from->cells[from->cell_of[k]] = setting_value(setting, column.type);
        else
            from->columns[from->column_count++] = column;
    }
    from->first_kept = from->column_count;
    for (size_t i = 0; i < from->rows.kept_count; i++)
        if (!request_setting(from->asked, kept->items[i]))
            from->columns[from->column_count++] = (csv_column){.name = kept->items[i], .type = CSV_TEXT};
}

/* An input whose default is NaN is left out. */
static void fill_missing(source *from) {
    for (size_t k = 0; k < number_count(from); k++) {
        size_t cell = from->cell_of[k];
        if (cell >= from->column_count || (from->csv && csv_has(from->csv, cell)))
            continue;
        if (k == from->query->input_count)
            from->cells[cell] = NAN;
        else if (!isnan(from->query->defaults[k]))
            from->cells[cell] = from->query->defaults[k];
        else
            from->rows.values.used &= ~(1U << k);
    }
}

static bool needs_file(const source *from) {
    for (size_t k = 0; k < from->column_count; k++)
        if (!from->columns[k].optional)
            return true;
    return false;
}

static bool open_csv(source *from, const char *path, csv_units *units, problem *why) {
    bool is_typed = !path && !from->asked->input_text && platform_is_terminal(stdin);
    if (!path && !needs_file(from) && (is_typed || text_is_empty(from->text)))
        return true;
    if (is_typed)
        notice("reading CSV from the terminal: type the header and the rows, and end with Ctrl-D");
    csv_schema schema = {.columns = from->columns,
                         .count = from->column_count,
                         .decimal_mark = from->asked->decimal_mark,
                         .decimal_hint = "say which the file uses with --decimal point or --decimal comma",
                         .missing_hint = "add it, or give an input one value with --set COLUMN=VALUE, or "
                                         "give its name in the file with --map COLUMN=NAME",
                         .map = &from->asked->map,
                         .units = units};
    from->csv = csv_open(from->text, schema, why);
    if (from->csv)
        csv_notice_misspellings(from->csv);
    return from->csv != NULL;
}

bool source_open(source *from, const request *asked, size_t file, const command *as, bool keeps,
                 csv_units *units, problem *why) {
    *from = (source){.asked = asked, .query = as->query, .has_ignore = as->kind == COMMAND_CAST};
    from->rows = (table){.values = {asked->is_f32, first_columns(as->query->input_count), {0}},
                         .kept_count = keeps ? asked->kept.count : 0};
    list_columns(from);
    const char *path = asked->files[file];
    from->text = asked->input_text ? text_open_memory("example", asked->input_text, strlen(asked->input_text))
                                   : text_open(path ? path : "-", why);
    if (!from->text || !open_csv(from, path, units, why))
        return false;
    from->rows.file = from->csv ? text_name(from->text) : "--set";
    fill_missing(from);
    table_reserve(&from->rows, 1);
    return true;
}

void source_close(source *from) {
    csv_close(from->csv);
    text_close(from->text);
    table_free(&from->rows);
    free(from->columns);
    free(from->cells);
}

static bool take_ignore(source *from, problem *why) {
    table *rows = &from->rows;
    double index = from->cells[from->cell_of[from->query->input_count]];
    bool is_none = isnan(index) || index == -1;
    if (!is_none && !(index >= 0 && index <= GRAZE_NO_INDEX && index == floor(index)))
        return FAIL_AT(why, rows->file, rows->lines[rows->count],
                       "column " IGNORE_COLUMN ": %.15g is no circle's index; for none, give -1 or nothing",
                       index);
    rows->ignore[rows->count] = is_none ? GRAZE_NO_INDEX : (uint32_t)index;
    return true;
}

static bool is_utf8(csv_cell cell) {
    size_t size = 1;
    for (size_t at = 0; size && at < cell.length; at += size)
        size = (unsigned char)cell.text[at] < 0x80 ? 1 : utf8_size(cell.text + at, cell.length - at);
    return size != 0;
}

static void take_kept_cell(source *from, size_t column) {
    csv_cell cell = csv_text(from->csv, column);
    if (!from->has_noticed_code_page && !is_utf8(cell)) {
        from->has_noticed_code_page = true;
        notice("%s:%zu: column %s is not UTF-8; its bytes are kept as they are, in the file's own code page",
               from->rows.file, csv_line(from->csv), from->columns[column].name);
    }
    bytes_append(&from->rows.kept_text, cell.text, cell.length);
}

static void take_kept(source *from) {
    table *rows = &from->rows;
    size_t column = from->first_kept;
    for (size_t i = 0; i < rows->kept_count; i++) {
        const char *name = from->asked->kept.items[i];
        if (column < from->column_count && from->columns[column].name == name) {
            take_kept_cell(from, column++);
        } else {
            const char *setting = request_setting(from->asked, name);
            bytes_append(&rows->kept_text, setting, strlen(setting));
        }
        rows->kept_stops[rows->count * rows->kept_count + i] = rows->kept_text.length;
    }
}

static bool read_row(source *from, problem *why) {
    table *rows = &from->rows;
    read_result result = from->csv ? csv_next(from->csv, from->cells, why) : READ_OK;
    from->at_end = result != READ_OK || !from->csv;
    if (result == READ_END)
        csv_notice_lines(from->csv);
    if (result != READ_OK)
        return result == READ_END;
    table_reserve(rows, rows->count + 1);
    rows->lines[rows->count] = from->csv ? csv_line(from->csv) : 1;
    for (size_t k = 0; k < from->query->input_count; k++)
        if (rows->values.columns[k])
            real_set(&rows->values, k, rows->count, from->cells[from->cell_of[k]]);
    if (from->has_ignore && !take_ignore(from, why))
        return false;
    take_kept(from);
    size_t total = rows->first_row + ++rows->count;
    if (total % PROGRESS_INTERVAL == 0)
        progress_show(total, "rows", text_fraction_read(from->text));
    return true;
}

static bool read_rows(source *from, size_t most, bool may_stop_early, problem *why) {
    table *rows = &from->rows;
    rows->first_row += rows->count;
    rows->count = 0;
    rows->kept_text.length = 0;
    while (!from->at_end && rows->count < most) {
        if (may_stop_early && rows->count &&
            (rows->kept_text.length > MOST_KEPT_BYTES || text_is_idle(from->text)))
            break;
        if (!read_row(from, why))
            return false;
    }
    return true;
}

bool source_read_batch(source *from, size_t most, problem *why) { return read_rows(from, most, true, why); }

bool source_read_all(source *from, size_t most, problem *why) { return read_rows(from, most, false, why); }
