/* Part of chaining: the ends of open paths, in their order around the places where they meet. */
#ifndef GRAZE_FORMATS_OUTLINE_FORKS_H
#define GRAZE_FORMATS_OUTLINE_FORKS_H

#include "formats/outline/outlines.h"

/* Those of one fork stand together and go round counter-clockwise. */
typedef struct spoke {
    size_t node, label;
    double heading;
    int side; /* Of a copy: 1 if it lies counter-clockwise from its original, and otherwise -1. */
    size_t end;
    size_t first, stop; /* The spokes of its fork. */
} spoke;

typedef struct forks {
    const outlines *paths;
    const size_t *originals, *nodes;
    bool by_label;
    spoke *spokes; /* This and the next have room for all ends. */
    size_t *spoke_of;
    size_t count;
} forks;

/* Makes the spokes those of the chosen paths. */
void forks_arrange(forks *all, const bool *is_chosen);

/* The spoke at the other end of a spoke's path. */
static inline size_t forks_far(const forks *all, size_t at) { return all->spoke_of[all->spokes[at].end ^ 1]; }

/* The next spoke round its fork. */
static inline size_t forks_next(const forks *all, size_t at) {
    return at + 1 < all->spokes[at].stop ? at + 1 : all->spokes[at].first;
}

static inline xy forks_place(const forks *all, size_t end) {
    return outlines_end_point(all->paths, all->nodes[end]);
}

#endif
