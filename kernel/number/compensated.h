/* The numbers of the second stage, which finds the signs that the filter cannot: compensated arithmetic, as
 * in Ogita, Rump and Oishi. A term is the first stage's estimate, plus the sum of its rounding errors.
 *
 * A sign tries the cheapest test first, and the compiler moves the work that only a later test needs behind
 * that test's branch. So a term costs little more than its estimate until its sign is in doubt.
 * docs/accuracy.md derives the rules. */
#ifndef GRAZE_NUMBER_COMPENSATED_H
#define GRAZE_NUMBER_COMPENSATED_H

#include <math.h>

#include "number/estimate.h"

#define NUMBER_KIND compensated
#define IS_FIRST_STAGE false
#define IS_REFERENCE false
/* A tolerance is a double, so f32 rows that have one go on to the f64 stage. */
#define TAKES_TOLERANCE (GRAZE_BITS == 64)
/* Whether values have the first stage's bits: see stage/light_kernels.c and stage/heavy_kernels.c. */
#define HAS_PLAIN_VALUES (!IS_HEAVY)

/* Inputs are 0 or in this range, so that nothing underflows up to degree 2, or overflows up to degree 4. The
 * range of f64 holds every float. */
#define LEAST_INPUT BY_PRECISION(0x1p-20F, 0x1p-160)
#define GREATEST_INPUT BY_PRECISION(0x1p28F, 0x1p160)
enum { SAFE_DEGREE = 2 };

typedef struct term {
    estimate high;
    real low;   /* 0 if there are no roundings. After cancellation it may be the larger part. */
    mask exact; /* Where high + low is the term itself. */
    int degree;
} term;

#include "number/lanes.h"

INLINE term checked_input(lanes *rows, real value, bool nonnegative) {
    estimate high = tight_estimate(value, 0, nonnegative, false);
    /* Subtracting 1 from the bits of 0 gives a NaN, which real_min passes over. */
    rows->least_input = real_min((real)((lane_bits)high.magnitude - 1), rows->least_input);
    rows->input_total = real_add(rows->input_total, high.magnitude);
    return (term){high, real_splat(0), mask_all(), 1};
}

/* For once a formula has taken all its inputs. A NaN or an infinity fails too. */
INLINE void require_inputs_in_range(lanes *rows) {
    doubt_unless(rows, mask_all(),
                 both(less_equal(real_splat(LEAST_INPUT), rows->least_input),
                      less_equal(rows->input_total, real_splat(GREATEST_INPUT))));
}

INLINE term term_input(lanes *rows, real value) { return checked_input(rows, value, false); }
INLINE term term_nonnegative_input(lanes *rows, real value) { return checked_input(rows, value, true); }

INLINE term term_tolerance(lanes *rows, double tolerance) {
    return term_nonnegative_input(rows, real_splat((scalar)tolerance));
}

INLINE bool has_low(term x) { return x.high.roundings > 0; }

INLINE real compensated_value(term x) { return has_low(x) ? real_add(x.high.value, x.low) : x.high.value; }

INLINE real term_rounded(term x) { return HAS_PLAIN_VALUES ? x.high.value : compensated_value(x); }

/* Nothing has cancelled or underflowed, so the value has the term's sign, even if that is 0. */
INLINE bool has_plain_sign(term x) { return x.high.tight && x.degree <= SAFE_DEGREE; }

INLINE mask is_one_float(term x) { return has_low(x) ? both(x.exact, equal(x.low, real_splat(0))) : x.exact; }

INLINE mask term_is_zero(term x) {
    mask looks_zero = equal(x.high.value, real_splat(0));
    return has_plain_sign(x) ? looks_zero : both(looks_zero, is_one_float(x));
}

/* Knuth's two-sum. */
INLINE real sum_residual(real a, real b, real sum) {
    real b_part = real_sub(sum, a);
    return real_add(real_sub(a, real_sub(sum, b_part)), real_sub(b, b_part));
}

/* Taking the larger operand from a rounded sum is exact, so it gives the other only if nothing was lost. */
INLINE real checked_sum(real a, real b, mask *exact) {
    real sum = real_add(a, b);
    *exact = both(*exact, both(equal(real_sub(sum, a), b), equal(real_sub(sum, b), a)));
    return sum;
}

INLINE term term_add(term a, term b) {
    estimate high = estimate_add(a.high, b.high);
    real low = sum_residual(a.high.value, b.high.value, high.value);
    mask exact = both(a.exact, b.exact);
    if (has_low(a) && has_low(b))
        low = checked_sum(low, checked_sum(a.low, b.low, &exact), &exact);
    else if (has_low(a) || has_low(b))
        low = checked_sum(low, has_low(a) ? a.low : b.low, &exact);
    return (term){high, low, exact, larger_of(a.degree, b.degree)};
}

INLINE term term_negate(term x) {
    return (term){estimate_negate(x.high), real_negate(x.low), x.exact, x.degree};
}

INLINE term term_sub(term a, term b) { return term_add(a, term_negate(b)); }

/* A product is exact if a factor is 0, or if both are single floats and the residual does not underflow. */
INLINE mask is_exact_product(term a, term b, real product) {
    mask exact = both(is_one_float(a), is_one_float(b));
    if (a.degree + b.degree > SAFE_DEGREE)
        exact = both(exact, less_equal(real_splat(LEAST_EXACT_PRODUCT), real_abs(product)));
    else if (!has_low(a) && !has_low(b))
        return exact;
    return either(exact, either(term_is_zero(a), term_is_zero(b)));
}

INLINE term term_mul(term a, term b) {
    estimate high = estimate_mul(a.high, b.high);
    real low = product_residual(a.high.value, b.high.value, high.value);
    real by_a_low = real_mul(a.low, b.high.value), by_b_low = real_mul(a.high.value, b.low);
    if (has_low(a) && has_low(b))
        low = real_add(low, real_add(by_a_low, by_b_low));
    else if (has_low(a) || has_low(b))
        low = real_add(low, has_low(a) ? by_a_low : by_b_low);
    return (term){high, low, is_exact_product(a, b, high.value), a.degree + b.degree};
}

/* The square of the low part is kept, since the magnitude of a square is too small to cover it. */
INLINE term term_square(term x) {
    estimate high = estimate_square(x.high);
    real low = product_residual(x.high.value, x.high.value, high.value);
    if (has_low(x))
        low = real_add(low, real_mul(x.low, real_add(x.high.value, compensated_value(x))));
    return (term){high, low, is_exact_product(x, x, high.value), 2 * x.degree};
}

INLINE term term_with_magnitude(term x, real magnitude) {
    return (term){estimate_with_magnitude(x.high, magnitude), x.low, x.exact, x.degree};
}

INLINE term term_twice(term x) {
    return (term){estimate_twice(x.high), real_add(x.low, x.low), x.exact, x.degree};
}

INLINE term term_negate_where(mask m, term x) {
    return (term){estimate_negate_where(m, x.high), real_negate_where(m, x.low), x.exact, x.degree};
}

INLINE term term_choose(mask m, term yes, term no) {
    return (term){estimate_choose(m, yes.high, no.high), real_choose(m, yes.low, no.low),
                  mask_choose(m, yes.exact, no.exact), larger_of(yes.degree, no.degree)};
}

INLINE term term_zeroed_where(mask m, term x) {
    x.high.value = keep(mask_not(m), x.high.value);
    x.low = keep(mask_not(m), x.low);
    x.exact = either(x.exact, m);
    return x;
}

/* The search for a term's sign. */
typedef struct sign_search {
    real witness; /* A number with the sign that is sought, in the lanes that are not open. */
    mask open;
} sign_search;

INLINE sign_search search_by_filter(mask needed, term x) {
    return (sign_search){x.high.value,
                         has_plain_sign(x) ? mask_none() : but_not(needed, has_sure_sign(x.high))};
}

/* With k roundings, high + low is off by less than k^2 u^2 magnitudes. An overflow leaves a NaN. */
INLINE sign_search search_by_compensation(sign_search so_far, term x) {
    if (!any(so_far.open))
        return so_far;
    real value = compensated_value(x), size = real_abs(value),
         relative = relative_error(x.high.roundings + 1);
    mask open = but_not(so_far.open, less(error_bound(x.high, real_mul(relative, relative)), size));
    if (any(open))
        open = but_not(open, both(x.exact, less(size, real_splat(INFINITY))));
    return (sign_search){real_choose(so_far.open, value, so_far.witness), open};
}

INLINE term term_abs(term x) {
    return x.high.nonnegative ? x : term_negate_where(less(compensated_value(x), real_splat(0)), x);
}

/* The two parts of |x|, for an x whose low part is the smaller. */
INLINE real size_of_high(term x) { return x.high.nonnegative ? x.high.value : real_abs(x.high.value); }

INLINE real size_of_low(term x) {
    lane_bits sign_bit = (lane_bits)x.high.value & (lane_bits)real_splat(-0.0F);
    return x.high.nonnegative || !has_low(x) ? x.low : (real)((lane_bits)x.low ^ sign_bit);
}

/* For the lanes in which the sign is that of |a| - |b|, which needs fewer digits. A sum of two inputs is
 * exact, and its high part is its rounding. So the high parts decide, unless they are equal. */
INLINE sign_search search_by_sizes(sign_search so_far, mask applies, term a, term b) {
    mask tried = both(so_far.open, applies);
    if (!any(tried))
        return so_far;
    sign_search found = {so_far.witness, mask_none()};
    if (a.high.roundings <= 1 && b.high.roundings <= 1) {
        real a_size = size_of_high(a), b_size = size_of_high(b);
        real by_lows = real_sub(size_of_low(a), size_of_low(b));
        found.witness = real_choose(equal(a_size, b_size), by_lows, real_sub(a_size, b_size));
    } else {
        found =
            search_by_compensation((sign_search){so_far.witness, tried}, term_sub(term_abs(a), term_abs(b)));
    }
    mask settled = but_not(tried, found.open);
    return (sign_search){real_choose(settled, found.witness, so_far.witness), but_not(so_far.open, settled)};
}

INLINE sign finish_search(lanes *rows, sign_search search, term x) {
    real zero = real_splat(0);
    if (!rows->axis_ties_only)
        search = search_by_compensation(search, x);
    doubt_unless(rows, search.open, mask_none());
    return (sign){less(search.witness, zero), equal(search.witness, zero), less(zero, search.witness)};
}

INLINE sign sign_where(lanes *rows, mask needed, term x) {
    return finish_search(rows, search_by_filter(needed, x), x);
}

/* The sign of x, which in the lanes `by_sizes` is that of |a| - |b|. */
INLINE sign sign_by_sizes(lanes *rows, mask needed, term x, mask by_sizes, term a, term b) {
    sign_search search = {x.high.value, needed};
    /* In a block full of ties along an axis, the filter would fail every time. */
    if (!rows->axis_ties_only || any(but_not(needed, by_sizes)))
        search = search_by_filter(needed, x);
    return finish_search(rows, search_by_sizes(search, by_sizes, a, b), x);
}

/* The first stage's value where that has a sure sign, and a more accurate one elsewhere. */
INLINE real term_refined(term x) {
    return real_choose(has_sure_sign(x.high), x.high.value, compensated_value(x));
}

#include "number/root_signs.h"

typedef struct radical {
    term radicand;
    estimate root;
} radical;

INLINE radical radical_of(term x) { return (radical){x, estimate_sqrt(x.high)}; }

INLINE sign sign_with_root(lanes *rows, mask needed, term p, term q, radical n) {
    estimate sum = estimate_add(p.high, estimate_mul(q.high, n.root));
    mask open = but_not(needed, has_sure_sign(sum));
    mask positive = less(real_splat(0), sum.value), zero = mask_none();
    if (any(open)) {
        mask sure = mask_none();
        sign exact = sign_by_squaring(open, &(root_sum){p, q, n.radicand}, &sure);
        doubt_unless(rows, open, sure);
        positive = mask_choose(open, exact.positive, positive);
        zero = both(open, exact.zero);
    }
    return (sign){mask_not(either(positive, zero)), zero, positive};
}

#endif
