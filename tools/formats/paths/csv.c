#include "formats/paths/csv.h"

#include "common/number.h"
#include "common/progress.h"
#include "formats/csv/write.h"

#include <stdlib.h>

enum { PATH, X, Y, BULGE, COLUMN_COUNT };

static const csv_column columns[COLUMN_COUNT] = {{"path", CSV_TEXT, false, CSV_ANY, NULL},
                                                 {"x", CSV_F64, false, CSV_LENGTH, NULL},
                                                 {"y", CSV_F64, false, CSV_LENGTH, NULL},
                                                 {"bulge", CSV_F64, true, CSV_UNITLESS, NULL}};

csv_schema paths_csv_schema(csv_schema schema) {
    schema.columns = columns;
    schema.count = COLUMN_COUNT;
    return schema;
}

static bool take_row(const csv_reader *csv, double *values, path_file *file, problem *why) {
    outlines *paths = &file->paths;
    if (!csv_has(csv, BULGE) || !csv_text(csv, BULGE).length)
        values[BULGE] = 0;
    for (size_t k = X; k < COLUMN_COUNT; k++)
        if (!isfinite(values[k]))
            return FAIL_AT(why, file->name, csv_line(csv), "column %s is empty or not finite",
                           columns[k].name);
    csv_cell name = csv_text(csv, PATH);
    if (!name.length)
        return FAIL_AT(why, file->name, csv_line(csv), "column path is empty; each row must name its path");
    size_t path = name_set_add(&file->labels, name.text, name.length);
    if (path + 1 < paths->count)
        return FAIL_AT(why, file->name, csv_line(csv),
                       "path \"%s\" ended on line %zu; keep its rows together, or give this one another name",
                       name_excerpt(&file->labels, path).text, paths->lines[outlines_last(paths, path)]);
    if (path == paths->count)
        outlines_begin(paths, path);
    outlines_add_point(paths, (xy){values[X], values[Y]}, values[BULGE], csv_line(csv));
    return true;
}

bool paths_csv_read(text_reader *text, csv_schema schema, path_file *file, uint64_t *used_mappings,
                    problem *why) {
    csv_reader *csv = csv_open(text, paths_csv_schema(schema), why);
    if (!csv)
        return false;
    csv_notice_misspellings(csv);
    *used_mappings = csv_used_mappings(csv);
    double values[COLUMN_COUNT];
    read_result result;
    while ((result = csv_next(csv, values, why)) == READ_OK && take_row(csv, values, file, why))
        if (file->paths.point_count % PROGRESS_INTERVAL == 0)
            progress_show(file->paths.point_count, "rows", text_fraction_read(text));
    if (result == READ_END)
        csv_notice_lines(csv);
    csv_close(csv);
    return result == READ_END;
}

void paths_csv_write(FILE *file, const outlines *paths, const name_set *names) {
    bytes row = {0};
    fputs("path,x,y,bulge\n", file);
    for (size_t path = 0; path < paths->count; path++) {
        size_t label = paths->labels[path], last = outlines_last(paths, path);
        csv_cell name =
            names ? (csv_cell){(char *)name_at(names, label), name_length(names, label)} : (csv_cell){0};
        char *start =
            bytes_room(&row, csv_room_for_text(name.length) + COLUMN_COUNT * (size_t)(NUMBER_ROOM + 1));
        char *after_name = names ? csv_write_text(start, name) : number_write_integer(start, (int64_t)path);
        for (size_t point = paths->starts[path]; point <= last; point++) {
            double values[] = {paths->x[point], paths->y[point], point < last ? paths->bulge[point] : 0};
            char *out = after_name;
            for (size_t k = 0; k < LENGTH_OF(values); k++) {
                *out++ = ',';
                out = number_write_f64(out, values[k]);
            }
            *out++ = '\n';
            fwrite(start, 1, (size_t)(out - start), file);
        }
    }
    free(row.data);
}
