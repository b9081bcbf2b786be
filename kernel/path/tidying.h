/* Makes the traced loops what a user would draw: joins the parts of one line or circle, and takes the grains
 * back out, so that corners lie where the true lines and circles meet. */
#ifndef GRAZE_PATH_TIDYING_H
#define GRAZE_PATH_TIDYING_H

#include "path/raw_offset.h"

/* Half of what is promised, since an edge's end can be twice as far off as its middle. */
enum { MOST_GRAINS_OFF = 16 };

/* Adds a path to `outline` for each loop that is more than a sliver. The loops are used up.
 * GRAZE_ERROR_UNRESOLVED if an edge has ended up off its line or circle. */
graze_error graze_tidy(const drawing *d, edge_tree *loops, path_set *outline);

#endif
