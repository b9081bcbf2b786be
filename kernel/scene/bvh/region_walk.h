/* Goes through the leaves whose boxes meet a region. */
#ifndef GRAZE_SCENE_BVH_REGION_WALK_H
#define GRAZE_SCENE_BVH_REGION_WALK_H

#include "scene/bvh/boxes.h"

/* Whether the thing sought, which need not fill its region, might be in these boxes. */
typedef mask box_filter(box boxes, const void *sought);

typedef struct leaf_search {
    box region;
    const node *nodes, *parents[MAX_LEVELS];
    unsigned pending[MAX_LEVELS];
    int level, root_level;
    unsigned slot; /* Of the child that was taken last. */
} leaf_search;

INLINE void open_node(leaf_search *search, int level, uint32_t number, unsigned first_slot) {
    const node *parent = search->parents[level] = &search->nodes[number];
    unsigned met = 0;
    EACH_VECTOR (at)
        met |= lanes_at(boxes_intersect(boxes_at(&parent->boxes, at), search->region), at);
    /* An unbounded region overlaps even an empty box, so unused slots are masked out. */
    search->pending[level] = met & ((1U << parent->count) - (1U << first_slot));
}

/* Filters the children on the search's level. A NULL filter passes all. */
INLINE void narrow_search(leaf_search *search, box_filter *filter, const void *sought) {
    if (!filter)
        return;
    unsigned passed = 0;
    EACH_VECTOR (at)
        passed |= lanes_at(filter(boxes_at(&search->parents[search->level]->boxes, at), sought), at);
    search->pending[search->level] &= passed;
}

INLINE void search_tree(leaf_search *search, const bvh *hierarchy, const bvh_tree *tree, box region) {
    search->region = region;
    search->nodes = node_at(hierarchy, 0);
    search->level = search->root_level = tree->root_level;
    open_node(search, search->level, tree->root, 0);
}

/* Searches a leaf's own box, for itself and the leaves after it in its tree. So each pair of leaves comes up
 * once. */
INLINE void search_from_leaf(leaf_search *search, const bvh *hierarchy, size_t leaf_number) {
    uint32_t parent_slot = *parent_slot_of_leaf(hierarchy, leaf_number);
    search->region = box_at_parent_slot(hierarchy, parent_slot);
    search->nodes = node_at(hierarchy, 0);
    search->level = 0;
    int level = 0;
    do {
        open_node(search, level, parent_slot / FAN_OUT, parent_slot % FAN_OUT + (level > 0));
        parent_slot = search->parents[level++]->parent_slot;
    } while (parent_slot != NO_PARENT);
    search->root_level = level - 1;
}

INLINE bool next_leaf(leaf_search *search, box_filter *filter, const void *sought, uint32_t *found) {
    for (;;) {
        unsigned *pending = &search->pending[search->level];
        if (*pending == 0) {
            if (search->level++ == search->root_level)
                return false;
            continue;
        }
        search->slot = (unsigned)__builtin_ctz(*pending);
        *found = search->parents[search->level]->children[search->slot];
        *pending &= *pending - 1;
        if (search->level == 0)
            return true;
        open_node(search, --search->level, *found, 0);
        narrow_search(search, filter, sought);
    }
}

INLINE box box_of_found(const leaf_search *search) {
    return box_in(&search->parents[0]->boxes, search->slot);
}

#endif
