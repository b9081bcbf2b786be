/* Which node holds which child. Room for new nodes and leaves must have been reserved. */
#ifndef GRAZE_SCENE_BVH_LINKS_H
#define GRAZE_SCENE_BVH_LINKS_H

#include "scene/bvh/bvh.h"

static inline bool reserve_links(bvh *hierarchy, size_t nodes, size_t leaves) {
    return hierarchy->nodes.count + nodes <= MOST_OF_EACH &&
           hierarchy->leaf_parent_slots.count + leaves <= MOST_OF_EACH &&
           graze_aligned_array_reserve(&hierarchy->nodes, nodes, sizeof(node)) &&
           graze_aligned_array_reserve(&hierarchy->leaf_parent_slots, leaves, sizeof(uint32_t));
}

static inline void empty_node(node *parent) {
    parent->count = 0;
    for (int side = 0; side < SIDE_COUNT; side++)
        for (int slot = 0; slot < FAN_OUT; slot++)
            parent->boxes.sides[side][slot] = side == LOW_X || side == LOW_Y ? INFINITY : -INFINITY;
}

static inline uint32_t new_node(bvh *hierarchy) {
    node *made = node_at(hierarchy, hierarchy->nodes.count);
    *made = (node){.parent_slot = NO_PARENT};
    empty_node(made);
    return (uint32_t)hierarchy->nodes.count++;
}

/* Returns the child's parent slot, in which the caller must put its box. */
static inline uint32_t add_child(bvh *hierarchy, uint32_t parent, int level, uint32_t child) {
    node *holder = node_at(hierarchy, parent);
    uint32_t *parent_slot =
        level == 0 ? parent_slot_of_leaf(hierarchy, child) : &node_at(hierarchy, child)->parent_slot;
    *parent_slot = parent * FAN_OUT + holder->count;
    holder->children[holder->count++] = child;
    return *parent_slot;
}

static inline size_t nodes_over(size_t leaf_count) {
    size_t nodes = groups_of(leaf_count);
    return nodes > 1 ? nodes + nodes_over(nodes) : nodes;
}

/* A tree with empty boxes over new leaves, of which there is at least one. It takes nodes_over(count)
 * nodes, and all but the last of each level are full. */
static inline bvh_tree build_empty_tree(bvh *hierarchy, size_t count) {
    size_t first = hierarchy->leaf_parent_slots.count;
    hierarchy->leaf_parent_slots.count += count;
    for (int level = 0;; level++) {
        uint32_t parent = 0;
        for (size_t k = 0; k < count; k++) {
            parent = k % FAN_OUT ? parent : new_node(hierarchy);
            add_child(hierarchy, parent, level, (uint32_t)(first + k));
        }
        count = groups_of(count);
        if (count == 1)
            return (bvh_tree){.root = parent, .root_level = level};
        first = hierarchy->nodes.count - count;
    }
}

#endif
