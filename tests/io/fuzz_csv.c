/* libFuzzer target for the CSV reader. Run it as: fuzz_csv -dict=tests/io/csv.dict CORPUS */
#include "csv/csv.h"
#include "io/fuzzing.h"

static const csv_column columns[] = {
    {"x", CSV_F64, false, CSV_LENGTH, "a"},  {"y", CSV_F32, false, CSV_ANY, "b"},
    {"tmax", CSV_F64, true, CSV_TIME, NULL}, {"id", CSV_TEXT, true, CSV_ANY, NULL},
    {"x", CSV_TEXT, false, CSV_ANY, NULL},   {"angle", CSV_F64, true, CSV_RADIANS, NULL}};

static const csv_map map = {"--", {{{"x"}, "east"}, {{"y"}, "0"}, {{"tmax"}, "east"}}, 3};

/* The kept text of a column of numbers is that number, in plain form. */
static void check_row(const csv_reader *csv, const double *values) {
    csv_cell x = graze_csv_text(csv, 4);
    double again = values[0];
    require(!x.length || graze_csv_read_plain(x.text, x.length, CSV_F64, &again));
    require(memcmp(&again, &values[0], sizeof again) == 0);
    if (graze_csv_has(csv, 3))
        graze_excerpt_of(graze_csv_text(csv, 3).text, graze_csv_text(csv, 3).length);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char decimal_marks[] = {0, 0, '.', ','};
    text_reader *text = graze_text_open_memory("fuzz", data, size, &(problem){0});
    csv_units units = {0};
    csv_schema schema = {.columns = columns,
                         .count = LENGTH_OF(columns),
                         .decimal_mark = decimal_marks[size % 4],
                         .map = size % 3 ? NULL : &map,
                         .units = &units};
    problem why;
    csv_reader *csv = graze_csv_open(text, schema, &why);
    read_result result = READ_FAILED;
    double values[LENGTH_OF(columns)];
    for (size_t line = 0; csv && (result = graze_csv_next(csv, values, &why)) == READ_OK;
         line = graze_csv_line(csv)) {
        require(graze_csv_line(csv) > line);
        check_row(csv, values);
    }
    if (result == READ_FAILED)
        check_message(why.message);
    graze_csv_close(csv);
    graze_text_close(text);
    return 0;
}
