/* The one way into arithmetic: it sets each thread's floating-point mode, and owns the threads. */
#ifndef GRAZE_BATCH_SPREAD_H
#define GRAZE_BATCH_SPREAD_H

#include <graze/core.h>

/* Works on the items from `first` up to `end`, and adds to the report's counts. */
typedef void range_work(void *context, size_t first, size_t end, graze_report *report);

/* Covers `count` items. Threads take ranges that start at multiples of `grain`, and the calling
 * thread alone takes all at once. */
void graze_spread(range_work *work, void *context, size_t count, size_t grain, unsigned threads,
                  graze_report *report);

#endif
