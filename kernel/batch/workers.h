/* The threads that all calls share. */
#ifndef GRAZE_BATCH_WORKERS_H
#define GRAZE_BATCH_WORKERS_H

#include <stddef.h>

typedef void shared_task(void *context);

/* Runs a task on the calling thread, and on up to `helpers` others that get to it before that is done.
 * Returns when all have finished. So the task must share out its own work, and be able to do it alone. */
void graze_run_with_workers(shared_task *task, void *context, size_t helpers);

#endif
