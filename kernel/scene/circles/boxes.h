/* Circles, one in each lane, and their boxes. */
#ifndef GRAZE_SCENE_CIRCLES_BOXES_H
#define GRAZE_SCENE_CIRCLES_BOXES_H

#include "scene/bvh/boxes.h"

typedef struct circle_lanes {
    real2 centre;
    real r;
} circle_lanes;

INLINE box boxes_of_circles(circle_lanes circles) {
    real grown = add(mul(circles.r, real_splat(1 + BOX_SLACK)), real_splat(SMALLEST_NORMAL));
    return grown_box(circles.centre, circles.centre, (real2){grown, grown}, (real2){grown, grown});
}

#endif
