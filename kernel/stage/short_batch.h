/* Less than a vector of rows goes through one vector of copies. Its other lanes repeat one of the rows. */
#ifndef GRAZE_STAGE_SHORT_BATCH_H
#define GRAZE_STAGE_SHORT_BATCH_H

#include "formula/algebra.h"
#include "stage/kernel.h"

/* In pieces of fixed sizes, each of which is one move. */
INLINE void copy_short(void *to, const void *from, size_t count, size_t width) {
    size_t done = 0;
#pragma GCC unroll 4
    for (size_t piece = LANES / 2; piece > 0; piece /= 2) {
        if (count & piece) {
            memcpy((char *)to + done, (const char *)from + done, piece * width);
            done += piece * width;
        }
    }
}

#ifndef HAS_MASKED_MOVES
INLINE real load_short(const scalar *column, size_t count) {
    scalar values[LANES];
#pragma GCC unroll 16
    for (size_t lane = 0; lane < LANES; lane++)
        values[lane] = column[smaller(lane, count - 1)];
    return real_of(values);
}

INLINE void store_short(scalar *column, const real *values, size_t count) {
    copy_short(column, values, count, sizeof(scalar));
}
#endif

/* Returns the rows in doubt, as bits. */
static uint64_t answer_short_batch(kernel *formula, const graze_query *query, const row_block *call,
                                   size_t first, size_t count) {
    const size_t input_count = query->input_count, output_count = query->output_count;
    real inputs[GRAZE_MAX_INPUTS], outputs[GRAZE_MAX_OUTPUTS];
    uint8_t status[LANES];
    row_block rows;
    copy_options(&rows, call);
    rows.status = status;
    rows.count = LANES;
    unsigned broadcasts = call->broadcasts;
    for (size_t k = 0; k < input_count; k++, broadcasts >>= 1) {
        const scalar *column = call->inputs[k];
        inputs[k] = broadcasts & 1 ? real_splat(*column) : load_short(column + first, count);
        rows.inputs[k] = &inputs[k];
    }
    for (size_t k = 0; k < output_count; k++)
        rows.outputs[k] = call->outputs[k] ? &outputs[k] : NULL;

    uint64_t doubts = 0;
    formula(&rows, &doubts);
    if (call->status)
        copy_short(call->status + first, status, count, 1);
    for (size_t k = 0; k < output_count; k++)
        if (call->outputs[k])
            store_short((scalar *)call->outputs[k] + first, &outputs[k], count);
    return doubts & first_bits(count);
}

#endif
