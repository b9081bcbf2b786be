/* Follows the outline of a raw offset's union.
 *
 * A stretch runs from one crossing to the next, and the outline changes over at each. Only a stretch that
 * leaves a shape at its start and enters one at its end can be on it, and all those are sounded. The ones
 * that are exposed must close into loops with none that is covered: that is the check that nothing is
 * missing. */
#ifndef GRAZE_PATH_TRACING_H
#define GRAZE_PATH_TRACING_H

#include "path/marks.h"

/* Adds a chain to `loops` for each loop, with the tags of its pieces. GRAZE_ERROR_UNRESOLVED if the check
 * fails. */
graze_error graze_trace(const drawing *d, const edge_tree *pieces, const marks *crossings, edge_tree *loops);

#endif
