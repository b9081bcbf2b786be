/* The options of a call, once they have been checked. */
#ifndef GRAZE_API_OPTIONS_H
#define GRAZE_API_OPTIONS_H

#include "batch/backend.h"

/* Fills in the defaults, finds the back end, and clears the report. */
graze_error graze_check_options(const graze_options *given, graze_options *options, const backend **found);

static inline void hand_over_report(const graze_options *options, graze_report report) {
    if (options->report)
        *options->report = report;
}

#endif
