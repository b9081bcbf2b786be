#include "csv/csv.h"
#include "support/testing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct sample {
    const char *name, *text;
    size_t size;
    const char *expected; /* The rows as "x y id|", or a part of the message. */
} sample;

#define SAMPLE(name, text, expected)                                                                         \
    { name, text, sizeof(text) - 1, expected }

/* Reads x, y and id. The message of a failure, or else the rows, go into `outcome`. */
static bool read_sample(const char *data, size_t size, char decimal_mark, problem *outcome) {
    static const csv_column columns[] = {{"x", CSV_F64, false, CSV_LENGTH, NULL},
                                         {"y", CSV_F64, false, CSV_LENGTH, NULL},
                                         {"id", CSV_TEXT, true, CSV_ANY, NULL}};
    csv_units units = {0};
    text_reader *text = graze_text_open_memory("f.csv", data, size, outcome);
    csv_reader *csv = graze_csv_open(
        text, (csv_schema){.columns = columns, .count = 3, .decimal_mark = decimal_mark, .units = &units},
        outcome);
    read_result result = READ_FAILED;
    problem rows = {0};
    double values[3];
    while (csv && (result = graze_csv_next(csv, values, outcome)) == READ_OK) {
        graze_problem_append(&rows, "%.12g %.12g", values[0], values[1]);
        if (graze_csv_has(csv, 2))
            graze_problem_append(&rows, " %.*s", (int)graze_csv_text(csv, 2).length,
                                 graze_csv_text(csv, 2).text);
        graze_problem_append(&rows, "|");
    }
    graze_csv_close(csv);
    graze_text_close(text);
    if (result == READ_END)
        *outcome = rows;
    return result == READ_END;
}

static void expect_rows(const sample *samples, size_t count, char decimal_mark) {
    for (size_t i = 0; i < count; i++) {
        problem outcome;
        if (!read_sample(samples[i].text, samples[i].size, decimal_mark, &outcome) ||
            strcmp(outcome.message, samples[i].expected) != 0)
            fail_msg("%s: got %s", samples[i].name, outcome.message);
    }
}

static void expect_refusals(const sample *samples, size_t count, char decimal_mark) {
    for (size_t i = 0; i < count; i++) {
        problem outcome;
        if (read_sample(samples[i].text, samples[i].size, decimal_mark, &outcome) ||
            !strstr(outcome.message, samples[i].expected))
            fail_msg("%s: got %s", samples[i].name, outcome.message);
    }
}

static void ordinary_layouts_read_like_a_clean_file(void **state) {
    (void)state;
    static const char same[] = "1.5 -2|3 4|";
    static const sample samples[] = {
        SAMPLE("clean", "x,y\n1.5,-2\n3,4\n", same),
        SAMPLE("no last line end", "x,y\n1.5,-2\n3,4", same),
        SAMPLE("mixed line ends", "x,y\r\n1.5,-2\r3,4\n", same),
        SAMPLE("DOS end mark", "x,y\r\n1.5,-2\r\n3,4\r\n\x1a", same),
        SAMPLE("byte-order mark", "\xef\xbb\xbf\"x\",y\n1.5,-2\n3,4\n", same),
        SAMPLE("semicolons", "x;y\n1.5;-2\n3;4\n", same),
        SAMPLE("decimal commas", "x;y\n1,5;-2\n3;4,0\n", same),
        SAMPLE("quoted decimal commas", "x,y\n\"1,5\",-2\n3,4\n", same),
        SAMPLE("tabs", "x\tnote\ty\n1,5\t\t-2\n3\ta, b\t4\n", same),
        SAMPLE("bars", "x|y\n1.5|-2\n3|4\n", same),
        SAMPLE("aligned by spaces", "  x    y\n  1.5 -2\n  3    4 \n", same),
        SAMPLE("NumPy", "# x y\n1.5e+00 -2e+00\n3 4\n", same),
        SAMPLE("commented header", "# x,y\n1.5,-2\n3,4\n", same),
        SAMPLE("separator line", "sep=:\nx:y\n1.5:-2\n3:4\n", same),
        SAMPLE("quotes and spaces", "\"x\", \"y\"\n \" 1.5\" , -2\n\"3\",\"+4\"\n", same),
        SAMPLE("case, spacing, order", " Y ,X\xc2\xa0\n-2,1.5\n4,3\n", same),
        SAMPLE("unnamed index", ",x,y\n0,1.5,-2\n1,3,4\n", same),
        SAMPLE("empty rows", "\n,\nx,y\n\n1.5,-2\n , \n\"\",\"\"\n3,4\n,,,\n", same),
        SAMPLE("titles", "Plot of x y\n\"Run 1, \"\"final\"\"\";2024\n# x and y\nx,y\n1.5,-2\n3,4\n", same),
        SAMPLE("comments and fences", "```csv\nx,y\n1.5,-2\n# more\n3,4\n```\n", same),
        SAMPLE("commented row", "x,y\n1.5,-2\n# 0,0\n#0,0\n #-1;0\n#,0\n## 0,0,0\n3,4\n", same),
        SAMPLE("commented named row", "n;x;y\na;1.5;-2\n# old;0;0\n#\told;0;0\n#\"b\";0;0\nc;3;4\n", same),
        SAMPLE("commented row of tabs", "n\tx\ty\na\t1.5\t-2\n#\told\t0\t0\nc\t3\t4\n", same),
        SAMPLE("quote in a comment", "x_m,y_m\n# a,\"b\n1.5,-2\n# c,\"d\n3,4\n", same),
        SAMPLE("units", "x (mm),Y [ MM ]\n1.5,-2\n3,4\n", same),
        SAMPLE("units as suffixes", "x_inches,y/in\n1.5,-2\n3,4\n", same),
        SAMPLE("units as R mangles them", "\"x..mm.\",\"y.mm\"\n1.5,-2\n3,4\n", same),
        SAMPLE("unknown units", "x (au),y (au)\n1.5,-2\n3,4\n", same),
        SAMPLE("units among spaces", "# x (m) y [m]\n1.5 -2\n# x (m) y [m]\n3 4\n", same),
        SAMPLE("row of units", "n,x,y\n,mm,[mm]\na,1.5,-2\nb,3,4\n", same),
        SAMPLE("row of no units", "n,x,y\n,-,-\na,1.5,-2\nb,3,4\n", same),
        SAMPLE("the plain name wins", "x_in,x,y\n9,1.5,-2\n9,3,4\n", same),
        SAMPLE("title with units", "# x (m), y (m)\n# more\ny,x\n-2,1.5\n4,3\n", same),
        SAMPLE("NumPy with more columns", "# n x y\n0 1.5 -2\n1 3 4\n", same),
        SAMPLE("write.table", "\"n\" \"x\" \"y\"\n\"7\" \"a b\" 1.5 -2\n\"3\" \"c\" 3 4\n", same),
        SAMPLE("write.table, joined", "\"x\";\"y\"\n\"1\";1,5;-2\n\"x\";\"y\"\n\"1\";3;4\n", same),
        SAMPLE("write.table, no quotes", "n x y\n1 a 1.5 -2\n2 b 3 4\n", same),
        SAMPLE("write.table, commas", "x,y\n1,1.5,-2\n2,3,4\n", same),
        SAMPLE("write.table, words", "x\ty\nleft\t1.5\t-2\nright\t3\t4\n", same),
        SAMPLE("write.csv", "\"\",\"x\",\"y\"\n\"1\",1.5,-2\n\"2\",3,4\n", same),
        SAMPLE("joined files", "x,y\n1.5,-2\n\xef\xbb\xbfX,Y\n3,4\n", same),
        SAMPLE("trailing separators", "x,y\n1.5,-2\n3,4,\n", same),
        SAMPLE("short row", "x,y,note\n1.5,-2\n3,4,ok\n", same),
        SAMPLE("two-line header cell", "\"a\nb\";x;y\n;1.5;-2\n;3;4\n", same),
        SAMPLE("code page",
               "x,y,Gr\xf6\xdf"
               "e\n1.5,-2,\xe9\n3,4,\x95\\\n",
               same),
        SAMPLE("typographic minus",
               "x,y\n1.5,\xe2\x88\x92"
               "2\n3,4\n",
               same),
    };
    expect_rows(samples, LENGTH_OF(samples), 0);
}

static void cells_keep_their_meaning(void **state) {
    (void)state;
    static const sample samples[] = {
        SAMPLE("empty cell", "x,y\n,2\n", "nan 2|"),
        SAMPLE("not finite", "x,y\nNaN,-Infinity\n1e999,-1e-999\n", "nan -inf|inf -0|"),
        SAMPLE("quoted text", "id,x,y\n\"a,\"\"b\"\"\nc\",1,2\n", "1 2 a,\"b\"\nc|"),
        SAMPLE("quotes in text", "id,x,y\n5\" pipe,1,2\n\"big\" one,3,4\n", "1 2 5\" pipe|3 4 \"big\" one|"),
        SAMPLE("id with a hash", "id,x,y\n#7,1,2\n", "1 2 #7|"),
        SAMPLE("text with a hash", "id,x,y\n#a1,1,2\n\"# b\",3,4\n", "1 2 #a1|3 4 # b|"),
        SAMPLE("missing values", "x,y\nNA,n/a\n#N/A,1\n\"NULL\", None\n", "nan nan|nan 1|nan nan|"),
        SAMPLE("NA as text", "id,x,y\nNA,1,2\n", "1 2 NA|"),
        SAMPLE("thousands plain spaces", "x;y\n1 250,5;-1 250 000\n", "1250.5 -1250000|"),
        SAMPLE("thousands spaces in quotes", "x,y\n\"1 250,5\",2\n", "1250.5 2|"),
        SAMPLE("three decimals", "x,y\n1.250,2\n", "1.25 2|"),
        SAMPLE("three decimals after a comma", "x;y\n1,250;2\n", "1.25 2|"),
        SAMPLE("settled by a later cell", "x;y\n1.250;2\n0.5;1\n", "1.25 2|0.5 1|"),
        SAMPLE("thousands commas", "x,y\n\"1,234.5\",\"-1,234,567\"\n", "1234.5 -1234567|"),
        SAMPLE("thousands points", "x;y\n1.234,5;2,125\n", "1234.5 2.125|"),
        SAMPLE("thousands spaces",
               "x;y\n1\xc2\xa0"
               "234,5;12'345\n",
               "1234.5 12345|"),
    };
    expect_rows(samples, LENGTH_OF(samples), 0);
}

static void a_given_decimal_mark_settles_doubts(void **state) {
    (void)state;
    static const sample with_point = SAMPLE("point", "x;y\n1,250;1.250\n", "1250 1.25|");
    static const sample with_comma = SAMPLE("comma", "x;y\n1,250;1.250\n", "1.25 1250|");
    static const sample against = SAMPLE("against", "x;y\n1.5;2\n", "f.csv:2: column x: \"1.5\"");
    expect_rows(&with_point, 1, '.');
    expect_rows(&with_comma, 1, ',');
    expect_refusals(&against, 1, ',');
}

static void faults_are_named_by_line_column_and_cause(void **state) {
    (void)state;
    static const sample samples[] = {
        SAMPLE("empty", "", "no header"),
        SAMPLE("no header", "1,2\n3,4\n", "no header"),
        SAMPLE("data above the header", "1,2\nx,y\n3,4\n", "no header"),
        SAMPLE("workbook", "PK\x03\x04\x14\0", "save the sheet as CSV"),
        SAMPLE("missing", "title\nx,note\n1,2\n", "f.csv:2: the header has no column y"),
        SAMPLE("misspelt", "x,yy\n1,2\n", "\"yy\": did you mean y?"),
        SAMPLE("other words", "Run 7\neast;north\n1;2\n",
               "f.csv:2: the header has no column x, y; its names are \"east\", \"north\""),
        SAMPLE("two units", "x (mm),y_in\n1,2\n", "f.csv:1: column y is in in, but column x is in mm"),
        SAMPLE("two units in a row", "x,y\nm,cm\n1,2\n", "f.csv:2: column y is in cm, but column x is in m"),
        SAMPLE("joined in two units", "x_m,y_m\n1,2\nx_ft,y_ft\n1,2\n", "f.csv:3: column x is in ft"),
        SAMPLE("twice with units", "x_mm,x_in,y\n1,2,3\n", "column x stands twice"),
        SAMPLE("no unit", "x_min,y\n1,2\n", "no column x"),
        SAMPLE("bad first row", "x_m,y_m\na,b\n1,2\n", "f.csv:2: column x: \"a\""),
        SAMPLE("named row of dashes", "id,x,y\na,-,-\n", "f.csv:2: column x: \"-\""),
        SAMPLE("no groups of three", "x;y\n1 25,5;2\n", "\"1 25,5\" is not a number"),
        SAMPLE("uncounted rows", "x,y\n1,5,2\n7,5,2\n", "f.csv:2: the row has 3 cells and the header 2"),
        SAMPLE("a cell too many", "x;y\n4;5;6\n", "if rows start with a name, add a column"),
        SAMPLE("comma in a name", "id,x,y\nLee, Al,1,2\n", "needs quotes"),
        SAMPLE("lost row name", "\"x\" \"y\" \"n\"\n\"1\" 1 2 3\n4 5 6\n", "f.csv:3: the row has 3 cells"),
        SAMPLE("space in a name", "my n x y z\n0 1 2 3\n", "f.csv:1: this names the columns among 5 words"),
        SAMPLE("twice", "x,y,X\n1,2,3\n", "column x stands twice"),
        SAMPLE("word", "x,y\n1,2\n\n3,nil\n", "f.csv:4: column y: \"nil\" is not a number"),
        SAMPLE("two commas", "x;y\n1,5,0;2\n", "f.csv:2: column x: \"1,5,0\" is not a number"),
        SAMPLE("unit", "x,y\n1mm,2\n", "\"1mm\" is not a number"),
        SAMPLE("two numbers", "x,y\n1 234,2\n", "\"1 234\" is not a number"),
        SAMPLE("hexadecimal", "x,y\n0x10,2\n", "\"0x10\" is not a number"),
        SAMPLE("error cell", "x,y\n#DIV/0!,2\n", "\"#DIV/0!\" is not a number"),
        SAMPLE("terminal codes", "x,y\n\x1b[2J,2\n", "\"?[2J\" is not a number"),
        SAMPLE("line after a quoted break", "id,x,y\n\"a\nb\",1,2\nc,z,2\n", "f.csv:4: column x"),
        SAMPLE("bare decimal comma", "x,y\n1,5,2\n", "f.csv:2: the row has 3 cells and the header 2"),
        SAMPLE("shift into an empty note", "x,y,note\n1,2,\n1,5,2,\n", "f.csv:3: the row has 4 cells"),
        SAMPLE("cut off", "x,y\n1,2\n3", "f.csv:3: the row has 1 cell"),
        SAMPLE("thousands or decimals", "x;y\n1;2\n1.250;3\n", "f.csv:3: column x: \"1.250\" is ambiguous"),
        SAMPLE("the same with a comma", "x,y\n\"1,250\",3\n", "\"1,250\" is ambiguous"),
        SAMPLE("both marks", "x;y\n1.250;2\n3;0,5\n", "f.csv:3: column y: \"0,5\""),
        SAMPLE("open quote", "id,x,y\n\"a,1,2\nb,3,4\n", "f.csv:2: a quote opens here"),
        SAMPLE("two open quotes", "id,x,y\n\"a,1,2\n\"b,3,4\n", "f.csv:2: a quote opens here"),
        SAMPLE("totals", "id,x,y\na,1,2\nTotal,1,2\n", "f.csv:3: this looks like a row of totals"),
        SAMPLE("half a character",
               "\xff\xfex\0,\0y\0\n\0"
               "1",
               "middle of a UTF-16 character"),
    };
    expect_refusals(samples, LENGTH_OF(samples), 0);
}

static void wide_encodings_are_decoded(void **state) {
    (void)state;
    static const char text[] = "x,y,id\r\n1.5,-2,\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80\r\n";
    static const sample by_hand = SAMPLE("UTF-16",
                                         "\xff\xfex\0,\0y\0,\0i\0d\0\n\0"
                                         "1\0,\0"
                                         "2\0,\0\x3d\xd8\x00\xde",
                                         "1 2 \xf0\x9f\x98\x80|");
    static const text_encoding encodings[] = {{2, false, 2}, {2, true, 2},  {2, false, 0},
                                              {2, true, 0},  {4, false, 4}, {4, true, 4}};
    expect_rows(&by_hand, 1, 0);
    for (size_t i = 0; i < LENGTH_OF(encodings); i++) {
        char *data;
        size_t size;
        FILE *file = open_memstream(&data, &size);
        graze_encoding_write_mark(encodings[i], file);
        graze_encoding_write(encodings[i], text, strlen(text), file);
        fclose(file);
        expect_rows(&(sample){"wide", data, size, "1.5 -2 \xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80|"}, 1, 0);
        free(data);
    }
}

/* The first line's length moves each byte of the next lines onto the edge of a 64 KiB read. */
static void lines_survive_the_edge_of_a_read(void **state) {
    (void)state;
    static const char rest[] = "\r\nx,y,id\r\n1,2,\"a\r\nb\"\r\nz,4\r\n";
    enum { EDGE = 1 << 16 };
    char *data = calloc(EDGE + sizeof rest, 1);
    assert_non_null(data);
    for (size_t title = EDGE - sizeof rest; title <= EDGE; title++) {
        memset(data, 't', title);
        memcpy(data + title, rest, sizeof rest);
        expect_refusals(&(sample){"edge", data, strlen(data), "f.csv:5: column x: \"z\""}, 1, 0);
    }
    free(data);
}

static void a_line_may_have_one_megabyte_and_no_more(void **state) {
    (void)state;
    static const char start[] = "x,y,note\n1,2,";
    size_t size = strlen("x,y,note\n") + TEXT_LINE_LIMIT;
    char *data = calloc(size + 1, 1);
    assert_non_null(data);
    memset(data, 'n', size + 1);
    memcpy(data, start, sizeof start - 1);
    expect_rows(&(sample){"at the limit", data, size, "1 2|"}, 1, 0);
    expect_refusals(&(sample){"past it", data, size + 1, "f.csv:2: the line is longer than 1 MB"}, 1, 0);
    memset(data + sizeof start, '\n', TEXT_LINE_LIMIT - 4);
    data[sizeof start - 1] = '"';
    expect_refusals(
        &(sample){"in quotes", data, size + 1, "f.csv:2: the line is longer than 1 MB; is a closing"}, 1, 0);
    free(data);
}

/* Just above the midpoint of two floats. Through a double it would land on the midpoint and go down. */
static void f32_is_rounded_once(void **state) {
    (void)state;
    static const char text[] = "1.00000005960464477539062500001";
    double value;
    assert_true(graze_csv_read_plain(text, strlen(text), CSV_F32, &value));
    assert_true(value == 1 + 0x1p-23);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ordinary_layouts_read_like_a_clean_file),
        cmocka_unit_test(cells_keep_their_meaning),
        cmocka_unit_test(a_given_decimal_mark_settles_doubts),
        cmocka_unit_test(faults_are_named_by_line_column_and_cause),
        cmocka_unit_test(wide_encodings_are_decoded),
        cmocka_unit_test(lines_survive_the_edge_of_a_read),
        cmocka_unit_test(a_line_may_have_one_megabyte_and_no_more),
        cmocka_unit_test(f32_is_rounded_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
