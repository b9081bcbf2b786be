/* The numbers of the first stage: a floating-point filter, which keeps a rounded value and a bound on its
 * error.
 *
 * With u the unit roundoff, every term has |value| <= magnitude, and an error of at most roundings * u *
 * magnitude, to first order, plus a few subnormal spacings if it `underflows`. The rules below keep that
 * true, and docs/accuracy.md derives them. All but `value` and `magnitude` are constants once the formula is
 * inlined, and a magnitude that no sign asks for is never computed. */
#ifndef GRAZE_NUMBER_FILTERED_H
#define GRAZE_NUMBER_FILTERED_H

#include "simd/simd.h"

#define NUMBER_KIND filtered
#define IS_FIRST_STAGE true
#define IS_REFERENCE false
#define HAS_ROUNDED_TERMS true

/* u * UNDERFLOW_LIFT^2 is over 2^40 subnormal spacings. */
#define UNDERFLOW_LIFT BY_PRECISION(0x1p-29F, 0x1p-430)
#define UNDERFLOW_LIFT_ROOT BY_PRECISION(0x1p-30F, 0x1p-240)

typedef struct term {
    real value;
    real magnitude;
    int roundings;
    bool tight;       /* Nothing has cancelled: the magnitude is |value|. */
    bool nonnegative; /* Known from its form, such as a sum of squares. */
    bool underflows;  /* A product went into it, and the magnitude does not cover what that may lose. */
    bool floored;     /* The magnitude is at least UNDERFLOW_LIFT^2, which does cover it. */
} term;

#include "number/lanes.h"

INLINE term tight_term(real value, int roundings, bool nonnegative, bool underflows) {
    return (term){value, nonnegative ? value : real_abs(value), roundings, true, nonnegative, underflows,
                  false};
}

INLINE term loose_term(real value, real magnitude, int roundings, bool underflows) {
    return (term){value, magnitude, roundings, false, false, underflows, false};
}

INLINE term floored_term(real value, real magnitude, int roundings) {
    return (term){value, magnitude, roundings, false, false, false, true};
}

/* A NaN or infinity needs no check here: it spoils a sign or a size that the formula requires. */
INLINE term term_input(lanes *rows, real value) {
    (void)rows;
    return tight_term(value, 0, false, false);
}

/* For an input that should not be negative. The caller must doubt the lanes in which it is. */
INLINE term term_nonnegative_input(lanes *rows, real value) {
    (void)rows;
    return tight_term(value, 0, true, false);
}

INLINE term term_tolerance(lanes *rows, double tolerance) {
    (void)rows;
    bool narrowed = sizeof(scalar) < sizeof(double);
    return tight_term(real_splat((scalar)tolerance), narrowed, true, narrowed);
}

INLINE real term_rounded(term x) { return x.value; }

INLINE mask term_is_zero(term x) { return equal(x.value, real_splat(0)); }

INLINE int most_roundings(term a, term b) { return a.roundings > b.roundings ? a.roundings : b.roundings; }

INLINE term sum_term(real value, term a, term b, bool nonnegative) {
    int roundings = most_roundings(a, b) + 1;
    bool underflows = a.underflows || b.underflows;
    if (roundings == 1 || nonnegative)
        return tight_term(value, roundings, nonnegative, underflows);
    real magnitude = real_add(a.magnitude, b.magnitude);
    return a.floored || b.floored ? floored_term(value, magnitude, roundings)
                                  : loose_term(value, magnitude, roundings, underflows);
}

INLINE term term_add(term a, term b) {
    return sum_term(real_add(a.value, b.value), a, b, a.nonnegative && b.nonnegative);
}

INLINE term term_sub(term a, term b) { return sum_term(real_sub(a.value, b.value), a, b, false); }

/* A magnitude that also covers what underflow lost, which a large factor would blow up. */
INLINE real lifted(term x) {
    return x.underflows ? real_add(x.magnitude, real_splat(UNDERFLOW_LIFT)) : x.magnitude;
}

INLINE term term_mul(term a, term b) {
    real value = real_mul(a.value, b.value);
    int roundings = a.roundings + b.roundings + 1;
    if (a.tight && b.tight && !a.underflows && !b.underflows)
        return tight_term(value, roundings, a.nonnegative && b.nonnegative, true);
    real magnitude = real_mul(lifted(a), lifted(b));
    return a.underflows && b.underflows ? floored_term(value, magnitude, roundings)
                                        : loose_term(value, magnitude, roundings, true);
}

INLINE real relative_error(int roundings) { return real_splat((scalar)roundings * UNIT_ROUNDOFF); }

/* The error of a square is e (2 |value| + e), which after cancellation is far less than the rule for
 * a product gives. That keeps rays from far away in this stage. */
INLINE term term_square(term x) {
    real value = real_mul(x.value, x.value);
    int roundings = 2 * x.roundings + 1;
    if (x.tight)
        return tight_term(value, roundings, true, true);
    real most = real_add(real_abs(x.value), real_mul(relative_error(x.roundings), x.magnitude));
    return loose_term(value, real_mul(x.magnitude, most), roundings, true);
}

/* The same term, with a magnitude that the caller has shown to be no less than its own. */
INLINE term term_with_magnitude(term x, real magnitude) {
    return loose_term(x.value, magnitude, x.roundings, x.underflows);
}

INLINE term term_twice(term x) {
    x.value = real_add(x.value, x.value);
    x.magnitude = real_add(x.magnitude, x.magnitude);
    return x;
}

INLINE term term_negate(term x) {
    x.value = real_negate(x.value);
    x.nonnegative = false;
    return x;
}

INLINE term term_negate_where(mask m, term x) {
    x.value = real_negate_where(m, x.value);
    x.nonnegative = false;
    return x;
}

INLINE term term_choose(mask m, term yes, term no) {
    real value = real_choose(m, yes.value, no.value);
    bool underflows = yes.underflows || no.underflows;
    if (yes.tight && no.tight)
        return tight_term(value, most_roundings(yes, no), yes.nonnegative && no.nonnegative, underflows);
    return loose_term(value, real_choose(m, yes.magnitude, no.magnitude), most_roundings(yes, no),
                      underflows);
}

/* This stage never finds a zero, so the code that formulas have for one folds away. One more
 * rounding covers the terms of second order and the rounding of the bound itself. */
INLINE sign sign_where(lanes *rows, mask needed, term x) {
    real bound = real_mul(relative_error(x.roundings + 1), x.magnitude);
    if (x.underflows)
        bound = real_add(bound, real_splat(UNDERFLOW_FLOOR));
    doubt_unless(rows, needed, less(bound, real_abs(x.value)));
    mask positive = less(real_splat(0), x.value);
    return (sign){mask_not(positive), mask_none(), positive};
}

/* The square root of a term, or 0 where that is negative. Here it is just another term. */
typedef struct radical {
    term root;
} radical;

INLINE radical radical_of(term x) {
    if (x.nonnegative) {
        real root = real_sqrt(x.value);
        return (radical){
            loose_term(root, real_add(root, real_splat(UNDERFLOW_LIFT_ROOT)), x.roundings / 2 + 2, false)};
    }
    /* With an error of e, the root of max(value, e) is off by at most e over itself. */
    real magnitude = lifted(x);
    real root = real_sqrt(real_max(real_mul(relative_error(x.roundings + 1), magnitude), x.value));
    return (radical){loose_term(root, real_div(magnitude, root), x.roundings + 2, false)};
}

INLINE sign_pair signs_with_root(lanes *rows, mask needed, term p, term q, radical n) {
    term part = term_mul(q, n.root);
    return (sign_pair){sign_where(rows, needed, term_sub(p, part)),
                       sign_where(rows, needed, term_add(p, part))};
}

INLINE sign sign_with_root(lanes *rows, mask needed, term p, term q, radical n) {
    return sign_where(rows, needed, term_add(p, term_mul(q, n.root)));
}

#endif
