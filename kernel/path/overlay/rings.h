/* The second step of an overlay: the order of the half-edges around each vertex. */
#ifndef GRAZE_PATH_OVERLAY_RINGS_H
#define GRAZE_PATH_OVERLAY_RINGS_H

#include "path/overlay/graph.h"

/* Fills in the rings and the half-edges, but for their winding numbers. Check the arena afterwards. */
void graze_sort_rings(overlay *o);

/* For a chain's first cut: a half-edge of its vertex whose left face holds the nudged point. */
uint32_t graze_half_edge_below_nudge(overlay *o, uint32_t cut);

#endif
