/* The boxes of circles. */
#ifndef GRAZE_SCENE_CIRCLES_BOXES_H
#define GRAZE_SCENE_CIRCLES_BOXES_H

#include "scene/circles/leaf.h"
#include "scene/tree/boxes.h"

/* Grown by BOX_SLACK, and by more than the rounding of its sides can take away. */
INLINE box box_around(real2 centre, real r) {
    real grown = add(mul(r, real_splat(1 + BOX_SLACK)), real_splat(SMALLEST_NORMAL));
    real2 half_size = {add(grown, mul(real_abs(centre.x), real_splat(2 * UNIT_ROUNDOFF))),
                       add(grown, mul(real_abs(centre.y), real_splat(2 * UNIT_ROUNDOFF)))};
    real2 low = sub(centre, half_size), high = add(centre, half_size);
    return (box){{low.x, high.x, low.y, high.y}};
}

INLINE real2 centres_at(const circle_leaf *group, int at) {
    return (real2){real_load(group->x + at), real_load(group->y + at)};
}

INLINE box circle_boxes(const circle_leaf *group, int at) {
    return box_around(centres_at(group, at), real_load(group->r + at));
}

INLINE box box_of_circles(const circle_leaf *group) {
    box all = empty_box();
    EACH_VECTOR (at)
        all = joined(circle_boxes(group, at), all);
    return across_lanes(all);
}

#endif
