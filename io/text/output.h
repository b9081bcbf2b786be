/* An output file that replaces its path only on success.
 *
 * Writing goes to a temporary file beside the target. A link is followed, and a replaced file keeps its
 * permissions. Devices and pipes are written in place. */
#ifndef GRAZE_TEXT_OUTPUT_H
#define GRAZE_TEXT_OUTPUT_H

#include "text/problem.h"

#include <stdio.h>

enum { PATH_ROOM = 4096 };

/* Called just before a temporary file is created, and again once it is gone, so that a program can remove the
 * file if a signal comes. */
typedef void temporary_watcher(const char *path, bool exists);

/* Starts zeroed. All functions but graze_output_open do nothing, and succeed, on one that is not open. */
typedef struct output {
    FILE *file;
    const char *name;
    temporary_watcher *watcher;
    char target[PATH_ROOM], temporary[PATH_ROOM];
} output;

/* NULL and "-" are standard output. The watcher may be NULL. */
bool graze_output_open(output *out, const char *path, temporary_watcher *watcher, problem *why);

/* Fails if a write has failed. Call it straight after writing, to stop early on a full disk. */
bool graze_output_check(const output *out, problem *why);

/* Puts everything on the disk. With two outputs, sync the second before committing the first. */
bool graze_output_sync(output *out, problem *why);

/* Syncs, closes and replaces the target. On failure the target is unchanged. */
bool graze_output_commit(output *out, problem *why);

/* Closes, and leaves the target unchanged. */
void graze_output_discard(output *out);

/* Whether writing to one path would replace the file at the other. NULL and "-" name no file. */
bool graze_output_collides(const char *path, const char *other);

#endif
