/* Runs graze gcode on small programs, and compares what it prints. */
#ifndef GRAZE_TESTS_GCODE_CASES_H
#define GRAZE_TESTS_GCODE_CASES_H

#include "support/testing.h"
#include "tools/run_command.h"

typedef struct gcode_case {
    const char *program; /* Written to the file p. */
    const char *options;
    int status;
    const char *out;  /* All of standard output, or NULL for any. */
    const char *told; /* A part of standard error. */
} gcode_case;

void run_cases(const char *command, const gcode_case *cases, size_t count);

#define RUN_CASES(command, cases) run_cases(command, cases, LENGTH_OF(cases))

#endif
