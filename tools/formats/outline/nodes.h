/* Part of chaining: which ends of open paths meet. */
#ifndef GRAZE_FORMATS_OUTLINE_NODES_H
#define GRAZE_FORMATS_OUTLINE_NODES_H

#include "formats/outline/outlines.h"

/* For each end, the number of one end that stands for all that it meets. Copies meet nothing.
 * Release with free. */
size_t *nodes_find(const outlines *paths, const size_t *originals, double reach);

#endif
