/* Junctions are where an open path ends in the middle of another on its layer. Each call splits the paths
 * involved into single edges that end at the junctions. */
#ifndef GRAZE_PATH_CHAIN_JUNCTIONS_H
#define GRAZE_PATH_CHAIN_JUNCTIONS_H

#include "path/chain/pieces.h"

/* Where the two overlap, so that what they share becomes an edge and its duplicate. */
void graze_split_at_overlaps(pieces *all);

/* At T-junctions and crossings, but only among paths whose ends all lie on each other. Returns whether
 * anything was split. */
bool graze_split_at_t_junctions(pieces *all);

#endif
