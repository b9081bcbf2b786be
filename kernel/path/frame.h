/* Coordinates in which a drawing and its offset are about 1 in size and near the origin. Going into them is
 * exact, but for what is too small to matter. */
#ifndef GRAZE_PATH_FRAME_H
#define GRAZE_PATH_FRAME_H

#include "plane/path_set.h"

typedef struct frame {
    vec2 origin;
    double scales[2]; /* Powers of two. One alone could overflow. */
    double grain;    /* In the frame: the length by which ties are broken. docs/accuracy.md has its budget. */
    double rounding; /* In the frame: how far a point can move on the way back. */
} frame;

static inline vec2 into_frame(const frame *f, vec2 point) {
    return vec2_scale(vec2_scale(vec2_sub(point, f->origin), f->scales[0]), f->scales[1]);
}

/* False if the drawing is too large for a double. */
bool graze_frame_around(const graze_paths_f64 *paths, double reach, frame *made);

/* Takes closed paths out of the frame, and drops the edges that round to nothing. */
graze_error graze_frame_leave(const frame *f, path_set *set);

#endif
