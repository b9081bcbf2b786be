/* A line and a circle. With g as in beside_line.h, there are two centres where |g| < |R + r|, that is,
 * where (R + r) - g and (R + r) + g have one sign. Each is some p / sqrt(N) + q. */
#include "fit/beside_line.h"

INLINE answer fit_line_circle(lanes *rows) {
    implicit_line line = take_implicit_line(rows);
    circle given = take_signed_circle(rows);
    term radius = take_radius(rows);

    term length2 = square(line.normal);
    term offset = line_at(line, given.centre);
    radical length = radical_of(length2);
    sign below = sign_of_gap(rows, mask_all(), negate(offset), add(term_twice(radius), given.r), length,
                             rows->tolerance);
    sign above = sign_of_gap(rows, mask_all(), offset, given.r, length, rows->tolerance);
    mask touches = either(below.zero, above.zero);
    mask crosses = mask_not(either(touches, differ(below.positive, above.positive)));

    require_moderate(rows, rounded(length2));
    real per_length = inverse(real_sqrt(rounded(length2)));
    line_side side =
        beside_line(rows, mul(rounded(line.normal), per_length), mul(rounded(offset), per_length),
                    rounded(radius), rounded(add(radius, given.r)), touches);
    real2 c = rounded(given.centre);
    fitted ahead = {add(c, side.ahead), add(c, side.foot_ahead), touching_circle(given, radius, side.ahead)};
    fitted behind = {add(c, side.behind), add(c, side.foot_behind),
                     touching_circle(given, radius, side.behind)};
    return two_fits(one_or_two(touches, crosses), ahead, behind, zero());
}
