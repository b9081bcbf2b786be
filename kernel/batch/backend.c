#include "batch/backend.h"

#define DECLARE_STAGES(name, id)                                                                             \
    extern const stage graze_##name##_filtered_f32, graze_##name##_filtered_f64, graze_##name##_widened_f64, \
        graze_##name##_doubled_f64;
GRAZE_VECTOR_BACKENDS(DECLARE_STAGES)

#define LIST_STAGES(name, id)                                                                                \
    {GRAZE_BACKEND_##id, &graze_##name##_filtered_f32, &graze_##name##_filtered_f64,                         \
     &graze_##name##_widened_f64, &graze_##name##_doubled_f64},
static const backend backends[] = {GRAZE_VECTOR_BACKENDS(LIST_STAGES){.id = GRAZE_BACKEND_REFERENCE}};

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

const backend *graze_runnable_backend(size_t rank) {
    for (size_t k = 0; k < LENGTH_OF(backends); k++)
        if (can_run(backends[k].id) && rank-- == 0)
            return &backends[k];
    return NULL;
}
