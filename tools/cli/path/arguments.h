/* The command line of `graze path`. */
#ifndef GRAZE_CLI_PATH_ARGUMENTS_H
#define GRAZE_CLI_PATH_ARGUMENTS_H

#include "plane/array.h"
#include "text/problem.h"

typedef enum path_verb { PATH_OFFSET, PATH_FILLET, PATH_CHECK, PATH_CONVERT, PATH_NO_VERB } path_verb;

typedef struct path_arguments {
    path_verb verb;
    bool wants_help;
    const char *input, *output, *picture; /* The last two may be NULL. */
    graze_format format;
    graze_length size; /* --by or --radius. */
    size_t steps;
    graze_read_settings reading;
    ARRAY_OF(char *) layers; /* What `reading` points to. */
    ARRAY_OF(const char *) mappings;
} path_arguments;

/* Free them whether or not this succeeds. */
bool path_arguments_parse(path_arguments *arguments, char **words, problem *why);
void path_arguments_free(path_arguments *arguments);

void path_arguments_print_help(const path_arguments *arguments);

#endif
