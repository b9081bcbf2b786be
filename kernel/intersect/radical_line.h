/* The radical line is normal to v = C2 - C1, at (Q + (r1 - r2)(r1 + r2)) / (2 sqrt(Q)) from C1. */
#include "intersect/circle_pair.h"

INLINE answer radical_line(lanes *rows) {
    circle first = take_circle(rows);
    circle second = take_circle(rows);

    term2 between = sub(second.centre, first.centre);
    distance apart = length_of(between);
    term difference = sub(first.r, second.r);
    mask concentric = sign_of(rows, apart.squared).zero;
    mask same =
        length_vanishes(rows, IS_TOLERANT(rows) ? vanishes(rows, mask_all(), apart) : concentric, difference);

    real q = rounded(apart.squared);
    real offset = rounded(radical_offset(apart, add(first.r, second.r), difference));
    real2 centre = rounded(first.centre);
    require_not_tiny(rows, q);
    require_not_huge(rows, add(add(q, real_abs(offset)), taxicab_length(centre)));

    real per_length = inverse(real_sqrt(q));
    real2 normal = mul(rounded(between), per_length);
    real c = negate(add(dot(normal, centre), mul(half(offset), per_length)));
    return (answer){or_infinite(one_or_none(mask_not(concentric)), same), {normal.x, normal.y, c}};
}
