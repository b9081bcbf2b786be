/* Coordinates in which the input and its offset are about 1 in size and near the origin. Going into them is
 * exact, but for what is under 2^-1000 of the size. */
#ifndef GRAZE_PATH_OVERLAY_FRAME_H
#define GRAZE_PATH_OVERLAY_FRAME_H

#include "path/search/edge_tree.h"
#include "plane/path_set.h"

/* One or two sets of paths. The numbers of the second go on from those of the first. */
typedef struct operands {
    const graze_paths_f64 *first, *second; /* The second may be NULL. */
} operands;

typedef struct frame {
    operands input;
    vec2 origin;
    double scales[2];    /* Powers of two. One alone could overflow. */
    double sliver_width; /* In the frame. */
} frame;

static inline double length_in_frame(const frame *f, double length) {
    return length * f->scales[0] * f->scales[1];
}

static inline vec2 into_frame(const frame *f, vec2 point) {
    return (vec2){length_in_frame(f, point.x - f->origin.x), length_in_frame(f, point.y - f->origin.y)};
}

/* False if the input is too large for a double. */
bool graze_frame_around(operands input, double reach, frame *made);

/* Adds a path of the input as a chain, unless it has no length. An arc with a bulge over 2 comes as two
 * halves, since the ends of a nearly whole circle say too little about the places on it. */
void graze_frame_read_path(const frame *f, const graze_paths_f64 *paths, size_t path, edge_tree *made);

/* The same for all its closed paths. */
void graze_frame_read_loops(const frame *f, const graze_paths_f64 *paths, edge_tree *made);

/* Takes chains out of the frame, with their sources, and drops the edges that round to nothing. */
graze_error graze_frame_write(const frame *f, const edge_tree *chains, bool has_corners, path_set *made);

#endif
