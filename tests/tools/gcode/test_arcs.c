/* check */
#include "tools/gcode/cases.h"

#define AT_0 "G21 G0 X0 Y0\n"
#define AT_10 "G21 G0 X10 Y0\n"

static void each_controller_has_its_own_verdict(void **state) {
    (void)state;
    static const struct {
        const char *program;
        int grbl, linuxcnc;
    } rows[] = {
        {AT_10 "G3 X0 Y10.008 I-10 J0", 0, 0},
        {AT_10 "G3 X0 Y10.02 I-10 J0", 1, 0},
        {AT_10 "G3 X0 Y10.04 I-10 J0", 1, 1},
        {AT_10 "G3 X9 Y1.005 I-1", 0, 0},
        {AT_10 "G3 X9 Y1.0051 I-1", 1, 0},
        {AT_10 "G3 X-990 Y1000.6 I-1000", 1, 0},
        {AT_10 "G3 X-9990 Y10003 I-10000", 1, 1},
        {AT_0 "G2 X10 Y0 R5", 1, 0},
        {AT_10 "G2 X10 Y0 I-10 J0", 0, 0},
        {AT_10 "G2 X10 Y0 I-6 J8", 1, 0},
        {AT_10 "G91 G2 X0 Y0 I-6 J8", 1, 0},
        {AT_10 "G91 G2 X0 Y0 J8", 0, 0},
        {AT_10 "G91 X0.1\nG90 G2 X10.1 Y0 J8", 1, 0},
        {AT_10 "G91 X0.1\nG90 G2 Y0 J8", 0, 0},
        {AT_10 "G92 X0\nG2 X0 Y0 J8", 1, 0},
        {"G0 X0 Y10.3\nG2 X0 Y10.3 I5", 0, 0},
        {"G0 X0 Y10.1\nG2 X0 Y10.10 I5", 1, 0},
        {AT_10 "G2 X10 Y0.0002 I-10", 1, 0},
        {AT_10 "G3 X10 Y0.0002 R10", 1, 0},
        {AT_10 "G3 X10 Y0.001 I-10", 0, 0},
        {AT_0 "G2 X10.002 Y0 R5", 1, 0},
        {AT_0 "G2 X10.01 Y0 R5", 1, 1},
        {AT_0 "G2 X30 Y0 R5", 1, 1},
        {AT_0 "G2 X0 Y0 R5", 1, 1},
        {"G0 X100.1 Y0\nG2 X110.3 R5.1", 1, 0},
        {"G0 X100.1 Y0\nG2 X110.3 R5.101", 0, 0},
        {AT_10 "G2 I-10", 1, 0},
        {AT_10 "G2 I-10 Z-1", 1, 0},
        {AT_10 "G2 X10 I-10 P2", 1, 0},
        {AT_10 "G90.1 G3 X0 Y10 I0 J0", 1, 0},
        {AT_10 "G2 X10 I-10 K0", 0, 1},
        {AT_10 "G2 X20", 1, 1},
        {"G0 X10 Y0 Z0\nG18 G2 X0 Z10.04 I-10", 1, 1},
        {"G91 G2 X10.01 R5", 1, 1},
        {AT_0 "G41 D1", 1, 0},
        {"G1 X1.0000000000000000000000000000000000 Y1.0000000000000000000000000000000000000 (79)", 0, 0},
        {"G1 X1.0000000000000000000000000000000000 Y1.00000000000000000000000000000000000000", 1, 0},
    };
    for (size_t i = 0; i < LENGTH_OF(rows); i++) {
        write_file("p", rows[i].program);
        if (run_command("graze gcode check p --controller grbl").status != rows[i].grbl ||
            run_command("graze gcode check p --controller linuxcnc").status != rows[i].linuxcnc ||
            run_command("graze gcode check p").status != (rows[i].grbl | rows[i].linuxcnc))
            fail_msg("%s", rows[i].program);
    }
}

static void findings_name_the_line_and_cause(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {AT_10 "G3 X0 Y10.04 I-10\nG2 I1 P2\n", "", 1,
         "p:2: the arc's radii at its start and its end differ by 0.04 mm (grbl, LinuxCNC)\n"
         "p:3: the arc has no axis word in its plane (grbl); the arc has a P count of turns (grbl)\n",
         "2 findings"},
        {"G20 G0 X0 Y0\nG2 X1.002 R.5\n", "--controller grbl", 1,
         "p:2: the arc's radius R is shorter than half its chord by 0.001 in (grbl)\n", "1 finding"},
        {AT_0 "G28\nG2 X30 Y0 R5\n", "", 0, "", "p:3: unchecked"},
    };
    RUN_CASES("check", cases);
}

#define ENTERS(line, move)                                                                                   \
    "p:" #line ": the " move " brings the tool into the keep-out circle at X10 Y0 (k:2)\n"

static void keep_out_finds_each_way_into_a_circle(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {"G0 X0 Y0 Z0\nX20\n", "", 1, ENTERS(2, "rapid move"), "p:1: unchecked"},
        {"G0 X0 Y2 Z0\nG1 X20\n", "", 0, "", "0 findings"},
        {"G0 X0 Y3 Z0\nG1 X20\n", "--tool-diameter 2", 0, "", "0 findings"},
        {"G0 X0 Y3 Z0\nG1 X20\n", "--tool-diameter 2.01", 1, ENTERS(2, "move"), ""},
        {"G0 X0 Y0 Z6\nX20\n", "", 0, "", "0 findings"},
        {"G0 X10 Y0 Z6\nG1 Z0\nX10.5\n", "", 1, ENTERS(2, "move") ENTERS(3, "move"), ""},
        {"G0 X0 Y0 Z10\nG1 X20 Z2\n", "", 0, "", "0 findings"},
        {"G0 X0 Y0 Z10\nG1 X20 Z1\n", "", 1, ENTERS(2, "move"), ""},
        {"G0 X0 Y9 Z0\nG3 X0 Y-9 J-9\nG3 X0 Y9 J9\n", "", 1, ENTERS(3, "move"), ""},
        {"G0 X10.5 Y0 Z9\nG2 X10.5 I-.5 Z0 P3\n", "--controller linuxcnc", 1, ENTERS(2, "move"), ""},
        {"G0 X0 Y0 Z9\nG18 G3 X20 I10\nG3 X0 I-10\n", "", 1, ENTERS(3, "move"), ""},
        {"G0 X10 Y0 Z0\n", "", 1, ENTERS(1, "rapid move"), ""},
        {"G0 X0 Y0 Z9\nG81 X10 Z-1 R9\n", "", 1, ENTERS(2, "move"), ""},
        {"G0 X0 Y0\nX20\n", "", 0, "", "p:2: unchecked"},
        {"G0 X0 Y0 Z0\nG28\nG91 X20\n", "", 0, "", "3 moves unchecked"},
        {"G20 G0 X0 Y1.9 Z0\nX20\n", "", 1, ENTERS(2, "rapid move"), ""},
        {"G0 X-9 Y5 Z0\nG42 G1 X0\nX20\n", "--tool-diameter 4 --controller linuxcnc", 1, ENTERS(3, "move"),
         ""},
        {"G0 X-9 Y3 Z0\nG41 G1 X0\nX20\n", "--tool-diameter 4 --controller linuxcnc", 0, "", "0 findings"},
        {"G0 X-9 Y0 Z0\nG41 G1 X0\nX20\n", "--controller linuxcnc", 1, ENTERS(3, "move"), "p:2: unchecked"},
        {"G20 G0 X0\nG21 X1\n", "", 2, "", "mixes inches and millimetres"},
    };
    write_file("k", "cx,cy,r,top\n10,0,2,5\n100,100,1,\n");
    RUN_CASES("check --keep-out k", cases);
}

static void keep_out_headers_give_names_and_units(void **state) {
    (void)state;
    static const char across[] = "G0 X0 Y0 Z0\nX20\n";
    static const struct {
        const char *file;
        gcode_case run;
    } rows[] = {
        {"x,y,radius\n10,0,2\n", {across, "", 1, ENTERS(2, "rapid move"), ""}},
        {"E,N,r\n10,0,2\n", {across, "--map cx=E --map cy=N", 1, ENTERS(2, "rapid move"), ""}},
        {"E,N,r\n10,0,2\n", {across, "", 2, "", "--map COLUMN=NAME"}},
        {"cx,cy,r\n10,0,2\n", {across, "--map top=H", 2, "", "no column \"H\""}},
        {"cx,cy,r\n10,0,2\n", {across, "--map z=r", 2, "", "cx, cy, r and top, not z"}},
        {"cx_cm,cy_cm,r_cm\n1,0,0.2\n", {across, "", 1, ENTERS(2, "rapid move"), ""}},
        {"cx_mm,cy_mm,r_mm\n254,0,2\n", {"G20 G0 X0 Y0 Z0\nX20\n", "", 1, ENTERS(2, "rapid move"), ""}},
        {"cx_mm,cy_mm,r_mm\n10,0,2\n", {"G20 G0 X0 Y0 Z0\nG21 X20\n", "", 1, ENTERS(2, "rapid move"), ""}},
        {"cx,cy,r (in)\n10,0,2\n", {across, "", 2, "", "column r is in in, but column cx has no unit"}},
        {"cx_px,cy_px,r_px\n10,0,2\n", {across, "", 2, "", "no known length"}},
        {"cx,cy,r\n", {across, "", 0, "", "k: warning: the file has no circles"}},
    };
    for (size_t i = 0; i < LENGTH_OF(rows); i++) {
        write_file("k", rows[i].file);
        run_cases("check --keep-out k", &rows[i].run, 1);
    }
}

static void bad_keep_out_rows_are_named(void **state) {
    (void)state;
    static const char *const rows[][2] = {{"cx,cy,r\n1,2,-3\n", "k:2: column r: the radius is negative"},
                                          {"cx,cy,r\n1,2,3\n1,,3\n", "k:3: column cy: a number is missing"},
                                          {"cx,cy,r\n1,inf,3\n", "k:2: column cy"}};
    for (size_t i = 0; i < LENGTH_OF(rows); i++) {
        write_file("k", rows[i][0]);
        run_cases("check", &(gcode_case){AT_0, "--keep-out k", 2, "", rows[i][1]}, 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_controller_has_its_own_verdict),
        cmocka_unit_test(findings_name_the_line_and_cause),
        cmocka_unit_test(keep_out_finds_each_way_into_a_circle),
        cmocka_unit_test(keep_out_headers_give_names_and_units),
        cmocka_unit_test(bad_keep_out_rows_are_named),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
