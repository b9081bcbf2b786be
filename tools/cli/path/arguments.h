/* The command line of `graze path`. */
#ifndef GRAZE_CLI_PATH_ARGUMENTS_H
#define GRAZE_CLI_PATH_ARGUMENTS_H

#include "plane/array.h"
#include "text/problem.h"

#include <graze/region.h>

/* The booleans come in the order of graze_boolean_operation. */
typedef enum path_verb {
    PATH_OFFSET,
    PATH_FILLET,
    PATH_UNION,
    PATH_INTERSECT,
    PATH_SUBTRACT,
    PATH_XOR,
    PATH_CLIP,
    PATH_FLATTEN,
    PATH_FIT,
    PATH_CHECK,
    PATH_CONVERT,
    PATH_NO_VERB
} path_verb;

static inline bool is_boolean(path_verb verb) { return verb >= PATH_UNION && verb <= PATH_XOR; }

typedef struct path_arguments {
    path_verb verb;
    bool wants_help;
    const char *inputs[2], *output, *picture; /* All but the first input may be NULL. */
    double units[2];                          /* Of the inputs, in millimetres, or 0 to go by the file. */
    graze_format format;
    graze_length size; /* --by, --radius, or the --within of flatten and fit. */
    size_t steps;
    graze_offset_settings_f64 style;
    double min_angle; /* In radians. NaN if it is not given. */
    graze_length reach;
    graze_fill_rule fill;
    bool keeps_outside;
    graze_read_settings reading;
    ARRAY_OF(char *) layers; /* What `reading` points to. */
    ARRAY_OF(const char *) mappings;
} path_arguments;

/* Free them whether or not this succeeds. */
bool path_arguments_parse(path_arguments *arguments, char **words, problem *why);
void path_arguments_free(path_arguments *arguments);

void path_arguments_print_help(const path_arguments *arguments);

#endif
