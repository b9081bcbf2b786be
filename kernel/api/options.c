#include "api/options.h"

#include <string.h>

size_t graze_backend_count(void) {
    size_t count = 0;
    while (graze_runnable_backend(count))
        count++;
    return count;
}

graze_backend graze_backend_at(size_t rank) {
    const backend *found = graze_runnable_backend(rank);
    return found ? found->id : GRAZE_BACKEND_BEST;
}

/* By its bits, since comparing could trap, or see a subnormal as 0, in the caller's mode. */
static bool is_length(double value) {
    const uint64_t infinity = UINT64_C(0x7FF) << 52, minus_zero = UINT64_C(1) << 63;
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits < infinity || bits == minus_zero;
}

graze_error graze_check_options(const graze_options *given, graze_options *options, const backend **found) {
    *options = given ? *given : (graze_options){0};
    hand_over_report(options, (graze_report){0});
    if (!is_length(options->tolerance))
        return GRAZE_ERROR_BAD_TOLERANCE;
    for (size_t rank = 0; (*found = graze_runnable_backend(rank)); rank++)
        if (options->backend == GRAZE_BACKEND_BEST || options->backend == (*found)->id)
            return GRAZE_OK;
    return GRAZE_ERROR_NO_SUCH_BACKEND;
}
