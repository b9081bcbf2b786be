/* The terminal, the clock and signals, which differ between POSIX systems and Windows. */
#ifndef GRAZE_COMMON_PROCESS_H
#define GRAZE_COMMON_PROCESS_H

#include <stdbool.h>
#include <stdio.h>

/* Keeps the standard streams from changing line ends. */
void process_use_binary_streams(void);

bool process_is_terminal(FILE *file);

/* On a clock that never goes back. */
double process_seconds(void);

/* Calls a function, which must be safe in a signal handler, before a signal ends the program. */
void process_on_fatal_signal(void (*clean_up)(void));

#endif
