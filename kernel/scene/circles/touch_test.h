/* One disc against the 16 circles of a leaf. */
#ifndef GRAZE_SCENE_CIRCLES_TOUCH_TEST_H
#define GRAZE_SCENE_CIRCLES_TOUCH_TEST_H

#include "scene/circles/boxes.h"

/* Those that might touch it, as bits. If the squares overflow or underflow, the test passes. */
INLINE unsigned circles_near(const circle_leaf *group, disc probe) {
    unsigned near = 0;
    EACH_VECTOR (at) {
        real distance2 =
            square(sub(centres_at(group, at), ((real2){real_splat(probe.x), real_splat(probe.y)})));
        real reach = mul(add(real_load(group->r + at), real_splat(probe.r)), real_splat(1 + RIM_SLACK));
        near |= lanes_at(less_equal(distance2, add(square(reach), real_splat(SMALLEST_NORMAL))), at);
    }
    return near;
}

#endif
