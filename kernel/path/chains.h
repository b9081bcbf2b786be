/* Edges in chains, under a tree of boxes that follows each chain's own order.
 *
 * Neighbours on a chain are near each other already, so only whole chains are sorted, as a scene sorts its
 * members. And a branch is a stretch of one chain, whose two ends tell how often it passes a level. */
#ifndef GRAZE_PATH_CHAINS_H
#define GRAZE_PATH_CHAINS_H

#include "path/list.h"
#include "path/span.h"

#define NO_STRAND UINT32_MAX

typedef struct strand {
    span shape;
    uint32_t next; /* The one of its chain that starts at its end, or NO_STRAND. */
    uint32_t tag;  /* The owner's. */
} strand;

typedef struct bounds {
    vector low, high;
} bounds;

/* The pairs of two leaves fit 64 bits. */
enum { LEAF_SIZE = 8 };

typedef struct branch {
    bounds box;
    uint32_t first, end; /* Its strands. None if it holds several chains. */
    uint32_t halves[2];  /* Equal in a leaf. */
    uint8_t headings;    /* Those of all its strands, if it is one stretch without a gap. */
} branch;

/* A zeroed one is empty. */
typedef struct chains {
    LIST_OF(strand) strands;
    LIST_OF(uint32_t) ends;

    /* Of the strands: a bit for each of eight directions in which it advances all the way. A stretch that has
     * one cannot meet itself. */
    LIST_OF(uint8_t) headings;
    LIST_OF(branch) branches; /* The root is the last. */
    bool is_out_of_memory;
} chains;

static inline void add_strand(chains *set, span shape, uint32_t tag) {
    if (!PUSH(set->strands, (strand){shape, NO_STRAND, tag}))
        set->is_out_of_memory = true;
}

static inline uint32_t start_of_chain(const chains *set, size_t chain) {
    return chain > 0 ? set->ends.at[chain - 1] : 0;
}

static inline bool is_leaf(const branch *part) { return part->halves[0] == part->halves[1]; }

static inline const branch *root_of(const chains *set) { return &set->branches.at[set->branches.count - 1]; }

static inline bool bounds_meet(const bounds *a, const bounds *b) {
    return (int)(a->low.x <= b->high.x) & (int)(b->low.x <= a->high.x) & (int)(a->low.y <= b->high.y) &
           (int)(b->low.y <= a->high.y);
}

static inline bounds bounds_around(vector point, double reach) {
    return (bounds){{point.x - reach, point.y - reach}, {point.x + reach, point.y + reach}};
}

static inline bounds both_bounds(bounds a, bounds b) {
    return (bounds){{lesser(a.low.x, b.low.x), lesser(a.low.y, b.low.y)},
                    {greater(a.high.x, b.high.x), greater(a.high.y, b.high.y)}};
}

/* An arc is within its height of its chord, and up to half a turn it is abreast of it. The margin is for
 * the six roundings of a side, each at most 2^-53 of the sizes that are summed for it, or a subnormal's. */
static inline bounds bounds_of(span edge) {
    const bounds ends = both_bounds((bounds){edge.from, edge.from}, (bounds){edge.to, edge.to});
    if (edge.bulge == 0)
        return ends;
    const vector rise = times(left_of(chord_of(edge)), -0.5 * edge.bulge);
    const double height = fabs(rise.x) + fabs(rise.y),
                 size = height + fabs(edge.from.x) + fabs(edge.from.y) + fabs(edge.to.x) + fabs(edge.to.y);
    if (!(size < 0x1p1020))
        return bounds_around((vector){0, 0}, INFINITY);
    const double margin = size * 0x1p-50 + 0x1p-1020 + (fabs(edge.bulge) > 1 ? height : 0);
    return (bounds){{ends.low.x + lesser(rise.x, 0) - margin, ends.low.y + lesser(rise.y, 0) - margin},
                    {ends.high.x + greater(rise.x, 0) + margin, ends.high.y + greater(rise.y, 0) + margin}};
}

/* Makes a chain of the strands added since the last one, if there are any. It may have gaps. */
void graze_chains_end_chain(chains *set);

/* Builds the tree. False if memory has run out, now or before. */
bool graze_chains_index(chains *set);

void graze_chains_free(chains *set);

#endif
