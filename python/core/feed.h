/* Turns the arrays of a call into slices, in C order. A plain array is used where it lies. Any other
 * passes through a buffer of bounded size. Once it is open it never asks an array for its type or
 * shape, which another thread may set meanwhile. */
#ifndef GRAZE_PYTHON_FEED_H
#define GRAZE_PYTHON_FEED_H

#include "call.h"

typedef struct scatterer {
    NpyIter *places; /* NULL for a plain output. */
    NpyIter_IterNextFunc *next;
    char **place, *buffer;
} scatterer;

typedef struct feed {
    const call *job;
    size_t done; /* Rows. */
    size_t most_rows;
    unsigned singles, gathered; /* A bit for each input. */

    NpyIter *gatherer;
    NpyIter_IterNextFunc *gather_next;
    char **gathered_data;
    npy_intp *gathered_rows, *gathered_strides;
    size_t used_rows;
    char *gather_buffers[MOST_INPUTS];

    scatterer scatterers[MOST_OUTPUTS];
} feed;

/* The call must have rows. Whatever this returns, the feed has to be closed. Only these two need the GIL. */
bool open_feed(feed *from, const call *job, size_t buffer_rows);
void close_feed(feed *from);

/* The rows after those that are done: at least one, and at most so many. */
void next_slice(feed *from, size_t most_rows, slice *rows);

/* Takes the answers to the slice that next_slice last gave. */
void finish_slice(feed *from, const slice *rows);

#endif
