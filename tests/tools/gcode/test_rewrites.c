/* Holds repair, fillet and compensate to their rule as rs274 sees it, on the programs of grammar.h: the same
 * calls to the machine, in the same order and at the same places, and between them a path that differs only
 * as asked. An argument multiplies the programs, and a second gives the first seed. */
#include "tools/gcode/grammar.h"
#include "tools/gcode/toolpath.h"
#include "tools/run_command.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In millimetres. rs274 prints four decimals, also of inches. */
static const double error = 0.006;

static uint64_t rounds = 1, first_seed;

typedef struct rewrite {
    const char *command;
    double tool_diameter;
    double stray; /* How far the path may move. */
} rewrite;

/* The moves from `*next` up to a call, or to the end. */
static toolpath take_moves(const toolpath *all, size_t *next) {
    toolpath some = {.moves = all->moves + *next};
    for (; *next < all->count && !all->moves[*next].call[0]; ++*next)
        some.count++;
    return some;
}

/* Rapids count as if they had a feed of their own. */
static double duration(const toolpath *path) {
    double minutes = 0;
    for (const tool_move *move = path->moves; move != path->moves + path->count; move++)
        minutes += hypot(move_length(move), move->end_depth - move->start_depth) /
                   (move->feed > 0 ? move->feed : 77);
    return minutes;
}

/* An offset that is taken from the position may be rounded the other way. */
static bool is_same_call(const char *first, const char *second) {
    while (*first && *first == *second) {
        char *first_end, *second_end;
        bool has_number = *first == '(' || *first == ',';
        first++, second++;
        if (!has_number)
            continue;
        if (fabs(strtod(first, &first_end) - strtod(second, &second_end)) > 0.00015)
            return false;
        first = first_end;
        second = second_end;
    }
    return *first == *second;
}

static const char *difference(const toolpath *before, const toolpath *after, double stray) {
    for (size_t i = 0, k = 0;; i++, k++) {
        toolpath old = take_moves(before, &i), made = take_moves(after, &k);
        if (old.count && made.count &&
            fmax(toolpath_stray(&old, &made), toolpath_stray(&made, &old)) > stray + error)
            return "the path differs";
        if (stray == 0 && fabs(duration(&old) - duration(&made)) > 1e-3 * (1 + duration(&old)))
            return "the feeds differ";
        if (i == before->count || k == after->count)
            return i == before->count && k == after->count ? NULL : "a call is missing";
        const tool_move *first = &before->moves[i], *second = &after->moves[k];
        if (!is_same_call(first->call, second->call) || cabs(first->end - second->end) > error ||
            fabs(first->end_depth - second->end_depth) > error)
            return first->call;
    }
}

static void assert_rule_is_kept(rewrite asked) {
    require_rs274();
    size_t changed = 0, count = 12 * rounds;
    for (uint64_t seed = first_seed; seed < first_seed + count; seed++) {
        char *text = grammar_program(seed, asked.tool_diameter);
        write_file("in.ngc", text);
        free(text);
        command_result result = run_command("graze gcode %s in.ngc -o out.ngc", asked.command);
        if (result.status == 1 && strstr(result.err, " gouge: "))
            continue;
        if (result.status != 0)
            fail_msg("seed %u: %s", (unsigned)seed, result.err);
        changed += run_command("cmp in.ngc out.ngc").status != 0;
        for (int skips_optional = 0; skips_optional < 2; skips_optional++) {
            toolpath before = rs274_trace("in.ngc", skips_optional),
                     after = rs274_trace("out.ngc", skips_optional);
            assert_true(before.is_accepted);
            const char *fault = after.is_accepted ? difference(&before, &after, asked.stray) : after.refusal;
            if (fault)
                fail_msg("seed %u, block delete %d: %s\n%s", (unsigned)seed, skips_optional, fault,
                         run_command("diff in.ngc out.ngc").out);
            free(before.moves);
            free(after.moves);
        }
    }
    assert_true(changed >= count / 6);
}

static void repair_keeps_all_else(void **state) {
    (void)state;
    assert_rule_is_kept((rewrite){"repair", 6, 0});
}

static void fillet_keeps_all_else(void **state) {
    (void)state;
    assert_rule_is_kept((rewrite){"fillet --radius 3mm", 0, 5 * 3});
}

static void compensate_keeps_all_else(void **state) {
    (void)state;
    assert_rule_is_kept((rewrite){"compensate --tool-diameter 6mm", 6, 0});
}

int main(int argc, char **argv) {
    rounds = argc > 1 ? strtoul(argv[1], NULL, 10) : 1;
    first_seed = argc > 2 ? strtoul(argv[2], NULL, 10) : 0;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(repair_keeps_all_else),
        cmocka_unit_test(fillet_keeps_all_else),
        cmocka_unit_test(compensate_keeps_all_else),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
