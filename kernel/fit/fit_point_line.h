/* A point and a line. The line is turned to face the point, which must be within 2R of it. */
#include "fit/beside_line.h"

INLINE answer fit_point_line(lanes *rows) {
    term2 point = take_point(rows);
    implicit_line line = take_implicit_line(rows);
    term radius = take_radius(rows);

    term length2 = square(line.normal);
    term offset = line_at(line, point);
    distance from_the_line = from_implicit_line(line.normal, offset);
    mask on_line = IS_TOLERANT(rows) ? vanishes(rows, mask_all(), from_the_line) : sign_of(rows, offset).zero;
    mask off_line = mask_not(on_line);
    mask faces_away = both(off_line, sign_where(rows, off_line, offset).negative);
    sign room = compare_where(rows, off_line, term_twice(radius), from_the_line);
    mask touches = either(both(off_line, room.zero), both(on_line, is_zero(rounded(radius))));
    mask crosses = but_not(either(on_line, room.positive), touches);

    require_moderate(rows, rounded(length2));
    real per_length = negate_where(faces_away, inverse(real_sqrt(rounded(length2))));
    real2 normal = mul(rounded(line.normal), per_length);
    real height = mul(rounded(offset), per_length), r = rounded(radius);
    line_side side = beside_line(rows, normal, height, r, r, touches);
    if (any(on_line)) {
        real2 foot = mul(normal, negate(height));
        side = (line_side){choose(on_line, mul(normal, r), side.ahead),
                           choose(on_line, mul(normal, negate(r)), side.behind),
                           choose(on_line, foot, side.foot_ahead), choose(on_line, foot, side.foot_behind)};
    }
    real2 p = rounded(point);
    return two_fits(one_or_two(touches, crosses), (fitted){add(p, side.ahead), p, add(p, side.foot_ahead)},
                    (fitted){add(p, side.behind), p, add(p, side.foot_behind)}, zero());
}
