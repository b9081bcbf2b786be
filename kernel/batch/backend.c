#include "batch/backend.h"

#include <string.h>

/* Defines GRAZE_BUILT_BACKENDS as BACKEND(name, ID) for each vector back end, best first. */
#include "built_backends.h"

/* Of these, the reference has only the loops that move data and walk scenes. */
#define BACKEND(name, id)                                                                                    \
    extern const stage graze_##name##_filtered_f32, graze_##name##_filtered_f64, graze_##name##_doubled_f64; \
    extern const selection_kernels graze_##name##_selection_f32, graze_##name##_selection_f64;               \
    extern const struct scene_walks_f32 graze_##name##_walks_f32;                                            \
    extern const struct scene_walks_f64 graze_##name##_walks_f64;
GRAZE_BUILT_BACKENDS
BACKEND(reference, REFERENCE)
#undef BACKEND

#define LOOPS(name, type) &graze_##name##_selection_##type, &graze_##name##_walks_##type
#define BACKEND(name, id)                                                                                    \
    {GRAZE_BACKEND_##id,                                                                                     \
     {&graze_##name##_filtered_f32, LOOPS(name, f32)},                                                       \
     {&graze_##name##_filtered_f64, LOOPS(name, f64)},                                                       \
     &graze_##name##_doubled_f64},
static const backend backends[] = {GRAZE_BUILT_BACKENDS{
    GRAZE_BACKEND_REFERENCE, {NULL, LOOPS(reference, f32)}, {NULL, LOOPS(reference, f64)}, NULL}};

/* The compiler's checks include that the operating system saves the registers. */
static bool can_run(graze_backend id) {
#ifdef __x86_64__
    __builtin_cpu_init();
    if (id == GRAZE_BACKEND_AVX2)
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    if (id == GRAZE_BACKEND_AVX512 && !GRAZE_EMULATE_AVX512)
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
               __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
#endif
    (void)id;
    return true;
}

size_t graze_backend_count(void) {
    size_t count = 0;
    for (size_t k = 0; k < LENGTH_OF(backends); k++)
        count += can_run(backends[k].id);
    return count;
}

graze_backend graze_backend_at(size_t rank) {
    for (size_t k = 0; k < LENGTH_OF(backends); k++)
        if (can_run(backends[k].id) && rank-- == 0)
            return backends[k].id;
    return GRAZE_BACKEND_BEST;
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
    for (size_t k = 0; k < LENGTH_OF(backends); k++) {
        *found = &backends[k];
        if ((options->backend == GRAZE_BACKEND_BEST || options->backend == backends[k].id) &&
            can_run(backends[k].id))
            return GRAZE_OK;
    }
    return GRAZE_ERROR_NO_SUCH_BACKEND;
}
