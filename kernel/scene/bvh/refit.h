/* Refits the boxes of nodes to those of the leaves. */
#ifndef GRAZE_SCENE_BVH_REFIT_H
#define GRAZE_SCENE_BVH_REFIT_H

#include "scene/bvh/boxes.h"

/* Stores a box, and refits all above it. */
INLINE void refit_upward(const bvh *hierarchy, uint32_t parent_slot, box b) {
    for (;;) {
        put_box(hierarchy, parent_slot, b);
        const node *parent = node_at(hierarchy, parent_slot / FAN_OUT);
        parent_slot = parent->parent_slot;
        if (parent_slot == NO_PARENT)
            return;
        b = box_of_node(parent);
    }
}

static inline void refit_below(const bvh *hierarchy, const node *parent, int level) {
    for (uint32_t slot = 0; level > 0 && slot < parent->count; slot++) {
        const node *child = node_at(hierarchy, parent->children[slot]);
        refit_below(hierarchy, child, level - 1);
        put_box(hierarchy, child->parent_slot, box_of_node(child));
    }
}

/* The largest coordinate of any box. */
static inline scalar extent_of(const bvh *hierarchy) {
    box all = empty_box();
    for (size_t k = 0; k < TREE_COUNT; k++)
        all = union_of(box_of_node(node_at(hierarchy, hierarchy->trees[k].root)), all);
    return real_first(not_below_zero(real_max(real_max(all.sides[HIGH_X], all.sides[HIGH_Y]),
                                              negate(real_min(all.sides[LOW_X], all.sides[LOW_Y])))));
}

/* Estimates how many boxes a point is in, as the surface area heuristic does, if the BVH covers a region of
 * this half perimeter. No box counts as more than one, so a giant cannot hide what happens to the rest. */
static inline scalar traversal_cost(const bvh *hierarchy, scalar region) {
    real sum = zero(), scale = real_splat(1 / region);
    for (size_t number = 0; number < hierarchy->nodes.count; number++)
        EACH_VECTOR (at)
            sum =
                add(sum,
                    square(clamp(mul(half_perimeter(boxes_at(&node_at(hierarchy, number)->boxes, at)), scale),
                                 zero(), one())));
    scalar parts[LANES], total = 0;
    real_store(parts, sum);
    for (int lane = 0; lane < LANES; lane++)
        total += parts[lane];
    return total;
}

#endif
