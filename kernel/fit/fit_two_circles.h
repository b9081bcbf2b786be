/* The three fits that are two circles meeting: the centre is |R + r| from each operand, and a point
 * has r = 0. The difference of those radii is taken from the inputs, since R cancels in it. */
#include "fit/fitted.h"
#include "intersect/circle_pair.h"

INLINE answer fit_point_point(lanes *rows) {
    term2 first = take_point(rows);
    term2 second = take_point(rows);
    term radius = take_radius(rows);

    circle_pair pair =
        circle_pair_of(rows, sub(second, first), term_twice(radius), term_nonnegative_input(rows, zero()));
    pair_points offsets = intersection_points(rows, pair);
    real2 p = rounded(first), q = rounded(second);
    return two_fits(pair_outcome(pair), (fitted){add(p, offsets.left), p, q},
                    (fitted){add(p, offsets.right), p, q}, pair_discriminant(pair));
}

/* `offset` leads from the first operand's centre to the fitted one. */
INLINE fitted fitted_to_circle(circle_pair pair, real2 first, real2 offset, real2 on_first, circle second,
                               term radius) {
    return (fitted){add(first, offset), on_first,
                    touching_circle(second, radius, sub(offset, rounded(pair.between)))};
}

INLINE answer fit_point_circle(lanes *rows) {
    term2 point = take_point(rows);
    circle given = take_signed_circle(rows);
    term radius = take_radius(rows);

    circle_pair pair =
        circle_pair_of(rows, sub(given.centre, point), add(term_twice(radius), given.r), negate(given.r));
    pair_points offsets = intersection_points(rows, pair);
    real2 p = rounded(point);
    return two_fits(pair_outcome(pair), fitted_to_circle(pair, p, offsets.left, p, given, radius),
                    fitted_to_circle(pair, p, offsets.right, p, given, radius), pair_discriminant(pair));
}

INLINE answer fit_circle_circle(lanes *rows) {
    circle first = take_signed_circle(rows);
    circle second = take_signed_circle(rows);
    term radius = take_radius(rows);

    term sum = add(add(radius, first.r), add(radius, second.r));
    circle_pair pair = circle_pair_of(rows, sub(second.centre, first.centre), sum, sub(first.r, second.r));
    pair.sum_may_cancel = true;
    require_not_huge(rows, rounded(radius));
    pair_points offsets = intersection_points(rows, pair);
    real2 c = rounded(first.centre);
    fitted on_left =
        fitted_to_circle(pair, c, offsets.left, touching_circle(first, radius, offsets.left), second, radius);
    fitted on_right = fitted_to_circle(pair, c, offsets.right, touching_circle(first, radius, offsets.right),
                                       second, radius);
    return two_fits(pair_outcome(pair), on_left, on_right, pair_discriminant(pair));
}
