/* A ray, a point or a disc against circles, without a branch. A NaN in a centre fails every test. */
#ifndef GRAZE_SCENE_CIRCLES_TESTS_H
#define GRAZE_SCENE_CIRCLES_TESTS_H

#include "scene/bvh/point_test.h"
#include "scene/bvh/ray_test.h"
#include "scene/circles/boxes.h"

/* Along the ray, a hit is no nearer than the centre minus the radius, and no further than the centre minus
 * the depth to which the ray cuts into the circle. */
INLINE interval ray_to_circles(ray_lanes ray, circle_lanes circles) {
    const real infinity = real_splat(INFINITY);
    real2 seen = seen_from(ray, circles.centre);
    real r = with_radius(ray, circles.r), along = seen.x, across = real_abs(seen.y);
    real slack = roughly_add_product(ray.floor, add(real_abs(along), r), real_splat(RIM_SLACK));
    real most = add(r, slack), depth = sub(sub(r, slack), across);
    return (interval){choose(less_equal(real_max(across, negate(along)), most), sub(along, most), infinity),
                      choose(less(slack, real_min(along, depth)), sub(along, depth), infinity)};
}

INLINE interval point_to_circles(real2 point, circle_lanes circles) {
    real length = real_sqrt(square(sub(circles.centre, point))), gap = sub(length, circles.r);
    return with_distance_slack((interval){gap, gap}, add(length, circles.r));
}

/* Whether they might touch. If the squares overflow or underflow, the test passes. */
INLINE mask disc_near_circles(circle_lanes disc, circle_lanes circles) {
    real reach = mul(add(circles.r, disc.r), real_splat(1 + RIM_SLACK));
    return less_equal(square(sub(circles.centre, disc.centre)),
                      add(square(reach), real_splat(SMALLEST_NORMAL)));
}

#endif
