/* Holds the reader and the commands' output against rs274. An argument multiplies the random cases. */
#include "gcode/read/program.h"
#include "tools/gcode/contours.h"
#include "tools/gcode/toolpath.h"
#include "tools/run_command.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* rs274 prints four decimals, which in inches is this many millimetres, in both axes together. */
static const double inch_blur = 0.0018, millimetre_blur = 0.00007;

static uint64_t rounds = 1;

static double blur_of(const dialect *speech) { return speech->is_in_inches ? inch_blur : millimetre_blur; }

static toolpath accepted(const char *path) {
    toolpath result = rs274_run(path);
    if (!result.is_accepted)
        fail_msg("rs274 refuses %s:\n%s", path, run_command("cat %s", path).out);
    return result;
}

static void assert_at_most(double value, double bound, const char *what, contour_plan plan) {
    if (!(value <= bound))
        fail_msg("%s is %g, over %g, with seed %u in %s", what, value, bound, (unsigned)plan.seed,
                 plan.speech->name);
}

static void assert_done(command_result result) {
    if (result.status != 0)
        fail_msg("exit %d:\n%s%s", result.status, result.out, result.err);
}

static void assert_same_point(vec2 point, double complex expected) {
    assert_true(cabs(point.x + I * point.y - expected) <= inch_blur);
}

static void reader_finds_the_same_moves(void **state) {
    (void)state;
    require_rs274();
    write_file("in.ngc", "%\nO12 (a program number)\nN10 g21 g17 f100\nG00X1Y2Z3\n x 1 0 . 5 y-.5 ; spaces\n"
                         "G01 Z0.\nG2 X20.5 R5\nX15.5 Y4.5 R-5\nG3 X15.5 Y4.5 Z-2 I-3 J1 P3\nI2\n"
                         "G18 G2 X25.5 Z-2 Y9 I5\nG19 G3 Y14 Z3 R5\nG17 G91 G1 X+1 Y1\n/G3 X-2 Y2 I-2\n"
                         "G20 G2 X1 Y1 R1\nG90 G90.1 G1 X2 Y0\nG3 X0 Y2 I0 J0\nG91.1 G92 X0 Y0\n"
                         "G0 X1 Y1\nM2\n%\n");
    toolpath expected = accepted("in.ngc");
    program source;
    problem why;
    text_reader *text = graze_text_open("in.ngc", &why);
    assert_true(program_read(&source, text, &why));
    assert_int_equal(source.move_count, expected.count);
    const tool_move *next = expected.moves;
    for (const step *move = source.steps; move != source.steps + source.count; move++) {
        if (move->kind == STEP_NOTE)
            continue;
        assert_same_point(move->path.end, next->end);
        assert_same_point(move->path.centre, next->centre);
        assert_true(fabs(move->end_depth - next->end_depth) <= inch_blur);
        assert_true(fabs(move->path.turning - next->turning) <= 1e-3);
        assert_int_equal(move->motion == MOTION_RAPID, next->feed == 0);
        next++;
    }
    program_free(&source);
    graze_text_close(text);
    free(expected.moves);
}

static void check_agrees_on_what_linuxcnc_refuses(void **state) {
    (void)state;
    require_rs274();
    static const struct {
        const char *arc, *cause; /* In the interpreter's words. NULL if it takes the arc. */
    } cases[] = {{"G3 X0 Y10.028 I-10", NULL},
                 {"G3 X0 Y10.029 I-10", "differs from radius"},
                 {"G3 X-90 Y100.09 I-100", NULL},
                 {"G3 X-90 Y100.11 I-100", "differs from radius"},
                 {"G2 X20.0025 R5", NULL},
                 {"G2 X20.0026 R5", "too small"},
                 {"G2 X10 Y0 R5", "same as end point"},
                 {"G2 I-10 K0", "K word"},
                 {"G2 I-0.001", "Zero-radius"},
                 {"G2 X20 I5 R5", "Mixed radius"},
                 {"G90.1 G2 X20 I15", "J word missing"},
                 {"G2 I-10 P1.5", "not an integer"},
                 {"G20 G91 G2 X2.0028 I1", NULL},
                 {"G20 G91 G2 X2.0029 I1", "differs from radius"}};
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        command_result ours = run_command("printf 'G21 G0 X10 Y0 F9\\n%s\\nM2\\n' >in.ngc && "
                                          "graze gcode check in.ngc --controller linuxcnc",
                                          cases[i].arc);
        if (ours.status != (cases[i].cause != NULL))
            fail_msg("%s: exit %d", cases[i].arc, ours.status);
        assert_contains(ours.out, cases[i].cause ? "in.ngc:2: " : "");
        toolpath theirs = rs274_run("in.ngc");
        free(theirs.moves);
        assert_int_equal(theirs.is_accepted, !cases[i].cause);
        if (cases[i].cause) {
            assert_contains(theirs.refusal, cases[i].cause);
            assert_contains(theirs.refusal, cases[i].arc);
        }
    }
}

static void repaired_arcs_are_accepted_and_keep_their_ends(void **state) {
    (void)state;
    require_rs274();
    write_file("in.ngc", "G21 G0 X10 Y0 F9\nG3 X0 Y10.04 I-10\nG2 X10.01 R5\nI-3\nG18 G2 X20.04 I5 Y3\n"
                         "G19 G91 G3 Y10.03 R5\nG17 G20 G3 X-.5 Y.5012 I-.5 K0\nM2\n");
    assert_done(run_command("graze gcode repair in.ngc -o out.ngc && graze gcode check out.ngc"));
    toolpath result = accepted("out.ngc");
    const double complex ends[] = {10,        10.04 * I, 10.01 + 10.04 * I,  10.01 + 10.04 * I,
                                   20.04 * I, 13.03,     7.34 + 25.76048 * I};
    assert_int_equal(result.count, LENGTH_OF(ends));
    for (size_t i = 0; i < result.count; i++)
        assert_true(cabs(result.moves[i].end - ends[i]) <= inch_blur);
    free(result.moves);
}

static bool is_level_cut(const tool_move *move) {
    return move->feed > 0 && move->start_depth == move->end_depth;
}

/* How far the printed digits leave a move's direction in doubt. */
static double doubt_of(const tool_move *move, double error) {
    return 2 * error / cabs(move->start - (move->turning != 0 ? move->centre : move->end));
}

/* The same plunges and lifts, at the same places. */
static void assert_same_plunges(const toolpath *before, const toolpath *after) {
    size_t k = 0;
    for (size_t i = 0; i < before->count; i++) {
        if (is_level_cut(&before->moves[i]))
            continue;
        while (k < after->count && is_level_cut(&after->moves[k]))
            k++;
        assert_in_range(k, 0, after->count - 1);
        assert_true(cabs(before->moves[i].end - after->moves[k++].end) <= 2 * inch_blur);
    }
}

/* The corners that the summary says were left. */
static size_t corners_left(const char *summary) {
    size_t count = 0;
    for (const char *at = strstr(summary, "; left"); at && *at != '\n'; at++)
        count += *at == ' ' ? strtoul(at, NULL, 10) : 0;
    return count;
}

static size_t count_corners(const toolpath *path, double min_angle, double error) {
    size_t count = 0;
    for (const tool_move *second = path->moves + 1; second < path->moves + path->count; second++) {
        const tool_move *first = second - 1;
        count += is_level_cut(first) && is_level_cut(second) &&
                 move_turn(first, second) > min_angle + doubt_of(first, error) + doubt_of(second, error);
    }
    return count;
}

static void assert_filleted(contour_plan plan, double radius) {
    write_contours("in.ngc", plan);
    command_result result =
        run_command("graze gcode fillet in.ngc --radius %gmm --min-angle 0.002 -o out.ngc && "
                    "graze gcode check out.ngc",
                    radius);
    assert_done(result);
    size_t left = corners_left(result.err);
    toolpath before = accepted("in.ngc"), after = accepted("out.ngc");
    double error = blur_of(plan.speech);
    assert_true(count_corners(&before, 0.002, error) > 100 && left < 5);
    assert_at_most((double)count_corners(&after, 0.002, error), (double)left, "the count of corners", plan);
    assert_same_plunges(&before, &after);
    /* What is straight in the result was there before. */
    size_t lines = 0;
    for (size_t i = 0; i < after.count; i++)
        if (after.moves[i].turning == 0)
            after.moves[lines++] = after.moves[i];
    after.count = lines;
    assert_at_most(toolpath_stray(&after, &before), 0.002 + 2 * error, "the stray", plan);
    free(before.moves);
    free(after.moves);
}

static void filleted_contours_are_accepted_and_tangent(void **state) {
    (void)state;
    require_rs274();
    static const double radii[] = {2.5, 40, 9};
    for (uint64_t seed = 0; seed < rounds * 2 * DIALECT_COUNT; seed++)
        assert_filleted(
            (contour_plan){&dialects[seed % DIALECT_COUNT], seed, 15, 0, seed / DIALECT_COUNT % 2},
            radii[seed % LENGTH_OF(radii)]);
}

static command_result compensate(contour_plan plan) {
    write_contours("in.ngc", plan);
    return run_command("graze gcode compensate in.ngc --tool-diameter %gmm -o out.ngc && "
                       "graze gcode check out.ngc",
                       plan.tool_diameter);
}

/* LinuxCNC now and then refuses an arc that starts at a slight kink, and there is nothing to compare. */
static void compensated_contours_follow_the_interpreter(void **state) {
    (void)state;
    require_rs274();
    static const double diameters[] = {6, 0.8, 3.175};
    uint64_t seeds = rounds * 3 * DIALECT_COUNT, compared = 0;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        contour_plan plan = {&dialects[seed % DIALECT_COUNT], seed, 15,
                             diameters[seed % LENGTH_OF(diameters)], false};
        assert_done(compensate(plan));
        toolpath expected = rs274_run("in.ngc"), result = accepted("out.ngc");
        if (expected.is_accepted) {
            assert_at_most(toolpath_stray(&result, &expected), 0.005, "the stray", plan);
            assert_at_most(toolpath_stray(&expected, &result), 0.005, "the miss", plan);
            assert_same_plunges(&expected, &result);
            compared++;
        } else {
            assert_contains(expected.refusal, "without gouging");
        }
        free(expected.moves);
        free(result.moves);
    }
    assert_in_range(compared, seeds - seeds / 13, seeds);
}

/* By brute force: how deep the tool cuts into the contour while it follows that. */
static double deepest_cut(const toolpath *tool, const toolpath *part, double tool_radius) {
    double least = tool_radius;
    for (const tool_move *move = tool->moves + 1; move < tool->moves + tool->count; move++) {
        bool is_lead = move->feed != CONTOUR_FEED || (move[-1].feed != CONTOUR_FEED && move->turning != 0);
        int samples = 1 + (int)(move_length(move) / 0.1);
        for (int i = 0; i <= samples && !is_lead; i++) {
            double complex point = move_point(move, (double)i / samples);
            for (size_t k = 0; k < part->count; k++)
                if (part->moves[k].feed == CONTOUR_FEED)
                    least = fmin(least, move_distance(&part->moves[k], point));
        }
    }
    return tool_radius - least;
}

/* The interpreter stops at the move after a corner that is too tight, and may have read one further. */
static void assert_same_gouge(contour_plan plan, const toolpath *refused) {
    if (!strstr(refused->refusal, "Tool radius not less than arc radius"))
        assert_contains(refused->refusal, "without gouging");
    write_file("refusal", refused->refusal);
    long line = strtol(run_command("grep -nxF \"$(tail -n 1 refusal)\" in.ngc").out, NULL, 10);
    assert_true(line > 0);
    assert_done(run_command("rm -f out.ngc"));
    const char *findings = compensate(plan).err;
    bool is_named = false;
    for (long near = line - 2; near <= line; near++) {
        char place[48];
        snprintf(place, sizeof place, "in.ngc:%ld: gouge", near);
        is_named |= strstr(findings, place) != NULL;
    }
    if (!is_named)
        fail_msg("rs274 stops at line %ld, but graze says:\n%s", line, findings);
    assert_done(run_command("test ! -e out.ngc"));
}

static void gouges_are_those_that_brute_force_finds(void **state) {
    (void)state;
    require_rs274();
    size_t missed_by_linuxcnc = 0, passed = 0, both_refused = 0;
    for (uint64_t seed = 0; seed < rounds * 16; seed++) {
        contour_plan plan = {&dialects[seed % 2], seed, 1, 0, true};
        write_contours("part.ngc", plan);
        plan.tool_diameter = 6;
        int status = compensate(plan).status;
        assert_in_range(status, 0, 1);
        toolpath part = accepted("part.ngc"), tool = rs274_run(status ? "in.ngc" : "out.ngc");
        double depth = deepest_cut(&tool, &part, 3);
        if (status == 0)
            assert_at_most(tool.is_accepted ? depth : INFINITY, 0.005, "the cut", plan);
        else if (tool.is_accepted)
            assert_at_most(0.004, depth, "the least gouge", plan);
        else
            assert_same_gouge(plan, &tool);
        both_refused += status == 1 && !tool.is_accepted;
        passed += status == 0;
        missed_by_linuxcnc += status == 1 && tool.is_accepted;
        free(part.moves);
        free(tool.moves);
    }
    assert_true(passed > 0 && missed_by_linuxcnc > 0 && both_refused > 0);
}

int main(int argc, char **argv) {
    rounds = argc > 1 ? strtoul(argv[1], NULL, 10) : 1;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reader_finds_the_same_moves),
        cmocka_unit_test(check_agrees_on_what_linuxcnc_refuses),
        cmocka_unit_test(repaired_arcs_are_accepted_and_keep_their_ends),
        cmocka_unit_test(filleted_contours_are_accepted_and_tangent),
        cmocka_unit_test(compensated_contours_follow_the_interpreter),
        cmocka_unit_test(gouges_are_those_that_brute_force_finds),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
