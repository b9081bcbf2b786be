/* The tangents of two circles with signed radii. With v = C2 - C1, Q = v.v and D = Q - (r2 - r1)^2,
 * their normals are ((r2 - r1) v -+ sqrt(D) left(v)) / Q. A point is a circle with r1 = 0. */
#ifndef GRAZE_TANGENT_COMMON_TANGENTS_H
#define GRAZE_TANGENT_COMMON_TANGENTS_H

#include "formula/answer.h"
#include "formula/gap.h"
#include "formula/operands.h"

typedef struct tangent {
    real2 normal;
    real c;
} tangent;

typedef struct tangent_pair {
    outcome outcome;
    tangent first, second;
    real discriminant;
} tangent_pair;

INLINE tangent tangent_with(real2 normal, circle given) {
    return (tangent){normal, sub(rounded(given.r), dot(normal, rounded(given.centre)))};
}

INLINE real2 touching(tangent line, circle given) {
    return sub(rounded(given.centre), mul(line.normal, rounded(given.r)));
}

INLINE real size_of(circle given) {
    return add(taxicab_length(rounded(given.centre)), real_abs(rounded(given.r)));
}

/* `growth` is r2 - r1. */
INLINE tangent_pair common_tangents(lanes *rows, term2 first_centre, term growth, circle second) {
    term2 between = sub(second.centre, first_centre);
    distance apart = length_of(between);
    sign nested = compare(rows, growth, apart);
    mask same = length_vanishes(rows, vanishes(rows, nested.zero, apart), growth);
    real q = rounded(apart.squared);
    require_not_tiny(rows, q);
    require_not_huge(rows, add(q, size_of(second)));

    term discriminant = excess(apart, growth);
    real2 scaled = mul(rounded(between), inverse(q));
    real2 along = mul(scaled, rounded(growth));
    real2 across = left(mul(scaled, root_unless(rows, nested.zero, rounded(discriminant))));
    tangent upper = tangent_with(sub(along, across), second);
    if (IS_TOLERANT(rows) && any(nested.zero)) {
        /* Normal to v, and midway between the two rims. */
        tangent midway =
            tangent_with(negate_where(is_negative(rounded(growth)), unit(rounded(between))), second);
        real gap = sub(dot(midway.normal, rounded(between)), rounded(growth));
        upper = (tangent){choose(nested.zero, midway.normal, upper.normal),
                          choose(nested.zero, add(midway.c, half(gap)), upper.c)};
    }
    return (tangent_pair){or_infinite(one_or_two(nested.zero, nested.negative), same), upper,
                          tangent_with(add(along, across), second),
                          rounded_with_sign(discriminant, opposite(nested))};
}

/* The columns of both queries that touch one circle. */
INLINE answer tangents_of_one(tangent_pair pair, circle given) {
    tangent l1 = pair.first, l2 = pair.second;
    real2 p1 = touching(l1, given), p2 = touching(l2, given);
    return (answer){pair.outcome,
                    {l1.normal.x, l1.normal.y, l1.c, p1.x, p1.y, l2.normal.x, l2.normal.y, l2.c, p2.x, p2.y,
                     pair.discriminant}};
}

#endif
