/* Decides which open path follows which, where their ends meet. */
#ifndef GRAZE_PATH_CHAIN_LINKS_H
#define GRAZE_PATH_CHAIN_LINKS_H

#include "path/chain/pieces.h"

#define NO_LINK SIZE_MAX

typedef enum link_pass {
    SIMPLE_LOOPS, /* Loops on one layer, with just two ends at each vertex. */
    LAYER_LOOPS,  /* Any loops on one layer. */
    ALL_LINKS     /* Any loops, and then what is left, wherever just two ends meet. */
} link_pass;

/* The caller gives both arrays, zeroed. */
typedef struct piece_links {
    size_t *partners; /* For each end, the end that it is joined to, or NO_LINK. */
    bool *is_divider; /* For each path, whether it runs across a loop, and so must not close one later. */
} piece_links;

/* Where more than two ends meet, a loop takes the outermost way, so that a line across a part does not cut
 * its outline short. The exception is parts that share sides, as on a nested sheet: if every vertex has an
 * even degree once dividers count as often as they were drawn, each part gets its own loop. Only then is a
 * duplicate linked. */
void graze_find_links(pieces *all, const size_t *originals, const size_t *vertices, link_pass pass,
                      piece_links links);

#endif
