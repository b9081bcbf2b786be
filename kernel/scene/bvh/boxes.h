/* Boxes, one in each lane. */
#ifndef GRAZE_SCENE_BVH_BOXES_H
#define GRAZE_SCENE_BVH_BOXES_H

#include "formula/algebra.h"
#include "scene/bvh/bvh.h"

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
INLINE box union_of(box more, box so_far) {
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

/* The box from `low` to `high`, grown by `below` and `above`, and by enough to cover the rounding of its
 * sides. */
INLINE box grown_box(real2 low, real2 high, real2 below, real2 above) {
    const real fraction = real_splat(2 * UNIT_ROUNDOFF);
    return (box){{sub(low.x, add(below.x, mul(real_abs(low.x), fraction))),
                  add(high.x, add(above.x, mul(real_abs(high.x), fraction))),
                  sub(low.y, add(below.y, mul(real_abs(low.y), fraction))),
                  add(high.y, add(above.y, mul(real_abs(high.y), fraction)))}};
}

INLINE real half_perimeter(box b) {
    return add(sub(b.sides[HIGH_X], b.sides[LOW_X]), sub(b.sides[HIGH_Y], b.sides[LOW_Y]));
}

INLINE box boxes_at(const box_set *set, int at) {
    return (box){{real_load(set->sides[LOW_X] + at), real_load(set->sides[HIGH_X] + at),
                  real_load(set->sides[LOW_Y] + at), real_load(set->sides[HIGH_Y] + at)}};
}

INLINE box box_in(const box_set *set, size_t slot) {
    box b;
    for (int side = 0; side < SIDE_COUNT; side++)
        b.sides[side] = real_splat(set->sides[side][slot]);
    return b;
}

INLINE box box_at_parent_slot(const bvh *hierarchy, uint32_t parent_slot) {
    return box_in(&node_at(hierarchy, parent_slot / FAN_OUT)->boxes, parent_slot % FAN_OUT);
}

INLINE void put_box(const bvh *hierarchy, uint32_t parent_slot, box b) {
    for (int side = 0; side < SIDE_COUNT; side++)
        node_at(hierarchy, parent_slot / FAN_OUT)->boxes.sides[side][parent_slot % FAN_OUT] =
            real_first(b.sides[side]);
}

INLINE box box_of_node(const node *parent) {
    box all = empty_box();
    EACH_VECTOR (at)
        all = union_of(boxes_at(&parent->boxes, at), all);
    return across_lanes(all);
}

INLINE mask boxes_intersect(box a, box b) {
    return both(
        both(less_equal(a.sides[LOW_X], b.sides[HIGH_X]), less_equal(b.sides[LOW_X], a.sides[HIGH_X])),
        both(less_equal(a.sides[LOW_Y], b.sides[HIGH_Y]), less_equal(b.sides[LOW_Y], a.sides[HIGH_Y])));
}

#endif
