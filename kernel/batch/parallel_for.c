#include "batch/parallel_for.h"

#include <stdatomic.h>

#include "batch/float_mode.h"
#include "batch/workers.h"
#include "query/counts.h"

static void work_in_float_mode(range_work *work, void *context, size_t first, size_t end,
                               graze_report *report) {
    float_mode saved;
    enter_float_mode(&saved);
    work(context, first, end, report);
    restore_float_mode(&saved);
}

#ifdef GRAZE_THREADS
typedef struct shared_ranges {
    range_work *work;
    void *context;
    size_t count, chunk_size;
    atomic_size_t next, refined_rows, reference_rows;
} shared_ranges;

static void take_ranges(void *context) {
    shared_ranges *all = context;
    graze_report part = {0};
    for (size_t first = 0; (first = atomic_fetch_add(&all->next, all->chunk_size)) < all->count;)
        work_in_float_mode(all->work, all->context, first, smaller(all->count, first + all->chunk_size),
                           &part);
    all->refined_rows += part.refined_rows;
    all->reference_rows += part.reference_rows;
}
#endif

void graze_parallel_for(range_work *work, void *context, size_t count, size_t chunk_size, unsigned threads,
                        graze_report *report) {
    if (threads > 1 && count > chunk_size) {
#ifdef GRAZE_THREADS
        shared_ranges all = {.work = work, .context = context, .count = count, .chunk_size = chunk_size};
        graze_run_with_workers(take_ranges, &all, smaller(threads - 1, (count - 1) / chunk_size));
        report->refined_rows += all.refined_rows;
        report->reference_rows += all.reference_rows;
        return;
#endif
    }
    work_in_float_mode(work, context, 0, count, report);
}
