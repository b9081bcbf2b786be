/* Part of chaining: where an open path ends in the middle of another that has its label. Each call takes
 * such paths apart into edges that end where they meet. */
#ifndef GRAZE_FORMATS_OUTLINE_JUNCTIONS_H
#define GRAZE_FORMATS_OUTLINE_JUNCTIONS_H

#include "formats/outline/outlines.h"

/* Where the two overlap, so that what they share becomes an edge and its copy. */
void junctions_split_overlaps(outlines *paths, double reach);

/* At a T, and where they cross, but only among paths whose ends all rest on each other. Returns whether
 * there were any. */
bool junctions_split_tees(outlines *paths, double reach);

#endif
