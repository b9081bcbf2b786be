/* Output files whose temporary files are removed even if the program exits or a signal ends it. */
#ifndef GRAZE_COMMON_SAFE_OUTPUT_H
#define GRAZE_COMMON_SAFE_OUTPUT_H

#include "text/output.h"

/* As graze_output_open. At most four may be open at once. */
bool safe_output_open(output *out, const char *path, problem *why);

#endif
