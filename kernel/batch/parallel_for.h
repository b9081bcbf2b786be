/* A parallel for loop. All of the library's arithmetic runs inside it, since it sets each thread's
 * floating-point mode. */
#ifndef GRAZE_BATCH_PARALLEL_FOR_H
#define GRAZE_BATCH_PARALLEL_FOR_H

#include <graze/core.h>

/* Works on the items from `first` up to `end`, and adds to the report's counts. */
typedef void range_work(void *context, size_t first, size_t end, graze_report *report);

/* Covers `count` items. Threads take ranges that start at multiples of `chunk_size`. Without threads, the
 * caller takes all as one range. */
void graze_parallel_for(range_work *work, void *context, size_t count, size_t chunk_size, unsigned threads,
                        graze_report *report);

#endif
