/* A spatial hash of points. A search takes a bounded time: where very many crowd together, it finds only
 * those that were added last. */
#ifndef GRAZE_PATH_CHAIN_SPATIAL_HASH_H
#define GRAZE_PATH_CHAIN_SPATIAL_HASH_H

#include "path/chain/pieces.h"

enum { MOST_CANDIDATES = 128 };

typedef struct spatial_hash {
    double radius; /* Of a search. */
    size_t bucket_count;
    /* Linked lists of items, each plus 1: the head for each bucket, and the next for each item. */
    size_t *heads, *next;
} spatial_hash;

/* For items that are numbered below `count`. Check the arena before use. */
spatial_hash graze_spatial_hash_make(arena *memory, size_t count, double radius);

void graze_spatial_hash_add(spatial_hash *hash, vec2 point, size_t item);

/* Lists the items within the radius along both axes, and some further off. Returns how many. */
size_t graze_spatial_hash_find(const spatial_hash *hash, vec2 point, size_t found[MOST_CANDIDATES]);

/* For each end, whether it is open and many earlier ends lie there too. A search for edges near such an end
 * would visit all of theirs, and take quadratic time in all. Check for an error before use. */
bool *graze_find_crowded_ends(pieces *all, arena *memory);

#endif
