/* The packer of a back end, in one precision. */
#include "stage/packed_block.h"

#if IS_REFERENCE
const packer BACKEND_PART(packer) = {.lanes = LANES, .answer_listed = answer_in_packed_blocks};
#else
#include "stage/short_batch.h"

static void fill(void *column, const void *value, size_t count) {
    fill_column(column, *(const scalar *)value, count);
}

const packer BACKEND_PART(packer) = {LANES, answer_in_packed_blocks, answer_short_batch, fill};
#endif
