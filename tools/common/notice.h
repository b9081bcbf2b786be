/* Messages on stderr, and the exit statuses. */
#ifndef GRAZE_COMMON_NOTICE_H
#define GRAZE_COMMON_NOTICE_H

#include "text/problem.h"

enum { EXIT_DONE = 0, EXIT_FOUND = 1, EXIT_REFUSED = 2 };

/* Prints "graze: ", the message and a line end on stderr, in place of any progress line. */
PRINTF_LIKE(1) void notice(const char *format, ...);

/* Prints each notice of a reader. */
extern const notifier to_stderr;

/* Prints the problem as a notice and returns EXIT_REFUSED. */
int problem_report(const problem *why);

#endif
