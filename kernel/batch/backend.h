/* The back ends that this build holds. */
#ifndef GRAZE_BATCH_BACKEND_H
#define GRAZE_BATCH_BACKEND_H

#include <stdatomic.h>

#include "built_backends.h"
#include "stage/kernel.h"

enum { GRAZE_BACKEND_IDS = GRAZE_BACKEND_NEON + 1 };

/* The reference has no packers here. */
typedef struct backend {
    graze_backend id;
    const packer *f32, *f64;
} backend;

extern const packer graze_reference_packer_f64;

/* Those that this processor can run, best first. NULL past the end. */
const backend *graze_runnable_backend(size_t rank);

/* The back ends that have been asked for, by id. Asking the processor would take longer than a short call. */
extern const backend *_Atomic graze_known_backends[GRAZE_BACKEND_IDS];

const backend *graze_look_up_backend(graze_backend id);

/* NULL if this build or this processor lacks it. */
static inline const backend *find_backend(graze_backend id) {
    if ((unsigned)id >= GRAZE_BACKEND_IDS)
        return NULL;
    const backend *known = atomic_load_explicit(&graze_known_backends[id], memory_order_relaxed);
    return known ? known : graze_look_up_backend(id);
}

#endif
