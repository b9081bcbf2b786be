/* Cuts from the ends of a raw offset's pieces what is too deep to matter. Where the reach is long beside the
 * edges, each piece would otherwise cross hundreds. */
#ifndef GRAZE_PATH_THINNING_H
#define GRAZE_PATH_THINNING_H

#include "path/raw_offset.h"

/* By points of the same path, which is quick. The pieces must be indexed again. */
void graze_thin_by_neighbours(const drawing *d, edge_tree *pieces);

/* By the nearest points of the whole drawing, which a scene finds. Likewise. */
void graze_thin_by_nearest(const drawing *d, edge_tree *pieces);

#endif
