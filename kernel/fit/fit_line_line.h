/* Two lines. The centre starts on the first offset line and slides along it to the second, which,
 * unlike Cramer's rule, leaves it on both even when they are nearly parallel. */
#include "formula/answer.h"
#include "formula/gap.h"
#include "formula/operands.h"

/* How far the second line is beyond the foot of the origin on the first, times N1 |n2|. */
INLINE term separation(implicit_line first, implicit_line second) {
    return sub(mul(first.c, dot(first.normal, second.normal)), mul(second.c, square(first.normal)));
}

/* For parallel lines n2 = k n1, with k = n1.n2 / N1. Times |n1.n2|, the gap between their offsets is
 * +-(c1 n1.n2 - c2 N1) / sqrt(N1), less 2R |n1.n2| if they face opposite ways. */
INLINE mask offsets_coincide(lanes *rows, mask parallel, implicit_line first, implicit_line second,
                             term radius) {
    term alignment = dot(first.normal, second.normal), length2 = square(first.normal);
    mask opposed = sign_where(rows, parallel, alignment).negative;
    term apart = negate_where(opposed, separation(first, second));
    term radii = choose(opposed, mul(term_twice(radius), alignment), term_input(rows, zero()));
    term margin = mul(rows->tolerance, negate_where(opposed, alignment));
    return both(parallel, sign_of_gap(rows, parallel, apart, radii, radical_of(length2), margin).zero);
}

/* How far the start is from the second offset line: R (1 - cos) + separation / (N1 |n2|). At a tiny
 * angle the slide would blow up a rounding error in it past the largest float, so nothing of the size
 * of R may cancel. For opposed lines, 2R + that quotient is taken from the difference of the squares. */
INLINE real shortfall_at_start(implicit_line first, implicit_line second, term radius, real cosine,
                               real sine) {
    term length2 = square(first.normal), other_length2 = square(second.normal),
         apart = separation(first, second);
    term width = mul(term_twice(radius), length2);
    real other_length = real_sqrt(rounded(other_length2));
    real plain = rounded(apart), widened = mul(rounded(width), other_length);
    real uncancelled =
        real_div(rounded(sub(mul(square(width), other_length2), square(apart))), sub(widened, plain));
    mask opposed = is_negative(cosine);
    real if_parallel = choose(opposed, choose(is_negative(plain), uncancelled, add(widened, plain)), plain);
    real by_angle = mul(rounded(radius), real_div(square(sine), add(one(), real_abs(cosine))));
    return add(real_div(if_parallel, mul(rounded(length2), other_length)), negate_where(opposed, by_angle));
}

INLINE answer fit_line_line(lanes *rows) {
    implicit_line first = take_implicit_line(rows);
    implicit_line second = take_implicit_line(rows);
    term radius = take_radius(rows);

    term crossing = cross(first.normal, second.normal);
    mask parallel = sign_of(rows, crossing).zero;
    mask endless = any(parallel) ? offsets_coincide(rows, parallel, first, second, radius) : mask_none();

    real length2_1 = rounded(square(first.normal)), length2_2 = rounded(square(second.normal));
    real per_length1 = inverse(real_sqrt(length2_1)), per_length2 = inverse(real_sqrt(length2_2));
    real2 n1 = mul(rounded(first.normal), per_length1), n2 = mul(rounded(second.normal), per_length2);
    real r = rounded(radius);
    real height1 = mul(rounded(first.c), per_length1), height2 = mul(rounded(second.c), per_length2);
    real per_sine = inverse(mul(mul(rounded_divisor(crossing), per_length1), per_length2));
    /* The most that the slide can be, since its computed value may have cancelled. */
    real reach = mul(add(add(real_abs(height1), real_abs(height2)), r), real_abs(per_sine));
    require_not_tiny(rows, real_min(length2_1, length2_2));
    require_not_huge(rows, add(add(length2_1, length2_2), keep(mask_not(parallel), reach)));

    real2 start = mul(n1, sub(r, height1));
    real short_by = HAS_PLAIN_VALUES
                        ? sub(sub(r, height2), dot(n2, start))
                        : shortfall_at_start(first, second, radius, dot(n1, n2), inverse(per_sine));
    real slide = mul(short_by, per_sine);
    real2 centre = add(start, left(mul(n1, slide)));
    real2 s = sub(centre, mul(n1, r)), e = sub(centre, mul(n2, r));
    return (answer){or_infinite(one_or_none(mask_not(parallel)), endless),
                    {centre.x, centre.y, s.x, s.y, e.x, e.y}};
}
