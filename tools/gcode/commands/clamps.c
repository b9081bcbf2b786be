#include "gcode/commands/clamps.h"

#include "common/notice.h"
#include "csv/csv.h"
#include "csv/name.h"

enum { COLUMN_X, COLUMN_Y, COLUMN_R, COLUMN_TOP, COLUMN_COUNT };

static const csv_column columns[COLUMN_COUNT] = {{"cx", CSV_F64, false, CSV_LENGTH, "x"},
                                                 {"cy", CSV_F64, false, CSV_LENGTH, "y"},
                                                 {"r", CSV_F64, false, CSV_LENGTH, "radius"},
                                                 {"top", CSV_F64, true, CSV_LENGTH, NULL}};

static bool check_map(const csv_map *map, problem *why) {
    for (size_t i = 0; i < map->count; i++) {
        size_t k = 0;
        while (k < COLUMN_COUNT && !graze_csv_same_name(map->items[i].column.text, columns[k].name))
            k++;
        if (k == COLUMN_COUNT)
            return FAIL(why, "--map: a keep-out file has the columns cx, cy, r and top, not %s",
                        map->items[i].column.text);
    }
    return true;
}

static bool add_clamp(plot *drawing, const double *values, size_t line, problem *cause) {
    for (size_t i = 0; i < COLUMN_TOP; i++)
        if (!(fabs(values[i]) < 1e9))
            return FAIL(cause, "column %s: %s", columns[i].name,
                        isnan(values[i]) ? "a number is missing" : "the number is too large");
    if (values[COLUMN_R] < 0)
        return FAIL(cause, "column r: the radius is negative");
    drawing->clamps =
        reserve(drawing->clamps, &drawing->clamp_capacity, drawing->clamp_count + 1, sizeof(clamp));
    drawing->clamps[drawing->clamp_count++] =
        (clamp){{values[COLUMN_X], values[COLUMN_Y]}, values[COLUMN_R], values[COLUMN_TOP], line};
    return true;
}

static bool read_rows(task *work, csv_reader *rows, const char *name) {
    double values[COLUMN_COUNT] = {NAN, NAN, NAN, NAN};
    read_result result;
    problem cause;
    graze_csv_notice_misspellings(rows, to_stderr);
    while ((result = graze_csv_next(rows, values, &work->why)) == READ_OK)
        if (!add_clamp(&work->drawing, values, graze_csv_line(rows), &cause))
            return FAIL_AT(&work->why, name, graze_csv_line(rows), "%s", cause.message);
    if (result != READ_END)
        return false;
    graze_csv_notice_lines(rows, to_stderr);
    if (!work->drawing.clamp_count)
        notice("%s: warning: the file has no circles, so nothing is kept out", name);
    return true;
}

/* A column without a unit is in the program's. */
static bool find_unit(task *work, const csv_units *units, double *millimetres) {
    const csv_unit_origin *given = &units->length;
    const csv_unit_origin *bare = &units->bare_length;
    unsigned used = work->source.units_used;
    double own = used == USES_INCHES ? MM_PER_INCH : 1;
    *millimetres = given->file ? graze_csv_units_millimetres(units) : own;
    if (*millimetres == 0)
        return FAIL(&work->why, "%s: column %s is in %s, which is no known length; use mm or in", given->file,
                    given->column, given->unit.text);
    if (bare->file && used == (USES_INCHES | USES_MILLIMETRES))
        return FAIL(&work->why,
                    "%s mixes inches and millimetres, so the units of %s are unknown; give them in its "
                    "header, as in %s (mm)",
                    work->source.name, bare->file, bare->column);
    if (bare->file && *millimetres != own)
        return FAIL(
            &work->why,
            "%s: column %s is in %s, but column %s has no unit, and %s is in %s; give every column its unit",
            bare->file, given->column, given->unit.text, bare->column, work->source.name,
            used == USES_INCHES ? "inches" : "mm");
    return true;
}

static bool convert(task *work, const csv_units *units) {
    double unit;
    if (!find_unit(work, units, &unit))
        return false;
    for (size_t i = 0; i < work->drawing.clamp_count; i++) {
        clamp *each = &work->drawing.clamps[i];
        *each = (clamp){{each->centre.x * unit, each->centre.y * unit},
                        each->radius * unit,
                        isnan(each->top) ? INFINITY : on_grid(each->top * unit),
                        each->line};
    }
    return true;
}

bool clamps_read(task *work) {
    const csv_map *map = work->keep_out_map;
    csv_units units = {0};
    csv_schema schema = {.columns = columns,
                         .count = COLUMN_COUNT,
                         .missing_hint = "add it, or give its name in the file with --map COLUMN=NAME",
                         .map = map,
                         .units = &units};
    text_reader *text = check_map(map, &work->why) ? graze_text_open(work->keep_out_path, &work->why) : NULL;
    csv_reader *rows = text ? graze_csv_open(text, schema, &work->why) : NULL;
    bool is_read = rows &&
                   graze_csv_map_check_used(map, graze_csv_used_mappings(rows), graze_text_name(text), NULL,
                                            &work->why) &&
                   read_rows(work, rows, graze_text_name(text)) && convert(work, &units);
    graze_csv_close(rows);
    graze_text_close(text);
    return is_read;
}
