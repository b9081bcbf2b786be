/* Fits the boxes of nodes to those of the leaves. */
#ifndef GRAZE_SCENE_BVH_FIT_H
#define GRAZE_SCENE_BVH_FIT_H

#include "scene/bvh/boxes.h"

/* Puts a box, and fits all above it. */
INLINE void fit_upward(const forest *woods, uint32_t home, box b) {
    for (;;) {
        put_box(woods, home, b);
        const node *parent = node_at(woods, home / FAN_OUT);
        home = parent->home;
        if (home == NO_HOME)
            return;
        b = box_of_node(parent);
    }
}

static inline void fit_below(const forest *woods, const node *parent, int level) {
    for (uint32_t slot = 0; level > 0 && slot < parent->count; slot++) {
        const node *child = node_at(woods, parent->children[slot]);
        fit_below(woods, child, level - 1);
        put_box(woods, child->home, box_of_node(child));
    }
}

/* The largest coordinate of any box. */
static inline scalar extent_of(const forest *woods) {
    box all = empty_box();
    for (size_t k = 0; k < TREE_COUNT; k++)
        all = joined(box_of_node(node_at(woods, woods->trees[k].root)), all);
    return real_first(not_below_zero(real_max(real_max(all.sides[HIGH_X], all.sides[HIGH_Y]),
                                              negate(real_min(all.sides[LOW_X], all.sides[LOW_Y])))));
}

/* About how many boxes a point is in, if the forest covers a region of this girth. No box counts as more
 * than one, so a giant cannot hide what happens to the rest. */
static inline scalar bulk_of(const forest *woods, scalar region) {
    real sum = zero(), scale = real_splat(1 / region);
    for (size_t number = 0; number < woods->nodes.count; number++)
        EACH_VECTOR (at)
            sum = add(sum, square(clamp(mul(girth(boxes_at(&node_at(woods, number)->boxes, at)), scale),
                                        zero(), one())));
    scalar parts[LANES], total = 0;
    real_store(parts, sum);
    for (int lane = 0; lane < LANES; lane++)
        total += parts[lane];
    return total;
}

#endif
