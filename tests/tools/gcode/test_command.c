/* Options, files and pictures. */
#include "tools/gcode/cases.h"

#define CORNER "G0 X0 Y0\nG1 X10\nY10\n"

static void lengths_take_a_unit_or_the_programs(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {CORNER, "--radius 0.1in", 0, "G0 X0 Y0\nG1 X7.46\nG3 X10.0 Y2.54 I0 J2.54\nG1 Y10\n", ""},
        {"G20 " CORNER, "--radius 1", 0, "G20 G0 X0 Y0\nG1 X9.0\nG3 X10.0 Y1.0 I0 J1.0\nG1 Y10\n", ""},
        {"G20 " CORNER, "--radius=12.7mm", 0, "G20 G0 X0 Y0\nG1 X9.5\nG3 X10.0 Y0.5 I0 J0.5\nG1 Y10\n", ""},
        {CORNER "G20 X1\n", "--radius 1", 2, "", "mixes inches and millimetres, so write 1mm or 1in"},
        {CORNER, "--radius 1 --min-angle 1.6", 0, CORNER, ""},
        {CORNER, "--radius 1cm", 2, "", "\"1cm\" is not a length"},
        {CORNER, "--radius 0", 2, "", "must be more than 0"},
        {CORNER, "--radius nan", 2, "", "must be more than 0"},
        {CORNER, "--radius 1 --min-angle 5", 2, "", "radians"},
        {CORNER, "", 2, "", "needs --radius"},
        {CORNER, "--radius 1 --limit 1", 2, "", "does not take --limit"},
        {CORNER, "--radius 1 --svg p", 2, "", "would replace an input"},
        {CORNER, "--radius 1 --svg -", 2, "", "cannot go to the same place"},
    };
    RUN_CASES("fillet", cases);
}

static void a_file_is_replaced_only_on_success(void **state) {
    (void)state;
    static const char *const rows[][3] = {
        {"G0 X0 Y0\nG2 X10.01 R5\n", "repair p -o p", "0\nG0 X0 Y0\nG2 X10.01 I5.005 J0\n"},
        {"G0 X0 Y0\nG2 X30 R5\n", "repair p -o p", "1\nG0 X0 Y0\nG2 X30 R5\n"},
        {"#1=2\n", "repair p -o p", "2\n#1=2\n"},
        {"G0 X0\n", "repair p -o p --svg missing/p.svg", "2\nG0 X0\n"},
        {"G0 X0\n", "check p -o p", "2\nG0 X0\n"},
        {"G0 X0\n", "repair - <p", "G0 X0\n0\nG0 X0\n"},
    };
    for (size_t i = 0; i < LENGTH_OF(rows); i++) {
        write_file("p", rows[i][0]);
        assert_string_equal(run_command("graze gcode %s; echo $?; cat p", rows[i][1]).out, rows[i][2]);
    }
}

static void pictures_mark_the_findings(void **state) {
    (void)state;
    static const char *const rows[][2] = {
        {"draw examples/rounded-off.ngc -o p.svg", ">line 5<"},
        {"check examples/rounded-off.ngc --svg p.svg", "<circle class=\"finding\""},
        {"repair examples/rounded-off.ngc --svg p.svg", "<circle class=\"mended\""},
        {"fillet examples/triangle.ngc --radius 3 --svg p.svg", "<path class=\"before\""},
        {"compensate examples/dumbbell.ngc --tool-diameter 6 --svg p.svg", "<circle class=\"finding\""},
        {"draw 'a<b' -o p.svg", "a&#60;b"},
    };
    write_file("a<b", CORNER);
    for (size_t i = 0; i < LENGTH_OF(rows); i++) {
        const char *picture = run_command("rm -f p.svg; graze gcode %s >log; cat p.svg", rows[i][0]).out;
        assert_contains(picture, rows[i][1]);
        assert_contains(picture, "</svg>\n</svg>\n");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lengths_take_a_unit_or_the_programs),
        cmocka_unit_test(a_file_is_replaced_only_on_success),
        cmocka_unit_test(pictures_mark_the_findings),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
