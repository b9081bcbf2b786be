/* Chains of edges, and a BVH over them that follows each chain's own order.
 *
 * Neighbours on a chain are near each other already, so only whole chains are sorted, as a scene sorts its
 * members. A branch within a chain is a run of consecutive edges, so its two ends alone tell how often it
 * crosses a horizontal line. */
#ifndef GRAZE_PATH_SEARCH_EDGE_TREE_H
#define GRAZE_PATH_SEARCH_EDGE_TREE_H

#include "plane/array.h"
#include "plane/paths.h"

#define NO_EDGE UINT32_MAX

enum { FROM_EDGE, FROM_JOIN, FROM_CAP };

/* Where in the input an edge comes from. */
typedef struct provenance {
    unsigned point : 29; /* The point that the input's edge leaves, or that a join or a cap goes round. */
    unsigned kind : 2;
    unsigned is_reversed : 1; /* It runs against the input's direction. */
} provenance;

typedef struct tree_edge {
    edge2 shape;
    uint32_t next; /* The edge of its chain that starts at its end, or NO_EDGE. */
    provenance source;
} tree_edge;

/* The pairs of two leaves fit 64 bits. */
enum { LEAF_SIZE = 8 };

typedef struct branch {
    box2 box;
    uint32_t first, end; /* Its range of edges, which is empty if it holds several chains. */
    uint32_t halves[2];  /* Equal in a leaf. */
    uint32_t chain;      /* If it is within one. */
    uint8_t headings;    /* Those that all its edges have. */
} branch;

/* A zeroed one is empty. In a chain, each edge starts where the one before it ends, and no edge ends where it
 * starts. */
typedef struct edge_tree {
    ARRAY_OF(tree_edge) edges;
    ARRAY_OF(uint32_t) ends; /* Of the chains. */
    bool is_out_of_memory;

    /* The rest is there once the tree is built, in one allocation. */
    double margin;    /* By which its boxes are grown. */
    branch *branches; /* The root is the last. */
    uint32_t branch_count;
    uint32_t *chain_roots;
    /* For each edge, a bit for each of eight directions in which it is monotone. A run that is monotone in
     * any direction cannot intersect itself. */
    uint8_t *headings;
} edge_tree;

static inline void edge_tree_add(edge_tree *set, edge2 shape, provenance source) {
    if (!ARRAY_PUSH(set->edges, (tree_edge){shape, NO_EDGE, source}))
        set->is_out_of_memory = true;
}

static inline void edge_tree_reserve(edge_tree *set, size_t count) {
    set->is_out_of_memory |= !ARRAY_RESERVE(set->edges, count);
}

/* Room for a side and a join of each edge, both ways. Pages that stay unused cost nothing, and with one block
 * this large glibc keeps its heap between calls. */
static inline void edge_tree_reserve_amply(edge_tree *set, size_t count) {
    edge_tree_reserve(set, 4 * count);
}

static inline tree_edge tree_edge_reversed(tree_edge edge) {
    edge.shape = edge_reversed(edge.shape);
    edge.source.is_reversed ^= 1;
    return edge;
}

static inline uint32_t start_of_chain(const edge_tree *set, size_t chain) {
    return chain > 0 ? set->ends.items[chain - 1] : 0;
}

static inline bool is_loop(const edge_tree *set, size_t chain) {
    return set->edges.items[set->ends.items[chain] - 1].next != NO_EDGE;
}

static inline bool is_leaf(const branch *part) { return part->halves[0] == part->halves[1]; }

static inline const branch *root_of(const edge_tree *set) { return &set->branches[set->branch_count - 1]; }

static inline __attribute__((always_inline)) box2 box_of_tree_edge(const edge_tree *set, uint32_t edge) {
    return box_grown(edge_conservative_box(set->edges.items[edge].shape), set->margin);
}

/* Makes a chain of the edges added since the last one, if there are any. It is a loop if it ends at its
 * start. */
void graze_edge_tree_end_chain(edge_tree *set);

/* Adds a path as a chain, less its edges of no length. */
void graze_edge_tree_add_path(edge_tree *set, const graze_paths_f64 *paths, size_t path);

/* Copies a chain of another tree, or all of them. */
void graze_edge_tree_add_chain(edge_tree *set, const edge_tree *from, size_t chain);
void graze_edge_tree_add_all(edge_tree *set, const edge_tree *from);

/* Turns round the edges from `first` on, which are in no chain yet. */
void graze_edge_tree_reverse_from(edge_tree *set, size_t first);

/* The sign of a loop's area, or 0 where that is in doubt. The loop is in a frame. */
int graze_direction_of_loop(const edge_tree *set, size_t chain);

/* Builds the tree. False if memory has run out, now or before. */
bool graze_edge_tree_build(edge_tree *set, double margin);

static inline void edge_tree_drop_branches(edge_tree *set) {
    free(set->branches);
    set->branches = NULL;
}

/* Takes out all edges, and keeps their memory. */
static inline void edge_tree_reset(edge_tree *set) { set->edges.count = set->ends.count = 0; }

void graze_edge_tree_free(edge_tree *set);

#endif
