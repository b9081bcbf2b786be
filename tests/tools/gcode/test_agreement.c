/* Holds check and the path that is drawn against rs274, on the programs of grammar.h. An argument multiplies
 * their number, and a second gives the first seed. */
#include "gcode/write/travel.h"
#include "tools/gcode/grammar.h"
#include "tools/gcode/toolpath.h"
#include "tools/run_command.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint64_t rounds = 1, first_seed;

static char *program_of(uint64_t seed) { return grammar_program(seed, seed % 3 ? 6 : 0); }

typedef struct comparison {
    toolpath theirs;
    size_t next, matched, holes;
} comparison;

/* rs274 prints four decimals, also of inches. */
static bool is_at(const tool_move *move, vec2 point, double z, unsigned known) {
    const double ours[] = {point.x, point.y, z};
    for (unsigned axis = 0; axis < 3; axis++)
        if ((known & (1U << axis)) && fabs(ours[axis] - move->on_machine[axis]) > 0.005)
            return false;
    return true;
}

/* Each straight passage that is known is one of rs274's moves, in the same order. rs274 goes into a hole
 * in steps. */
static void find_passage(void *context, const passage *ours) {
    comparison *both = context;
    const traced_edge *way = &ours->way;
    bool is_hole = ours->kind == PASSAGE_HOLE;
    if (!ours->has_shape || step_is_arc(way->move) || (ours->known_at_start & AXES_XY) != AXES_XY ||
        (curve_is_point(&way->path) && !is_hole))
        return;
    for (; both->next < both->theirs.count; both->next++) {
        const tool_move *move = &both->theirs.moves[both->next];
        if (is_at(move, way->path.end, way->end_z, ours->known_at_end) &&
            (move->feed == 0) == (ours->kind == PASSAGE_RAPID) &&
            (is_hole || is_at(move - 1, way->path.start, way->start_z, ours->known_at_start))) {
            both->matched++;
            both->holes += is_hole;
            return;
        }
    }
    fail_msg("line %u goes astray:\n%s", (unsigned)way->move->line, read_file("p", NULL));
}

static void the_path_is_that_of_rs274(void **state) {
    (void)state;
    require_rs274();
    comparison both = {0};
    for (uint64_t seed = first_seed; seed < first_seed + 25 * rounds; seed++) {
        char *text = grammar_program(seed, 0);
        write_file("p", text);
        both.theirs = rs274_run("p");
        both.next = 1;
        program source;
        assert_true(
            program_read_memory(&source, "p", text, strlen(text), (reading_options){0}, &(problem){0}));
        travel_follow(&source, &(stroke_list){0}, find_passage, &both);
        program_free(&source);
        free(both.theirs.moves);
        free(text);
    }
    assert_true(both.matched > 300 * rounds && both.holes > 10 * rounds);
}

static void sound_programs_have_no_findings(void **state) {
    (void)state;
    require_rs274();
    for (uint64_t seed = first_seed; seed < first_seed + 12 * rounds; seed++) {
        char *text = program_of(seed);
        write_file("p", text);
        toolpath theirs = rs274_run("p");
        command_result ours = run_command("graze gcode check p --controller linuxcnc");
        if (!theirs.is_accepted || ours.status != 0)
            fail_msg("seed %u:\n%s\n%s%s%s", (unsigned)seed, text, theirs.refusal, ours.out, ours.err);
        free(theirs.moves);
        free(text);
    }
}

/* The text of the first line that check names, or "" if it names none. */
static const char *first_named(char *text, const char *messages) {
    const char *place = strncmp(messages, "graze: ", 7) == 0 ? messages + 7 : messages;
    if (strncmp(place, "p:", 2) != 0)
        return "";
    for (long line = strtol(place + 2, NULL, 10); line > 1; line--)
        text = strchr(text, '\n') + 1;
    size_t length = strcspn(text, "\n");
    while (length && text[length - 1] == ' ')
        length--;
    text[length] = '\0';
    return text + strspn(text, " ");
}

/* rs274 starts at a known place with no feed. Check says what it cannot know. */
static bool is_beyond_check(const toolpath *theirs, command_result ours) {
    return (strstr(theirs->refusal, "File ended") && strstr(ours.err, "wants M2")) ||
           (strstr(theirs->refusal, "adius") && strstr(ours.err, "unchecked")) ||
           (ours.status == 2 && strstr(ours.err, "some controllers"));
}

static void check_stops_where_rs274_does(void **state) {
    (void)state;
    require_rs274();
    uint64_t count = 80 * rounds, refused = 0, unknown = 0, wrong = 0;
    for (uint64_t seed = first_seed; seed < first_seed + count; seed++) {
        char *sound = program_of(seed), *text = grammar_spoil(sound, seed);
        write_file("p", text);
        toolpath theirs = rs274_run("p");
        command_result ours = run_command("graze gcode check p --controller linuxcnc");
        const char *named = first_named(text, ours.status == 2 ? ours.err : ours.out);
        bool agrees = theirs.is_accepted ? ours.status == 0 : *named && strstr(theirs.refusal, named);
        refused += agrees && !theirs.is_accepted;
        if (!agrees && is_beyond_check(&theirs, ours)) {
            unknown++;
        } else if (!agrees) {
            wrong++;
            print_error("seed %u: rs274 says\n%scheck says, of \"%s\":\n%.300s%.300s\n", (unsigned)seed,
                        theirs.refusal, named, ours.out, ours.err);
        }
        free(theirs.moves);
        free(sound);
        free(text);
    }
    print_message("%u spoiled: %u refused by both, %u beyond check\n", (unsigned)count, (unsigned)refused,
                  (unsigned)unknown);
    assert_int_equal(wrong, 0);
    assert_in_range(refused, count / 4, count * 3 / 4);
    assert_in_range(unknown, 0, count / 25);
}

int main(int argc, char **argv) {
    rounds = argc > 1 ? strtoul(argv[1], NULL, 10) : 1;
    first_seed = argc > 2 ? strtoul(argv[2], NULL, 10) : 0;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_path_is_that_of_rs274),
        cmocka_unit_test(sound_programs_have_no_findings),
        cmocka_unit_test(check_stops_where_rs274_does),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
