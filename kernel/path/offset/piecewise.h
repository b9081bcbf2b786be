/* Where shapes overlap many times over, their raw outline crosses itself far more often than the result has
 * corners. They are then united in pieces: two at a time, and those unions two at a time, as in a merge sort.
 */
#ifndef GRAZE_PATH_OFFSET_PIECEWISE_H
#define GRAZE_PATH_OFFSET_PIECEWISE_H

#include "path/offset/raw_outline.h"

/* Set the first three, and zero the rest. */
typedef struct piecewise {
    raw_outline *raw;
    double shortest_edge;
    size_t input_edges;

    edge_tree piece, united;
    edge_tree unions[32]; /* Union k holds 2^k pieces, if that bit of the count is set. */
    uint32_t count;
    graze_error error;
} piecewise;

/* Adds a chain's offset in pieces: as graze_raw_add_stroke does, or without `caps` a loop's on its right
 * side. */
void graze_piecewise_add(piecewise *work, const edge_tree *chains, size_t chain, bool is_backward,
                         const graze_cap_style *caps);

/* Takes what the raw outline has as a piece, if that is enough for one. */
void graze_piecewise_take(piecewise *work);

/* Puts all that was taken back into the raw outline, and frees the rest. */
graze_error graze_piecewise_finish(piecewise *work);

#endif
