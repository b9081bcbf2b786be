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

           (theirs->is_accepted && ours.status == 2 && strstr(ours.err, "some controllers"));
}

static void check_stops_where_rs274_does(void **state) {
    (void)state;
    require_rs274();
    uint64_t count = 100 * rounds, refused = 0, unknown = 0, wrong = 0;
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
        cmocka_unit_test(sound_programs_have_no_findings),
        cmocka_unit_test(check_stops_where_rs274_does),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
