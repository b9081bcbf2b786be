/* What the later stages share. Unlike the first, they can prove that a sign is exactly 0. */
#ifndef GRAZE_NUMBER_TIE_FINDING_H
#define GRAZE_NUMBER_TIE_FINDING_H

/* The vector stages count on no input being larger than a float, or having finer digits. */
INLINE term term_tolerance(lanes *rows, double tolerance) {
    if (tolerance != 0 && !(tolerance >= 0x1p-96 && tolerance <= 0x1p128))
        doubt_unless(rows, mask_all(), mask_none());
    return term_input(rows, real_splat(tolerance));
}

INLINE term term_nonnegative_input(lanes *rows, real value) { return term_input(rows, value); }
INLINE term term_sub(term a, term b) { return term_add(a, term_negate(b)); }

/* Signs of p + q sqrt(n): where the two parts have opposite signs, p^2 is compared with q^2 n. The lanes that
 * are needed must have n > 0. */
typedef struct radical {
    term radicand;
} radical;

INLINE radical radical_of(term x) { return (radical){x}; }

/* The sign of a sum, from those of its parts and of the difference of their squares. */
INLINE sign sign_of_sum(sign first, sign second, sign surplus) {
    mask opposed = either(both(first.positive, second.negative), both(first.negative, second.positive));
    mask by_first = either(mask_not(opposed), surplus.positive);
    mask by_second = either(mask_not(opposed), surplus.negative);
    mask positive = either(both(first.positive, by_first), both(second.positive, by_second));
    mask negative = either(both(first.negative, by_first), both(second.negative, by_second));
    return (sign){negative, mask_not(either(positive, negative)), positive};
}

/* The signs of p - q sqrt(n) and p + q sqrt(n), from those of p, q and p^2 - q^2 n. */
INLINE sign_pair signs_of_sums(sign p, sign q, sign surplus) {
    sign flipped = {q.positive, q.zero, q.negative};
    return (sign_pair){sign_of_sum(p, flipped, surplus), sign_of_sum(p, q, surplus)};
}

/* Not inlined, since some formulas would repeat it many times. It is not given the caller's lanes, which
 * would then have to stay in memory. */
__attribute__((noinline, unused)) static sign sign_of_surplus(term p, term q, term n, mask *sure) {
    lanes own;
    own.sure = mask_all();
    sign surplus = sign_where(&own, mask_all(), term_sub(term_square(p), term_mul(term_square(q), n)));
    *sure = own.sure;
    return surplus;
}

INLINE sign sign_with_root(lanes *rows, mask needed, term p, term q, radical n) {
    sign first = sign_where(rows, needed, p);
    sign second = sign_where(rows, needed, q);
    mask opposed =
        both(needed, either(both(first.positive, second.negative), both(first.negative, second.positive)));
    sign surplus = first;
    if (any(opposed)) {
        mask sure = mask_none();
        surplus = sign_of_surplus(p, q, n.radicand, &sure);
        doubt_unless(rows, opposed, sure);
    }
    return sign_of_sum(first, second, surplus);
}

#endif
