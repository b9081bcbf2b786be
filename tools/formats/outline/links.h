/* Part of chaining: which open path follows which, where their ends meet. */
#ifndef GRAZE_FORMATS_OUTLINE_LINKS_H
#define GRAZE_FORMATS_OUTLINE_LINKS_H

#include "formats/outline/outlines.h"

#define NO_LINK SIZE_MAX

/* For each end, the end that it is joined to, or NO_LINK. Release with free.
 *
 * Loops come first. At a fork a loop takes the outermost way, so that a line across a part does not cut its
 * outline short. What is left is joined where just two meet. `by_label` makes only loops that have one label.
 */
size_t *links_find(const outlines *paths, const size_t *nodes, bool by_label);

#endif
