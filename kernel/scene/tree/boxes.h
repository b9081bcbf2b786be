/* The boxes of a tree, from the leaves up. */
#ifndef GRAZE_SCENE_TREE_BOXES_H
#define GRAZE_SCENE_TREE_BOXES_H

#include "formula/algebra.h"
#include "scene/tree/tree.h"

#define EACH_VECTOR(at) _Pragma("GCC unroll 8") for (int at = 0; at < FAN_OUT; at += LANES)

INLINE unsigned lanes_at(mask m, int at) { return mask_bits(m) << at; }

typedef struct box {
    real sides[SIDE_COUNT];
} box;

INLINE box empty_box(void) {
    real far = real_splat(INFINITY);
    return (box){{far, negate(far), far, negate(far)}};
}

/* A NaN in `more` is passed over. */
INLINE box joined(box more, box so_far) {
    return (box){{real_min(more.sides[LOW_X], so_far.sides[LOW_X]),
                  real_max(more.sides[HIGH_X], so_far.sides[HIGH_X]),
                  real_min(more.sides[LOW_Y], so_far.sides[LOW_Y]),
                  real_max(more.sides[HIGH_Y], so_far.sides[HIGH_Y])}};
}

INLINE real real_greatest(real x) { return negate(real_least(negate(x))); }

/* The box around those of all lanes, in every lane. */
INLINE box across_lanes(box b) {
    return (box){{real_least(b.sides[LOW_X]), real_greatest(b.sides[HIGH_X]), real_least(b.sides[LOW_Y]),
                  real_greatest(b.sides[HIGH_Y])}};
}

INLINE box child_boxes(const node *parent, int at) {
    return (box){{real_load(parent->sides[LOW_X] + at), real_load(parent->sides[HIGH_X] + at),
                  real_load(parent->sides[LOW_Y] + at), real_load(parent->sides[HIGH_Y] + at)}};
}

INLINE box box_in(const node *level, size_t child) {
    box b;
    for (int side = 0; side < SIDE_COUNT; side++)
        b.sides[side] = real_splat(level[child / FAN_OUT].sides[side][child % FAN_OUT]);
    return b;
}

INLINE void put_box(node *level, size_t child, box b) {
    for (int side = 0; side < SIDE_COUNT; side++)
        level[child / FAN_OUT].sides[side][child % FAN_OUT] = real_first(b.sides[side]);
}

INLINE box box_of_node(const node *parent) {
    box all = empty_box();
    EACH_VECTOR (at)
        all = joined(child_boxes(parent, at), all);
    return across_lanes(all);
}

INLINE mask boxes_meet(box a, box b) {
    return both(
        both(less_equal(a.sides[LOW_X], b.sides[HIGH_X]), less_equal(b.sides[LOW_X], a.sides[HIGH_X])),
        both(less_equal(a.sides[LOW_Y], b.sides[HIGH_Y]), less_equal(b.sides[LOW_Y], a.sides[HIGH_Y])));
}

/* Once each leaf's box has been put in level 0. */
static inline void fit_nodes(box_tree *tree) {
    size_t children = tree->leaf_count;
    for (int level = 0; level <= tree->root_level; level++, children = groups_of(children)) {
        for (size_t child = 0; level > 0 && child < children; child++)
            put_box(tree->levels[level], child, box_of_node(&tree->levels[level - 1][child]));
        for (size_t child = children; child % FAN_OUT; child++)
            put_box(tree->levels[level], child, empty_box());
    }
    box all = box_of_node(tree->levels[tree->root_level]);
    real outermost = real_max(real_max(all.sides[HIGH_X], all.sides[HIGH_Y]),
                              negate(real_min(all.sides[LOW_X], all.sides[LOW_Y])));
    tree->extent = real_first(not_below_zero(outermost));
}

#endif
