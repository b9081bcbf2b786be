#include "run.h"

#include <time.h>

#include "feed.h"
#include "inputs.h"
#include "options.h"
#include "outputs.h"

static double real_at(const call *job, const void *values, size_t row) {
    return job->real == NPY_FLOAT ? ((const float *)values)[row] : ((const double *)values)[row];
}

/* The library names the row. Unless one of its numbers is not finite, the fault is the last: a radius. */
static bool refuse_shape(const call *job, const slice *rows, size_t first) {
    const size_t row = job->options.report->invalid_row;
    const char *name = "";
    double value = 0;
    for (size_t k = 0; k < job->input_count && isfinite(value); k++)
        if (job->what->inputs[k].type == REAL && rows->in[k]) {
            name = job->what->inputs[k].name;
            value = real_at(job, rows->in[k], row);
        }
    return FAIL(ValueError, "%s is %s in row %zu", name, isfinite(value) ? "negative" : "not finite",
                first + row);
}

/* `first` is the number of the slice's first row. */
static bool check(const call *job, const slice *rows, size_t first, graze_error error) {
    const size_t row = job->options.report->invalid_row;
    switch (error) {
    case GRAZE_ERROR_INVALID_CIRCLE:
    case GRAZE_ERROR_INVALID_EDGE: return refuse_shape(job, rows, first);
    case GRAZE_ERROR_BAD_INDEX:
        return FAIL(ValueError, "index is %u in row %zu, which comes twice or is no member of the right kind",
                    ((const uint32_t *)rows->in[0])[row], row);
    case GRAZE_ERROR_COUNT_MISMATCH:
        return FAIL(ValueError, "cx, cy and r must have a row for each circle of the scene, but have %zu",
                    rows->count);
    default: return succeeded(error);
    }
}

static bool run_at_once(call *job) {
    if (!snapshot_inputs(job))
        return false;
    slice rows = {.count = job->count, .room = job->room};
    for (size_t k = 0; k < job->input_count; k++)
        rows.in[k] = job->in[k] ? PyArray_DATA(job->in[k]) : NULL;
    for (size_t k = 0; k < job->output_count; k++)
        rows.out[k] = job->out[k] ? PyArray_DATA(job->out[k]) : NULL;
    PyThreadState *thread = PyEval_SaveThread();
    const graze_error error = work_on(job, &rows);
    PyEval_RestoreThread(thread);
    job->found = rows.found;
    return error == GRAZE_ERROR_NO_ROOM || check(job, &rows, 0, error);
}

/* A row may take a nanosecond or a millisecond, so slices start short, and grow while they are quick. */
typedef struct pace {
    size_t rows, most_rows;
} pace;

/* In seconds. Taking the GIL back can cost 5 ms, so it is not done after every slice. */
static const double quick_slice = 0.005, between_signals = 0.05;

enum { GROWTH = 8, MOST_THREADS = 16 };

static size_t threads_of(const call *job) {
    const unsigned threads = job->options.threads;
    return threads > MOST_THREADS ? MOST_THREADS : threads + (threads == 0);
}

static pace first_pace(const call *job) {
    /* The library prefetches only in columns that are this long. */
    enum { QUERY_BYTES = 1 << 21, FIRST_QUERY_ROWS = 4096, FIRST_ROWS = 64, MOST_ROWS = 16384 };
    if (!job->what->query || job->what->form == LISTING)
        return (pace){(FIRST_ROWS - 1) / values_a_row(job) + 1, MOST_ROWS * threads_of(job)};
    return (pace){FIRST_QUERY_ROWS,
                  QUERY_BYTES / (job->real == NPY_FLOAT ? sizeof(float) : sizeof(double)) * threads_of(job)};
}

static void adjust(pace *speed, size_t rows, double seconds) {
    if (seconds > between_signals)
        speed->rows = rows / GROWTH + 1;
    else if (seconds < quick_slice)
        speed->rows = speed->rows * GROWTH < speed->most_rows ? speed->rows * GROWTH : speed->most_rows;
}

static double now(void) {
    struct timespec time = {0};
    (void)timespec_get(&time, TIME_UTC);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Stops at the end, at an error, or when it is time to look for signals. */
static graze_error run_for_a_while(call *job, feed *from, pace *speed, slice *rows) {
    const double start = now();
    for (double before = start; fabs(before - start) < between_signals;) {
        next_slice(from, speed->rows, rows);
        const graze_error error = work_on(job, rows);
        if (error)
            return error;
        finish_slice(from, rows);
        job->found += rows->found;
        if (from->done == job->count)
            break;
        const double after = now();
        adjust(speed, rows->count, after - before);
        before = after;
    }
    return GRAZE_OK;
}

static bool run_in_slices(call *job) {
    /* One thread's buffers should stay in the cache. More need enough rows to share out. */
    enum { BUFFER_ROWS = 4096, SHARED_BUFFER_ROWS = 32768, FEW_ROWS = 16 };
    const size_t shares = threads_of(job);
    const bool is_brief = job->what->query && job->count <= FEW_ROWS;
    pace speed = first_pace(job);
    slice rows = {0};
    feed from;
    bool is_good = open_feed(&from, job, shares > 1 ? SHARED_BUFFER_ROWS * shares : BUFFER_ROWS);
    while (is_good && from.done < job->count) {
        PyThreadState *thread = is_brief ? NULL : PyEval_SaveThread();
        const graze_error error = run_for_a_while(job, &from, &speed, &rows);
        if (thread)
            PyEval_RestoreThread(thread);
        is_good = PyErr_CheckSignals() == 0 &&
                  (error == GRAZE_ERROR_NO_ROOM ? resize_outputs(job, 2 * (job->found + rows.found))
                                                : check(job, &rows, from.done, error));
    }
    close_feed(&from);
    return is_good;
}

bool run_call(call *job) {
    if (job->what->form == CHANGE || job->what->form == WHOLE_SCENE)
        return run_at_once(job);
    return job->count == 0 || job->k == 0 || run_in_slices(job);
}
