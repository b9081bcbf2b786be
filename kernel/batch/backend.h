/* The back ends that this build holds. */
#ifndef GRAZE_BATCH_BACKEND_H
#define GRAZE_BATCH_BACKEND_H

#include "built_backends.h"
#include "stage/kernel.h"

/* The reference has none of these stages. */
typedef struct backend {
    graze_backend id;
    const stage *filtered_f32, *filtered_f64, *widened, *doubled;
} backend;

extern const stage graze_reference_exact_f64;

/* Those that this processor can run, best first. NULL past the end. */
const backend *graze_runnable_backend(size_t rank);

#endif
