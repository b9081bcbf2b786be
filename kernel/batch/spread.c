#include "batch/spread.h"

#include "batch/float_mode.h"
#include "query/counts.h"

#ifdef _OPENMP
#include <omp.h>
#endif

static void work_in_float_mode(range_work *work, void *context, size_t first, size_t end,
                               graze_report *report) {
    float_mode saved;
    enter_float_mode(&saved);
    work(context, first, end, report);
    restore_float_mode(&saved);
}

void graze_spread(range_work *work, void *context, size_t count, size_t grain, unsigned threads,
                  graze_report *report) {
    size_t ranges = count / grain + (count % grain != 0);
    if (smaller(threads, ranges) > 1) {
#ifdef _OPENMP
        /* More threads than processors gain nothing, and OpenMP ends the process if it cannot start one. */
        size_t refined = 0, referred = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : refined, referred) \
    num_threads((int)smaller(smaller(threads, ranges), (size_t)omp_get_num_procs()))
        for (size_t range = 0; range < ranges; range++) {
            graze_report part = {0};
            work_in_float_mode(work, context, range * grain, smaller(count, (range + 1) * grain), &part);
            refined += part.refined_rows;
            referred += part.reference_rows;
        }
        report->refined_rows += refined;
        report->reference_rows += referred;
        return;
#endif
    }
    work_in_float_mode(work, context, 0, count, report);
}
