/* The reference's vector layer (see simd/simd.h): one lane, which holds a double with an exponent of
 * its own. It rounds as a double does, but never overflows or underflows. */
#ifndef GRAZE_REFERENCE_WIDE_H
#define GRAZE_REFERENCE_WIDE_H

#include <math.h>

/* significand * 2^exponent. The significand is 0, not finite, or within WIDE_WINDOW of 1, so
 * ordinary numbers keep an exponent of 0 and are never rescaled. */
typedef struct real {
    double significand;
    int exponent;
} real;
typedef bool mask;
enum { LANES = 1 };
#define HAS_ONE_LANE 1

#define WIDE_WINDOW 0x1p250
enum { WIDE_BITS = 250 };

static inline bool has_scale(double x) { return x != 0 && isfinite(x); }

__attribute__((noinline, const)) static real rescaled(double significand, int exponent) {
    int shift = 0;
    double fraction = frexp(significand, &shift);
    return (real){fraction, exponent + shift};
}

static inline real wide(double significand, int exponent) {
    double size = fabs(significand);
    if (size >= 1 / WIDE_WINDOW && size <= WIDE_WINDOW)
        return (real){significand, exponent};
    return has_scale(significand) ? rescaled(significand, exponent) : (real){significand, 0};
}

static inline real real_splat(scalar x) { return wide(x, 0); }
static inline real real_load(const scalar *from) { return wide(*from, 0); }
static inline real real_of(const scalar *v) { return real_load(v); }
static inline double wide_to_double(real x) {
    return x.exponent ? ldexp(x.significand, x.exponent) : x.significand;
}
static inline void real_store(scalar *to, real x) { *to = wide_to_double(x); }

/* What underflows while being aligned is under 2^-700 of the other number. */
static real real_add(real a, real b) {
    if (a.exponent == b.exponent)
        return wide(a.significand + b.significand, a.exponent);
    if (a.significand == 0 || b.significand == 0)
        return a.significand == 0 ? b : a;
    real upper = a.exponent > b.exponent ? a : b, lower = a.exponent > b.exponent ? b : a;
    return wide(upper.significand + ldexp(lower.significand, lower.exponent - upper.exponent),
                upper.exponent);
}

static inline real real_negate(real x) { return (real){-x.significand, x.exponent}; }
static inline real real_abs(real x) { return (real){fabs(x.significand), x.exponent}; }
static inline real real_sub(real a, real b) { return real_add(a, real_negate(b)); }
static inline real real_mul(real a, real b) {
    return wide(a.significand * b.significand, a.exponent + b.exponent);
}
static inline real real_div(real a, real b) {
    return wide(a.significand / b.significand, a.exponent - b.exponent);
}
static inline real real_sqrt(real x) {
    int odd = x.exponent % 2 != 0;
    return wide(sqrt(odd ? 2 * x.significand : x.significand), (x.exponent - odd) / 2);
}

static inline mask less(real a, real b) {
    return a.exponent == b.exponent ? a.significand < b.significand : real_sub(a, b).significand < 0;
}
static inline mask equal(real a, real b) {
    return a.exponent == b.exponent ? a.significand == b.significand : real_sub(a, b).significand == 0;
}
static inline mask less_equal(real a, real b) { return less(a, b) || equal(a, b); }
static inline real real_min(real a, real b) { return less(a, b) ? a : b; }
static inline real real_max(real a, real b) { return less(b, a) ? a : b; }

#include "simd/scalar_masks.h"

static inline real real_choose(mask m, real yes, real no) { return m ? yes : no; }
static inline real keep(mask m, real x) { return m ? x : (real){0, 0}; }
static inline real real_negate_where(mask m, real x) { return m ? real_negate(x) : x; }

#endif
