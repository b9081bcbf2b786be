/* Two moving circles: the first centre, as seen from the second, against the sum of the radii. */
#include "collide/impact.h"

INLINE answer sweep_circle_circle(lanes *rows) {
    circle mover = take_circle(rows);
    term2 velocity = take_point(rows);
    circle obstacle = take_circle(rows);
    term2 drift = take_point(rows);
    deadline limit = take_deadline(rows);

    impact found = circle_impact(rows, mask_all(), sub(obstacle.centre, mover.centre), sub(velocity, drift),
                                 add(mover.r, obstacle.r), limit);
    require_not_huge(rows, taxicab_length(rounded(drift)));
    real2 on_mover = sub(rounded(mover.centre), mul(found.normal, rounded(mover.r)));
    real2 on_obstacle = add(rounded(obstacle.centre),
                            add(mul(found.normal, rounded(obstacle.r)), mul(rounded(drift), found.t)));
    return hit_answer(found, choose(found.at_start, on_mover, on_obstacle));
}
