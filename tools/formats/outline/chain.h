/* Makes whole outlines of loose pieces, in time that grows as n log n. */
#ifndef GRAZE_FORMATS_OUTLINE_CHAIN_H
#define GRAZE_FORMATS_OUTLINE_CHAIN_H

#include "formats/outline/outlines.h"

/* Starts zeroed. Free its outlines. */
typedef struct chain_report {
    outlines doubles;
    size_t gap_count; /* Of those that were closed, and are more than rounding. */
    double widest_gap;
    xy widest_place;
} chain_report;

/* Joins open paths whose ends are within reach, which is more than 0, and drops what was drawn twice.
 * A chain has the place in the list, the direction and the label of its first piece. Those that run
 * across a loop come last. */
void chain_outlines(outlines *paths, double reach, chain_report *report);

#endif
