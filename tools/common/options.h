/* Command-line options, described by a table that also gives the help text. */
#ifndef GRAZE_COMMON_OPTIONS_H
#define GRAZE_COMMON_OPTIONS_H

#include "text/problem.h"

#include <stdio.h>

typedef struct option_spec {
    const char *name;  /* With its dashes: "--radius", "-o". */
    const char *value; /* What it takes, for the help: "LENGTH". NULL for a flag. */
    const char *help;
} option_spec;

/* Start with {argv + 1, specs, count}. */
typedef struct option_parser {
    char **next; /* Ends with NULL, as argv does. */
    const option_spec *specs;
    size_t spec_count;
    bool only_operands; /* After "--". */
} option_parser;

enum { OPTION_END = -1, OPTION_OPERAND = -2, OPTION_HELP = -3, OPTION_WRONG = -4 };

/* Returns the index of the next option's spec, or one of the above. *value is its value, from
 * `--name VALUE` or `--name=VALUE`, or the operand. -h and --help need no spec. */
int option_next(option_parser *parser, const char **value, problem *why);

/* One line of help. */
void option_print(FILE *file, const option_spec *spec);

/* Finds an option's value among `count` names. */
bool option_choose(const char *option, const char *value, const char *const *names, size_t count,
                   size_t *chosen, problem *why);

#endif
