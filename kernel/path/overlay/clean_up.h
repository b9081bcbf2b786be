/* Takes out what rounding can leave in an outline. Nothing moves by more than a few times the width, and
 * loops stay closed, so the winding number stays the same at every point that is farther than that from an
 * edge. */
#ifndef GRAZE_PATH_OVERLAY_CLEAN_UP_H
#define GRAZE_PATH_OVERLAY_CLEAN_UP_H

#include "path/search/edge_tree.h"

/* Drops the edges that are no longer than the width, in the chains from `first` on. An open chain keeps its
 * ends. */
void graze_drop_short_edges_from(edge_tree *chains, size_t first, double width);

static inline void graze_drop_short_edges(edge_tree *chains, double width) {
    graze_drop_short_edges_from(chains, 0, width);
}

/* Does that, and cancels the lengths over which two edges run against each other within the width. */
void graze_clean_up(edge_tree *loops, double width);

/* Makes one edge of those that stay within the width of one line or circle. */
void graze_merge_edges(edge_tree *loops, double width);

#endif
