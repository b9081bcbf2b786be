/* What a batch is. */
#ifndef GRAZE_BATCH_CALL_H
#define GRAZE_BATCH_CALL_H

#include "batch/backend.h"

/* A checked call, in either precision. */
typedef struct batch {
    const backend *backend;
    query_id query;
    size_t width; /* Of one value, in bytes. */
    const void *inputs[GRAZE_MAX_INPUTS];
    bool broadcast[GRAZE_MAX_INPUTS];
    union {
        float f32;
        double f64;
    } defaults[GRAZE_MAX_INPUTS];     /* Where the inputs that were left out point. */
    void *outputs[GRAZE_MAX_OUTPUTS]; /* NULL where skipped, as the status may be. */
    uint8_t *status;
    double tolerance;
    bool skip_leaving;
} batch;

static inline bool is_f32(const batch *call) { return call->width == sizeof(float); }

static inline row_block empty_block(const batch *call) {
    return (row_block){
        .tolerance = call->tolerance, .skip_leaving = call->skip_leaving, .for_f32 = is_f32(call)};
}

#endif
