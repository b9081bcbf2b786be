/* Lists the kernels of all families. Like them, it is compiled once for each back end, precision and
 * kind of number. */
#include "stage/packed_block.h"

#define DECLARE_KERNEL(formula, ...) kernel KERNEL_OF(formula);
GRAZE_QUERIES(DECLARE_KERNEL)

#define LIST_KERNEL(formula, ...) KERNEL_OF(formula),
static kernel *const kernels[] = {GRAZE_QUERIES(LIST_KERNEL)};

static size_t answer_listed(const batch *call, size_t first, uint16_t *offsets, size_t count) {
    return answer_in_packed_blocks(kernels[call->query], call, first, offsets, count);
}

#if IS_FIRST_STAGE
#include "stage/culls.h"
#include "stage/short_batch.h"

static uint64_t answer_short(const batch *call, size_t first, size_t count) {
    /* Game code asks for one row at a time, so that case gets its own copy of the code, with the count a
     * constant. */
    return count == 1 ? answer_short_batch(kernels[call->query], call, first, 1)
                      : answer_short_batch(kernels[call->query], call, first, count);
}

static void fill(void *column, const void *value, size_t count) {
    fill_column(column, *(const scalar *)value, count);
}

const stage BACKEND_PART(NUMBER_KIND) = {LANES, answer_listed, answer_short, kernels, culls, fill};
#else
const stage BACKEND_PART(NUMBER_KIND) = {.lanes = LANES, .answer_listed = answer_listed};
#endif
