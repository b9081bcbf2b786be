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
    source input;       /* Streams, unless it is also the scene or is drawn. */
    source scene_input; /* The second file of `cast` and `pairs`. */
    const table *circles;
    void *scene;
    output out, svg;
    printer printing;
    answers found, to_check, reference;
    checker check;
    csv_units units; /* Of both files. */
    line_tally invalid_rows, stray_ignores;
    problem why;
} job;

/* Each solves, prints and checks the rows that the input holds now. */
bool answer_query(job *work);
bool answer_cast(job *work);
bool answer_pairs(job *work);

/* Prints what was found, and counts the invalid rows. */
bool job_print(job *work);

size_t job_batch_rows(const request *asked);
graze_options job_reference_options(const job *work);

/* Whether the input is the scene too. */
static inline bool job_is_one_file(const job *work) { return work->circles == &work->input.rows; }

/* These word the job's problem when they return false, which the last two always do. */
bool job_succeeded(job *work, graze_error error);
bool job_fail_on_circle(job *work, const table *circles, size_t row);
bool job_fail_to_draw(job *work, const char *file, const char *what);

#endif
