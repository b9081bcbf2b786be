/* The words that formulas are written in. There are two kinds of number:
 *
 *   term   a polynomial in the inputs. Its sign can be asked for, and is exact.
 *   real   a rounded number, for the values. No status depends on one.
 *
 * GRAZE_NUMBER_HEADER says what a term is in the stage that is being compiled. */
#ifndef GRAZE_FORMULA_ALGEBRA_H
#define GRAZE_FORMULA_ALGEBRA_H

#include <math.h>

#include GRAZE_NUMBER_HEADER

#define IS_COMPENSATED (!IS_FIRST_STAGE && !IS_REFERENCE)

/* The plane over either kind of number. */
#define DEFINE_PLANE(pair, number)                                                                           \
    typedef struct pair {                                                                                    \
        number x, y;                                                                                         \
    } pair;                                                                                                  \
    INLINE pair pair##_add(pair a, pair b) {                                                                 \
        return (pair){number##_add(a.x, b.x), number##_add(a.y, b.y)};                                       \
    }                                                                                                        \
    INLINE pair pair##_sub(pair a, pair b) {                                                                 \
        return (pair){number##_sub(a.x, b.x), number##_sub(a.y, b.y)};                                       \
    }                                                                                                        \
    INLINE pair pair##_mul(pair v, number k) { return (pair){number##_mul(v.x, k), number##_mul(v.y, k)}; }  \
    INLINE pair pair##_negate(pair v) { return (pair){number##_negate(v.x), number##_negate(v.y)}; }         \
    INLINE pair pair##_left(pair v) { return (pair){number##_negate(v.y), v.x}; }                            \
    INLINE pair pair##_right(pair v) { return (pair){v.y, number##_negate(v.x)}; }                           \
    INLINE pair pair##_negate_where(mask m, pair v) {                                                        \
        return (pair){number##_negate_where(m, v.x), number##_negate_where(m, v.y)};                         \
    }                                                                                                        \
    INLINE pair pair##_choose(mask m, pair yes, pair no) {                                                   \
        return (pair){number##_choose(m, yes.x, no.x), number##_choose(m, yes.y, no.y)};                     \
    }                                                                                                        \
    INLINE number pair##_square(pair v) { return number##_add(number##_square(v.x), number##_square(v.y)); } \
    INLINE number pair##_dot(pair a, pair b) {                                                               \
        return number##_add(number##_mul(a.x, b.x), number##_mul(a.y, b.y));                                 \
    }                                                                                                        \
    INLINE number pair##_cross(pair a, pair b) {                                                             \
        return number##_sub(number##_mul(a.x, b.y), number##_mul(a.y, b.x));                                 \
    }

INLINE real real_square(real x) { return real_mul(x, x); }

DEFINE_PLANE(real2, real)
DEFINE_PLANE(term2, term)

INLINE real2 term2_rounded(term2 v) { return (real2){term_rounded(v.x), term_rounded(v.y)}; }

// clang-format off
#define FOR_ANY(x, verb) _Generic((x), real: real_##verb, term: term_##verb, real2: real2_##verb, term2: term2_##verb)
#define FOR_PAIR(v, verb) _Generic((v), real2: real2_##verb, term2: term2_##verb)
#define rounded(x) _Generic((x), term: term_rounded, term2: term2_rounded)(x)
// clang-format on

#define add(a, b) FOR_ANY(a, add)(a, b)
#define sub(a, b) FOR_ANY(a, sub)(a, b)
#define mul(a, number) FOR_ANY(a, mul)(a, number)
#define square(a) FOR_ANY(a, square)(a) /* Of a vector, its length squared. */
#define negate(a) FOR_ANY(a, negate)(a)
#define negate_where(m, a) FOR_ANY(a, negate_where)(m, a)
#define choose(m, yes, no) FOR_ANY(yes, choose)(m, yes, no)
#define dot(a, b) FOR_PAIR(a, dot)(a, b)
#define cross(a, b) FOR_PAIR(a, cross)(a, b)
#define left(v) FOR_PAIR(v, left)(v)
#define right(v) FOR_PAIR(v, right)(v)

INLINE real zero(void) { return real_splat(0); }
INLINE real one(void) { return real_splat(1); }
INLINE real half(real x) { return real_mul(x, real_splat(0.5F)); }
INLINE real inverse(real x) { return real_div(one(), x); }
INLINE real not_below_zero(real x) { return real_max(x, zero()); }
INLINE real clamp(real x, real low, real high) { return real_min(real_max(x, low), high); }
INLINE mask is_negative(real x) { return less(x, zero()); }
INLINE real taxicab_length(real2 v) { return real_add(real_abs(v.x), real_abs(v.y)); }
INLINE real largest_part(real2 v) { return real_max(real_abs(v.x), real_abs(v.y)); }

/* These two are exact for an input, and for the sum or difference of two. */
INLINE mask is_zero(real x) { return equal(x, zero()); }
INLINE mask is_zero_vector(real2 v) { return are_both_zero(v.x, v.y); }

/* The dot and the cross product, for a formula that needs both. Their own sizes add up to at least
 * |d| |w|, which bounds the parts of either, so one cheap magnitude serves the two. */
INLINE term with_shared_magnitude(term product, term2 d, term2 w) {
#if !IS_REFERENCE
    real2 p = rounded(d), q = rounded(w);
    return term_with_magnitude(product, add(real_abs(dot(p, q)), real_abs(cross(p, q))));
#else
    (void)d, (void)w;
    return product;
#endif
}
INLINE term along_of(term2 d, term2 w) { return with_shared_magnitude(dot(d, w), d, w); }
INLINE term across_of(term2 d, term2 w) { return with_shared_magnitude(cross(d, w), d, w); }

INLINE sign sign_of(lanes *rows, term x) { return sign_where(rows, mask_all(), x); }

/* No sign at all in the other lanes. */
INLINE sign within(mask needed, sign s) {
    return (sign){both(needed, s.negative), both(needed, s.zero), both(needed, s.positive)};
}

INLINE sign sign_within(lanes *rows, mask needed, term x) {
    return within(needed, sign_where(rows, needed, x));
}

/* For a term that is 0 in these lanes, though it may have more digits than a stage can hold. */
INLINE term known_zero_where(mask m, term x) {
#if IS_COMPENSATED
    return term_zeroed_where(m, x);
#else
    (void)m;
    return x;
#endif
}

/* The rounded value of a term, for a divisor that must not cancel to 0. */
INLINE real rounded_divisor(term x) {
#if IS_COMPENSATED
    return term_refined(x);
#else
    return rounded(x);
#endif
}

/* The rounded value of a term, given its sign. Near a tie, the value that was computed may have another. */
INLINE real rounded_with_sign(term x, sign known) {
    if (!IS_COMPENSATED)
        return rounded(x);
    real size = real_max(real_abs(rounded(x)), real_splat(SMALLEST_SUBNORMAL));
    return keep(mask_not(known.zero), negate_where(known.negative, size));
}

/* p + q sqrt(n). No stage comes after the reference, so that uses a form that cannot cancel. */
INLINE real rounded_with_root(term p, term q, term n) {
    real part = mul(rounded(q), real_sqrt(rounded(n)));
    if (IS_REFERENCE && any(is_negative(mul(rounded(p), part))))
        return real_div(rounded(sub(square(p), mul(square(q), n))), sub(rounded(p), part));
    return add(rounded(p), part);
}

/* Whether to do work that only these lanes need. The first stage always does it, since a branch that cannot
 * be predicted costs more than the work. */
INLINE bool worth_doing(mask needed) { return IS_FIRST_STAGE || any(needed); }

/* v at length 1, or (1, 0) if v is too short to square. A formula's lower limit on its sizes must
 * make such a v negligible. */
INLINE real2 unit(real2 v) {
    real length2 = square(v);
    mask long_enough = less(real_splat(IS_REFERENCE ? 0 : BY_PRECISION(0x1p-120F, 0x1p-1000)), length2);
    real2 scaled = mul(v, inverse(real_sqrt(length2)));
    return (real2){choose(long_enough, scaled.x, one()), keep(long_enough, scaled.y)};
}

#endif
