/* The planar graph of an overlay. Its size follows the meetings, not the edges.
 *
 * A chain is cut at its ends and wherever it meets anything. A slice runs from a cut to the next, over any
 * number of edges, and has that first cut's number. Half-edge 2 c leaves cut c forwards, and 2 c + 1
 * backwards. */
#ifndef GRAZE_PATH_OVERLAY_GRAPH_H
#define GRAZE_PATH_OVERLAY_GRAPH_H

#include "path/overlay/place.h"
#include "path/search/winding.h"

#define NO_CUT UINT32_MAX

typedef struct chain_cut {
    place at;
    uint32_t vertex, chain;
    uint32_t neighbours[2]; /* The next cut of the chain, and the one before. NO_CUT at an open end. */
} chain_cut;

typedef struct half_edge {
    winding left;          /* Half-edges that lie on each other all have that of the face beside them. */
    uint32_t position;     /* In the rings. */
    bool has_copy_on_left; /* The next of its ring lies on it. */
    bool is_copy;          /* It lies on one of a lower slice, which stands for both. */
    bool has_chosen_left, is_traced; /* For reading an outline. */
} half_edge;

/* Set the first few, and zero the rest. */
typedef struct overlay {
    edge_tree *edges;
    uint32_t second_operand; /* Its first edge, or NO_EDGE. */
    /* The second operand is cut by the first, and not by itself. Its winding numbers mean nothing. */
    bool is_clipping;

    double margin;        /* Edges that come this near are noted. */
    size_t most_meetings; /* 0 means the public limit, for these edges. */

    bool has_near_edges; /* If not, no two come within the margin, but at their joints. */
    arena memory;
    arena_link local[1024 / sizeof(arena_link)]; /* Spares a small overlay the heap. */
    scratch room;
    chain_cut *cuts;      /* In the order of the edges, and along each. */
    uint32_t *first_cuts; /* Each chain's first, and then the count. */
    half_edge *halves;
    uint32_t vertex_count;
    uint32_t *rings, *ring_starts; /* The half-edges that leave each vertex, counter-clockwise. */
    uint32_t *components;          /* For each vertex, the number of its connected component, from 1. */
} overlay;

static inline uint32_t cut_count(const overlay *o) { return o->first_cuts[o->edges->ends.count]; }

/* The shape is the first member of a tree's edge. */
static inline const tree_edge *edge_of_cut(const overlay *o, uint32_t cut) {
    return (const tree_edge *)o->cuts[cut].at.edge;
}

static inline uint32_t edge_number(const overlay *o, uint32_t cut) {
    return (uint32_t)(edge_of_cut(o, cut) - o->edges->edges.items);
}

static inline bool half_edge_exists(const overlay *o, uint32_t half) {
    return o->cuts[half / 2].neighbours[half % 2] != NO_CUT;
}

static inline uint32_t twin_of(const overlay *o, uint32_t half) {
    return 2 * o->cuts[half / 2].neighbours[half % 2] + 1 - half % 2;
}

static inline uint32_t origin_of(const overlay *o, uint32_t half) { return o->cuts[half / 2].vertex; }

static inline uint32_t slice_of(const overlay *o, uint32_t half) {
    return half % 2 ? o->cuts[half / 2].neighbours[1] : half / 2;
}

/* The edge on which the slice before a cut arrives. A loop's last edge leads to its first cut. */
static inline uint32_t edge_arriving_at(const overlay *o, uint32_t cut) {
    const uint32_t own = edge_number(o, cut), before = o->cuts[cut].neighbours[1];
    if (o->cuts[cut].at.kind != OWN_START)
        return own;
    return before < cut ? own - 1 : o->edges->ends.items[o->cuts[cut].chain] - 1;
}

#endif
