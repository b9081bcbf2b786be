/* An output file that replaces its path only on success.
 *
 * Writing goes to a temporary file beside the target, which exit and fatal signals remove. A link is
 * followed, and a replaced file keeps its permissions. Devices and pipes are written in place. */
#ifndef GRAZE_COMMON_OUTPUT_H
#define GRAZE_COMMON_OUTPUT_H

#include "common/problem.h"

#include <stdio.h>

/* Starts zeroed. All functions but output_open do nothing, and succeed, on one that is not open. */
typedef struct output {
    FILE *file;
    const char *name;
    char *target, *temporary;
} output;

/* NULL and "-" are standard output. At most four can be open at once. */
bool output_open(output *out, const char *path, problem *why);

/* Fails if a write has failed. Call it straight after writing, to stop early on a full disk. */
bool output_check(const output *out, problem *why);

/* Puts everything on the disk. With two outputs, sync the second before committing the first. */
bool output_sync(output *out, problem *why);

/* Syncs, closes and replaces the target. On failure the target is unchanged. */
bool output_commit(output *out, problem *why);

/* Closes, and leaves the target unchanged. */
void output_discard(output *out);

/* Whether writing to one path would replace the file at the other. NULL and "-" name no file. */
bool output_collides(const char *path, const char *other);

#endif
