#include "tools/gcode/cases.h"

#define AT_0 "G21 G0 X0 Y0\n"
#define AT_10 "G21 G0 X10 Y0\n"
#define AT_3_4 "G0 X3 Y4 Z0\n"

static void repair_moves_only_the_centre(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {AT_10 "G3 X0 Y10.008 I-10 J0\n", "", 0, AT_10 "G3 X0 Y10.008 I-10 J0\n", "repaired 0 of 1"},
        {AT_10 "N5 G03 X0 Y10.02 I-10 J0 F9 (cut)\r\n", "", 0,
         AT_10 "N5 G03 X0 Y10.02 I-10.00999 J0.01001 F9 (cut)\r\n", "at most 0.02 mm"},
        {AT_10 "G3 X0 Y10.02 I-10\n", "--controller linuxcnc", 0, AT_10 "G3 X0 Y10.02 I-10\n", "repaired 0"},
        {AT_0 "G2 X10.002 Y0 R5\n", "", 0, AT_0 "G2 X10.002 Y0 I5.001 J0\n", ""},
        {AT_0 "g2x10.01r-5f9", "", 0, AT_0 "g2x10.01i5.005j0f9", ""},
        {AT_10 "G2 I-10\n", "", 0, AT_10 "G2 X10 Y0 I-10 J0\n", ""},
        {"G0 X300.700 Y1.\nZ1\nG2 J1\n", "", 0, "G0 X300.700 Y1.\nZ1\nG2 X300.700 Y1. I0 J1\n", ""},
        {"G91 G2 I-10 Z-1 K0\n", "", 0, "G91 G2 X0 Y0 I-10 Z-1 J0\n", ""},
        {"G0 X1 Y2 Z3\nG18 G2 X11.01 R5\n", "", 0, "G0 X1 Y2 Z3\nG18 G2 X11.01 I5.005 K0\n", ""},
        {AT_0 "G90.1 G2 X10.01 R5\n", "--controller linuxcnc", 0, AT_0 "G90.1 G2 X10.01 I5.005 J0\n", ""},
        {AT_0 "G2 X10.2 R5\n", "--limit 0.004in", 0, AT_0 "G2 X10.2 I5.1 J0\n", ""},
        {AT_0 "G41 D1\n", "", 0, AT_0 "G41 D1\n", "p:2: warning"},
    };
    RUN_CASES("repair", cases);
}

static void repair_refuses_mistakes_and_writes_nothing(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {AT_0 "G2 X30 Y0 R5\n", "", 1, "", "would move the path by 10 mm"},
        {AT_0 "G2 X0 Y0 R5\n", "", 1, "", "p:2: the R arc ends where it starts"},
        {AT_10 "G3 X0 Y10.06 I-10\n", "", 1, "", "by 0.06 mm, more than the --limit of 0.05 mm"},
        {AT_10 "G3 X0 Y10.04 I-10\n", "--limit 0.01", 1, "", "p:2: "},
        {AT_10 "G3 X10.02 Y-0.1 I-10\n", "", 1, "", "more than the --limit"},
        {AT_10 "G90.1 G3 X0 Y10 I0\n", "", 1, "", "p:2: under G90.1 the arc needs both"},
        {AT_0 "X4\n/X0\nG2 X10.01 R5\n", "", 1, "", "p:4: with block delete on"},
        {"G2 I-10\n", "", 1, "", "position at which it starts is unknown"},
        {AT_0 "/X5\nG2 I-10\n", "", 1, "", "begins with /"},
    };
    RUN_CASES("repair", cases);
}

static void circles_that_grbl_may_lose_become_two_arcs(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {AT_10 "G2 X10 Y0 I-3 J4 M62 P1\n", "", 0, AT_10 "G2 X4.0 Y8.0 I-3 J4 M62 P1\nG2 X10 Y0 I3.0 J-4.0\n",
         ""},
        {AT_3_4 "G2 Z-2 I-3 J-4 M8 M0 (bore)\n", "", 0,
         AT_3_4 "G2 X-3.0 Y-4.0 Z-1.0 I-3 J-4 M8 (bore)\nG2 X3 Y4 Z-2 I3.0 J4.0 M0\n", "repaired 1 of 1"},
        {"g91g3x0y0z-.00003i3j4", "", 0, "g91g3x6.0y8.0z-0.00002i3j4\ng3x-6.0y-8.0z-0.00001i-3.0j-4.0\n", ""},
        {AT_3_4 "G93 G2 X3 I-3 J-4 F5\n", "", 0,
         AT_3_4 "G93 G2 X-3.0 Y-4.0 I-3 J-4 F10.0\nG2 X3 Y4 I3.0 J4.0 F10.0\n", ""},
        {AT_3_4 "/G2 X3 I-3 J-4\r\n", "", 0, AT_3_4 "/G2 X-3.0 Y-4.0 I-3 J-4\r\n/G2 X3 Y4 I3.0 J4.0\r\n", ""},
        {AT_3_4 "G18 G2 X3 Y6 I3 K4\n", "", 0,
         AT_3_4 "G18 G2 X9.0 Y5.0 Z8.0 I3 K4\nG2 X3 Y6 Z0 I-3.0 K-4.0\n", ""},
        {AT_10 "G3 Y.0001 I-10\nX0 Y10 I-10\n", "", 0, AT_10 "G1 Y.0001\nG3 X0 Y10 I-10\n", ""},
        {AT_0 "G2 X10 R5\n", "", 0, AT_0 "G2 X10 I5.0 J0\n", ""},
        {AT_3_4 "G2 X3 I-3 J-4\n", "--controller linuxcnc", 0, AT_3_4 "G2 X3 I-3 J-4\n", "repaired 0"},
        {AT_3_4 "G2 X3 I-3 J-4 A9\n", "", 0, AT_3_4 "G2 X3 I-3 J-4 A9\n", "p:2: warning: left as it is"},
        {"G0 X3 Y4\nG2 Z-2 I-3 J-4\n", "", 1, "", "position at which it starts is unknown"},
        {AT_3_4 "/Z-1\nG2 X3 Z-2 I-3 J-4\n", "", 1, "", "p:3: the arc ends so near its start"},
    };
    RUN_CASES("repair", cases);
}

#define LONG_ARC "G3 X0.000000000000000612 Y10.000000000000002 I-10.000000000000002 J0.000000000000000123"

static void an_arc_whose_path_is_sure_is_respelled(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {AT_10 "G90.1\nG3 X0 Y10 I0 J0\nG2 X10.02 Y0 R10\n", "", 0,
         AT_10 "G3 X0 Y10 I-10.0 J0\nG2 X10.02 Y0 R10\n", "repaired 1 of 2"},
        {"G0 X10 Y0 Z0\nG2 X-10 Z-3 I-10 P2 M2\n", "", 0,
         "G0 X10 Y0 Z0\nG2 X-10 Z-1.0 I-10 J0\nG2 X10.0 Y0 Z-2.0 I10.0 J0\nG2 X-10 Y0 Z-3 I-10.0 J0 M2\n",
         ""},
        {AT_10 "G3 X0 Y10 I-10 P1\n", "", 0, AT_10 "G3 X0 Y10 I-10 J0\n", ""},
        {AT_10 LONG_ARC " F9\n", "", 0, AT_10 "G3 X0 Y10.0 I-10.0 J0 F9\n", ""},
        {AT_10 LONG_ARC " F100.00000000000000000000000000000 S100.00000000000000000000000000000 M0 (a)\n", "",
         0,
         AT_10 "F100.00000000000000000000000000000 S100.00000000000000000000000000000 (a)\n"
               "G3 X0 Y10.0 I-10.0 J0 M0\n",
         ""},
        {AT_10 "G3 X0 Y10 I-10 J0 R10\n", "", 0, AT_10 "G3 X0 Y10 I-10 J0\n", ""},
        {AT_10 "G3 X0 Y10 I-10 J0 R-10\n", "", 1, "", "both a centre and an R"},
        {AT_10 "G2 X10.001 Z1 I.0005\n", "", 0, AT_10 "G1 X10.001 Z1\n", ""},
        {"G0 X0 Y0 Z0\nG2 X0 Z-5 I1.2345678 J3.333333 P9000\n", "", 0, NULL, "repaired 1"},
        {AT_10 "M2\nG2 X90 R5\n", "--controller linuxcnc", 0, AT_10 "M2\nG2 X90 R5\n", ""},
    };
    RUN_CASES("repair", cases);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(repair_moves_only_the_centre),
        cmocka_unit_test(repair_refuses_mistakes_and_writes_nothing),
        cmocka_unit_test(circles_that_grbl_may_lose_become_two_arcs),
        cmocka_unit_test(an_arc_whose_path_is_sure_is_respelled),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
