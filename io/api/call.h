/* What the calls of graze/io.h share. */
#ifndef GRAZE_API_CALL_H
#define GRAZE_API_CALL_H

#include "text/problem.h"

typedef bool io_work(const void *arguments, problem *why);

/* Runs the work in the default floating-point environment, and copies any error to the caller. */
graze_error graze_run_io_call(io_work *work, const void *arguments, graze_io_error *error);

/* The format that a file's name ends in, or GRAZE_FORMAT_BY_NAME if it is none. */
graze_format graze_format_of_name(const char *file);

#endif
