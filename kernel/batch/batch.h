/* The batch loop: tails, broadcasting, skipped columns, and the hand-over from stage to stage. */
#ifndef GRAZE_BATCH_BATCH_H
#define GRAZE_BATCH_BATCH_H

#include "batch/backend.h"

/* A checked call, in either precision. */
typedef struct batch {
    const backend *backend;
    query_id query;
    size_t width; /* Of one value, in bytes. */
    const void *inputs[GRAZE_MAX_INPUTS];
    bool broadcast[GRAZE_MAX_INPUTS];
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

/* Answers the rows from `first` up to `end`. The floating-point mode must be set: see spread.h. */
void graze_batch_answer(const batch *call, size_t first, size_t end, graze_report *report);

/* Answers again, through the later stages, the rows at these offsets from `first`. Spoils the list. */
void graze_batch_refine(const batch *call, size_t first, uint16_t *offsets, size_t count,
                        graze_report *report);

#endif
