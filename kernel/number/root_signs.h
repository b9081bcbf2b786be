/* Exact signs of p + q sqrt(n), for n > 0. Where the two parts have opposite signs, p^2 is compared with
 * q^2 n. A number header that can find a sign of 0 includes this after its `sign_where`. */
#ifndef GRAZE_NUMBER_ROOT_SIGNS_H
#define GRAZE_NUMBER_ROOT_SIGNS_H

INLINE mask are_opposed(sign first, sign second) {
    return either(both(first.positive, second.negative), both(first.negative, second.positive));
}

/* The sign of a sum, from those of its parts and of the difference of their squares. */
INLINE sign sign_of_sum(sign first, sign second, sign surplus) {
    mask opposed = are_opposed(first, second);
    mask by_first = either(mask_not(opposed), surplus.positive);
    mask by_second = either(mask_not(opposed), surplus.negative);
    mask positive = either(both(first.positive, by_first), both(second.positive, by_second));
    mask negative = either(both(first.negative, by_first), both(second.negative, by_second));
    return (sign){negative, mask_not(either(positive, negative)), positive};
}

/* The signs of p - q sqrt(n) and p + q sqrt(n), from those of p, q and p^2 - q^2 n. */
INLINE sign_pair signs_of_sums(sign p, sign q, sign surplus) {
    return (sign_pair){sign_of_sum(p, opposite(q), surplus), sign_of_sum(p, q, surplus)};
}

typedef struct root_sum {
    term p, q, n;
} root_sum;

/* Not inlined, since some formulas would repeat it many times. It is not given the caller's lanes, which
 * would then have to stay in memory. */
__attribute__((noinline, unused)) static sign sign_by_squaring(mask needed, const root_sum *x, mask *sure) {
    lanes own;
    own.sure = mask_all();
    own.axis_ties_only = false;
    sign first = sign_where(&own, needed, x->p), second = sign_where(&own, needed, x->q), surplus = first;
    mask opposed = both(needed, are_opposed(first, second));
    if (any(opposed))
        surplus = sign_where(&own, opposed, term_sub(term_square(x->p), term_mul(term_square(x->q), x->n)));
    *sure = own.sure;
    return sign_of_sum(first, second, surplus);
}

#endif
