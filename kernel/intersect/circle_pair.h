/* Two circles meeting, which circle-circle, arc-arc and three of the fits share.
 *
 * With v = C2 - C1 and Q = v.v, D = ((r1 + r2)^2 - Q) (Q - (r1 - r2)^2). Only the sum and the
 * difference of the radii appear, and a negative radius merely swaps the two, so radii may be signed. */
#ifndef GRAZE_INTERSECT_CIRCLE_PAIR_H
#define GRAZE_INTERSECT_CIRCLE_PAIR_H

#include "formula/answer.h"
#include "formula/gap.h"
#include "formula/operands.h"

typedef struct circle_pair {
    term2 between; /* v */
    distance apart;
    term sum, difference;
    mask touches_by_sum, touches_by_difference;
    mask crosses;
    mask same; /* The same circle twice. These lanes touch, too. */
    bool sum_may_cancel;
} circle_pair;

INLINE mask pair_touches(circle_pair pair) { return either(pair.touches_by_sum, pair.touches_by_difference); }

INLINE term discriminant_of(circle_pair pair) {
    return mul(shortfall(pair.apart, pair.sum), excess(pair.apart, pair.difference));
}

INLINE real pair_discriminant(circle_pair pair) {
    mask touches = pair_touches(pair), misses = mask_not(either(touches, pair.crosses));
    return rounded_with_sign(discriminant_of(pair), (sign){misses, touches, pair.crosses});
}

/* 2 Q times the way from C1 to the radical line, in units of v. */
INLINE term radical_offset(distance apart, term sum, term difference) {
    return add(apart.squared, mul(sum, difference));
}

/* Only the stages that can find a touch need to know which factor of D it comes from. */
INLINE circle_pair with_touches(lanes *rows, circle_pair pair) {
    sign by_sum = compare(rows, pair.sum, pair.apart);
    sign by_difference = compare(rows, pair.difference, pair.apart);
    pair.touches_by_sum = by_sum.zero;
    pair.touches_by_difference = by_difference.zero;
    pair.crosses = but_not(differ(by_sum.positive, by_difference.positive), pair_touches(pair));
    mask concentric = vanishes(rows, pair_touches(pair), pair.apart);
    if (worth_doing(concentric))
        pair.same = either(length_vanishes(rows, concentric, pair.sum),
                           length_vanishes(rows, concentric, pair.difference));
    if (IS_FIRST_STAGE)
        doubt_unless(rows, pair.crosses, less_equal(real_splat(UNDERFLOW_FLOOR), pair_discriminant(pair)));
    return pair;
}

INLINE circle_pair circle_pair_of(lanes *rows, term2 between, term sum, term difference) {
    circle_pair pair = {between, length_of(between), sum, difference, .same = mask_none()};
    real q = rounded(pair.apart.squared);
    require_not_tiny(rows, q);
    require_not_huge(rows, add(add(rounded(square(sum)), q), rounded(square(difference))));
    if (IS_TOLERANT(rows) || !IS_FIRST_STAGE)
        return with_touches(rows, pair);
    pair.crosses = sign_of(rows, discriminant_of(pair)).positive;
    return pair;
}

/* The same circle twice has infinitely many common points, unless it is a point itself. */
INLINE mask pair_is_infinite(circle_pair pair) {
    return but_not(pair.same, both(is_zero(rounded(pair.sum)), is_zero(rounded(pair.difference))));
}

INLINE outcome pair_outcome(circle_pair pair) {
    return or_infinite(one_or_two(pair_touches(pair), pair.crosses), pair_is_infinite(pair));
}

/* From C1 to the point midway across the gap, where the distance is about |nearer|. */
INLINE real2 touching_point(circle_pair pair, mask by_sum) {
    real nearer = choose(by_sum, rounded(pair.sum), rounded(pair.difference));
    real other = choose(by_sum, rounded(pair.difference), rounded(pair.sum));
    real along = half(add(real_sqrt(rounded(pair.apart.squared)), negate_where(is_negative(nearer), other)));
    return mul(unit(rounded(pair.between)), along);
}

/* Whether the distance is nearer to the sum of the radii than to their difference. */
INLINE mask sum_is_nearer(circle_pair pair) {
    real apart = real_sqrt(rounded(pair.apart.squared));
    real from_sum = real_abs(sub(apart, real_abs(rounded(pair.sum))));
    return less_equal(from_sum, real_abs(sub(apart, real_abs(rounded(pair.difference)))));
}

typedef struct pair_points {
    real2 left, right; /* From C1, on those sides of C1 -> C2. */
} pair_points;

/* The points (v (Q + (r1 - r2)(r1 + r2)) +- sqrt(D) left(v)) / 2Q. */
INLINE pair_points crossing_points(lanes *rows, circle_pair pair, mask touches) {
    real2 v = rounded(pair.between);
    real scale = real_div(real_splat(0.5F), rounded(pair.apart.squared));
    real2 middle = mul(v, mul(rounded(radical_offset(pair.apart, pair.sum, pair.difference)), scale));
    real root = root_unless(rows, touches, rounded(discriminant_of(pair)));
    real2 half_chord = left(mul(v, mul(root, scale)));
    return (pair_points){add(middle, half_chord), sub(middle, half_chord)};
}

/* An exact touch is a chord of no length, unless the circles are one point. */
INLINE pair_points intersection_points(lanes *rows, circle_pair pair) {
    mask touches = pair_touches(pair);
    pair_points points = crossing_points(rows, pair, touches);
    mask has_no_chord = IS_TOLERANT(rows) ? touches : pair.same;
    /* If the rounded circles miss, the middle of their chord can be far from both. */
    if (IS_COMPENSATED && pair.sum_may_cancel)
        has_no_chord = either(touches, both(pair.crosses, is_negative(rounded(discriminant_of(pair)))));
    if (any(has_no_chord)) {
        real2 touch = touching_point(pair, sum_is_nearer(pair));
        points = (pair_points){choose(has_no_chord, touch, points.left),
                               choose(has_no_chord, touch, points.right)};
    }
    return points;
}

#endif
