/* The numbers of the second stage for f32 rows: a double, a bound on its error, and a power of two that it is
 * a multiple of. A term that is a small enough multiple of that step was never rounded, so this stage can
 * prove an exact tie. docs/accuracy.md derives the rules. */
#ifndef GRAZE_NUMBER_WIDENED_H
#define GRAZE_NUMBER_WIDENED_H

#include <math.h>

#include "simd/simd.h"

#define NUMBER_KIND widened
#define IS_FIRST_STAGE false
#define IS_REFERENCE false
#define HAS_ROUNDED_TERMS true

/* Up to this degree, products of floats neither underflow nor overflow as doubles. */
enum { SAFE_DEGREE = 6 };

typedef struct term {
    real value;
    real magnitude; /* No less than any partial sum. The error is at most roundings * u * magnitude. */
    real step;      /* The term is a multiple of a power of two that is no smaller. 0 after an underflow. */
    int roundings, degree;
} term;

#include "number/lanes.h"

/* The step is the value of the input's lowest set bit, found by clearing that bit. For a power of two that
 * gives at most the input itself. */
INLINE term term_input(lanes *rows, real value) {
    real size = real_abs(value);
    real step = real_sub(size, (real)((lane_bits)size & ((lane_bits)size - 1)));
    rows->valid = both(rows->valid, less(size, real_splat(INFINITY)));
    return (term){value, size, real_choose(equal(size, real_splat(0)), real_splat(0x1p80), step), 0, 1};
}

INLINE real term_rounded(term x) { return x.value; }

INLINE int larger_of(int a, int b) { return a > b ? a : b; }

INLINE term term_add(term a, term b) {
    real value = real_add(a.value, b.value);
    int roundings = larger_of(a.roundings, b.roundings) + 1;
    return (term){value, roundings == 1 ? real_abs(value) : real_add(a.magnitude, b.magnitude),
                  real_min(a.step, b.step), roundings, larger_of(a.degree, b.degree)};
}

INLINE term term_mul(term a, term b) {
    term product = {real_mul(a.value, b.value), real_mul(a.magnitude, b.magnitude), real_mul(a.step, b.step),
                    a.roundings + b.roundings + 1, a.degree + b.degree};
    if (product.degree > SAFE_DEGREE)
        product.step = keep(less(real_splat(0x1p-960), product.step), product.step);
    return product;
}

INLINE term term_square(term x) { return term_mul(x, x); }

INLINE term term_twice(term x) {
    x.value = real_add(x.value, x.value);
    x.magnitude = real_add(x.magnitude, x.magnitude);
    return x;
}

INLINE term term_negate(term x) {
    x.value = real_negate(x.value);
    return x;
}

INLINE term term_negate_where(mask m, term x) {
    x.value = real_negate_where(m, x.value);
    return x;
}

INLINE term term_choose(mask m, term yes, term no) {
    return (term){real_choose(m, yes.value, no.value), real_choose(m, yes.magnitude, no.magnitude),
                  real_choose(m, yes.step, no.step), larger_of(yes.roundings, no.roundings),
                  larger_of(yes.degree, no.degree)};
}

INLINE mask is_exact(term x) {
    return x.roundings == 0 ? mask_all() : less(x.magnitude, real_mul(x.step, real_splat(1 / UNIT_ROUNDOFF)));
}

INLINE mask term_is_zero(term x) { return equal(x.magnitude, real_splat(0)); }

INLINE mask term_same_size(term a, term b) {
    return both(both(is_exact(a), is_exact(b)), equal(real_abs(a.value), real_abs(b.value)));
}

INLINE term term_zeroed_where(mask m, term x) {
    x.value = keep(mask_not(m), x.value);
    x.magnitude = keep(mask_not(m), x.magnitude);
    return x;
}

INLINE sign sign_where(lanes *rows, mask needed, term x) {
    real zero = real_splat(0), bound = real_mul(real_splat((x.roundings + 1) * UNIT_ROUNDOFF), x.magnitude);
    mask is_clear = less(bound, real_abs(x.value));
    if (x.degree > SAFE_DEGREE)
        is_clear = both(is_clear, less(zero, x.step));
    doubt_unless(rows, needed, either(is_clear, is_exact(x)));
    return (sign){less(x.value, zero), equal(x.value, zero), less(zero, x.value)};
}

#include "number/tie_finding.h"

#endif
