/* Fits one line or arc to a run of edges, from the start of the first to the end of the last. */
#ifndef GRAZE_PATH_FIT_EDGE_H
#define GRAZE_PATH_FIT_EDGE_H

#include <stddef.h>

#include "plane/edge.h"

typedef struct fitted_edge {
    size_t count; /* The edges that it replaces. 0 if nothing fits. */
    double bulge;
    double error; /* The squared distance, integrated along the run, in units of the path's size. */
} fitted_edge;

/* An edge of the input, which has a length, and the vertex at its start. */
typedef struct fit_vertex {
    edge2 edge;
    size_t source;
    bool is_corner;     /* No run goes through a corner. */
    fitted_edge fitted; /* The edge of the result that starts here, if one does. */
    bool is_settled;    /* Whether the joint at the end of that edge has found its place. */
} fit_vertex;

/* The vertices form a ring. The first of an open path counts as a corner. */
typedef struct fit_path {
    fit_vertex *vertices;
    size_t count;
    double size, within;
} fit_path;

/* The vertex that is `steps` on, for at most once round. */
static inline size_t fit_path_advance(const fit_path *path, size_t vertex, size_t steps) {
    return vertex + steps < path->count ? vertex + steps : vertex + steps - path->count;
}

/* A line if one stays within the distance, or else an arc up to the given bulge. One edge always fits. */
fitted_edge graze_fit_edge(const fit_path *path, size_t first, size_t count, double max_bulge);

#endif
