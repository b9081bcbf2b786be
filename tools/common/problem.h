/* Errors. A function that can fail fills in a problem, and its caller passes that up. */
#ifndef GRAZE_COMMON_PROBLEM_H
#define GRAZE_COMMON_PROBLEM_H

#include "common/notice.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct problem {
    char message[1024];
} problem;

/* Words the problem. */
PRINTF_LIKE(2) void problem_set(problem *why, const char *format, ...);

/* The same, after "FILE:LINE: ". */
PRINTF_LIKE(4) void problem_set_at(problem *why, const char *file, size_t line, const char *format, ...);

/* Adds to the message. */
PRINTF_LIKE(2) void problem_append(problem *why, const char *format, ...);

/* For `return FAIL(why, ...)`. As macros, they let static analysis see the false. */
#define FAIL(...) (problem_set(__VA_ARGS__), false)
#define FAIL_AT(...) (problem_set_at(__VA_ARGS__), false)

/* Prints the problem as a notice and returns EXIT_REFUSED. */
int problem_report(const problem *why);

typedef struct excerpt {
    char text[64];
} excerpt;

/* Users' text made fit for a message: shortened, with '?' for controls and for what is not UTF-8. */
excerpt excerpt_of(const char *text, size_t length);

/* Lines of one kind, for a message that counts them and names the first. Starts zeroed. */
typedef struct line_tally {
    size_t count, first;
} line_tally;

static inline void line_tally_add(line_tally *lines, size_t line) {
    if (!lines->count++)
        lines->first = line;
}

/* "" for 1, else "s". */
static inline const char *plural(size_t count) { return count == 1 ? "" : "s"; }

#endif
