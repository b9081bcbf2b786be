/* Insertion as in an R-tree: choosing the leaf that grows least, and splitting what is full. */
#ifndef GRAZE_SCENE_BVH_INSERT_H
#define GRAZE_SCENE_BVH_INSERT_H

#include "scene/bvh/lengths.h"
#include "scene/bvh/links.h"

/* Finite, even for a NaN or an infinity from an empty or unbounded box. */
INLINE real capped(real x) { return real_min(x, real_splat(HUGE_LENGTH)); }

/* Mostly how much `holder` would grow, and a little how large it is. */
INLINE real cost_of_joining(box more, box holder) {
    return capped(
        sub(half_perimeter(union_of(more, holder)), mul(half_perimeter(holder), real_splat(15.0F / 16))));
}

INLINE uint32_t cheapest_leaf(const bvh *hierarchy, const bvh_tree *tree, box more) {
    uint32_t number = tree->root;
    for (int level = tree->root_level; level >= 0; level--) {
        const node *parent = node_at(hierarchy, number);
        lengths costs;
        EACH_VECTOR (at)
            costs.vectors[at / LANES] = cost_of_joining(more, boxes_at(&parent->boxes, at));
        /* Unused slots cost the most, and come last. */
        number = parent->children[__builtin_ctz(lengths_within(costs, least_of(costs)))];
    }
    return number;
}

/* A median split: the 8 of 16 boxes that lie further along the axis on which their centres vary more, as
 * bits. */
static inline unsigned upper_half(const box_set *full) {
    lengths middles[2];
    box spread = empty_box();
    EACH_VECTOR (at) {
        box b = boxes_at(full, at);
        real x = middles[0].vectors[at / LANES] = capped(add(b.sides[LOW_X], b.sides[HIGH_X]));
        real y = middles[1].vectors[at / LANES] = capped(add(b.sides[LOW_Y], b.sides[HIGH_Y]));
        spread = union_of((box){{x, x, y, y}}, spread);
    }
    spread = across_lanes(spread);
    lengths left = middles[any(less(sub(spread.sides[HIGH_X], spread.sides[LOW_X]),
                                    sub(spread.sides[HIGH_Y], spread.sides[LOW_Y])))];
    unsigned upper = (1U << FAN_OUT) - 1, tied = 0;
    for (int k = 0; k < FAN_OUT / 2; k++, tied &= tied - 1) {
        if (!tied) {
            real least = least_of(left);
            tied = lengths_within(left, least);
            left = lengths_beyond(left, least);
        }
        upper ^= tied & -tied;
    }
    return upper;
}

/* Splits a node if it is full, so that the parent of each of its children has a free slot. That takes up to
 * one new node for each level, and one for a new root. */
static inline void make_room(bvh *hierarchy, bvh_tree *tree, uint32_t number, int level) {
    node *parent = node_at(hierarchy, number);
    if (parent->count < FAN_OUT)
        return;
    if (level == tree->root_level) {
        tree->root = new_node(hierarchy);
        add_child(hierarchy, tree->root, ++tree->root_level, number);
    }
    make_room(hierarchy, tree, parent->parent_slot / FAN_OUT, level + 1);
    const node full = *parent;
    const unsigned upper = upper_half(&full.boxes);
    const uint32_t sibling = new_node(hierarchy);
    empty_node(parent);
    for (size_t slot = 0; slot < FAN_OUT; slot++)
        put_box(hierarchy,
                add_child(hierarchy, upper >> slot & 1 ? sibling : number, level, full.children[slot]),
                box_in(&full.boxes, slot));
    put_box(hierarchy, parent->parent_slot, box_of_node(parent));
    put_box(hierarchy, add_child(hierarchy, parent->parent_slot / FAN_OUT, level + 1, sibling),
            box_of_node(node_at(hierarchy, sibling)));
}

/* A new leaf with an empty box, in the same node as another. */
INLINE uint32_t new_leaf_beside(bvh *hierarchy, bvh_tree *tree, uint32_t neighbour) {
    make_room(hierarchy, tree, *parent_slot_of_leaf(hierarchy, neighbour) / FAN_OUT, 0);
    uint32_t number = (uint32_t)hierarchy->leaf_parent_slots.count++;
    add_child(hierarchy, *parent_slot_of_leaf(hierarchy, neighbour) / FAN_OUT, 0, number);
    return number;
}

#endif
