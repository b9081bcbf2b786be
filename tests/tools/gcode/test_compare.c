/* The check that stands between a rewrite and its output, on rewrites that are wrong on purpose. */
#include "gcode/write/compare.h"
#include "support/testing.h"
#include "tools/run_command.h"

#include <string.h>

#define START "G0 X0 Y0 Z0\n"

static program read_text(const char *text, bool skips_optional) {
    program made;
    problem why;
    reading_options options = {.skips_optional = skips_optional, .keeps_effects = true};
    assert_true(program_read_memory(&made, "p", text, strlen(text), options, &why));
    return made;
}

/* The second line has become two. With `is_rounded`, that was asked for by a fillet at X10 Y0. */
static const char *compare_texts(const char *old, const char *made, bool is_rounded, bool skips_optional) {
    stroke fillet[] = {{{{0, 0}, {8, 0}, {0, 0}, 0}, 1, STROKE_INSTEAD, 0},
                       {{{8, 0}, {10, 2}, {8, 2}, M_PI / 2}, 1, STROKE_AFTER, 0},
                       {{{10, 2}, {10, 9}, {0, 0}, 0}, 2, STROKE_INSTEAD, 0}};
    program planned = read_text(old, false);
    program before = read_text(old, skips_optional), after = read_text(made, skips_optional);
    uint32_t first_lines[8];
    for (size_t i = 0; i < planned.count; i++)
        first_lines[i] = planned.steps[i].line + (planned.steps[i].line > 2);
    changes wanted = {.strokes = {fillet, is_rounded ? LENGTH_OF(fillet) : 0, 0}};
    mismatch found = programs_compare(&(comparison){&planned, &wanted, first_lines, &before, &after});
    program_free(&planned);
    program_free(&before);
    program_free(&after);
    return found.cause ? found.cause : "kept";
}

#define ROUNDED "G1 X8\nG3 X10 Y2 J2\n"

static void any_other_difference_is_a_mismatch(void **state) {
    (void)state;
    static const struct {
        const char *old, *made;
        bool is_rounded;
        const char *cause;
    } rows[] = {
        {START "G1 X10\nY9 F5\n", START ROUNDED "G1 Y9 F5\n", true, "kept"},
        {START "G1 X10\nY9\n", START ROUNDED "G1 Y9\n", false, "another path"},
        {START "G1 X10\nY9\n", START "G1 X8\nG2 X10 Y2 J2\nG1 Y9\n", true, "another path"},
        {START "G1 X10\nY9\n", START ROUNDED "G1 Y9.01\n", true, "another path"},
        {START "G1 X10\nY9\n", START ROUNDED "G1 Y9 Z-1\n", true, "another path"},
        {START "G1 X10\nY9\n", START ROUNDED "G0 Y9\n", true, "other modes"},
        {START "G1 X10\nY9\n", START ROUNDED "Y9\n", true, "would refuse"},
        {START "G1 X10\nY9\n", START ROUNDED "\n", true, "another path"},
        {START "G1 X10\nY9 S8\n", START ROUNDED "G1 Y9 S8\n", true, "another point"},
        {START "G1 X10 M0\nY9\n", START "G1 X8\nG3 X10 Y2 J2 M0\nG1 Y9\n", true, "another point"},
        {START "G1 X10 M8 M0\n", START "G1 X4 M8\nX10 M0\n", false, "kept"},
        {START "G1 X10 M8 M0\n", START "G1 X4\nX10 M8 M0\n", false, "same order"},
        {START "G1 X10 M8 M0\n", START "G1 X4 M8 M0\nX10\n", false, "same order"},
        {START "G1 X10 F5\n", START "G1 X4 F5\nX10 F6\n", false, "same order"},
        {START "G1 X10\nM5\n", START "G1 X4\nX10\n", false, "same order"},
        {START "G93 G1 X10 F5\n", START "G93 G1 X5 F10\nX10 F10\n", false, "kept"},
        {START "G93 G1 X10 F5\n", START "G93 G1 X5 F5\nX10 F5\n", false, "same order"},
        {START "G2 X0 I5\n", START "G2 X10 I5\nX0 I-5\n", false, "kept"},
        {START "G2 X0 I5 P2\n", START "G2 X10 I5\nX0 I-5\n", false, "another path"},
    };
    for (size_t i = 0; i < LENGTH_OF(rows); i++)
        if (!strstr(compare_texts(rows[i].old, rows[i].made, rows[i].is_rounded, false), rows[i].cause))
            fail_msg("%s is not \"%s\"", rows[i].made, rows[i].cause);
}

static void a_mismatch_may_show_with_block_delete_alone(void **state) {
    (void)state;
    static const char old[] = START "G1 X10\n/Z-2\nZ5\n", made[] = START "G1 X4\nX10\n/G1 Z-2\nZ5\n";
    static const char wrong[] = START "G1 X4\n/X10\n/G1 Z-2\nZ5\n";
    assert_string_equal(compare_texts(old, made, false, true), "kept");
    assert_string_equal(compare_texts(old, wrong, false, false), "kept");
    assert_contains(compare_texts(old, wrong, false, true), "another path");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_other_difference_is_a_mismatch),
        cmocka_unit_test(a_mismatch_may_show_with_block_delete_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
