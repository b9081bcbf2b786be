/* The edges of an overlay's slices. Here alone are coordinates rounded. */
#ifndef GRAZE_PATH_OVERLAY_SLICES_H
#define GRAZE_PATH_OVERLAY_SLICES_H

#include "path/overlay/graph.h"

/* Adds the edges from cut `first` forwards to cut `last` of the same chain, or all the way round if those are
 * one, less any that round to nothing. If it is backward, they then run from `last` to `first`. */
void graze_add_slices(overlay *o, uint32_t first, uint32_t last, bool is_backward, edge_tree *made);

#endif
