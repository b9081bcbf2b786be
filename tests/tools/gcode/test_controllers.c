/* What check says of codes and words. Where LinuxCNC's verdict is given, rs274 has the same. */
#include "tools/gcode/cases.h"

#include <stdio.h>
#include <stdlib.h>

#define START "G21 G90 F100\nG0 X0 Y0 Z1\n"
#define BESIDE "G41.1 D6 G1 X10\n"
#define FIFTY "12345678901234567890123456789012345678901234567890"

/* The line of the first finding, or 0. */
static long first_finding(const char *options) {
    command_result result = run_command("graze gcode check p %s", options);
    assert_int_equal(result.status, result.out[0] != '\0');
    return result.status ? strtol(result.out + 2, NULL, 10) : 0;
}

static void each_controller_stops_where_its_table_says(void **state) {
    (void)state;
    static const struct {
        const char *lines; /* From line 3. */
        long grbl, linuxcnc;
    } rows[] = {
        {"G2 X10 I5\nG53 Z0", 4, 4},
        {"G93 G1 X5 F2\nX10", 4, 4},
        {"G93 G1 X5 F2\nG0 X10", 0, 0},
        {"G93 G1 X5 F2\nG94 X10", 4, 4},
        {"G94\nG1 X5", 0, 4},
        {"G1 X5 F0", 3, 3},
        {"F-1", 3, 3},
        {"S-1", 3, 3},
        {"(a (b) c)", 3, 3},
        {"(a (b)", 0, 3},
        {"(open", 0, 3},
        {"(" FIFTY FIFTY FIFTY FIFTY FIFTY ")", 0, 0},
        {"(" FIFTY FIFTY FIFTY FIFTY FIFTY "1)", 0, 3},
        {"G1 X10 I5", 3, 3},
        {"G1 X10 R5", 3, 3},
        {"G1 X10 E5", 3, 3},
        {"G4", 3, 3},
        {"G4 P1 G2 X10 I5", 0, 3},
        {"M3 M5", 3, 3},
        {"G1 G1 X1", 3, 3},
        {"G0 G28 Z0", 3, 3},
        {"G92", 3, 3},
        {"G10 L3 P1 X0", 3, 3},
        {"G10 L2 P7 X0", 3, 0},
        {"G38.2 Z1", 3, 3},
        {"G38.2 Z0", 0, 0},
        {"M10", 3, 3},
        {"G9", 3, 3},
        {"G91 G53 Z0", 0, 3},
        {"X1 N5", 0, 3},
        {"$H", 0, 3},
        {"%", 0, 3},
        {"N10000000", 0, 0},
        {"N10000001", 3, 0},
        {"T256", 3, 0},
        {"T1 M6", 3, 0},
        {"O1000", 3, 0},
        {"G64 P0.02", 3, 0},
        {"G43 H1 Z5", 3, 0},
        {"G43.1 X1", 3, 0},
        {"M7", 3, 0},
        {"A90", 3, 0},
        {"G0 G49", 3, 0},
        {"G0 G80", 3, 0},
        {"G80\nG28 Z0", 4, 0},
        {"G2 X10 I5\nM67 E0 Q1", 4, 0},
        {"G81 Z-1 R1\nX5", 3, 0},
        {"G81 Z-1", 3, 3},
        {"G81 Z2 R1", 3, 3},
        {"G84 Z-1 R1", 3, 3},
        {"M2\nM10", 4, 0},
        {"M2\nG2 X30 R5", 4, 0},
    };
    for (size_t i = 0; i < LENGTH_OF(rows); i++) {
        char text[512];
        snprintf(text, sizeof text, START "%s\nM2\n", rows[i].lines);
        write_file("p", text);
        long grbl = first_finding("--controller grbl"), linuxcnc = first_finding("--controller linuxcnc");
        if (grbl != rows[i].grbl || linuxcnc != rows[i].linuxcnc)
            fail_msg("%s: lines %ld and %ld", rows[i].lines, grbl, linuxcnc);
    }
}

static void without_a_controller_both_must_refuse(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {START "M3 M5\n", "", 1, "p:3: M3 and M5 cannot share a line (grbl, LinuxCNC)\n", "1 finding"},
        {START "G81 Z-1\n", "", 1, "p:3: G81 does not exist (grbl); G81 needs R (LinuxCNC)\n", ""},
        {START "T1 M6\nT2 M6\nM7\n", "", 0, "",
         "p: note: grbl would refuse 3 lines: M6 does not exist (line 3); M7 does not exist (line 5)\n"},
        {START "G91 G53 Z0\n", "", 0, "", "note: LinuxCNC would refuse 1 line: G53 cannot be used under G91"},
        {"%\n" START "%\n", "--controller grbl", 0, "", "note: grbl would refuse 2 lines: %"},
        {"G1 X1\n", "", 0, "", "needs a feed, unless"},
        {START, "--controller linuxcnc", 0, "", "wants M2"},
        {"%\n" START "%\nM10\n", "--controller linuxcnc", 0, "", ""},
        {START "M2\nG2 X10 I5 K0\n", "", 0, "", "moves follow"},
    };
    RUN_CASES("check", cases);
}

static void linuxcnc_must_keep_its_tool_beside_the_path(void **state) {
    (void)state;
    static const struct {
        const char *lines, *options;
        long line;
    } rows[] = {
        {BESIDE "Y10\nG40 X30", "", 0},
        {BESIDE "G42.1 D6", "", 4},
        {BESIDE "T1 M6", "", 4},
        {BESIDE "G53 Z0", "", 4},
        {BESIDE "G55", "", 4},
        {BESIDE "G18", "", 4},
        {BESIDE "G17", "", 0},
        {BESIDE "G40\nG2 X20 I5", "", 5},
        {BESIDE "G40 Z2\nG2 X20 I5", "", 0},
        {BESIDE "G3 Y2 J1", "", 4},
        {BESIDE "G2 Y-2 J-1", "", 0},
        {BESIDE "Y5\nX0", "", 5},
        {BESIDE "Y2\nG40", "", 5},
        {BESIDE "M0\nY2\nG40", "", 0},
        {BESIDE "M0\nZ0\nY2\nG40", "", 7},
        {BESIDE "Y7\nX0", "", 0},
        {BESIDE "X20\nG3 X16 Y0.5 I-2 J3.5", "", 5},
        {BESIDE "X20\nG2 X30 Y10 I10", "", 0},
        {"G41.1 D6 G1 X3", "", 3},
        {"G41.1 D6 G1 Z0", "", 3},
        {"G41.1 D6\nG1", "", 4},
        {"G41.1 D-6 G1 X10\nG3 Y2 J1", "", 0},
        {"G41 D1 G1 X2\nG53 Z0", "", 0},
        {"G41 D1 G1 X2\nG53 Z0", "--tool-diameter 2", 4},
        {"G41 D1 G1 X2", "--tool-diameter 6", 3},
        {"G41 D1 G1 X9\nG40 X20\nG41 D2 X22", "--tool-diameter 6", 0},
        {"G10 L1 P1 R3\nG41 D1 G1 X2", "", 4},
    };
    for (size_t i = 0; i < LENGTH_OF(rows); i++) {
        char text[256], options[64];
        snprintf(text, sizeof text, START "%s\nM2\n", rows[i].lines);
        snprintf(options, sizeof options, "--controller linuxcnc %s", rows[i].options);
        write_file("p", text);
        long line = first_finding(options);
        if (line != rows[i].line)
            fail_msg("%s: line %ld", rows[i].lines, line);
    }
}

static void what_is_not_judged_is_told(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {START BESIDE "G20\nY1\n", "", 0, "", "p:4: warning: the units have changed under G41"},
        {START "G42.1 D6 G2 X3 Y4 R20\n", "", 0, "", "p:3: warning: the entry arc is too short"},
        {START "M10\nX#1\n", "", 2, "", "p:3: M10 does not exist (LinuxCNC)\ngraze: p:4: # parameters"},
        {START BESIDE "Y2\nX0\nG12\n", "", 2, "", "p:5: the tool cannot reach"},
    };
    RUN_CASES("check --controller linuxcnc", cases);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_controller_stops_where_its_table_says),
        cmocka_unit_test(without_a_controller_both_must_refuse),
        cmocka_unit_test(linuxcnc_must_keep_its_tool_beside_the_path),
        cmocka_unit_test(what_is_not_judged_is_told),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
