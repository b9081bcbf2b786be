/* The numbers of the reference: every term is exact, so every sign is sure. */
#ifndef GRAZE_REFERENCE_EXACT_H
#define GRAZE_REFERENCE_EXACT_H

#include "reference/half_turns.h"
#include "reference/term.h"
#include "simd/simd.h"

#define NUMBER_KIND exact
#define IS_FIRST_STAGE false
#define IS_REFERENCE true
#define TAKES_TOLERANCE true
#define HAS_PLAIN_VALUES false

typedef exact_term term;

#include "number/lanes.h"

static inline term term_input(lanes *rows, real value) {
    return graze_term_input(rows->workspace, wide_to_double(value));
}

static inline term term_nonnegative_input(lanes *rows, real value) { return term_input(rows, value); }
static inline term term_tolerance(lanes *rows, double tolerance) {
    return term_input(rows, real_splat(tolerance));
}

static inline real term_rounded(term x) {
    int exponent = 0;
    big value = value_of(x);
    double leading = big_leading(&value, &exponent);
    if (exponent < -WIDE_BITS || exponent > WIDE_BITS - DIGIT_BITS)
        return (real){leading, exponent};
    /* An ordinary number keeps an exponent of 0, which spares the steps after this any rescaling. */
    uint64_t bits = (uint64_t)(exponent + 1023) << 52;
    double scale = 0;
    memcpy(&scale, &bits, sizeof scale);
    return (real){leading * scale, 0};
}

static inline mask term_is_zero(term x) { return value_of(x).count == 0; }

static inline term term_negate_where(mask m, term x) { return (term){x.space, m ? -x.id : x.id}; }
static inline term term_negate(term x) { return term_negate_where(true, x); }
static inline term term_add(term a, term b) { return graze_term_add(a, b); }
static inline term term_sub(term a, term b) { return term_add(a, term_negate(b)); }
static inline term term_mul(term a, term b) { return graze_term_mul(a, b); }
static inline term term_square(term x) { return term_mul(x, x); }
static inline term term_twice(term x) { return term_add(x, x); }
static inline term term_choose(mask m, term yes, term no) { return m ? yes : no; }

static inline sign sign_where(lanes *rows, mask needed, term x) {
    (void)rows;
    (void)needed;
    big value = value_of(x);
    return (sign){value.negative, value.count == 0, value.count > 0 && !value.negative};
}

#include "number/root_signs.h"

typedef struct radical {
    term radicand;
} radical;

static inline radical radical_of(term x) { return (radical){x}; }

static inline sign sign_with_root(lanes *rows, mask needed, term p, term q, radical n) {
    return sign_by_squaring(needed, &(root_sum){p, q, n.radicand}, &rows->sure);
}

#endif
