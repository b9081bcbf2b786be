#include "cli/source.h"

#include "api/load.h"
#include "common/memory.h"
#include "common/notice.h"
#include "common/process.h"
#include "common/progress.h"
#include "csv/name.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_KEPT_BYTES = 1 << 21 };

static double setting_value(const char *text, csv_type type) {
    double value = 0;
    graze_csv_read_plain(text, strlen(text), type, &value);
    return value;
}

static void list_columns(source *from) {
    const names *kept = &from->asked->kept;
    size_t most = from->form.count + from->rows.kept_count;
    from->columns = allocate(most, sizeof *from->columns);
    from->cells = allocate(most + from->form.count, sizeof *from->cells);
    for (size_t k = 0; k < from->form.count; k++) {
        csv_column column = from->form.columns[k];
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
            from->columns[from->column_count++] =
                (csv_column){.name = kept->items[i], .type = CSV_TEXT, .optional = from->form.may_lack_kept};
}

/* An input whose default is NaN is left out. */
static void fill_missing(source *from) {
    const graze_query *query = from->form.query;
    for (size_t k = 0; k < from->form.count; k++) {
        size_t cell = from->cell_of[k];
        if (cell >= from->column_count || (from->csv && graze_csv_has(from->csv, cell)))
            continue;
        if (k >= query->input_count)
            from->cells[cell] = NAN;
        else if (!isnan(query->defaults[k]))
            from->cells[cell] = query->defaults[k];
        else
            from->rows.values.used &= ~(1U << k);
    }
}

/* The one text that paths have. */
static const char *label_column(const source *from) { return from->drawn.layer_count ? "layer" : "path"; }

static void notice_missing_kept(const source *from) {
    for (size_t k = from->first_kept; k < from->column_count; k++) {
        const char *name = from->columns[k].name;
        if (from->drawing && !graze_csv_same_name(name, label_column(from)))
            notice("%s holds paths, of which only %s can be kept, so the cells of %s are empty for edges",
                   from->rows.file, label_column(from), name);
        else if (!from->drawing && !graze_csv_has(from->csv, k))
            notice("%s has no column %s, so its cells are empty for edges", from->rows.file, name);
    }
}

static bool needs_file(const source *from) {
    for (size_t k = 0; k < from->column_count; k++)
        if (!from->columns[k].optional)
            return true;
    return false;
}

static bool open_paths(source *from, csv_schema schema, problem *why) {
    static const csv_column coordinate = {.name = "x", .quantity = CSV_LENGTH};
    const graze_read_settings settings = {.progress = progress_of_reading, .setting_prefix = "--"};
    from->drawing = graze_drawing_load(from->text, &settings, schema, &from->used_mappings, why);
    if (!from->drawing)
        return false;
    from->drawn = graze_drawing_view(from->drawing);
    for (size_t i = 0; i < from->drawn.notice_count; i++)
        notice("%s", from->drawn.notices[i].message);
    const char *file = graze_text_name(from->text);
    if (from->asked->filter && !request_setting(from->asked, "layers"))
        notice("%s holds paths, so for --filter its edges have all bits", file);
    /* The reader of CSV has added its unit already. */
    const char *unit =
        from->drawn.layer_count && from->drawn.has_unit ? graze_csv_unit_name(from->drawn.unit) : NULL;
    return !unit || graze_csv_units_add(schema.units, &coordinate, (csv_cell){(char *)unit, strlen(unit)},
                                        file, 1, why);
}

static bool open_table(source *from, file_role role, csv_units *units, problem *why) {
    const char *path = from->form.path;
    bool is_typed = !path && !from->asked->input_text && process_is_terminal(stdin);
    if (!path && !needs_file(from) && (is_typed || graze_text_is_empty(from->text)))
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
    bool is_drawing = false;
    if (role == FILE_EDGES && !graze_drawing_recognise(from->text, schema, &is_drawing, why))
        return false;
    if (is_drawing)
        return open_paths(from, schema, why);
    from->csv = graze_csv_open(from->text, schema, why);
    if (!from->csv)
        return false;
    graze_csv_notice_misspellings(from->csv, to_stderr);
    from->used_mappings = graze_csv_used_mappings(from->csv);
    return true;
}

bool source_open(source *from, const request *asked, file_role role, csv_units *units, problem *why) {
    *from = (source){.asked = asked, .form = file_form_of(asked, role)};
    const file_form *form = &from->form;
    from->rows = (table){.values = {asked->is_f32, first_columns(form->query->input_count), {0}},
                         .used_wholes = form->wholes,
                         .kept_count = form->keeps ? asked->kept.count : 0};
    from->at_end = !form->is_read;
    if (form->is_read) {
        list_columns(from);
        from->text = asked->input_text ? graze_text_open_memory("example", asked->input_text,
                                                                strlen(asked->input_text), why)
                                       : graze_text_open(form->path ? form->path : "-", why);
        if (!from->text || !open_table(from, role, units, why))
            return false;
        from->rows.file = from->csv || from->drawing ? graze_text_name(from->text) : "--set";
        fill_missing(from);
        notice_missing_kept(from);
    }
    table_reserve(&from->rows, 1);
    return true;
}

void source_close(source *from) {
    graze_csv_close(from->csv);
    graze_drawing_destroy(from->drawing);
    graze_text_close(from->text);
    table_free(&from->rows);
    free(from->columns);
    free(from->cells);
}

static bool take_wholes(source *from, problem *why) {
    table *rows = &from->rows;
    for (size_t whole = 0, k = from->form.query->input_count; k < from->form.count; whole++) {
        if (!rows->wholes[whole])
            continue;
        double value = from->cells[from->cell_of[k]];
        const char *fault = whole_from((whole_column)whole, value, &rows->wholes[whole][rows->count]);
        if (fault)
            return FAIL_AT(why, rows->file, rows->lines[rows->count], "column %s: %.15g is %s",
                           from->form.columns[k].name, value, fault);
        k++;
    }
    return true;
}

static void take_kept_cell(source *from, size_t column) {
    const graze_drawing_contents *drawn = &from->drawn;
    if (from->drawing && graze_csv_same_name(from->columns[column].name, label_column(from))) {
        const char *label =
            drawn->layer ? drawn->layers[drawn->layer[from->path]].name : drawn->name[from->path];
        bytes_append(&from->rows.kept_text, label, strlen(label));
    }
    if (from->drawing || !graze_csv_has(from->csv, column))
        return;
    csv_cell cell = graze_csv_text(from->csv, column);
    if (!from->has_noticed_code_page && !graze_utf8_is_valid(cell.text, cell.length)) {
        from->has_noticed_code_page = true;
        notice("%s:%zu: column %s is not UTF-8; its bytes are kept as they are, in the file's own code page",
               from->rows.file, graze_csv_line(from->csv), from->columns[column].name);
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
        rows->kept_stops[rows->count * rows->kept_count + i] = rows->kept_text.count;
    }
}

static read_result next_edge(source *from, size_t *line) {
    const graze_paths_f64 *paths = &from->drawn.paths;
    for (; from->path < paths->count && from->next_point == path_last_point(paths, from->path); from->path++)
        from->next_point++;
    if (from->path == paths->count)
        return READ_END;
    edge2 edge = paths_edge(paths, from->next_point);
    double values[] = {edge.start.x, edge.start.y, edge.end.x, edge.end.y, edge.bulge};
    for (size_t k = 0; k < LENGTH_OF(values); k++)
        if (from->cell_of[k] < from->column_count)
            from->cells[from->cell_of[k]] = values[k];
    *line = from->drawn.line[from->next_point++];
    return READ_OK;
}

/* Fills the cells. */
static read_result next_row(source *from, size_t *line, problem *why) {
    if (from->drawing)
        return next_edge(from, line);
    if (!from->csv) {
        from->at_end = true;
        return READ_OK;
    }
    read_result result = graze_csv_next(from->csv, from->cells, why);
    if (result == READ_END)
        graze_csv_notice_lines(from->csv, to_stderr);
    *line = graze_csv_line(from->csv);
    return result;
}

static bool read_row(source *from, problem *why) {
    table *rows = &from->rows;
    size_t line = 1;
    read_result result = next_row(from, &line, why);
    from->at_end |= result != READ_OK;
    if (result != READ_OK)
        return result == READ_END;
    table_reserve(rows, rows->count + 1);
    rows->lines[rows->count] = line;
    for (size_t k = 0; k < from->form.query->input_count; k++)
        if (rows->values.columns[k])
            real_set(&rows->values, k, rows->count, from->cells[from->cell_of[k]]);
    if (!take_wholes(from, why))
        return false;
    take_kept(from);
    size_t total = rows->first_row + ++rows->count;
    if (total % PROGRESS_INTERVAL == 0)
        progress_show(total, "rows", graze_text_fraction_read(from->text));
    return true;
}

static bool read_rows(source *from, size_t most, bool may_stop_early, problem *why) {
    table *rows = &from->rows;
    rows->first_row += rows->count;
    rows->count = 0;
    rows->kept_text.count = 0;
    while (!from->at_end && rows->count < most) {
        if (may_stop_early && rows->count &&
            (rows->kept_text.count > MOST_KEPT_BYTES || graze_text_is_idle(from->text)))
            break;
        if (!read_row(from, why))
            return false;
    }
    return true;
}

bool source_read_batch(source *from, size_t most, problem *why) { return read_rows(from, most, true, why); }

bool source_read_all(source *from, size_t most, problem *why) { return read_rows(from, most, false, why); }
