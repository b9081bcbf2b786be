/* The numbers of the last vector stage: double-double arithmetic, with a running bound on the error. The
 * bound stays 0 while nothing has been rounded, so this stage can prove an exact tie, as on a grid.
 * docs/accuracy.md derives the rules. */
#ifndef GRAZE_NUMBER_DOUBLED_H
#define GRAZE_NUMBER_DOUBLED_H

#include <assert.h>
#include <math.h>

#include "simd/simd.h"

#define NUMBER_KIND doubled
#define IS_FIRST_STAGE false
#define IS_REFERENCE false
#define HAS_ROUNDED_TERMS false

/* Inputs are 0 or within this factor of 1. Then nothing underflows up to SAFE_DEGREE, and nothing
 * overflows up to FINITE_DEGREE. */
#define INPUT_RANGE 0x1p80
enum { SAFE_DEGREE = 4, FINITE_DEGREE = 12, MAX_DEGREE = 16 };

typedef struct term {
    real high, low; /* Not normalised: after cancellation, `low` may be the larger. */
    real error;
    /* Constants once the formula is inlined, which save the work on parts that are 0. */
    bool has_low, has_error;
    int degree;
} term;

#include "number/lanes.h"

INLINE real sum_residual(real a, real b, real sum) {
    real b_part = real_sub(sum, a);
    return real_add(real_sub(a, real_sub(sum, b_part)), real_sub(b, b_part));
}

#if !HAS_FUSED_MULTIPLY
INLINE real upper_half(real x) {
    real spread = real_mul(x, real_splat(0x1p27 + 1));
    return real_sub(spread, real_sub(spread, x));
}

/* Dekker's product, which is exact, and so equal to the fused one, while nothing underflows. */
INLINE real product_residual(real a, real b, real product) {
    real a_upper = upper_half(a), a_lower = real_sub(a, a_upper);
    real b_upper = upper_half(b), b_lower = real_sub(b, b_upper);
    real residual = real_sub(real_mul(a_upper, b_upper), product);
    residual = real_add(real_add(residual, real_mul(a_upper, b_lower)), real_mul(a_lower, b_upper));
    return real_add(residual, real_mul(a_lower, b_lower));
}
#endif

INLINE term term_input(lanes *rows, real value) {
    real size = real_abs(value);
    /* Subtracting 1 from the bits of 0 gives a NaN, which is not less than anything, so 0 passes. */
    mask too_small = less((real)((lane_bits)size - 1), real_splat(1 / INPUT_RANGE));
    rows->valid = both(rows->valid, less(size, real_splat(INFINITY)));
    rows->sure = but_not(rows->sure, either(too_small, less(real_splat(INPUT_RANGE), size)));
    return (term){value, real_splat(0), real_splat(0), false, false, 1};
}

INLINE real term_rounded(term x) { return x.has_low ? real_add(x.high, x.low) : x.high; }

INLINE void add_error(term *x, real error) {
    x->error = x->has_error ? real_add(x->error, error) : error;
    x->has_error = true;
}

/* Knuth's two-sum finds exactly what a sum of low parts drops, so the error stays 0 if it drops nothing. */
INLINE real sum_for(term *x, real a, real b) {
    real sum = real_add(a, b);
    add_error(x, real_abs(sum_residual(a, b, sum)));
    return sum;
}

INLINE term term_add(term a, term b) {
    real high = real_add(a.high, b.high);
    int degree = a.degree > b.degree ? a.degree : b.degree;
    term sum = {high, sum_residual(a.high, b.high, high), a.error, true, a.has_error, degree};
    if (b.has_error)
        add_error(&sum, b.error);
    if (a.has_low && b.has_low)
        sum.low = sum_for(&sum, sum.low, sum_for(&sum, a.low, b.low));
    else if (a.has_low || b.has_low)
        sum.low = sum_for(&sum, sum.low, a.has_low ? a.low : b.low);
    return sum;
}

INLINE term term_negate(term x) {
    x.high = real_negate(x.high);
    x.low = real_negate(x.low);
    return x;
}

INLINE real uncertain_part(term x) { return real_add(real_abs(x.low), x.error); }
INLINE mask may_be_nonzero(term x) {
    return less(real_splat(0), real_add(real_abs(x.high), uncertain_part(x)));
}

/* Past SAFE_DEGREE a product may underflow. A residual that might have is dropped, so that all back
 * ends agree, and the error grows by more than either can have lost. */
INLINE void allow_for_underflow(term *product, term a, term b) {
    mask tiny = less(real_abs(product->high), real_splat(0x1p-900));
    mask inexact = less(real_splat(0), real_add(uncertain_part(a), uncertain_part(b)));
    mask lossy = both(both(may_be_nonzero(a), may_be_nonzero(b)), either(tiny, inexact));
    product->low = keep(mask_not(tiny), product->low);
    add_error(product, keep(lossy, real_splat(0x1p-943)));
}

INLINE term term_mul(term a, term b) {
    real high = real_mul(a.high, b.high);
    term product = {
        high, product_residual(a.high, b.high, high), real_splat(0), true, false, a.degree + b.degree};
    assert(product.degree <= MAX_DEGREE);
    if (product.degree > SAFE_DEGREE)
        allow_for_underflow(&product, a, b);
    /* An overflow leaves a NaN among the errors, where it fails every sign. */
    if (product.degree > FINITE_DEGREE)
        add_error(&product, keep(less(real_splat(0x1p960), real_abs(high)), real_splat(NAN)));

    real b_whole = b.has_low ? real_add(b.high, b.low) : b.high;
    real by_a_low = real_mul(a.low, b_whole), by_b_low = real_mul(a.high, b.low);
    if (a.has_low && b.has_low) {
        add_error(&product,
                  real_mul(real_splat(3 * UNIT_ROUNDOFF), real_add(real_abs(by_a_low), real_abs(by_b_low))));
        product.low = sum_for(&product, product.low, real_add(by_a_low, by_b_low));
    } else if (a.has_low || b.has_low) {
        real by_low = a.has_low ? by_a_low : by_b_low;
        add_error(&product, real_mul(real_splat(UNIT_ROUNDOFF), real_abs(by_low)));
        product.low = sum_for(&product, product.low, by_low);
    }

    if (a.has_error)
        add_error(&product, real_mul(a.error, real_abs(b_whole)));
    if (b.has_error) {
        real a_most = real_abs(a.has_low ? real_add(a.high, a.low) : a.high);
        if (a.has_error)
            a_most = real_add(a_most, a.error);
        add_error(&product, real_mul(b.error, a_most));
    }
    return product;
}

INLINE term term_square(term x) { return term_mul(x, x); }

INLINE term term_twice(term x) {
    x.high = real_add(x.high, x.high);
    x.low = real_add(x.low, x.low);
    x.error = real_add(x.error, x.error);
    return x;
}

INLINE term term_negate_where(mask m, term x) {
    x.high = real_negate_where(m, x.high);
    x.low = real_negate_where(m, x.low);
    return x;
}

INLINE term term_choose(mask m, term yes, term no) {
    return (term){real_choose(m, yes.high, no.high),   real_choose(m, yes.low, no.low),
                  real_choose(m, yes.error, no.error), yes.has_low || no.has_low,
                  yes.has_error || no.has_error,       yes.degree > no.degree ? yes.degree : no.degree};
}

INLINE mask is_exact(term x) { return x.has_error ? equal(x.error, real_splat(0)) : mask_all(); }

INLINE mask term_is_zero(term x) { return both(is_exact(x), equal(term_rounded(x), real_splat(0))); }

/* |high + low|, normalised so that the high part is the rounded sum. That form is unique. */
INLINE term normal_size(term x) {
    if (x.has_error) {
        real whole = real_add(x.high, x.low);
        x.low = sum_residual(x.high, x.low, whole);
        x.high = whole;
    }
    return term_negate_where(less(x.high, real_splat(0)), x);
}

/* Where it is certain that |a| = |b|. */
INLINE mask term_same_size(term a, term b) {
    term p = normal_size(a), q = normal_size(b);
    return both(both(is_exact(a), is_exact(b)), both(equal(p.high, q.high), equal(p.low, q.low)));
}

INLINE term term_zeroed_where(mask m, term x) {
    x.high = keep(mask_not(m), x.high);
    x.low = keep(mask_not(m), x.low);
    x.error = keep(mask_not(m), x.error);
    return x;
}

/* Twice the bound covers the bound's own rounding. With no error, the test is 0 <= |value|. */
INLINE sign sign_where(lanes *rows, mask needed, term x) {
    real value = term_rounded(x), zero = real_splat(0);
    if (x.has_error)
        doubt_unless(rows, needed, less_equal(real_add(x.error, x.error), real_abs(value)));
    return (sign){less(value, zero), equal(value, zero), less(zero, value)};
}

#include "number/tie_finding.h"

#endif
