#include "csv/paths.h"

#include "csv/write.h"
#include "text/number.h"

enum { PATH, X, Y, BULGE, COLUMN_COUNT };

static const csv_column columns[COLUMN_COUNT] = {{"path", CSV_TEXT, false, CSV_ANY, NULL},
                                                 {"x", CSV_F64, false, CSV_LENGTH, NULL},
                                                 {"y", CSV_F64, false, CSV_LENGTH, NULL},
                                                 {"bulge", CSV_F64, true, CSV_UNITLESS, NULL}};

csv_schema graze_csv_paths_schema(csv_schema schema) {
    schema.columns = columns;
    schema.count = COLUMN_COUNT;
    return schema;
}

/* A path is ended when the next begins. */
static bool take_row(const csv_reader *csv, const char *file, double *values, graze_drawing *drawing,
                     problem *why) {
    path_set *set = &drawing->paths.set;
    if (!graze_csv_has(csv, BULGE) || !graze_csv_text(csv, BULGE).length)
        values[BULGE] = 0;
    for (size_t k = X; k < COLUMN_COUNT; k++)
        if (!isfinite(values[k]))
            return FAIL_AT(why, file, graze_csv_line(csv), "column %s is empty or not finite",
                           columns[k].name);
    csv_cell name = graze_csv_text(csv, PATH);
    if (!name.length)
        return FAIL_AT(why, file, graze_csv_line(csv), "column path is empty; each row must name its path");
    size_t path = graze_name_set_add(&drawing->labels, name.text, name.length),
           current = set->path_sources.count;
    if (path == NAME_ABSENT)
        return FAIL_ON_MEMORY(why);
    if (path < current)
        return FAIL_AT(why, file, graze_csv_line(csv),
                       "path \"%s\" ended on line %zu; keep its rows together, or give this one another name",
                       name_excerpt(&drawing->labels, path).text,
                       set->edge_sources.items[set->starts.items[path + 1] - 1]);
    if (path > current)
        path_set_end_path_from(set, current);
    path_set_add_from(set, (vec2){values[X], values[Y]}, values[BULGE], graze_csv_line(csv));
    return !set->is_out_of_memory || FAIL_ON_MEMORY(why);
}

bool graze_csv_read_paths(text_reader *text, const graze_read_settings *settings, csv_schema schema,
                          graze_drawing *drawing, uint64_t *used_mappings, problem *why) {
    csv_reader *csv = graze_csv_open(text, graze_csv_paths_schema(schema), why);
    if (!csv)
        return false;
    graze_csv_notice_misspellings(csv, graze_drawing_notifier(drawing));
    *used_mappings = graze_csv_used_mappings(csv);
    path_set *set = &drawing->paths.set;
    double values[COLUMN_COUNT];
    read_result result;
    while ((result = graze_csv_next(csv, values, why)) == READ_OK &&
           take_row(csv, graze_text_name(text), values, drawing, why))
        report_progress(settings, text, set->x.count, "rows");
    if (result == READ_END)
        graze_csv_notice_lines(csv, graze_drawing_notifier(drawing));
    graze_csv_close(csv);
    if (set->x.count)
        path_set_end_path_from(set, set->path_sources.count);
    return result == READ_END && (!set->is_out_of_memory || FAIL_ON_MEMORY(why));
}

bool graze_csv_write_paths(FILE *file, const graze_drawing_contents *contents, problem *why) {
    const graze_paths_f64 *paths = &contents->paths;
    bytes row = {0};
    fputs("path,x,y,bulge\n", file);
    for (size_t path = 0; path < paths->count; path++) {
        const char *given = contents->name && contents->name[path] ? contents->name[path] : "";
        csv_cell name = {(char *)given, strlen(given)};
        if (!ARRAY_RESERVE(row,
                           graze_csv_room_for_text(name.length) + COLUMN_COUNT * (size_t)(NUMBER_ROOM + 1))) {
            free(row.items);
            return FAIL_ON_MEMORY(why);
        }
        char *after_name = name.length ? graze_csv_write_text(row.items, name)
                                       : graze_number_write_integer(row.items, (int64_t)path);
        for (size_t point = paths->starts[path], end = paths->starts[path + 1]; point < end; point++) {
            double values[] = {paths->x[point], paths->y[point],
                               point + 1 < end ? paths_edge(paths, point).bulge : 0};
            char *out = after_name;
            for (size_t k = 0; k < LENGTH_OF(values); k++) {
                *out++ = ',';
                out = graze_number_write_f64(out, values[k]);
            }
            *out++ = '\n';
            fwrite(row.items, 1, (size_t)(out - row.items), file);
        }
    }
    free(row.items);
    return true;
}
