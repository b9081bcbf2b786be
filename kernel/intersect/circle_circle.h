/* Two circles: circle_pair.h with the radii as given. */
#include "intersect/circle_pair.h"

INLINE answer circle_circle(lanes *rows) {
    circle first = take_circle(rows);
    circle second = take_circle(rows);

    circle_pair pair = circle_pair_of(rows, sub(second.centre, first.centre), add(first.r, second.r),
                                      sub(first.r, second.r));
    pair_points points = intersection_points(rows, pair);
    real2 p1 = add(rounded(first.centre), points.left);
    real2 p2 = add(rounded(first.centre), points.right);
    return (answer){pair_outcome(pair), {p1.x, p1.y, p2.x, p2.y, pair_discriminant(pair)}};
}
