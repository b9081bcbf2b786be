#include "common/memory.h"
#include "gcode/read/program.h"
#include "support/testing.h"
#include "tools/run_command.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static program read_bytes(const void *data, size_t size) {
    program source;
    problem why;
    if (!program_read_memory(&source, "p", data, size, (reading_options){0}, &why))
        fail_msg("%s", why.message);
    return source;
}

static void modes_decide_where_a_move_ends(void **state) {
    (void)state;
    static const struct {
        const char *program;
        double x, y;
        unsigned known;
    } rows[] = {
        {"G0 X1E2 Y3", 1, 3, AXES_XY},
        {"g 0 x - 1 2 . 5y.5", -12.5, 0.5, AXES_XY},
        {"G0 X1 (X9 (in) brackets) Y2 ; Y9", 1, 2, AXES_XY},
        {"G0 X1 Y2 (left open", 1, 2, AXES_XY},
        {"X0.1000000000000000000000001 Y00000000000000000000002", 0.1, 2, AXES_XY},
        {"G20 G0 X1 Y1\nG21 G91 X.1\nX.2", 25.7, 25.4, AXES_XY},
        {"G91 G1 X3\nY4", 3, 4, 0},
        {"G0 X1 Y2 Z3\nG92 X10\nG91 Y1", 10, 3, AXES_XYZ},
        {"G0 X1 Y2 Z3\nG10 L20 P1 X10\nY1", 10, 1, AXES_XYZ},
        {"G0 X1 Y2 Z3\nG10 L2 P1 X10\nY1", 1, 1, AXIS_Y | AXIS_Z},
        {"G0 X1 Y2 Z3\nG28 G91 Z0\nG90 Y1", 1, 1, AXES_XY},
        {"G0 X1 Y2 Z3\nG30\nY1", 1, 1, AXIS_Y},
        {"G0 X1 Y2 Z3\nG53 X-5\nY1", 1, 1, AXIS_Y | AXIS_Z},
        {"G0 X1 Y2 Z3\nG54 Y1", 1, 1, AXES_XYZ},
        {"G0 X1 Y2 Z3\nG55 Y1", 1, 1, AXIS_Y},
        {"G0 X1 Y2 Z3\nG38.2 Z-5\nG0 Y1", 1, 1, AXES_XY},
        {"G0 X1 Y2 Z3\nG81 Z-5 R1\nG80 G0 Y1", 1, 1, AXES_XYZ},
        {"G0 X1 Y2\nG98 G81 X4 Z-5 R1\nG80 G0 Y1", 4, 1, AXES_XY},
        {"G0 X1 Y2 Z3\nG91 G81 X2 Z-5 R-1 L4", 9, 2, AXES_XYZ},
        {"G0 X1 Y2 Z3\nG30.1\nX9 Y9\nG92 X0\nG30", -8, 2, AXES_XYZ},
        {"G0 X1 Y2 Z3\nG30.1\nX9 Y9\nG43 H1\nG30", 1, 2, AXES_XY},
        {"G0 X1 Y2 Z3\nG92 X10\nX12\nG92.1\nY1", 3, 1, AXES_XYZ},
        {"G0 X1 Y2 Z3\nG52 X10\nY1", -9, 1, AXES_XYZ},
        {"G10 L2 P1 X10\nG10 L2 P2 X30\nG0 X1 Y2 Z3\nG55 Y1", -19, 1, AXES_XY},
        {"G10 L2 P1 X10\nG0 X1 Y2 Z3\nG53 X4", -6, 2, AXES_XYZ},
        {"G0 X0 Y9 Z3\nG41.1 D6 X9\nG40\nM6\nZ1", 9, 9, AXIS_Z},
        {"G0 X0 Y9 Z3\nG41.1 D6 X9\nG40 Z4\nM6\nZ1", 9, 9, AXES_XYZ},
        {"G0 X1 Y2 Z3\nG43.1 Z7\nY1", 1, 1, AXES_XY},
        {"G0 X1 Y2 Z3\n$H\nY1", 1, 1, AXIS_Y},
        {"G0 X1 Y2 Z3\nG91 M30\nY1", 1, 1, AXES_XYZ},
    };
    for (size_t i = 0; i < LENGTH_OF(rows); i++) {
        program source = read_bytes(rows[i].program, strlen(rows[i].program));
        const step *last = &source.steps[source.count - 1];
        if (!vec2_equal(last->path.end, (vec2){rows[i].x, rows[i].y}) || last->known_at_end != rows[i].known)
            fail_msg("%s: ends at %g %g, knowing %u", rows[i].program, last->path.end.x, last->path.end.y,
                     last->known_at_end);
        program_free(&source);
    }
}

static void effects_are_listed_in_order_and_once(void **state) {
    (void)state;
    static const struct {
        const char *program;
        bool skips_optional;
        const char *effects; /* Each with its line. */
    } rows[] = {
        {"M0 G1 X1 P2 G4 M8 M3 M6 T2 S5 F9 N1", false, "1F9 1S5 1T2 1M6 1M3 1M8 1G4 1P2 1M0 "},
        {"S5 F9 M3\nS5 F9 M3\nM6\nM3 S6\nG20 F9", false, "1F9 1S5 1M3 3M6 4S6 4M3 5F228.6 "},
        {"G93 G1 X1 F2\nX2 F2 A3", false, "1G93 1F2 2F2 2A3 "},
        {"/S5\nS5\n/M2", false, "1S5 3M2 "},
        {"/S5\nS5\n/M2", true, "2S5 "},
        {"G90 G21 G2 X1 I1 P2\nG30.1\nG92 X1\nG41.1 D-6", false, "2G30.1 3G92 3X1 4G41.1 4D-6 "},
    };
    for (size_t i = 0; i < LENGTH_OF(rows); i++) {
        program source;
        problem listed = {0};
        reading_options options = {.skips_optional = rows[i].skips_optional, .keeps_effects = true};
        assert_true(
            program_read_memory(&source, "p", rows[i].program, strlen(rows[i].program), options, &listed));
        for (size_t k = 0; k < source.effects.count; k++) {
            effect each = source.effects.items[k];
            graze_problem_append(&listed, "%u%c%g ", (unsigned)each.line, each.letter, each.value);
        }
        assert_string_equal(listed.message, rows[i].effects);
        program_free(&source);
    }
}

typedef struct saving {
    const char *mark, *line_end;
    size_t unit_size;
    bool is_big_endian, is_lower_case;
} saving;

static bytes saved(const char *text, saving how) {
    bytes file = {0};
    bytes_append(&file, how.mark, strlen(how.mark));
    for (; *text; text++) {
        char same[] = {(char)(how.is_lower_case ? tolower((unsigned char)*text) : *text), '\0'};
        for (const char *at = *text == '\n' ? how.line_end : same; *at; at++) {
            char unit[] = {'\0', *at, '\0'};
            bytes_append(&file, unit + !how.is_big_endian, how.unit_size);
        }
    }
    return file;
}

/* The output is then saved in the same way, to the byte. */
static void any_encoding_line_end_or_case_gives_the_same_moves(void **state) {
    (void)state;
    static const char sharp[] = "G0 X0 Y0 (6 \xB5m)\nG1 X10\nY10\nG2 X20 R-9 Z1";
    static const char rounded[] = "G0 X0 Y0 (6 \xB5m)\nG1 X8.0\nG3 X10.0 Y2.0 I0 J2.0\nG1 Y10\nG2 X20 R-9 Z1";
    static const saving ways[] = {{"", "\n", 1, false, false},
                                  {"", "\r\n", 1, false, true},
                                  {"", "\r", 1, false, false},
                                  {"\xEF\xBB\xBF", "\n", 1, false, false},
                                  {"\xFF\xFE", "\r\n", 2, false, false},
                                  {"\xFE\xFF", "\n", 2, true, true},
                                  {"", "\n", 2, false, false}};
    program plain = read_bytes(sharp, strlen(sharp));
    for (size_t i = 0; i < LENGTH_OF(ways); i++) {
        bytes file = saved(sharp, ways[i]), expected = saved(rounded, ways[i]);
        program source = read_bytes(file.items, file.count);
        assert_int_equal(source.count, plain.count);
        for (size_t k = 0; k < plain.count; k++)
            assert_memory_equal(&source.steps[k].path, &plain.steps[k].path, sizeof(curve));
        write_bytes("p", file.items, file.count);
        write_bytes("expected", expected.items, expected.count);
        assert_int_equal(run_command("graze gcode fillet p --radius 2 | cmp - expected").status, 0);
        program_free(&source);
        free(file.items);
        free(expected.items);
    }
    program_free(&plain);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(modes_decide_where_a_move_ends),
        cmocka_unit_test(effects_are_listed_in_order_and_once),

        cmocka_unit_test(any_encoding_line_end_or_case_gives_the_same_moves),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
