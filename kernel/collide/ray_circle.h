/* A moving point against a circle. The point of a hit is taken from the circle, so it is on the rim
 * however far the ray has come. */
#include "collide/impact.h"

INLINE answer ray_circle(lanes *rows) {
    term2 origin = take_point(rows);
    term2 velocity = take_point(rows);
    deadline limit = take_deadline(rows);
    circle given = take_circle(rows);

    impact found = circle_impact(rows, mask_all(), sub(given.centre, origin), velocity, given.r, limit);
    real2 on_rim = add(rounded(given.centre), mul(found.normal, rounded(given.r)));
    return hit_answer(found, choose(found.at_start, rounded(origin), on_rim));
}
