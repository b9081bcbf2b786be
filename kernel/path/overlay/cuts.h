/* The first step of an overlay: where the edges meet, in what order, and which meetings are one vertex. */
#ifndef GRAZE_PATH_OVERLAY_CUTS_H
#define GRAZE_PATH_OVERLAY_CUTS_H

#include "path/overlay/graph.h"

/* Fills in the cuts, and counts the vertices. The tree is built. */
graze_error graze_find_cuts(overlay *o, size_t most_meetings);

#endif
