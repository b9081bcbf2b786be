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

/* Grown by BOX_SLACK, and by more than the rounding of its sides can take away. */
INLINE box box_around(real2 centre, real r) {
    real grown = add(mul(r, real_splat(1 + BOX_SLACK)), real_splat(SMALLEST_NORMAL));
    real2 half_size = {add(grown, mul(real_abs(centre.x), real_splat(2 * UNIT_ROUNDOFF))),
                       add(grown, mul(real_abs(centre.y), real_splat(2 * UNIT_ROUNDOFF)))};
    real2 low = sub(centre, half_size), high = add(centre, half_size);
    return (box){{low.x, high.x, low.y, high.y}};
}

INLINE real2 centres_at(const leaf *group, int at) {
    return (real2){real_load(group->x + at), real_load(group->y + at)};
}

INLINE box circle_boxes(const leaf *group, int at) {
    return box_around(centres_at(group, at), real_load(group->r + at));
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

/* The box of one child of a level, which for level 0 is a leaf. */
static box box_of_child(const scene *tree, int level, size_t child) {
    box all = empty_box();
    EACH_VECTOR (at)
        all = joined(level == 0 ? circle_boxes(&tree->leaves[child], at)
                                : child_boxes(&tree->levels[level - 1][child], at),
                     all);
    return across_lanes(all);
}

static void fit_boxes(scene *tree) {
    size_t children = tree->count > 0 ? groups_of(tree->count) : 1;
    for (int level = 0; level <= tree->root_level; level++, children = groups_of(children)) {
        for (size_t child = 0; child < groups_of(children) * FAN_OUT; child++) {
            box b = child < children ? box_of_child(tree, level, child) : empty_box();
            for (int side = 0; side < SIDE_COUNT; side++)
                tree->levels[level][child / FAN_OUT].sides[side][child % FAN_OUT] = real_first(b.sides[side]);
        }
    }
    box all = box_of_child(tree, tree->root_level + 1, 0);
    real outermost = real_max(real_max(all.sides[HIGH_X], all.sides[HIGH_Y]),
                              negate(real_min(all.sides[LOW_X], all.sides[LOW_Y])));
    tree->extent = real_first(not_below_zero(outermost));
}

#endif
