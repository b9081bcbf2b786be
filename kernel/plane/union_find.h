/* Union-find with path halving. Each item has a parent, and the root of a set is its own parent. */
#ifndef GRAZE_PLANE_UNION_FIND_H
#define GRAZE_PLANE_UNION_FIND_H

#include <stddef.h>

static inline void make_singletons(size_t *parents, size_t count) {
    for (size_t item = 0; item < count; item++)
        parents[item] = item;
}

static inline size_t find_root(size_t *parents, size_t item) {
    while (parents[item] != item)
        item = parents[item] = parents[parents[item]];
    return item;
}

#endif
