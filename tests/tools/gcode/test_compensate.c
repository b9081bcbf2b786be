#include "tools/gcode/cases.h"

#define START "G0 X-10 Y0 Z0\n"
#define ENTERED START "G41 G1 X0\n"
#define OFFSET START "G1 X0 Y3.0\n"

static void moves_are_offset_and_joined(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {START "G41.1 D9 (on)\nG1 X0\nX10\nY-10 F50\nG40\nX20\n", "", 0,
         START "(on)\nG1 X0 Y3.0\nX10\nG2 X13.0 Y0 I0 J-3.0 F50\nG1 Y-10 F50\nG40\nX20\n", "1 outside"},
        {ENTERED "X10\nZ-1\nY10\nG40 G0 Z5\n", "", 0, OFFSET "X7.0\nZ-1\nY10\nG40 G0 X10.0 Z5\n", "1 inside"},
        {"G91\nG42 D1\nG1 X10\nG3 X5 Y5 R5\nG40 G1 Y5\n", "", 0,
         "G91\nG1 X10 Y-3.0\nG3 X8.0 Y8.0 I0 J8.0\nG40 G1 X-3.0 Y5\n", ""},
        {ENTERED "X10\nG3 X13 Y3 J3\nG1 Y10\n", "", 0, OFFSET "X10\nG1 Y10\n", ""},
        {ENTERED "G3 X0 J5 Z-3 P3\n", "", 0, OFFSET "G3 X0 I0 J2.0 Z-3 P3\n", "1 sloping move"},
        {ENTERED "G3 J5\n", "", 0, OFFSET "G3 X0 Y3.0 I0 J2.0\n", ""},
        {ENTERED "X10\nX0\n", "", 0, OFFSET "X10\nG2 X10.0 Y-3.0 I0 J-3.0\nG1 X0\n", ""},
        {ENTERED "X20\nG2 X11 Y9 J9\n", "", 0, OFFSET "X9.6077\nG2 X8.0 Y9 I10.3923 J6.0\n", "1 inside"},
        {"G0 X10 Y0 Z0\nG42 G1 X0\nX-20\nG3 X-11 Y9 J9\n", "", 0,
         "G0 X10 Y0 Z0\nG1 X0 Y3.0\nX-9.6077\nG3 X-8.0 Y9 I-10.3923 J6.0\n", "1 inside"},
        {ENTERED "X10\nG0 Y-9\n", "", 0, OFFSET "X10\nG0 X13.0 Y0\nG0 Y-9\n", ""},
        {ENTERED "X8\nX9\nX10\nY1\nY9\n", "", 0, OFFSET "X7.0\nY9\n", "3 moves too deep"},
        {ENTERED "X10\nY3.02\nX9.6 Y13\n", "", 0, NULL, "1 move too deep"},
        {ENTERED "X9\nG40\nG28 G91 Z0\nX1\n", "", 0, OFFSET "X9\nG40\nG28 G91 Z0\nX1 Y-3.0\n", ""},
        {ENTERED "X9\nG40\nG28\nG91 X1\n", "", 0, OFFSET "X9\nG40\nG28\nG91 X1\n", ""},
        {START "G41\nG40\nG1 X5\n", "", 0, START "G40\nG1 X5\n", "offset 0 moves"},
    };
    RUN_CASES("compensate --tool-diameter 6", cases);
}

static void a_line_acts_before_the_tool_goes_around_its_corner(void **state) {
    (void)state;
#define AROUND "G2 X13.0 Y0 I0 J-3.0\n"
    static const gcode_case cases[] = {
        {ENTERED "X10\nN5 Y-9 M5 F9 (off)\n", "", 0, OFFSET "X10\nN5 M5 F9 (off)\n" AROUND "G1 Y-9\n", ""},
        {ENTERED "X10\nG4 P1 Y-9 Z-1 M0", "", 0, OFFSET "X10\nG4 P1\n" AROUND "G1 Y-9 Z-1 M0", ""},
        {ENTERED "X10\nY-9 (MSG, side)\n", "", 0, OFFSET "X10\n(MSG, side)\n" AROUND "G1 Y-9\n", ""},
        {ENTERED "X10\nY-9 M67 E0 Q5\n", "", 0, OFFSET "X10\nM67 E0 Q5\n" AROUND "G1 Y-9\n", ""},
    };
    RUN_CASES("compensate --tool-diameter 6", cases);
}

#define CUT(on) START on " G1 X0\nX9\nG40 X20\n"

static void one_diameter_stands_for_one_tool(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {"T1 M6\n" CUT("G41") "T2 M6\n" CUT("G41"), "", 2, "", "p:8: the tool or the D word differs"},
        {CUT("G41 D1") CUT("G41 D2"), "", 2, "", "from that of line 2"},
        {CUT("G41.1 D6") CUT("G41.1 D12"), "", 2, "", "from that of line 2"},
        {"T1 M6\n" CUT("G41") "T2 M6\n/T1 M6\n" CUT("G41"), "", 2, "", "the tool or the D word differs"},
        {CUT("G41 D1") "G10 L1 P1 R5\n" CUT("G41 D1"), "", 2, "", "p:5: G10 sets a tool's radius"},
        {"G10 L1 P1 R-3\n" CUT("G41 D1"), "", 2, "", "p:1: G10 gives a tool a negative radius"},
        {"T1\n" CUT("G41") "T2\nM0\n" CUT("G41"), "", 2, "", "p:9: the tool or the D word differs"},
        {CUT("G41") "M6\n" CUT("G41"), "", 2, "", "p:7: the tool or the D word differs"},
        {ENTERED "M61 Q2\nX9\n", "", 2, "", "p:3: the tool, the units or the side changes"},
        {"T1 M6\n" CUT("G41") "T2\n" CUT("G41"), "", 0, NULL, "offset 4 moves"},
        {"T1 M6\n" CUT("G41") "T2 M6\nG0 X0\nT1 M6\n" CUT("G42 D1"), "", 0, NULL, "offset 4 moves"},
        {CUT("G41.1 D-6"), "", 0, START "G1 X0 Y-3.0\nX9\nG40 X20 Y0\n", ""},
        {CUT("G41.1 D12"), "", 0, NULL, "p:2: warning: D gives a diameter of 12 mm"},
        {ENTERED "X9\nG40\nT2 M6\nZ6\nZ-1\n", "", 0, OFFSET "X9\nG40\nT2 M6\nZ6\nZ-1\n", ""},
    };
    RUN_CASES("compensate --tool-diameter 6", cases);
}

static void the_tool_returns_after_g40_as_in_linuxcnc(void **state) {
    (void)state;
#define LEFT ENTERED "X9\nG40\n"
#define LEFT_OFFSET OFFSET "X9\nG40\n"
    static const gcode_case cases[] = {
        {LEFT "G0\nT2 M6\nZ-1\n", "", 0, LEFT_OFFSET "G0 Y0\nT2 M6\nZ-1\n",
         "p:5: warning: this lead cuts 3 mm"},
        {LEFT "G1 F50\nG2 X19 I5\n", "", 0, LEFT_OFFSET "G1 Y0 F50\nG2 X19 I5\n", ""},
        {LEFT "G91 G28 Z0\nT2 M6\nX1\n", "", 0, LEFT_OFFSET "G91 G28 Z0\nT2 M6\nX1 Y-3.0\n", ""},
        {LEFT "G53 X0\nG53 Y0\nG55\n", "", 0, LEFT_OFFSET "G53 X0\nG53 Y0\nG55\n", ""},
        {LEFT "G53 X0\nG55\n", "", 2, "", "p:6: the tool is still offset"},
        {LEFT "G30.1\n", "", 2, "", "p:5: the tool is still offset"},
        {ENTERED "G28.1\n", "", 2, "", "p:3: a position is stored under G41"},
    };
    RUN_CASES("compensate --tool-diameter 6", cases);
}

/* A pocket, entered in the middle of its lowest side, whose waist runs from Y7 to `upper`. */
#define WAIST(upper)                                                                                         \
    "G0 X10 Y10 Z0\nG41 G1 Y0\nX20\nX30 Y7\nX40 Y0\nX60\nY20\nX40\nX30 Y" upper "\nX20 Y20\nX0\nY0\nX10\n"
#define SQUARE "Y20\nX20\nY0\nX0\n"

static void gouges_are_refused_by_line(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {WAIST("13"), "", 0, NULL, "offset 12 moves"},
        {WAIST("12.996"), "", 0, NULL, "offset 12 moves"},
        {WAIST("12.994"), "", 1, "", "p:5: gouge: the tool cuts 0.006 mm into the part at line "},
        {ENTERED "X10\nG3 X12 Y2 J2\nG1 Y10\n", "", 1, "",
         "p:4: gouge: the tool is too large for this inside arc"},
        {ENTERED "X10\nY-10\nX15\nY0\nX30\n", "", 1, "", "p:5: gouge: this move is too short"},
        {ENTERED "X10\nY-10\nX16\nY0\nX30\n", "", 0, NULL, "offset 6 moves"},
        {ENTERED "X10\nY1\nX20\n", "", 1, "", "p:4: gouge"},
        {ENTERED "X4\nG3 X-4 I-4\n", "", 1, "", "gouge"},
        {ENTERED "X30\nY30\nX10\nY2\n", "", 1, "", "p:3: gouge: the tool cuts 3 mm into the part at line 6"},
        {ENTERED "X30\nY30\nX10\nZ-1\nY2\n", "", 0, NULL, ""},
        {"G0 X10 Y10 Z0\nG41 G1 X0 Y0\nX20\nY20\nX0\nY0\n", "", 1, "", "p:6: gouge: the tool cuts 3 mm"},
        {"G0 X-9 Y-9 Z0\nG41 G1 X0 Y0\nX20 Y20\nY0\nX0 Y20\nY0\n", "", 1, "", "gouge"},
    };
    RUN_CASES("compensate --tool-diameter 6", cases);
}

#define RAMPED_WAIST(upper)                                                                                  \
    "G0 X10 Y10 Z0\nG41 G1 Y0\nG91 X10 Z-.1\nX10 Y7 Z-.1\nX10 Y-7 Z-.1\nX20 Z-.1\nY20 Z-.1\nX-20 Z-.1\n"     \
    "X-10 Y-" upper " Z-.1\nX-10 Y" upper " Z-.1\n"
#define THREAD "G0 X0 Y0 Z-5\nG41 G1 X5 Y-5\nG3 X10 Y0 J5\n"

/* A summary that ends there has no warning. */
static void ramps_are_seen_from_above(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {RAMPED_WAIST("7") "X-20 Z-.1\nY-20 Z-.1\nX10 Z-.1\n", "", 0, NULL,
         "11 sloping moves checked as seen from above\n"},
        {RAMPED_WAIST("8") "X-20 Z-.1\nY-20 Z-.1\nX10 Z-.1\n", "", 1, "", "p:5: gouge: the tool cuts 1 mm"},
        {RAMPED_WAIST("8"), "", 1, "", "p:10: gouge: the tool cuts 1 mm"},
        {THREAD "X10 Z-3.5 I-10\nX5 Y5 I-5\nG40 G1 X0 Y0\n", "", 0, NULL, "from above\n"},
        {THREAD "X-10.1 Z-4 I-10.05\nX10.2 Z-3 I10.15\nX-10.3 Z-2 I-10.25\nX-5.3 Y-5 I5\n", "", 0, NULL,
         "from above\n"},
        {"G0 X0 Y-9 Z-5\nG41 G1 Y0\nG3 X20 Z-4.9 I10\nX-20.1 Z-4 I-20.05\nX20.2 Z-3 I20.15\nX0 Z-2.9 "
         "I-10.1\n",
         "", 0, NULL, "from above\n"},
        {"G0 X-1 Y-8 Z0\nG41 G1 X0 Y0\nX20\nG3 X-19.9 Z-1 I-19.95\nX19.8 Z-2 I19.85\nX-19.7 Z-3 I-19.75\n",
         "", 0, NULL, "from above\n"},
        {"G0 X0 Y-9\nG41 G1 Y10 Z0\nY20\nX20\nY0\nX0\nY10\n", "", 0, NULL, "inside corners\n"},
        {"G0 X0 Y20 Z-1\nG41 G1 Y0\nX20\nG40\nG53 G0 Z10\nX10 Y-20\n", "", 0, NULL, "inside corner\n"},
    };
    RUN_CASES("compensate --tool-diameter 6", cases);
}

/* Each tooth lies beside all others, so comparing whole neighbourhoods would take minutes. */
static void a_long_slanting_comb_is_checked_quickly(void **state) {
    (void)state;
    command_result result =
        run_command("awk 'BEGIN { print \"G0 X-9 Y-9 Z0\\nG91 G41 G1 X6 Y8\"; for (i = 0; i < 10000; i++) "
                    "print \"X30000 Y40000\\nX.8 Y-.6\\nX-30000 Y-40000\\nX.8 Y-.6\" }' >p && "
                    "ulimit -t 20 && graze gcode compensate p --tool-diameter 0.8 -o out");
    assert_contains(result.err, "offset 40001 moves");
}

/* Its corners lie elsewhere on each lap, so each lap cuts a little into the others. */
static void a_long_helix_of_short_lines_is_no_gouge(void **state) {
    (void)state;
    command_result result = run_command(
        "awk 'BEGIN { print \"G0 X-30 Y-9 Z0\\nG41 G1 X-20 Y0\"; for (i = 1; i < 40000; i++) "
        "printf \"X%%.4f Y%%.4f Z%%.3f\\n\", -20 * cos(i / 10), 20 * sin(i / 10), -i / 1000 }' >p && "
        "ulimit -t 20 && graze gcode compensate p --tool-diameter 1 -o out");
    assert_contains(result.err, "39999 sloping moves checked as seen from above\n");
}

static void leads_are_no_part_of_the_loop(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {"G0 X-9 Y-20 Z0\nG41 G1 X0 Y-10\nY20\nX20\nY0\nX-10\n", "", 0, NULL, "corner\n"},
        {"G0 X-9 Y-9 Z0\nG41 G1 X0 Y0\n" SQUARE SQUARE SQUARE "X-9\n", "", 0, NULL, "corner\n"},
        {"G0 X0 Y0 Z0\nG41 G1 X5 Y-5\nG3 X10 Y0 J5\nI-10\nX5 Y5 I-5\nG1 X0 Y0\n", "", 0, NULL,
         "offset 5 moves"},
        {"G0 X-9 Y-9 Z0\nG41 G1 X0 Y0\n" SQUARE "G40 X9 Y9\n", "", 0, NULL,
         "p:7: warning: this lead cuts 3 mm"},
        {"G0 X30 Y12 Z0\nG41 G1 X0 Y10\nY20\nX20\nY0\nX0\nY10\n", "", 0, NULL, "p:2: warning: this lead"},
    };
    RUN_CASES("compensate --tool-diameter 6", cases);
}

static void what_cannot_be_offset_is_refused(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {"G41 G1 X5 Y5\n", "", 2, "", "p:1: the tool's position is unknown"},
        {START "G18 G41 G1 X5\n", "", 2, "", "p:2: compensation works only in the XY plane"},
        {ENTERED "G42 X5\n", "", 2, "", "p:3: the tool, the units or the side changes"},
        {ENTERED "T2 M6\n", "", 2, "", "p:3: the tool, the units or the side changes"},
        {ENTERED "G28\n", "", 2, "", "p:3: homing"},
        {ENTERED "G92 X0\n", "", 2, "", "p:3: the origin changes"},
        {ENTERED "G93 X5 F1\n", "", 2, "", "p:3: moves under G93"},
        {ENTERED "/X5\n", "", 2, "", "p:3: the path under G41 or G42 depends on a line"},
        {ENTERED "G40\nG2 X9 R9\n", "", 2, "", "p:4: the first move after G40 must be straight"},
        {ENTERED "G40\nG81 Z-1 R1\n", "", 2, "", "p:4: the tool is still offset"},
        {ENTERED "M2\nG2 X9 R9\n", "", 2, "", "p:4: the program before this line ends with the tool offset"},
        {ENTERED "G2 X30 R5\n", "", 1, "", "p:3: the arc's radius R is shorter"},
    };
    RUN_CASES("compensate --tool-diameter 6", cases);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(moves_are_offset_and_joined),
        cmocka_unit_test(a_line_acts_before_the_tool_goes_around_its_corner),
        cmocka_unit_test(one_diameter_stands_for_one_tool),
        cmocka_unit_test(ramps_are_seen_from_above),
        cmocka_unit_test(a_long_slanting_comb_is_checked_quickly),
        cmocka_unit_test(a_long_helix_of_short_lines_is_no_gouge),
        cmocka_unit_test(the_tool_returns_after_g40_as_in_linuxcnc),
        cmocka_unit_test(gouges_are_refused_by_line),
        cmocka_unit_test(leads_are_no_part_of_the_loop),
        cmocka_unit_test(what_cannot_be_offset_is_refused),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
