/* What the DXF reader takes, passes over and refuses. against_ezdxf.py holds its geometry. */
#include "tools/expect.h"

#define SECTION(name, content) "0 SECTION 2 " name " " content " 0 ENDSEC "
#define ENTITIES(content) SECTION("ENTITIES", content) "0 EOF"
#define BLOCK(name, content) " 0 BLOCK 2 " name " " content " 0 ENDBLK "
#define LINE_ON(layer, y) " 0 LINE 8 " layer " 10 0 20 " y " 11 1 21 " y " "
#define LINE LINE_ON("0", "0")
#define LINE_ROWS "0,0,0,0 0,1,0,0 "
#define LAYERS SECTION("TABLES", "0 TABLE 2 LAYER 0 LAYER 2 OFF 62 -1 0 LAYER 2 ICE 70 1 0 ENDTAB")
#define SPLINE(content) ENTITIES("0 SPLINE 10 0 20 0 10 1 20 1 10 2 20 0 " content)

/* The file has a word on each line. */
typedef struct dxf_case {
    const char *words, *options;
    const char *rows; /* Without the header, and with spaces for line ends. NULL for a refusal. */
    const char *message;
} dxf_case;

static void expect_cases(const dxf_case *cases, size_t count) {
    for (const dxf_case *each = cases; each != cases + count; each++) {
        write_file("words", each->words);
        command_result result = run_command(
            "printf '%%s\\n' $(cat words) >in; graze path convert in %s >out && sed 1d out | tr '\\n' ' '",
            each->options);
        if (result.status != (each->rows ? 0 : 2) || strcmp(result.out, each->rows ? each->rows : "") != 0 ||
            !strstr(result.err, each->message))
            fail_msg("%s\nexits %d and prints:\n%s\n%s", each->words, result.status, result.out, result.err);
    }
}

static void entities_become_paths(void **state) {
    (void)state;
    static const dxf_case cases[] = {
        {ENTITIES("0 CIRCLE 10 3 20 0 40 1 230 -1"), "", "0,-4,0,-1 0,-2,0,-1 0,-4,0,0 ", ""},
        {ENTITIES("0 ARC 10 0 20 0 40 1 50 -270 51 -90"), "", "0,0,1,1 0,0,-1,0 ", ""},
        {ENTITIES("0 ARC 10 0 20 0 40 1 50 90 51 450"), "", "0,0,1,1 0,0,-1,1 0,0,1,0 ", ""},
        {ENTITIES("0 ELLIPSE 10 0 20 0 11 2 21 0 40 1 41 0 42 6.28319"), "", "0,2,0,1 0,-2,0,1 0,2,0,0 ", ""},
        {ENTITIES("0 LWPOLYLINE 70 1 10 0 20 0 10 0 20 0 42 1 10 2 20 0 10 0 20 0"), "",
         "0,0,0,1 0,2,0,0 0,0,0,0 ", ""},
        /* The frame of a spline-fit polyline is no part of it. */
        {ENTITIES("0 POLYLINE 70 4 10 9 20 9 0 VERTEX 10 5 20 5 70 16 0 VERTEX 10 0 20 0 70 8 0 VERTEX 10 1 "
                  "20 0 70 8 0 SEQEND"),
         "", LINE_ROWS, ""},
        {ENTITIES("0 SPLINE 71 1 70 1 10 0 20 0 10 1 20 0 10 1 20 1"), "", "0,0,0,0 0,1,0,0 0,1,1,0 0,0,0,0 ",
         ""},
        {ENTITIES("0 SPLINE 10 0 20 0 10 0 20 0 10 1 20 0 10 1 20 0"), "", LINE_ROWS, ""},
        {ENTITIES("0 SPLINE 11 0 21 0 11 0 21 0 11 1 21 0"), "", LINE_ROWS, ""},
        {ENTITIES("0 LINE 10 0 20 0 11 1 21 0 31 5"), "", LINE_ROWS,
         "took 1 tilted shape as seen from above, the first on line 6"},
        {"999 hello " ENTITIES("0 line 999 0 10 0,0 20 +0 11 1E0 21 -0. 1001 APP 1010 x"), "", LINE_ROWS, ""},
        {SECTION("ENTITIES", LINE), "", LINE_ROWS, ""},
        {ENTITIES(""), "", "", ""},
        {ENTITIES(LINE LINE), "", LINE_ROWS, "dropped 1 piece drawn twice, the first on line 18, at (0, 0)"},
        {ENTITIES(LINE "0 LINE 10 1.5 20 0 11 2 21 0"), "", LINE_ROWS "1,1.5,0,0 1,2,0,0 ",
         "in:6: warning: a chain on layer \"0\" is open, with a gap of 1 from (0, 0) to (1, 0); another open "
         "end is 0.5 from the second"},
        {SECTION("HEADER", "9 $INSUNITS 70 6") ENTITIES(LINE "0 LINE 10 1.5 20 0 11 2 21 0"), "--join 50cm",
         LINE_ROWS "0,2,0,0 ", "closed 1 gap, the widest of 0.5 at (1.5, 0)"},
    };
    expect_cases(cases, LENGTH_OF(cases));
}

static void what_is_passed_over_is_counted(void **state) {
    (void)state;
#define NESTED(layer)                                                                                        \
    LAYERS SECTION("BLOCKS", BLOCK("B", LINE_ON("0", "1") LINE_ON("OWN", "0")))                              \
        ENTITIES("0 INSERT 2 b 8 " layer)
    static const dxf_case cases[] = {
        {ENTITIES("0 TEXT 10 x 0 HATCH 0 TEXT 0 DIMENSION" LINE), "", LINE_ROWS,
         "passed over 2 TEXT, 1 HATCH, 1 DIMENSION\n"},
        {ENTITIES(LINE LINE "67 1" LINE "60 1 0 CIRCLE 10 0 20 0 40 0 0 POLYLINE 70 64 0 VERTEX 0 SEQEND"),
         "", LINE_ROWS, "1 invisible, 1 in paper space, 1 of no length, 1 POLYLINE that is a mesh\n"},
        {LAYERS ENTITIES(LINE LINE_ON("off", "1") LINE_ON("ICE", "2")), "", LINE_ROWS, "2 on hidden layers"},
        {LAYERS ENTITIES(LINE LINE_ON("off", "1") LINE_ON("ICE", "2")), "--layer ice,OFF",
         "0,0,1,0 0,1,1,0 1,0,2,0 1,1,2,0 ", "1 on other layers"},
        {NESTED("OFF"), "", LINE_ROWS, "1 on hidden layers"},
        {NESTED("ICE"), "", NULL, "in has no lines or curves to read; passed over 2 on hidden layers"},
        {NESTED("CUT"), "--layer CUT", "0,0,1,0 0,1,1,0 ", "1 on other layers"},
        {NESTED("CUT"), "--layer cot", NULL, "in has no layer \"cot\"; it draws on \"OWN\", \"CUT\""},
        {SECTION("BLOCKS", BLOCK("X", "70 4")) ENTITIES(LINE "0 INSERT 2 X"), "", LINE_ROWS,
         "1 INSERT of another file"},
        {SECTION("HEADER", "9 $DWGCODEPAGE 3 ANSI_1251") ENTITIES(LINE_ON("\xf0\\U+00E9", "0")),
         "--layer \xd1\x80\xc3\xa9", LINE_ROWS, ""},
    };
    expect_cases(cases, LENGTH_OF(cases));
}

static void faults_are_named_with_their_line(void **state) {
    (void)state;
    static const dxf_case cases[] = {
        {"0 SECTION 2 ENTITIES 0 LINE 10 0 20", "", NULL,
         "in:9: the file ends within a SECTION, so it was cut short"},
        {SECTION("HEADER", ""), "", NULL, "in has no ENTITIES section"},
        {"0 LINE 10 0", "", NULL, "in:2: \"LINE\" stands outside any SECTION"},
        {ENTITIES("0 LINE 10 20 0.5 11 1"), "", NULL, "in:9: \"0.5\" stands where a DXF group code should"},
        {ENTITIES("0 LINE 10 nan"), "", NULL, "in:8: group 10: \"nan\" is not a finite number"},
        {ENTITIES("0 LINE 10 0 20 0 11 1"), "", NULL, "in:6: this LINE lacks a coordinate"},
        {ENTITIES("0 LWPOLYLINE 10 0 20 0 10 1 10 2 20 2"), "", NULL, "this LWPOLYLINE lacks a coordinate"},
        {ENTITIES("0 CIRCLE 10 0 20 0"), "", NULL, "this CIRCLE has no radius"},
        {ENTITIES("0 CIRCLE 10 1e308 20 0 40 1e308"), "", NULL, "is too large"},
        {ENTITIES("0 ELLIPSE 10 0 20 0 11 1e30 21 0 40 0.5"), "", NULL, "give a larger --within"},
        {SPLINE(""), "", NULL, "too few control points"},
        {SPLINE("71 99"), "", NULL, "degree that is not from 1 to 25"},
        {SPLINE("71 2 40 0 40 1"), "", NULL, "number of knots"},
        {SPLINE("71 2 40 0 40 0 40 1 40 0 40 1 40 1"), "", NULL, "knots that are not in order"},
        {SPLINE("71 2 41 1 41 0 41 1"), "", NULL, "has a weight"},
        {ENTITIES("0 INSERT 2 A"), "", NULL,
         "in:6: block \"A\" is inserted here, but the file does not define it"},
        {SECTION("BLOCKS", BLOCK("A", "0 INSERT 2 B") BLOCK("B", "0 INSERT 2 a")) ENTITIES("0 INSERT 2 A"),
         "", NULL, "in:20: block \"A\" contains itself"},
        {SECTION("BLOCKS", BLOCK("A", "") BLOCK("B", "0 INSERT 2 A 70 1000 71 1000"))
             ENTITIES("0 INSERT 2 B 70 30000 71 30000"),
         "", NULL, "more than 2 million points"},
        /* Refused at the INSERT, which is before its copies are made. */
        {SECTION("BLOCKS", BLOCK("A", "0 ELLIPSE 10 0 20 0 11 900 21 0 40 0.3")
                               BLOCK("B", "0 INSERT 2 A 70 500")) ENTITIES("0 INSERT 2 B 71 500"),
         "--within 0.0001", NULL, "in:42: block \"B\" takes the drawing past 10 million points"},
    };
    expect_cases(cases, LENGTH_OF(cases));
    static const call calls[] = {
        {"printf 'AutoCAD Binary DXF\\r\\n\\032\\0' | graze path check -", "stdin is binary DXF"},
        {"printf 'AC1032\\0\\0' | graze path check -", "stdin is DWG"},
        {"(echo 0 SECTION 2 BLOCKS; seq 500 | awk '{ print 0, \"BLOCK\", 2, $1, 0, \"INSERT\", 2, $1 + 1, 0, "
         "\"ENDBLK\" }'; "
         "echo 0 ENDSEC " ENTITIES("0 INSERT 2 1") ") | tr ' ' '\\n' | graze path check -",
         "nest more than 100 deep"},
    };
    expect_refusals(calls, LENGTH_OF(calls));
}

static void a_file_reads_the_same_however_it_was_saved(void **state) {
    (void)state;
    static const char *const changes[] = {"sed 's/$/\\r/'", "tr '\\n' '\\r'", "sed 's/.*/  & /'",
                                          "(printf '\\357\\273\\277\\n'; cat; printf '\\032')",
                                          "iconv -t UTF-16"};
    assert_int_equal(run_command("graze path convert examples/mount.dxf -o clean.csv").status, 0);
    for (size_t i = 0; i < LENGTH_OF(changes); i++)
        assert_int_equal(
            run_command("%s <examples/mount.dxf | graze path convert - | cmp - clean.csv", changes[i]).status,
            0);
}

/* Through the four points of a square, its middles are 11/8 of the half side from the centre. */
static void a_closed_spline_through_fit_points_is_smooth_all_round(void **state) {
    (void)state;
    write_file("words", ENTITIES("0 SPLINE 70 1 11 8 21 8 11 -8 21 8 11 -8 21 -8 11 8 21 -8"));
    assert_contains(run_command("printf '%%s\\n' $(cat words) | graze path convert - --format svg").out,
                    "width=\"22mm\" height=\"22mm\"");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(entities_become_paths),
        cmocka_unit_test(what_is_passed_over_is_counted),
        cmocka_unit_test(faults_are_named_with_their_line),
        cmocka_unit_test(a_file_reads_the_same_however_it_was_saved),
        cmocka_unit_test(a_closed_spline_through_fit_points_is_smooth_all_round),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
