/* The point C + r u of a circle, for u at an angle or at t = tan(angle / 2). */
#include "formula/angle.h"
#include "formula/answer.h"
#include "formula/operands.h"

INLINE answer rim_point(lanes *rows, circle given, real2 direction) {
    real2 centre = rounded(given.centre);
    require_not_huge(rows, add(taxicab_length(centre), rounded(given.r)));
    real2 point = add(centre, mul(direction, rounded(given.r)));
    return (answer){one_or_none(mask_all()), {point.x, point.y}};
}

INLINE answer circle_at_angle(lanes *rows) {
    circle given = take_circle(rows);
    return rim_point(rows, given, direction_at(rows, take_number(rows)));
}

/* u = (1 - t^2, 2t) / (1 + t^2) */
INLINE answer circle_at_half_angle(lanes *rows) {
    circle given = take_circle(rows);
    real t = rounded(take_number(rows));

    require_not_huge(rows, square(t));
    real2 direction = {sub(one(), square(t)), add(t, t)};
    return rim_point(rows, given, mul(direction, inverse(add(one(), square(t)))));
}
