#include "batch/backend.h"

#define DECLARE_PACKERS(name, id, ...)                                                                       \
    extern const packer graze_##name##_packer_f32, graze_##name##_packer_f64;
GRAZE_VECTOR_BACKENDS(DECLARE_PACKERS, )

#define LIST_PACKERS(name, id, ...)                                                                          \
    {GRAZE_BACKEND_##id, &graze_##name##_packer_f32, &graze_##name##_packer_f64},
static const backend backends[] = {GRAZE_VECTOR_BACKENDS(LIST_PACKERS, ){.id = GRAZE_BACKEND_REFERENCE}};

const backend *_Atomic graze_known_backends[GRAZE_BACKEND_IDS];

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

const backend *graze_look_up_backend(graze_backend id) {
    const backend *found = NULL;
    for (size_t rank = 0; (found = graze_runnable_backend(rank)); rank++)
        if (id == GRAZE_BACKEND_BEST || id == found->id)
            break;
    atomic_store_explicit(&graze_known_backends[id], found, memory_order_relaxed);
    return found;
}
