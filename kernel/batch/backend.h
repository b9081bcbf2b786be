/* The back ends that this build holds, and the options of a call once they have been checked. */
#ifndef GRAZE_BATCH_BACKEND_H
#define GRAZE_BATCH_BACKEND_H

#include "stage/kernel.h"

/* The loops of select.h. */
typedef struct selection_kernels {
    uint64_t (*status_bits)(const uint8_t *statuses, unsigned wanted); /* Of 64 statuses. */
    void (*pack)(const void *column, const uint32_t *rows, size_t count, void *packed);
} selection_kernels;

/* What a back end has for one precision. */
typedef struct typed_backend {
    const stage *filtered; /* NULL for the reference. */
    const selection_kernels *selection;
    const void *walks; /* The scene_walks of this precision. */
} typed_backend;

typedef struct backend {
    graze_backend id;
    typed_backend f32, f64;
    const stage *doubled; /* NULL for the reference. */
} backend;

extern const stage graze_reference_exact_f64;

/* Fills in the defaults, finds the back end, and clears the report. */
graze_error graze_check_options(const graze_options *given, graze_options *options, const backend **found);

static inline void hand_over_report(const graze_options *options, graze_report report) {
    if (options->report)
        *options->report = report;
}

#endif
