/* The state of a request that is being carried out, and the steps that all commands share. */
#ifndef GRAZE_CLI_JOB_H
#define GRAZE_CLI_JOB_H

#include "cli/check.h"
#include "cli/printer.h"
#include "cli/solver.h"
#include "cli/source.h"

typedef struct job {
    const request *asked;
    const solver *solve;
    layout plan;
    source input; /* Streams, unless it is also the scene or is drawn. */
    source circles, edges;
    members held; /* By the scene. */
    void *scene;
    output out, svg;
    printer printing;
    answers found, to_check, reference;
    answers listed;    /* A list as the library gives it. */
    size_t slice_rows; /* How many rows were last listed at once. */
    checker check;
    csv_units units; /* Of both files. */
    line_counter invalid_rows, stray_ignores;
    problem why;
} job;

/* Each solves, prints and checks the rows that the input holds now. */
bool answer_query(job *work);
bool answer_cast(job *work);
bool answer_lists(job *work); /* Pairs, all hits or neighbours. */

/* Prints what was found, and counts the invalid rows. */
bool job_print(job *work);

/* Counts the input's rows that ignore a member which the scene lacks. */
void job_count_stray_ignores(job *work);

size_t job_batch_rows(const request *asked);
graze_options job_reference_options(const job *work);

/* Whether the input is the scene too. */
static inline bool job_is_one_file(const job *work) { return work->held.circles == &work->input.rows; }

/* These set the job's error message when they return false. The last two always do. */
bool job_succeeded(job *work, graze_error error);
bool job_fail_on_shape(job *work, const source *from, size_t row);
bool job_fail_to_draw(job *work, const char *file, const char *what);

#endif
