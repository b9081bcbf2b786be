/* The options of a call, once they have been checked. */
#ifndef GRAZE_API_OPTIONS_H
#define GRAZE_API_OPTIONS_H

#include <string.h>

#include "batch/backend.h"

static inline void hand_over_report(const graze_options *options, graze_report report) {
    if (options->report)
        *options->report = report;
}

/* A tolerance is judged by its bits, since comparing could trap, or see a subnormal as 0, in the caller's
 * mode. Those of -0 are taken as 0. */
static inline uint64_t tolerance_bits(const graze_options *options) {
    uint64_t bits = 0;
    memcpy(&bits, &options->tolerance, sizeof bits);
    return bits == UINT64_C(1) << 63 ? 0 : bits;
}

/* Fills in the defaults, finds the back end, and clears the report. */
static inline graze_error check_options(const graze_options *given, graze_options *options,
                                        const backend **found) {
    const uint64_t infinity = UINT64_C(0x7FF) << 52;
    *options = given ? *given : (graze_options){0};
    hand_over_report(options, (graze_report){0});
    if (tolerance_bits(options) >= infinity)
        return GRAZE_ERROR_BAD_TOLERANCE;
    *found = find_backend(options->backend);
    return *found ? GRAZE_OK : GRAZE_ERROR_NO_SUCH_BACKEND;
}

#endif
