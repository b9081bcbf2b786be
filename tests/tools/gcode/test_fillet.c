#include "tools/gcode/cases.h"

#include <stdio.h>

#define START "G0 X0 Y0 Z0\n"

static void corners_are_rounded_in_the_programs_own_modes(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {START "N1 G1 X10 F100 (a)\n(b)\nN2 Y10 F50 G40\nZ1\n", "", 0,
         START "N1 G1 X8.0 F100 (a)\nG3 X10.0 Y2.0 I0 J2.0\n(b)\nN2 G1 Y10 F50 G40\nZ1\n",
         "rounded 1 corner\n"},
        {"G91G1X10\nY-10\n", "", 0, "G91G1X8.0\nG2X2.0Y-2.0I0J-2.0\nG1 Y-8.0\n", ""},
        {START "G1 X10 S9\nY10 S9\n", "", 0, START "G1 X8.0 S9\nG3 X10.0 Y2.0 I0 J2.0\nG1 Y10 S9\n", ""},
        {START "G1 X10\nG2 X10 I5\n", "", 0, NULL, "rounded 1 corner\n"},
        {START "G2 X0 I3 J4\n", "", 0, START "G2 X6.0 Y8.0 I3 J4\nG2 X0 Y0 I-3.0 J-4.0\n", ""},
        {START "G1 X10\nG91 Y10\n", "", 0, START "G1 X8.0\nG3 X10.0 Y2.0 I0 J2.0\nG91 G1 Y8.0\n", ""},
        {START "G90.1 G1 X10\nY10\n", "", 0, START "G90.1 G1 X8.0\nG3 X10.0 Y2.0 I8.0 J2.0\nG1 Y10\n", ""},
        {START "G18 G1 X10\nY10\n", "", 0, START "G18 G1 X8.0\nG17\nG3 X10.0 Y2.0 I0 J2.0\nG18\nG1 Y10\n",
         ""},
        {START "G1 X10\nX10 (again)\nY10\n", "", 0, START "G1 X8.0\nG3 X10.0 Y2.0 I0 J2.0\n(again)\nG1 Y10\n",
         ""},
        {START "G1 X10\nX10 I1\nY10\n", "", 0, START "G1 X8.0\nG3 X10.0 Y2.0 I0 J2.0\nG1 Y10\n", ""},
        {START "G1 X10\nK0\nY10\n", "", 0, START "G1 X8.0\nG3 X10.0 Y2.0 I0 J2.0\nG1 K0\nY10\n", ""},
        {"G0 X-20 Y0\nG1 X-3\nG2 X0 Y3 R3\n", "", 0,
         "G0 X-20 Y0\nG1 X-4.58258\nG3 X-2.74955 Y1.2 I0 J2.0\nG2 X0 Y3 I2.74955 J-1.2\n", ""},
        {"G0 X-8 Y4\nG2 X0 Y0 I6 J0\n", "", 1, "", "p:2: the arc's radii"},
    };
    RUN_CASES("fillet --radius 2", cases);
}

static void short_moves_get_the_largest_radius_that_fits(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {START "G1 X10\nY2 F9\nX0\n", "", 0,
         START "G1 X9.0\nG3 X10.0 Y1.0 I0 J1.0\nF9\nG3 X9.0 Y2.0 I-1.0 J0\nG1 X0\n",
         "rounded 2 corners, 2 with a smaller radius (down to 1 mm, at line 3)"},
        {START "G1 X3\nY10\n", "", 0, START "G3 X3.0 Y3.0 I0 J3.0\nG1 Y10\n", "down to 3 mm"},
        {"G0 X0 Y20 Z0\nG1 Y0\nX7\nX47 Y30\n", "", 0, NULL, "rounded 2 corners\n"},
        {START "G1 X100\nX0 Y1.5\n", "", 0,
         START "G1 X79.84945\nG3 X79.85171 Y0.30222 I0 J0.15112\nG1 X0 Y1.5\n", "down to 0.151 mm"},
        {START "G1 X10\nY3\n/Z-2\nZ5\n", "", 0, START "G1 X7.0\nG3 X10.0 Y3.0 I0 J3.0\n/G1 Z-2\nG1 Z5\n", ""},
        {START "G1 X10\nY3\nZ5\n", "", 0, START "G1 X7.0\nG3 X10.0 Y3.0 I0 J3.0\nG1 Z5\n", "down to 3 mm"},
        {"G0 X-20 Y0\nG1 X4\nG3 X-4 I-4\n", "", 0, NULL, "down to 2 mm"},
    };
    RUN_CASES("fillet --radius 5", cases);
}

static void joints_that_must_stay_are_left_and_counted(void **state) {
    (void)state;
    static const char *const rows[][2] = {
        {START "G1 X10\nX20 Y0.4\n", "rounded 0 corners\n"},
        {START "G1 X10\nG3 X15 Y5 J5\n", "rounded 0 corners\n"},
        {START "G1 X10\nY10 Z-1\nX0\n", "rounded 0 corners\n"},
        {START "G1 X10\nG0 Y10\n", "rounded 0 corners\n"},
        {"G1 X10 Y0\nY10\n", "rounded 0 corners\n"},
        {START "G1 X10\nG92 X0\nY10\n", "rounded 0 corners\n"},
        {START "G1 X10\nX0\n", "left 1 at a reversal"},
        {START "G1 X-9\nG41 Y10\nX10\nG40 Y20\nX0\n", "left 4 under G41 or G42"},
        {START "G1 X10\nG4 P1\nY10\n", "left 1 at a dwell"},
        {START "G1 X10 M0\nY10\n", "left 1 at a dwell"},
        {START "G1 X10\nM5\nY10\n", "left 1 at a dwell"},
        {START "G1 X10\nG30.1\nY10\n", "left 1 at a dwell"},
        {START "G1 X10 S0\nY10 S800\nS0\nX0\n", "left 2 where S changes"},
        {START "G1 X10\nY10 M8\nT2\nX0\n(MSG, last side)\nY0\n",
         "left 1 at a dwell, pause or M code, 2 where S changes or something else"},
        {"/S5\n" START "G1 X10\nY10 S5\n", "left 1 where S changes"},
        {START "G1 X10\nY1\n/G0\nZ5\n", "left 1 at a move that cannot"},
        {START "G93 G1 X10 F1\nY10 F1\n", "left 1 at a move that cannot"},
        {START "G1 X10 A90\nY10\n", "left 1 at a move that cannot"},
        {START "G1 X10\n/Y10\nX0\n", "left 2 at a move that cannot"},
        {START "G1 X.001\nY.001\n", "left 1 with no room"},
    };
    for (size_t i = 0; i < LENGTH_OF(rows); i++)
        run_cases("fillet", &(gcode_case){rows[i][0], "--radius 2", 0, rows[i][0], rows[i][1]}, 1);
}

/* The fillet is all but the arc before it, which is used up. */
static void a_slight_kink_after_a_tight_arc_is_rounded(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {"G0 X164.3104 Y150\nG1 Y155.7606\nG2 X164.5351 Y156.296 I.75\nG1 X167.7335 Y159.4342\nX190\n", "", 0,
         NULL, "rounded 2 corners"},
    };
    RUN_CASES("fillet --radius 20 --min-angle 0", cases);
}

static void increments_still_add_up_exactly(void **state) {
    (void)state;
    FILE *file = fopen("p", "w");
    assert_non_null(file);
    fputs("G20 G91 G1\n", file);
    for (int i = 0; i < 3000; i++)
        fprintf(file, "X0.1234567 Y%s\n", i % 2 ? "-0.3" : "0.31");
    fclose(file);
    command_result result =
        run_command("graze gcode fillet p --radius 0.7mm | tr ' ' '\\n' | awk '/^X/ { x += substr($0, 2) } "
                    "/^Y/ { y += substr($0, 2) } END { printf \"%%.8f %%.8f\", x, y }'");
    assert_contains(result.err, "rounded 2999 corners");
    assert_string_equal(result.out, "370.37010000 15.00000000");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(corners_are_rounded_in_the_programs_own_modes),
        cmocka_unit_test(short_moves_get_the_largest_radius_that_fits),
        cmocka_unit_test(joints_that_must_stay_are_left_and_counted),
        cmocka_unit_test(a_slight_kink_after_a_tight_arc_is_rounded),
        cmocka_unit_test(increments_still_add_up_exactly),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
