/* common_tangents.h, with the touching points on both circles. */
#include "tangent/common_tangents.h"

INLINE answer tangents_between_circles(lanes *rows) {
    circle first = take_signed_circle(rows);
    circle second = take_signed_circle(rows);

    tangent_pair pair = common_tangents(rows, first.centre, sub(second.r, first.r), second);
    tangent l1 = pair.first, l2 = pair.second;
    real2 s1 = touching(l1, first), e1 = touching(l1, second);
    real2 s2 = touching(l2, first), e2 = touching(l2, second);
    return (answer){pair.outcome,
                    {l1.normal.x, l1.normal.y, l1.c, s1.x, s1.y, e1.x, e1.y, l2.normal.x, l2.normal.y, l2.c,
                     s2.x, s2.y, e2.x, e2.y, pair.discriminant}};
}
