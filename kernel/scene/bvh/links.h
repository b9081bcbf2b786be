/* Which node holds which child. Room for new nodes and leaves must have been reserved. */
#ifndef GRAZE_SCENE_BVH_LINKS_H
#define GRAZE_SCENE_BVH_LINKS_H

#include "scene/bvh/tree.h"

static inline bool reserve_links(forest *woods, size_t nodes, size_t leaves) {
    return woods->nodes.count + nodes <= MOST_OF_EACH && woods->leaf_homes.count + leaves <= MOST_OF_EACH &&
           graze_pool_reserve(&woods->nodes, nodes, sizeof(node)) &&
           graze_pool_reserve(&woods->leaf_homes, leaves, sizeof(uint32_t));
}

static inline void empty_node(node *parent) {
    parent->count = 0;
    for (int side = 0; side < SIDE_COUNT; side++)
        for (int slot = 0; slot < FAN_OUT; slot++)
            parent->boxes.sides[side][slot] = side == LOW_X || side == LOW_Y ? INFINITY : -INFINITY;
}

static inline uint32_t new_node(forest *woods) {
    node *made = node_at(woods, woods->nodes.count);
    *made = (node){.home = NO_HOME};
    empty_node(made);
    return (uint32_t)woods->nodes.count++;
}

/* Returns the child's home, whose box is the caller's to put. */
static inline uint32_t adopt(forest *woods, uint32_t parent, int level, uint32_t child) {
    node *holder = node_at(woods, parent);
    uint32_t *home = level == 0 ? home_of_leaf(woods, child) : &node_at(woods, child)->home;
    *home = parent * FAN_OUT + holder->count;
    holder->children[holder->count++] = child;
    return *home;
}

static inline size_t nodes_over(size_t leaf_count) {
    size_t nodes = groups_of(leaf_count);
    return nodes > 1 ? nodes + nodes_over(nodes) : nodes;
}

/* A tree with empty boxes over new leaves, of which there is at least one. It takes nodes_over(count)
 * nodes, and all but the last of each level are full. */
static inline box_tree plant_tree(forest *woods, size_t count) {
    size_t first = woods->leaf_homes.count;
    woods->leaf_homes.count += count;
    for (int level = 0;; level++) {
        uint32_t parent = 0;
        for (size_t k = 0; k < count; k++) {
            parent = k % FAN_OUT ? parent : new_node(woods);
            adopt(woods, parent, level, (uint32_t)(first + k));
        }
        count = groups_of(count);
        if (count == 1)
            return (box_tree){.root = parent, .root_level = level};
        first = woods->nodes.count - count;
    }
}

#endif
