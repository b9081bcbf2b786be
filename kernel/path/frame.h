/* Coordinates in which a drawing and its offset are about 1 in size and near the origin. Going into them is
 * exact, but for what is too small to matter. */
#ifndef GRAZE_PATH_FRAME_H
#define GRAZE_PATH_FRAME_H

#include "path/path_set.h"

typedef struct frame {
    vector origin;
    double scales[2]; /* Powers of two. One alone could overflow. */
    double grain;    /* In the frame: the length by which ties are broken. docs/accuracy.md has its budget. */
    double rounding; /* In the frame: how far a point can move on the way back. */
} frame;

static inline vector into_frame(const frame *f, vector point) {
    return times(times(minus(point, f->origin), f->scales[0]), f->scales[1]);
}

/* False if the drawing is too large for a double. */
bool graze_frame_around(const graze_paths_f64 *paths, double reach, frame *made);

/* Takes closed paths out of the frame, and drops the edges that round to nothing. */
graze_error graze_frame_leave(const frame *f, path_set *set);

#endif
