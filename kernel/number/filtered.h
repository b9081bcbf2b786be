/* The numbers of the first stage: a term is its estimate. */
#ifndef GRAZE_NUMBER_FILTERED_H
#define GRAZE_NUMBER_FILTERED_H

#include "number/estimate.h"

#define NUMBER_KIND filtered
#define IS_FIRST_STAGE true
#define IS_REFERENCE false
#define TAKES_TOLERANCE true
#define HAS_PLAIN_VALUES true

typedef estimate term;
#define term_add estimate_add
#define term_sub estimate_sub
#define term_mul estimate_mul
#define term_square estimate_square
#define term_twice estimate_twice
#define term_negate estimate_negate
#define term_negate_where estimate_negate_where
#define term_choose estimate_choose
#define term_with_magnitude estimate_with_magnitude

#include "number/lanes.h"

/* A NaN or infinity needs no check here: it spoils a sign or a size that the formula requires. */
INLINE term term_input(lanes *rows, real value) {
    (void)rows;
    return tight_estimate(value, 0, false, false);
}

/* For an input that should not be negative. The caller must doubt the lanes in which it is. */
INLINE term term_nonnegative_input(lanes *rows, real value) {
    (void)rows;
    return tight_estimate(value, 0, true, false);
}

INLINE term term_tolerance(lanes *rows, double tolerance) {
    (void)rows;
    bool narrowed = sizeof(scalar) < sizeof(double);
    return tight_estimate(real_splat((scalar)tolerance), narrowed, true, narrowed);
}

INLINE real term_rounded(term x) { return x.value; }

INLINE mask term_is_zero(term x) { return equal(x.value, real_splat(0)); }

/* How far x lies outside the range from 0 to `end`, which is tight and may be +inf. The end's error counts
 * only where the end is no greater than x, so x's magnitude serves for both. */
INLINE term term_outside_range(term x, term end) {
    real nearest = real_min(real_max(x.value, real_splat(0)), end.value);
    return loose_estimate(real_sub(x.value, nearest), x.magnitude, x.roundings + end.roundings + 1, true);
}

/* This stage never finds a zero, so the code that formulas have for one folds away. */
INLINE sign sign_where(lanes *rows, mask needed, term x) {
    doubt_unless(rows, needed, has_sure_sign(x));
    mask positive = less(real_splat(0), x.value);
    return (sign){mask_not(positive), mask_none(), positive};
}

/* The square root of a term, or 0 where that is negative. Here it is just another term. */
typedef struct radical {
    term root;
} radical;

INLINE radical radical_of(term x) { return (radical){estimate_sqrt(x)}; }

INLINE sign_pair signs_with_root(lanes *rows, mask needed, term p, term q, radical n) {
    term part = term_mul(q, n.root);
    return (sign_pair){sign_where(rows, needed, term_sub(p, part)),
                       sign_where(rows, needed, term_add(p, part))};
}

INLINE sign sign_with_root(lanes *rows, mask needed, term p, term q, radical n) {
    return sign_where(rows, needed, term_add(p, term_mul(q, n.root)));
}

#endif
