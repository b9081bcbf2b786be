/* graze/io.h: what a drawing holds, its errors, and the library as a guest. */
#include "kernel/api/heap_watch.h"
#include "support/float_modes.h"
#include "support/testing.h"

#include <graze/io.h>
#include <graze/region.h>

#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* In these texts a space stands for a line end. This has every kind of curve, a block, a name in a code page,
 * overlaps, T-junctions, shared sides, a duplicate and a gap, so it reaches every allocation. */
static const char busy_dxf[] =
    "0 SECTION 2 HEADER 9 $INSUNITS 70 1 0 ENDSEC "
    "0 SECTION 2 TABLES 0 LAYER 2 Inner 62 5 0 ENDSEC "
    "0 SECTION 2 BLOCKS 0 BLOCK 2 B 0 ELLIPSE 62 0 10 0 20 0 11 2 21 0 40 0.5 0 ENDBLK 0 ENDSEC "
    "0 SECTION 2 ENTITIES 0 circle 8 INNER 10 20.5 20 0 40 1 0 CIRCLE 8 inner 62 1 10 25 20 0 40 1 "
    "0 INSERT 2 B 8 Gr\xf6\xdf 62 3 10 30 20 0 0 TEXT "
    "0 LWPOLYLINE 8 Inner 70 1 10 19.5 20 0 42 1 10 21.5 20 0 42 1 "
    "0 SPLINE 70 1 11 40 21 0 11 42 21 0 11 42 21 2 0 SPLINE 71 2 10 50 20 0 10 51 20 2 10 52 20 0 "
    "0 LINE 10 50 20 0 11 52 21 0.0002 0 LINE 10 50.5 20 5 11 52 21 5 31 1 0 LINE 10 51 20 5 11 53 21 5 "
    "0 POLYLINE 0 VERTEX 10 0 20 1 0 VERTEX 10 2 20 1 0 VERTEX 10 2 20 0 0 VERTEX 10 0 20 0 "
    "0 VERTEX 10 0 20 2 0 VERTEX 10 1 20 2 0 VERTEX 10 1 20 0 0 SEQEND 0 ENDSEC 0 EOF ";

static const char busy_csv[] = "Title PATH;x[in];y;blge a;0;0 a;1,5;0 a;1;1 b;1;1 b;0;0,125 ## ";

typedef struct text {
    char data[1 << 15];
} text;

static graze_read_settings from_words(const char *words, text *room) {
    size_t size = 0;
    for (; words[size]; size++)
        room->data[size] = (char)(words[size] == ' ' ? '\n' : words[size]);
    return (graze_read_settings){.data = room->data, .size = size};
}

static graze_error write_text(const char *name, const graze_drawing_contents *contents, text *out,
                              graze_io_error *error) {
    FILE *stream = fmemopen(out->data, sizeof out->data, "w");
    const graze_error code =
        graze_drawing_write(name, &(graze_write_settings){.stream = stream}, contents, error);
    fclose(stream);
    return code;
}

static void a_drawing_has_layers_colours_lines_a_unit_and_notices(void **state) {
    (void)state;
    text room;
    graze_read_settings settings = from_words(busy_dxf, &room);
    graze_drawing *drawing;
    graze_io_error error = {"old", 1};
    assert_int_equal(graze_drawing_read("a", &settings, &drawing, &error), GRAZE_OK);
    assert_true(!error.message[0] && !error.line);
    const graze_drawing_contents read = graze_drawing_view(drawing);
    assert_true(read.unit == 25.4 && read.has_unit && !read.name);
    const struct {
        const char *layer;
        int layer_colour, colour;
        size_t line;
    } paths[] = {{"Inner", 5, 5, 54}, {"Inner", 5, 1, 64}, {"Gr\xc3\xb6\xc3\x9f", 7, 3, 32}};
    for (size_t path = 0; path < LENGTH_OF(paths); path++) {
        assert_string_equal(read.layers[read.layer[path]].name, paths[path].layer);
        assert_int_equal(read.layers[read.layer[path]].colour, paths[path].layer_colour);
        assert_int_equal(read.colour[path], paths[path].colour);
        assert_int_equal(read.line[read.paths.starts[path]], paths[path].line);
    }
    assert_int_equal(read.notice_count, 4);
    for (size_t i = 0; i < read.notice_count; i++)
        assert_int_equal(read.notices[i].kind, i);
    assert_string_equal(read.notices[0].message, "a: passed over 1 TEXT");
    assert_int_equal(read.notices[3].line, graze_drawing_view_duplicates(drawing).line[0]);

    /* Written and read again, each path has its layer and colour still. */
    text written;
    assert_int_equal(write_text("b.DXF", &read, &written, NULL), GRAZE_OK);
    graze_drawing *again;
    settings = (graze_read_settings){.data = written.data, .size = strlen(written.data), .keep_pieces = true};
    assert_int_equal(graze_drawing_read("b", &settings, &again, NULL), GRAZE_OK);
    const graze_drawing_contents reread = graze_drawing_view(again);
    assert_true(reread.paths.count == read.paths.count && reread.unit == read.unit);
    assert_memory_equal(reread.colour, read.colour, read.paths.count * sizeof(int));
    assert_memory_equal(reread.paths.x, read.paths.x, read.paths.starts[read.paths.count] * sizeof(double));
    graze_drawing_destroy(drawing);
    graze_drawing_destroy(again);
}

static graze_drawing *read_words(const char *words) {
    text room;
    const graze_read_settings settings = from_words(words, &room);
    graze_drawing *drawing;
    assert_int_equal(graze_drawing_read("a", &settings, &drawing, NULL), GRAZE_OK);
    return drawing;
}

#define DXF(entities) "0 SECTION 2 ENTITIES " entities "0 ENDSEC 0 EOF "
#define DISC(layer, colour, x, r) "0 CIRCLE 8 " layer " 62 " #colour " 10 " #x " 20 0 40 " #r " "
#define CSV_DISC "path,x(in),y(in),bulge a,-5,0,1 a,5,0,1 a,-5,0,0 "

static void a_result_takes_the_layer_that_most_of_it_comes_from(void **state) {
    (void)state;
    const struct {
        const char *first, *second, *layer;
        int colour;
        double unit;
    } cases[] = {
        {DXF(DISC("A", 1, 0, 3)), DXF(DISC("B", 2, 3, 1)), "A", 1, 1},
        {DXF(DISC("A", 1, 0, 1)), DXF(DISC("B", 2, 3, 3)), "B", 2, 1},
        {DXF(DISC("A", 1, 0, 1)), DXF(DISC("a", 2, 3, 3)), "A", 1, 1},
        /* Two paths on one layer outweigh a longer one. */
        {DXF(DISC("A", 1, 0, 3)), DXF(DISC("B", 2, 4.5, 2) DISC("B", 2, -4.5, 2)), "B", 2, 1},
        {CSV_DISC, DXF(DISC("B", 2, 5, 1)), "B", 2, 25.4},
        {DXF(DISC("A", 1, 0, 1)), CSV_DISC, "0", 7, 25.4},
    };
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        graze_drawing *first = read_words(cases[i].first), *second = read_words(cases[i].second), *drawing;
        const graze_paths_f64 a = graze_drawing_view(first).paths, b = graze_drawing_view(second).paths;
        graze_path_set_f64 *set;
        assert_int_equal(graze_paths_boolean_f64(&a, &b, NULL, &set, NULL), GRAZE_OK);
        assert_int_equal(graze_drawing_with_paths(first, NULL, set, &drawing, NULL), GRAZE_ERROR_BAD_INDEX);
        assert_null(drawing);
        assert_int_equal(graze_drawing_with_paths(first, second, set, &drawing, NULL), GRAZE_OK);
        graze_path_set_destroy_f64(set);
        graze_drawing_destroy(first);
        graze_drawing_destroy(second);
        const graze_drawing_contents made = graze_drawing_view(drawing);
        assert_true(made.paths.count == 1 && made.unit == cases[i].unit);
        assert_string_equal(made.layers[made.layer[0]].name, cases[i].layer);
        assert_int_equal(made.colour[0], cases[i].colour);
        graze_drawing_destroy(drawing);
    }
}

static void errors_name_the_file_the_line_and_the_cause(void **state) {
    (void)state;
    const struct {
        const char *words;
        graze_read_settings settings;
        graze_error code;
        size_t line;
        const char *message;
    } cases[] = {
        {"0 SECTION 2 ENTITIES 0 ARC 0 ENDSEC",
         {.unit = 0},
         GRAZE_ERROR_BAD_FILE,
         6,
         "a:6: this ARC has no radius"},
        {"path,x,y p,1,z", {.unit = 0}, GRAZE_ERROR_BAD_FILE, 2, "a:2: column y: \"z\" is not a number"},
        {busy_dxf, {.within = {1e-20, 0}}, GRAZE_ERROR_BAD_FILE, 32, "give a larger settings.within"},
        {busy_dxf,
         {.layer = (const char *[]){"inner", "x", NULL}},
         GRAZE_ERROR_BAD_FILE,
         0,
         "a has no layer \"x\""},
        {busy_dxf, {.join = {-1, 0}}, GRAZE_ERROR_BAD_SETTING, 0, "settings.join must be finite"},
        {busy_csv, {.unit = NAN}, GRAZE_ERROR_BAD_SETTING, 0, "settings.unit must be finite"},
        {busy_csv, {.decimal = ';'}, GRAZE_ERROR_BAD_SETTING, 0, "settings.decimal"},
        {busy_csv,
         {.map = (const char *[]){"x", NULL}},
         GRAZE_ERROR_BAD_SETTING,
         0,
         "settings.map takes COLUMN=NAME"},
    };
    graze_drawing *drawing;
    graze_io_error error;
    for (size_t k = 0; k < LENGTH_OF(cases); k++) {
        text room;
        graze_read_settings settings = cases[k].settings;
        settings.size = from_words(cases[k].words, &room).size;
        settings.data = room.data;
        assert_int_equal(graze_drawing_read("a", &settings, &drawing, &error), cases[k].code);
        if (drawing || error.line != cases[k].line || !strstr(error.message, cases[k].message))
            fail_msg("line %zu: %s", error.line, error.message);
    }
    assert_int_equal(graze_drawing_read(EXAMPLES "/none.dxf", NULL, &drawing, &error),
                     GRAZE_ERROR_FILE_ACCESS);
    assert_non_null(strstr(error.message, "none.dxf: No such file"));
    assert_int_equal(graze_drawing_read(NULL, NULL, &drawing, NULL), GRAZE_ERROR_MISSING_ARGUMENT);
    assert_int_equal(graze_drawing_view(drawing).paths.count, 0);
}

static void a_file_is_written_whole_or_not_at_all(void **state) {
    (void)state;
    char folder[] = "drawings-XXXXXX";
    assert_true(mkdtemp(folder) && chdir(folder) == 0);
    const double x[] = {9, 0, 2.5}, huge[] = {0, 0, 1e300}, bad[] = {0, NAN, 0};
    const size_t starts[] = {1, 1, 3};
    const graze_drawing_contents line = {.paths = {x, x, NULL, starts, 2}};
    const struct {
        const char *file;
        graze_drawing_contents contents;
        graze_error code;
    } cases[] = {
        {"a.dxf", line, GRAZE_OK},
        {"a.svg", line, GRAZE_OK},
        {"a.csv", line, GRAZE_OK},
        {"a.csv", {.paths = {x, bad, NULL, starts, 2}}, GRAZE_ERROR_INVALID_EDGE},
        {"a.csv", {.paths = line.paths, .layer = (size_t[]){0, 0}}, GRAZE_ERROR_BAD_INDEX},
        {"a.csv", {.paths = line.paths, .unit = -1}, GRAZE_ERROR_BAD_SETTING},
        {"b.svg", {.paths = {x, huge, NULL, starts, 2}}, GRAZE_ERROR_OVERFLOW},
        {"b.dwg", line, GRAZE_ERROR_BAD_SETTING},
        {"none/b.dxf", line, GRAZE_ERROR_FILE_ACCESS},
    };
    for (size_t k = 0; k < LENGTH_OF(cases); k++)
        assert_int_equal(graze_drawing_write(cases[k].file, NULL, &cases[k].contents, NULL), cases[k].code);
    const graze_write_settings as_csv = {.format = GRAZE_FORMAT_CSV};
    assert_int_equal(graze_drawing_write("/dev/full", &as_csv, &line, NULL), GRAZE_ERROR_FILE_ACCESS);
    graze_drawing *drawing;
    assert_int_equal(graze_drawing_read("a.csv", NULL, &drawing, NULL), GRAZE_OK);
    const graze_drawing_contents read = graze_drawing_view(drawing);
    assert_true(read.paths.count == 1 && read.paths.y[1] == 2.5 && !read.layer && !read.has_unit);
    assert_string_equal(read.name[0], "1");
    graze_drawing_destroy(drawing);
    /* The folder can be removed only if nothing else was left in it. */
    assert_false(unlink("a.csv") || unlink("a.dxf") || unlink("a.svg") || chdir("..") || rmdir(folder));
}

/* What a job of every call gives. */
typedef struct outcome {
    text files[3];
    char notices[4][200];
} outcome;

static graze_error do_job(const char *words, outcome *made) {
    static const char *const names[] = {"a.csv", "a.dxf", "a.svg"};
    static text room;
    memset(made, 0, sizeof *made);
    graze_read_settings settings = from_words(words, &room);
    settings.join.value = words == busy_csv ? 0.25 : 0;
    graze_drawing *drawing, *copy = NULL;
    graze_error code = graze_drawing_read("a", &settings, &drawing, NULL);
    const graze_drawing_contents read = graze_drawing_view(drawing);
    for (size_t i = 0; i < read.notice_count && i < LENGTH_OF(made->notices); i++)
        strncpy(made->notices[i], read.notices[i].message, sizeof made->notices[i] - 1);
    graze_path_set_f64 *set = NULL;
    code = code ? code : graze_paths_flatten_f64(&read.paths, 0.5, &set, NULL);
    code = code ? code : graze_drawing_with_paths(drawing, NULL, set, &copy, NULL);
    graze_path_set_destroy_f64(set);
    const graze_drawing_contents copied = graze_drawing_view(copy);
    for (size_t i = 0; !code && i < LENGTH_OF(names); i++)
        code = write_text(names[i], i ? &copied : &read, &made->files[i], NULL);
    graze_drawing_destroy(drawing);
    graze_drawing_destroy(copy);
    return code;
}

static const char *const jobs[] = {busy_dxf, busy_csv};
static outcome usual[LENGTH_OF(jobs)], again;

static int do_usual_jobs(void **state) {
    (void)state;
    return do_job(jobs[0], &usual[0]) || do_job(jobs[1], &usual[1]);
}

static void any_allocation_may_fail(void **state) {
    (void)state;
#ifdef CAN_WATCH_HEAP
    for (size_t job = 0; job < LENGTH_OF(jobs); job++) {
        watch_heap(REFUSE_NONE);
        do_job(jobs[job], &again);
        for (size_t refused = heap_used().requests; refused-- > 0;) {
            watch_heap(refused);
            const graze_error code = do_job(jobs[job], &again);
            assert_int_equal(heap_used().bytes, 0);
            if (code != GRAZE_ERROR_OUT_OF_MEMORY && (code || memcmp(&again, &usual[job], sizeof again) != 0))
                fail_msg("request %zu: %s", refused, graze_error_message(code));
        }
    }
#else
    skip();
#endif
}

static void the_floating_point_mode_changes_nothing(void **state) {
    (void)state;
    for (size_t job = 0; job < LENGTH_OF(jobs); job++)
        for (size_t k = 0; k < float_mode_count; k++) {
            const float_state entered = enter_float_mode(&float_modes[k]);
            do_job(jobs[job], &again);
            leave_float_mode(&float_modes[k], entered);
            assert_memory_equal(&again, &usual[job], sizeof again);
        }
}

static void the_locale_changes_nothing(void **state) {
    (void)state;
    if (!setlocale(LC_ALL, "decimal_comma"))
        skip();
    assert_string_equal(localeconv()->decimal_point, ",");
    for (size_t job = 0; job < LENGTH_OF(jobs); job++) {
        do_job(jobs[job], &again);
        assert_memory_equal(&again, &usual[job], sizeof again);
    }
    setlocale(LC_ALL, "C");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_drawing_has_layers_colours_lines_a_unit_and_notices),
        cmocka_unit_test(a_result_takes_the_layer_that_most_of_it_comes_from),
        cmocka_unit_test(errors_name_the_file_the_line_and_the_cause),
        cmocka_unit_test(a_file_is_written_whole_or_not_at_all),
        cmocka_unit_test(any_allocation_may_fail),
        cmocka_unit_test(the_floating_point_mode_changes_nothing),
        cmocka_unit_test(the_locale_changes_nothing),
    };
    return cmocka_run_group_tests(tests, do_usual_jobs, NULL);
}
