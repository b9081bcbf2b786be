/* Comparing a distance with a length, with or without a tolerance. Nearly every status comes from
 * here, and a sign of `zero` means a touch: a gap of no more than the tolerance. */
#ifndef GRAZE_FORMULA_GAP_H
#define GRAZE_FORMULA_GAP_H

#include "formula/algebra.h"

/* A distance, as the square root of a term or of the quotient of two. */
typedef struct distance {
    term squared, divisor;
    /* Along an axis it needs no root, and is |plain|, or |plain / plain_divisor|. */
    term plain, plain_divisor;
    mask on_axis;
    bool has_divisor, has_plain_divisor;
} distance;

INLINE mask is_on_axis(term2 v) { return either(term_is_zero(v.x), term_is_zero(v.y)); }

/* The part of w that lies along v, if v is on an axis. */
INLINE term part_along(term2 v, term2 w) { return choose(term_is_zero(v.x), w.y, w.x); }

INLINE distance length_of(term2 v) {
    return (distance){.squared = square(v), .on_axis = is_on_axis(v), .plain = part_along(v, v)};
}

/* The distance of w from the line through 0 along d, given offset = cross(d, w). */
INLINE distance from_line(term2 d, term2 w, term offset) {
    return (distance){square(offset), square(d), part_along(d, (term2){w.y, w.x}), .on_axis = is_on_axis(d),
                      .has_divisor = true};
}

/* That of a point at which an implicit line has this value. */
INLINE distance from_implicit_line(term2 normal, term value) {
    return (distance){square(value),      square(normal), value, part_along(normal, normal),
                      is_on_axis(normal), true,           true};
}

INLINE term square_against(distance d, term length) {
    return d.has_divisor ? mul(square(length), d.divisor) : square(length);
}

/* length^2 - distance^2, times the divisor, and its negative. */
INLINE term shortfall(distance d, term length) { return sub(square_against(d, length), d.squared); }
INLINE term excess(distance d, term length) { return sub(d.squared, square_against(d, length)); }

/* The sign of |length| - distance, whatever the tolerance. Along an axis it needs no squares, which may have
 * more digits than a stage can hold. */
INLINE sign compare_exactly(lanes *rows, mask needed, term length, distance d) {
#if IS_COMPENSATED
    return sign_by_sizes(rows, needed, shortfall(d, length), d.on_axis,
                         d.has_plain_divisor ? mul(length, d.plain_divisor) : length, d.plain);
#else
    return sign_where(rows, needed, shortfall(d, length));
#endif
}

/* The same, with no sign at all in the other lanes. */
INLINE sign compare_within(lanes *rows, mask needed, term length, distance d) {
    return within(needed, compare_exactly(rows, needed, length, d));
}

/* The sign of |length| - distance, where a gap up to the tolerance counts as 0. */
INLINE sign compare_where(lanes *rows, mask needed, term length, distance d) {
    if (!IS_TOLERANT(rows))
        return compare_exactly(rows, needed, length, d);
    /* The length may be negative, so either of these may be the longer one. */
    sign with_more = compare_exactly(rows, needed, add(length, rows->tolerance), d);
    sign with_less = compare_exactly(rows, needed, sub(length, rows->tolerance), d);
    mask longer = both(with_more.positive, with_less.positive);
    mask shorter = both(with_more.negative, with_less.negative);
    term past_tolerance = sub(square(length), square(rows->tolerance));
    longer = both(longer, sign_where(rows, both(needed, longer), past_tolerance).positive);
    return (sign){shorter, mask_not(either(longer, shorter)), longer};
}

INLINE sign compare(lanes *rows, term length, distance d) {
    return compare_where(rows, mask_all(), length, d);
}

/* Those of the needed lanes in which the distance is 0, or within the tolerance of it. */
INLINE mask vanishes(lanes *rows, mask needed, distance d) {
    if (!IS_TOLERANT(rows))
        return both(needed, sign_where(rows, needed, d.squared).zero);
    return both(needed, at_least_zero(compare_exactly(rows, needed, rows->tolerance, d)));
}

INLINE mask length_vanishes(lanes *rows, mask needed, term length) {
    return vanishes(rows, needed,
                    (distance){.squared = square(length), .on_axis = mask_all(), .plain = length});
}

/* The sign of the length p / sqrt(n) + q, where lengths up to `margin` count as 0 under a tolerance. */
INLINE sign sign_of_gap(lanes *rows, mask needed, term p, term q, radical n, term margin) {
    if (!IS_TOLERANT(rows))
        return sign_with_root(rows, needed, p, q, n);
    mask positive = sign_with_root(rows, needed, p, sub(q, margin), n).positive;
    mask negative = sign_with_root(rows, needed, p, add(q, margin), n).negative;
    return (sign){negative, mask_not(either(positive, negative)), positive};
}

/* Half of a chord, from its square: 0 at a touch, and where rounding has left the square below 0. */
INLINE real root_unless(lanes *rows, mask touches, real squared) {
    bool may_be_negative = IS_COMPENSATED || IS_TOLERANT(rows);
    return real_sqrt(keep(mask_not(touches), may_be_negative ? not_below_zero(squared) : squared));
}

#endif
