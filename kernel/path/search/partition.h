/* Finds the pairs of edges that may meet where their boxes overlap far more often than they do, as in
 * hatching at a slant or in concentric rings. It is a binary space partition, whose cuts may be the edges'
 * own carriers. */
#ifndef GRAZE_PATH_SEARCH_PARTITION_H
#define GRAZE_PATH_SEARCH_PARTITION_H

#include "path/search/edge_tree.h"

/* Returns false to end the search. */
typedef bool pair_visitor(void *context, uint32_t one, uint32_t other);

typedef struct boxed_edge {
    box2 box;
    const edge2 *shape;
    uint32_t number;
} boxed_edge;

typedef struct partition {
    pair_visitor *visit;
    void *context;
    double margin;
} partition;

/* All edges of a tree, for the caller to free. NULL if memory runs out. */
boxed_edge *graze_boxed_edges(const edge_tree *set);

/* These reorder the edges, visit each pair once, and return false if the search was ended. The second gives
 * the number from `a` first. */
bool graze_partition_within(const partition *how, boxed_edge *edges, size_t count);
bool graze_partition_between(const partition *how, boxed_edge *a, size_t a_count, boxed_edge *b,
                             size_t b_count);

#endif
