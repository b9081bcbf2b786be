/* Items in groups that merge. Each has a parent, and a group's root is its own. */
#ifndef GRAZE_FORMATS_OUTLINE_GROUPS_H
#define GRAZE_FORMATS_OUTLINE_GROUPS_H

#include "common/memory.h"

/* Each item alone. Release with free. */
static inline size_t *groups_make(size_t count) {
    size_t *parents = allocate(count, sizeof *parents);
    for (size_t item = 0; item < count; item++)
        parents[item] = item;
    return parents;
}

static inline size_t group_of(size_t *parents, size_t item) {
    while (parents[item] != item)
        item = parents[item] = parents[parents[item]];
    return item;
}

#endif
