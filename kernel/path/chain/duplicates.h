/* Finds what was drawn twice. */
#ifndef GRAZE_PATH_CHAIN_DUPLICATES_H
#define GRAZE_PATH_CHAIN_DUPLICATES_H

#include "path/chain/pieces.h"

/* Gives each path its original: the earlier path that it duplicates, or else itself. The two have the same
 * ends or are both closed, and stay within the largest gap of each other, however they are cut into edges.
 * With `by_layer` they are also on one layer. */
void graze_find_originals(pieces *all, bool by_layer, size_t *originals);

/* Moves the duplicates to `dropped`, and also the open paths that lie wholly on closed ones. */
void graze_drop_duplicates(pieces *all, path_set *dropped);

#endif
