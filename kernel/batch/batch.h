/* The batch loop: blocks, tails, broadcasts, and the hand-over from stage to stage. */
#ifndef GRAZE_BATCH_BATCH_H
#define GRAZE_BATCH_BATCH_H

#include "batch/call.h"

/* Answers the rows from `first` up to `end`. The floating-point mode must be set: see parallel_for.h. */
void graze_batch_answer(const batch *call, size_t first, size_t end, graze_report *report);

#endif
