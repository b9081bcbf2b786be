/* The hand-over of doubtful rows from stage to stage. */
#ifndef GRAZE_BATCH_REFINE_H
#define GRAZE_BATCH_REFINE_H

#include "batch/call.h"

/* Answers again, through the later stages, the rows at these offsets from `first`. Spoils the list. */
void graze_batch_refine(const batch *call, size_t first, uint16_t *offsets, size_t count,
                        graze_report *report);

#endif
