/* What a batch is. */
#ifndef GRAZE_STAGE_CALL_H
#define GRAZE_STAGE_CALL_H

#include "query/table.h"

/* A checked call, in either precision. */
typedef struct batch {
    const struct backend *backend;
    query_id query;
    size_t width; /* Of one value, in bytes. */
    const void *inputs[GRAZE_MAX_INPUTS];
    unsigned broadcasts;              /* A bit for each input that holds one value for all rows. */
    void *outputs[GRAZE_MAX_OUTPUTS]; /* NULL where skipped, as the status may be. */
    uint8_t *status;
    double tolerance;
    bool skip_leaving;
    union {
        float f32;
        double f64;
    } defaults[GRAZE_MAX_INPUTS]; /* Where the inputs that were left out point. */
} batch;

/* With the default options. The columns and the status are the caller's to set. */
static inline void open_batch(batch *call, const struct backend *with, query_id query, size_t width) {
    call->backend = with;
    call->query = query;
    call->width = width;
    call->broadcasts = 0;
    call->tolerance = 0;
    call->skip_leaving = false;
}

static inline bool is_f32(const batch *call) { return call->width == sizeof(float); }
static inline bool is_broadcast(const batch *call, size_t input) { return call->broadcasts >> input & 1; }

static inline unsigned first_operand_bits(const batch *call) {
    return (1U << query_table[call->query].operands[0].input_count) - 1;
}

static inline bool is_one_against_many(const batch *call) {
    return !(first_operand_bits(call) & ~call->broadcasts);
}

#endif
