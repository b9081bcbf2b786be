/* A BVH over chains of edges, which follows each chain's own order.
 *
 * Neighbours on a chain are near each other already, so only whole chains are sorted, as a scene sorts its
 * members. A branch within a chain is a run of consecutive edges, so its two ends alone tell the parity of
 * its crossings with a horizontal line. */
#ifndef GRAZE_PATH_EDGE_TREE_H
#define GRAZE_PATH_EDGE_TREE_H

#include "plane/array.h"
#include "plane/paths.h"

#define NO_EDGE UINT32_MAX

typedef struct tree_edge {
    edge2 shape;
    uint32_t next; /* The edge of its chain that starts at its end, or NO_EDGE. */
    uint32_t tag;  /* For the caller's use. */
} tree_edge;

/* The pairs of two leaves fit 64 bits. */
enum { LEAF_SIZE = 8 };

typedef struct branch {
    box2 box;
    uint32_t first, end; /* Its range of edges, which is empty if it holds several chains. */
    uint32_t halves[2];  /* Equal in a leaf. */
    uint8_t headings;    /* Those that all its edges have, if they are one run without a gap. */
} branch;

/* A zeroed one is empty. */
typedef struct edge_tree {
    ARRAY_OF(tree_edge) edges;
    ARRAY_OF(uint32_t) ends;

    /* For each edge, a bit for each of eight directions in which it is monotone. A run that is monotone in
     * any direction cannot intersect itself. */
    ARRAY_OF(uint8_t) headings;
    ARRAY_OF(branch) branches; /* The root is the last. */
    bool is_out_of_memory;
} edge_tree;

static inline void edge_tree_add(edge_tree *set, edge2 shape, uint32_t tag) {
    if (!ARRAY_PUSH(set->edges, (tree_edge){shape, NO_EDGE, tag}))
        set->is_out_of_memory = true;
}

static inline uint32_t start_of_chain(const edge_tree *set, size_t chain) {
    return chain > 0 ? set->ends.items[chain - 1] : 0;
}

static inline bool is_leaf(const branch *part) { return part->halves[0] == part->halves[1]; }

static inline const branch *root_of(const edge_tree *set) {
    return &set->branches.items[set->branches.count - 1];
}

/* Makes a chain of the edges added since the last one, if there are any. It may have gaps. */
void graze_edge_tree_end_chain(edge_tree *set);

/* Builds the tree. False if memory has run out, now or before. */
bool graze_edge_tree_build(edge_tree *set);

void graze_edge_tree_free(edge_tree *set);

#endif
