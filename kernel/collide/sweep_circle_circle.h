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
    require_not_huge(rows, taxicab_length(rounded(velocity)));
    return sweep_answer(mover, velocity, found);
}
