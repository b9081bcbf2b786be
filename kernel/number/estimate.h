/* A floating-point filter: a rounded value, and a bound on its error.
 *
 * With u the unit roundoff, every estimate has |value| <= magnitude, and an error of at most roundings * u *
 * magnitude, to first order, plus a few subnormal spacings if it `underflows`. The rules below keep that
 * true, and docs/accuracy.md derives them. All but `value` and `magnitude` are constants once the formula is
 * inlined, and a magnitude that no sign asks for is never computed. */
#ifndef GRAZE_NUMBER_ESTIMATE_H
#define GRAZE_NUMBER_ESTIMATE_H

#include "simd/simd.h"

/* Even u^2 * UNDERFLOW_LIFT^2 is over 2^40 subnormal spacings. */
#define UNDERFLOW_LIFT BY_PRECISION(0x1p-29F, 0x1p-430)
#define UNDERFLOW_LIFT_ROOT BY_PRECISION(0x1p-30F, 0x1p-240)

typedef struct estimate {
    real value;
    real magnitude;
    int roundings;
    bool tight;       /* Nothing has cancelled: the magnitude is |value|. */
    bool nonnegative; /* Known from its form, such as a sum of squares. */
    bool underflows;  /* A product went into it, and the magnitude does not cover what that may lose. */
    bool floored;     /* The magnitude is at least UNDERFLOW_LIFT^2, which does cover it. */
} estimate;

INLINE estimate tight_estimate(real value, int roundings, bool nonnegative, bool underflows) {
    return (estimate){value, nonnegative ? value : real_abs(value), roundings, true, nonnegative, underflows,
                      false};
}

INLINE estimate loose_estimate(real value, real magnitude, int roundings, bool underflows) {
    return (estimate){value, magnitude, roundings, false, false, underflows, false};
}

INLINE estimate floored_estimate(real value, real magnitude, int roundings) {
    return (estimate){value, magnitude, roundings, false, false, false, true};
}

INLINE int larger_of(int a, int b) { return a > b ? a : b; }

INLINE estimate estimate_add(estimate a, estimate b) {
    real value = real_add(a.value, b.value);
    int roundings = larger_of(a.roundings, b.roundings) + 1;
    bool underflows = a.underflows || b.underflows, nonnegative = a.nonnegative && b.nonnegative;
    if (roundings == 1 || nonnegative)
        return tight_estimate(value, roundings, nonnegative, underflows);
    real magnitude = real_add(a.magnitude, b.magnitude);
    return a.floored || b.floored ? floored_estimate(value, magnitude, roundings)
                                  : loose_estimate(value, magnitude, roundings, underflows);
}

INLINE estimate estimate_negate(estimate x) {
    x.value = real_negate(x.value);
    x.nonnegative = false;
    return x;
}

INLINE estimate estimate_sub(estimate a, estimate b) { return estimate_add(a, estimate_negate(b)); }

/* A magnitude that also covers what underflow lost, which a large factor would blow up. */
INLINE real lifted(estimate x) {
    return x.underflows ? real_add(x.magnitude, real_splat(UNDERFLOW_LIFT)) : x.magnitude;
}

INLINE estimate estimate_mul(estimate a, estimate b) {
    real value = real_mul(a.value, b.value);
    int roundings = a.roundings + b.roundings + 1;
    if (a.tight && b.tight && !a.underflows && !b.underflows)
        return tight_estimate(value, roundings, a.nonnegative && b.nonnegative, true);
    real magnitude = real_mul(lifted(a), lifted(b));
    return a.underflows && b.underflows ? floored_estimate(value, magnitude, roundings)
                                        : loose_estimate(value, magnitude, roundings, true);
}

INLINE real relative_error(int roundings) { return real_splat((scalar)roundings * UNIT_ROUNDOFF); }

/* The error of a square is e (2 |value| + e), which after cancellation is far less than the rule for
 * a product gives. That keeps rays from far away in the first stage. */
INLINE estimate estimate_square(estimate x) {
    real value = real_mul(x.value, x.value);
    int roundings = 2 * x.roundings + 1;
    if (x.tight)
        return tight_estimate(value, roundings, true, true);
    real most = real_add(real_abs(x.value), real_mul(relative_error(x.roundings), x.magnitude));
    return loose_estimate(value, real_mul(x.magnitude, most), roundings, true);
}

/* The same estimate, with a magnitude that the caller has shown to be no less than its own. */
INLINE estimate estimate_with_magnitude(estimate x, real magnitude) {
    return loose_estimate(x.value, magnitude, x.roundings, x.underflows);
}

INLINE estimate estimate_twice(estimate x) {
    x.value = real_add(x.value, x.value);
    x.magnitude = real_add(x.magnitude, x.magnitude);
    return x;
}

INLINE estimate estimate_negate_where(mask m, estimate x) {
    x.value = real_negate_where(m, x.value);
    x.nonnegative = false;
    return x;
}

INLINE estimate estimate_choose(mask m, estimate yes, estimate no) {
    real value = real_choose(m, yes.value, no.value);
    int roundings = larger_of(yes.roundings, no.roundings);
    bool underflows = yes.underflows || no.underflows;
    if (yes.tight && no.tight)
        return tight_estimate(value, roundings, yes.nonnegative && no.nonnegative, underflows);
    return loose_estimate(value, real_choose(m, yes.magnitude, no.magnitude), roundings, underflows);
}

/* The square root, or 0 where x is negative. */
INLINE estimate estimate_sqrt(estimate x) {
    if (x.nonnegative) {
        real root = real_sqrt(x.value);
        return loose_estimate(root, real_add(root, real_splat(UNDERFLOW_LIFT_ROOT)), x.roundings / 2 + 2,
                              false);
    }
    /* With an error of e, the root of max(value, e) is off by at most e over itself. */
    real magnitude = lifted(x);
    real root = real_sqrt(real_max(real_mul(relative_error(x.roundings + 1), magnitude), x.value));
    return loose_estimate(root, real_div(magnitude, root), x.roundings + 2, false);
}

/* `relative` times the magnitude, and more than underflow can have lost. */
INLINE real error_bound(estimate x, real relative) {
    real bound = real_mul(relative, x.magnitude);
    return x.underflows ? real_add(bound, real_splat(UNDERFLOW_FLOOR)) : bound;
}

/* Where the value surely has the right sign. One more rounding covers the terms of second order and the
 * rounding of the bound itself. */
INLINE mask has_sure_sign(estimate x) {
    return less(error_bound(x, relative_error(x.roundings + 1)), real_abs(x.value));
}

#endif
