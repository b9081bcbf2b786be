/* The moves that keep-out circles and pictures must see: cycles, jumps, and those after a change of origin.
 */
#include "tools/gcode/cases.h"

#define ENTERS(line, move)                                                                                   \
    "p:" #line ": the " move " brings the tool into the keep-out circle at X5 Y0 (k:2)\n"
#define HIGH "G0 X0 Y0 Z5 F100\n"
#define LOW "G0 X0 Y0 Z0 F100\n"

static void clamps_stay_where_they_are(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {"G0 Z5\nG81 X0 Y0 Z-2 R1 F100\nX10\nY10\n", "", 1, ENTERS(3, "move"), "1 move unchecked"},
        {HIGH "G98 G81 Z-2 R1\nX10\n", "", 0, "", "0 findings, 1 move unchecked"},
        {HIGH "G99 G81 Z-2 R1\nX10\n", "", 1, ENTERS(3, "move"), ""},
        {HIGH "G99 G81 X10 Z-2 R1\nG80 G0 X0\n", "", 1, ENTERS(3, "rapid move"), ""},
        {LOW "G81 X10 Z-2 R4\n", "", 0, "", "0 findings, 1 move unchecked"},
        {"G0 X-15 Y0 Z5\nG98 G91 G81 X5 Z-2 R-4 L3 F9\n", "", 0, "", ""},
        {"G0 X-15 Y0 Z5\nG98 G91 G81 X5 Z-2 R-4 L6 F9\n", "", 1, ENTERS(2, "move"), ""},
        {"G0 X0 Y0\nG98 G81 Z-2 R1 F9\nX10\n", "", 0, "", "p:3: unchecked"},
        {LOW "G28 X10\n", "", 1, ENTERS(2, "move"), ""},
        {LOW "G30.1\nY9\nX10\nY0\nG30\n", "", 1, ENTERS(6, "move"), ""},
        {LOW "G38.2 X10\n", "", 1, ENTERS(2, "move"), ""},
        {"G0 X0 Y4 Z0\nG5.1 X10 I5 J-8 F9\n", "", 1, ENTERS(2, "move"), ""},
        {"G0 X0 Y0 Z0\nG5 X10 I0 J4 P0 Q4 F9\n", "", 0, "", "0 findings, 1 move unchecked"},
        {LOW "G92 X20 Y20\nX30\n", "", 1, ENTERS(3, "rapid move"), ""},
        {"G0 X0 Y9 Z0\nG92 Y0\nX10\n", "", 0, "", "0 findings, 1 move unchecked"},
        {HIGH "G92 Z0\nX10\n", "", 0, "", "0 findings, 1 move unchecked"},
        {HIGH "G38.2 Z-9\nG92 Z0\nG0 X10\n", "", 1, ENTERS(4, "rapid move"), ""},
        {HIGH "G28 Z5\nG92 Z0\nX10\n", "", 0, "", "p:4: unchecked: the origin has moved"},
        {"G52 Y9\nG0 X0 Y-9 Z0\nX10\n", "", 1, ENTERS(3, "rapid move"), ""},
        {LOW "G10 L20 P0 Y7\nX10\n", "", 1, ENTERS(3, "rapid move"), ""},
        {"G10 L2 P1 X0 Y0 Z0\nG10 L2 P2 X4 Y0 Z0\n" LOW "G55 X1\n", "", 1, ENTERS(4, "rapid move"), ""},
        {"G55\n" LOW "X10\n", "", 1, ENTERS(3, "rapid move"), ""},
        {LOW "G55\n" LOW "X10\n", "", 0, "", "p:4: unchecked: the origin has moved"},
        {LOW "G55\n" LOW "G54\n" LOW "X10\n", "", 1, ENTERS(6, "rapid move"), ""},
        {"G0 X-9 Y-6 Z0\nG41.1 D12 X0\nX9\n", "--tool-diameter 1", 1, ENTERS(3, "rapid move"), ""},
        {LOW "M2\nX10\n", "", 0, "", "0 findings"},
    };
    write_file("k", "cx,cy,r,top\n5,0,1,3\n");
    RUN_CASES("check --controller linuxcnc --keep-out k", cases);
}

/* The tool is at R, though that is not exact in millimetres, so it climbs on its way to the next hole. */
static void a_cycle_in_inches_leaves_r_on_a_slope(void **state) {
    (void)state;
    write_file("k", "cx,cy,r,top\n5,0,1,3\n");
    static const gcode_case cases[] = {
        {"G20 " HIGH "G99 G81 Z-1 R.14211\nG98 X10\n", "", 1, ENTERS(3, "move"), ""},
        {"G20 " HIGH "G99 G81 Z-1 R.14211\nG98 X6.5\n", "", 0, "", "0 findings"},
    };
    RUN_CASES("check --controller linuxcnc --keep-out k", cases);
}

static void pictures_tell_holes_and_dark_moves_from_cuts(void **state) {
    (void)state;
    static const struct {
        const char *program, *counts; /* Of holes, and of the pieces of dark moves and of cuts. */
    } rows[] = {
        {"G0 Z5\nG81 X0 Y0 Z-2 R1\nX10\nY10\n", "3 0 0"},
        {HIGH "G91 G83 X2 Z-2 R-1 Q1 L5\n", "5 0 0"},
        {"M4\nG0 X0 Y0\nG1 X10 S9\nX20 S0\nX30 S9\n", "0 1 2"},
        {"G0 X0 Y0\nG1 X10\nM3\nX20\nM5\nX30\n", "0 2 1"},
        {"G0 X0 Y0\nG1 X10\nM106 S0\nX20\n", "0 0 1"},
        {"G0 X0 Y0\nG1 X10 E1\nX20\nX30 E2\n", "0 1 2"},
    };
    for (size_t i = 0; i < LENGTH_OF(rows); i++) {
        write_file("p", rows[i].program);
        command_result result = run_command(
            "graze gcode draw p | tr -d '\\n' | tr '<' '\\n' | grep -v h18 >s; printf '%%d %%d %%d' "
            "$(grep -c '^circle class=.hole' s) $(for style in dark cut; do grep class=.$style s | tr -cd M "
            "| wc -c; done)");
        assert_string_equal(result.out, rows[i].counts);
    }
}

static void pictures_show_the_offset_path_where_the_program_gives_the_tool(void **state) {
    (void)state;
    static const char count[] = "graze gcode draw p | grep -c 'class=.before'";
    write_file("p", LOW "G41.1 D2 G1 X10\nY-9\n");
    assert_string_equal(run_command(count).out, "2\n");
    write_file("p", LOW "G41 D2 G1 X10\nY-9\n");
    assert_string_equal(run_command(count).out, "0\n");
}

static void draw_passes_over_a_printers_own_lines(void **state) {
    (void)state;
    static const gcode_case cases[] = {
        {"PRINT_START BED=60\n" LOW "M117 Layer one\nG1 X1\nM84 X Y E\n", "", 0, NULL,
         "p:1: warning: passed over as a printer's own command (3 lines in all)"},
        {LOW "M201 X9000 Y9000\nM73 P5 R9\nM862.3 P \"MK3\"\nT?\nN5 M118 a\nG11\nG1 X1\n", "", 0, NULL,
         "1 move drawn"},
        {LOW "G28 X Y\nG1 X1\nX2\n", "", 0, NULL, "1 move drawn, 2 left out"},
        {LOW "G1 X\n", "", 2, "", "p:2: the letter X has no number"},
        {LOW "GO X10\n", "", 2, "", "p:2: "},
        {LOW "GOTO 10\n", "", 2, "", "p:2: "},
        {LOW "M98 P1\n", "", 2, "", "p:2: M98"},
        {LOW "G68 R45\n", "", 2, "", "p:2: G68"},
        {"Dear reader\n", "", 2, "", "p:1: this is not G-code"},
    };
    RUN_CASES("draw", cases);
    run_cases("check", &(gcode_case){"PRINT_START\n", "", 2, "", "p:1: "}, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(clamps_stay_where_they_are),
        cmocka_unit_test(a_cycle_in_inches_leaves_r_on_a_slope),
        cmocka_unit_test(pictures_tell_holes_and_dark_moves_from_cuts),
        cmocka_unit_test(pictures_show_the_offset_path_where_the_program_gives_the_tool),
        cmocka_unit_test(draw_passes_over_a_printers_own_lines),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
