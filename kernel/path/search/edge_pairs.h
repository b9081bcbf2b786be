/* The broad phase: finds the pairs of a tree's edges that may meet, or come within its margin. */
#ifndef GRAZE_PATH_SEARCH_EDGE_PAIRS_H
#define GRAZE_PATH_SEARCH_EDGE_PAIRS_H

#include "path/search/edge_tree.h"
#include "path/search/partition.h"

/* Visits each such pair once, with the lower number first. It may leave out neighbours that meet only at
 * their joints, and leaves out the pairs whose numbers are both `unpaired` or more. False if memory runs out,
 * or if the visitor ends the search. */
bool graze_visit_edge_pairs(const edge_tree *set, uint32_t unpaired, pair_visitor *visit, void *context);

#endif
