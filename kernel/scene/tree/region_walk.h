/* Goes through the leaves whose boxes meet a region, from some leaf on. */
#ifndef GRAZE_SCENE_TREE_REGION_WALK_H
#define GRAZE_SCENE_TREE_REGION_WALK_H

#include "scene/tree/boxes.h"

typedef struct leaf_search {
    box region;
    const box_tree *tree;
    size_t first_leaf;
    unsigned pending[MAX_LEVELS];
    int level;
    size_t number;
} leaf_search;

INLINE void open_node(leaf_search *search) {
    const node *parent = &search->tree->levels[search->level][search->number];
    unsigned met = 0;
    EACH_VECTOR (at)
        met |= lanes_at(boxes_meet(child_boxes(parent, at), search->region), at);
    /* An endless region meets even an empty box, so those are counted out. */
    size_t base = search->number * FAN_OUT, shift = 4 * (size_t)search->level;
    size_t first = search->first_leaf >> shift, last = (search->tree->leaf_count - 1) >> shift;
    if (first > base)
        met &= ~0U << (first - base);
    if (last - base < FAN_OUT)
        met &= (2U << (last - base)) - 1;
    search->pending[search->level] = met;
}

INLINE leaf_search search_leaves(const box_tree *tree, box region, size_t first_leaf) {
    leaf_search search = {
        .region = region, .tree = tree, .first_leaf = first_leaf, .level = tree->root_level};
    open_node(&search);
    return search;
}

INLINE bool next_leaf(leaf_search *search, size_t *found) {
    for (;;) {
        unsigned *pending = &search->pending[search->level];
        if (*pending == 0) {
            if (search->level++ == search->tree->root_level)
                return false;
            search->number /= FAN_OUT;
            continue;
        }
        *found = search->number * FAN_OUT + (size_t)__builtin_ctz(*pending);
        *pending &= *pending - 1;
        if (search->level == 0)
            return true;
        search->level--;
        search->number = *found;
        open_node(search);
    }
}

#endif
