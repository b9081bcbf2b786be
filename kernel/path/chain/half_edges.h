/* Open paths as a planar graph. Each path is an edge of the graph, and each of its ends is a half-edge. */
#ifndef GRAZE_PATH_CHAIN_HALF_EDGES_H
#define GRAZE_PATH_CHAIN_HALF_EDGES_H

#include "path/chain/pieces.h"

/* Those of one vertex are stored together, in counter-clockwise order. */
typedef struct half_edge {
    size_t vertex, layer;
    double heading;
    int side; /* For a duplicate: 1 if it is sorted after its original, and -1 if before. Otherwise 0. */
    size_t end;
    size_t first, stop; /* The range of its vertex's half-edges. */
} half_edge;

typedef struct planar_graph {
    pieces *all;
    const size_t *originals, *vertices;
    bool by_layer;         /* Whether each layer has vertices of its own. */
    half_edge *half_edges; /* This and the next have room for all ends. */
    size_t *half_edge_of;  /* For each end. */
    size_t count;
} planar_graph;

/* Makes the graph that of the chosen paths. */
void graze_sort_half_edges(planar_graph *graph, const bool *is_chosen);

/* The half-edge at the other end of the same path. */
static inline size_t twin_of(const planar_graph *graph, size_t at) {
    return graph->half_edge_of[graph->half_edges[at].end ^ 1];
}

/* The next half-edge counter-clockwise around the vertex. */
static inline size_t next_around(const planar_graph *graph, size_t at) {
    return at + 1 < graph->half_edges[at].stop ? at + 1 : graph->half_edges[at].first;
}

static inline vec2 vertex_point(const planar_graph *graph, size_t end) {
    return path_end_point(&graph->all->paths, graph->vertices[end]);
}

#endif
