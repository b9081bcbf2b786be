/* Clusters the ends of open paths into the vertices of a graph. */
#ifndef GRAZE_PATH_CHAIN_VERTICES_H
#define GRAZE_PATH_CHAIN_VERTICES_H

#include "path/chain/pieces.h"

/* Gives each end its vertex, which is the number of one end of its cluster. The ends of duplicates stay
 * alone. `originals` is from graze_find_originals. */
void graze_find_vertices(pieces *all, const size_t *originals, size_t *vertices);

#endif
