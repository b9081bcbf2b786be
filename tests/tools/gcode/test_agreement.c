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

int main(int argc, char **argv) {
    rounds = argc > 1 ? strtoul(argv[1], NULL, 10) : 1;
    first_seed = argc > 2 ? strtoul(argv[2], NULL, 10) : 0;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sound_programs_have_no_findings),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
