#include "cli/help.h"
#include "cli/path/path.h"
#include "cli/run.h"
#include "common/memory.h"
#include "common/notice.h"
#include "common/process.h"
#include "common/safe_output.h"
#include "gcode/commands/gcode.h"
#include "text/suggestion.h"

#include <string.h>

static bool is_word(const char *word, const char *name) { return word && strcmp(word, name) == 0; }

static bool asks_for_help(const char *word) {
    return is_word(word, "--help") || is_word(word, "-h") || is_word(word, "help");
}

/* For the commands that only print a text: even that can meet a full disk. */
static int finish_printing(void) {
    output out;
    problem why;
    return safe_output_open(&out, NULL, &why) && graze_output_commit(&out, &why) ? EXIT_DONE
                                                                                 : problem_report(&why);
}

static int list_backends(const char *extra_word) {
    if (asks_for_help(extra_word)) {
        puts("Usage: graze backends\n\nLists the back ends that this machine can run, one a line, best "
             "first.");
    } else if (extra_word) {
        notice("backends takes no arguments");
        return EXIT_REFUSED;
    } else {
        for (size_t rank = 0; rank < graze_backend_count(); rank++)
            puts(graze_backend_name(graze_backend_at(rank)));
    }
    return finish_printing();
}

static int refuse_command(const char *word) {
    static const char *const others[] = {"backends", "gcode", "path", "--help", "--version"};
    suggestion search = {.typed = word};
    /* A name that was cut short comes before one that is fewer letters away. */
    for (size_t i = 0; i < command_count(); i++)
        if (strncmp(command_at(i).query->name, word, strlen(word)) == 0)
            graze_suggestion_offer(&search, command_at(i).query->name);
    for (size_t i = 0, count = search.name ? 0 : command_count(); i < count; i++)
        graze_suggestion_offer(&search, command_at(i).query->name);
    for (size_t i = 0; i < LENGTH_OF(others); i++)
        graze_suggestion_offer(&search, others[i]);
    problem why;
    graze_problem_set(&why, "there is no query or command %s", graze_excerpt_of(word, strlen(word)).text);
    if (!graze_suggestion_append(&search, &why))
        graze_problem_append(&why, "; the query comes first, and graze --help lists them");
    return problem_report(&why);
}

static int run_command(char **words) {
    request asked = {.map.prefix = "--"};
    if (!command_find(words[0], &asked.command))
        return refuse_command(words[0]);
    problem why;
    int status;
    if (!request_parse(&asked, words + 1, &why)) {
        status = problem_report(&why);
    } else if (asked.wants_help) {
        help_print_command(&asked.command);
        status = finish_printing();
    } else {
        status = run_request(&asked);
    }
    request_free(&asked);
    return status;
}

int main(int argc, char **argv) {
    process_use_binary_streams();
    if (argc < 2) {
        help_print_overview(stderr);
        return EXIT_REFUSED;
    }
    if (asks_for_help(argv[1]) && argc == 2) {
        help_print_overview(stdout);
        return finish_printing();
    }
    if (asks_for_help(argv[1])) {
        static char help_option[] = "--help";
        argv[1] = argv[2];
        argv[2] = help_option;
    }
    if (is_word(argv[1], "--version")) {
        printf("graze %s\n", graze_version());
        return finish_printing();
    }
    if (is_word(argv[1], "backends"))
        return list_backends(argv[2]);
    if (is_word(argv[1], "gcode"))
        return gcode_main(argc - 1, argv + 1);
    if (is_word(argv[1], "path"))
        return path_main(argv + 2);
    return run_command(argv + 1);
}
