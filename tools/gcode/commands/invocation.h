/* The command line of graze gcode. */
#ifndef GRAZE_GCODE_COMMANDS_INVOCATION_H
#define GRAZE_GCODE_COMMANDS_INVOCATION_H

#include "gcode/commands/task.h"

typedef enum option {
    OPTION_CONTROLLER,
    OPTION_KEEP_OUT,
    OPTION_MAP,
    OPTION_LIMIT,
    OPTION_RADIUS,
    OPTION_MIN_ANGLE,
    OPTION_TOOL_DIAMETER,
    OPTION_SVG,
    OPTION_OUTPUT,
    OPTION_COUNT
} option;

typedef struct command {
    const char *name, *purpose;
    int (*run)(task *work);
    unsigned takes, needs; /* A bit for each option. */
    bool writes_program;
} command;

typedef struct invocation {
    const command *action;
    const char *path;
    const char *values[OPTION_COUNT]; /* NULL for an option that is not given. */
    csv_map map;
    bool wants_help;
} invocation;

/* argv[0] is "gcode". */
bool invocation_parse(invocation *asked, char **argv, problem *why);

void invocation_print_help(const invocation *asked, FILE *file);

/* Fills in the task's settings. Bare lengths are in the units of its program, or in millimetres while
 * that is unread. */
bool invocation_apply(const invocation *asked, task *work);

#endif
