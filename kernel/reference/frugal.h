/* The value of a term in room for just twice its digits, whatever the shape of its graph. */
#ifndef GRAZE_REFERENCE_FRUGAL_H
#define GRAZE_REFERENCE_FRUGAL_H

#include "reference/big.h"
#include "reference/workspace.h"

/* The digits that suffice for any term of this reach. */
int graze_frugal_room(int reach);

/* Works between `low` and `high`, which are at least that far apart, and leaves the value near `low`. */
big graze_frugal_value(const workspace *space, int id, uint64_t *low, uint64_t *high);

#endif
