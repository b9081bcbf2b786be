/* Which rows are invalid. A kernel only doubts them, and the reference never sees one. */
#ifndef GRAZE_BATCH_INVALID_ROWS_H
#define GRAZE_BATCH_INVALID_ROWS_H

#include "stage/kernel.h"

/* Answers the invalid rows among those at these offsets from `first`. Leaves the others in the list, and
 * returns their number. */
size_t graze_answer_invalid_rows(const graze_query *query, const row_block *rows, size_t first,
                                 uint16_t *offsets, size_t count);

#endif
