/* Evaluates a term in memory for just twice its digits, whatever the shape of its graph. A term's reach
 * bounds its number of bits: see workspace.h. */
#ifndef GRAZE_REFERENCE_IN_PLACE_H
#define GRAZE_REFERENCE_IN_PLACE_H

#include "reference/big.h"
#include "reference/workspace.h"

/* The digits that suffice for any term of this reach. */
int graze_in_place_room(int reach);

/* Works between `low` and `high`, which are at least that far apart, and leaves the value near `low`. */
big graze_in_place_value(const workspace *space, int id, uint64_t *low, uint64_t *high);

#endif
