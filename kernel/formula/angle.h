/* The unit vector at an angle, within 6 u, from arithmetic that rounds alike everywhere. */
#ifndef GRAZE_FORMULA_ANGLE_H
#define GRAZE_FORMULA_ANGLE_H

#include "formula/limits.h"

typedef struct reduced_angle {
    real rest; /* Within about pi / 2 of 0. */
    mask odd;  /* An odd number of half turns was taken off. */
} reduced_angle;

#if IS_REFERENCE
INLINE reduced_angle reduce(lanes *rows, term angle) {
    (void)rows;
    bool odd = false;
    double rest = graze_remove_half_turns(&angle, &odd);
    return (reduced_angle){real_splat(rest), odd};
}
#else
INLINE real nearest_integer(real x) {
    real without_fraction = real_splat(BY_PRECISION(0x1.8p23F, 0x1.8p52));
    return sub(add(x, without_fraction), without_fraction);
}

/* Cody and Waite's range reduction: pi is split so that the count of half turns times either of its first two
 * parts, of 8 bits in f32 and 18 in f64, is exact, and times the third is below 1. Larger angles go to the
 * next stage. */
INLINE reduced_angle reduce(lanes *rows, term angle) {
    real x = rounded(angle);
    doubt_unless(rows, mask_all(), less_equal(real_abs(x), real_splat(BY_PRECISION(0x1p17F, 0x1p36))));
    real half_turns = nearest_integer(mul(x, real_splat((scalar)0x1.45f306dc9c883p-2)));
    x = sub(x, mul(half_turns, real_splat(BY_PRECISION(0x1.92p1F, 0x1.921f8p1))));
    x = sub(x, mul(half_turns, real_splat(BY_PRECISION(0x1p-10F, 0x1.aa22p-18))));
    x = sub(x, mul(half_turns, real_splat(BY_PRECISION(-0x1.2aeef4p-17F, 0x1.68c234c4c6629p-38))));
    real turns = half(half_turns);
    return (reduced_angle){x, mask_not(equal(turns, nearest_integer(turns)))};
}
#endif

/* The sum of (-x^2)^k / (2k + first)!: cos x for first = 0, and sin x / x for 1. The first term left
 * out is below u up to x = 1.6. */
INLINE real taylor_series(real minus_x2, int first) {
    enum { TERMS = BY_PRECISION(7, 11) };
    static const double factorials[] = {1,
                                        1,
                                        2,
                                        6,
                                        24,
                                        120,
                                        720,
                                        5040,
                                        40320,
                                        362880,
                                        3628800,
                                        39916800,
                                        479001600,
                                        6227020800.0,
                                        87178291200.0,
                                        1307674368000.0,
                                        20922789888000.0,
                                        355687428096000.0,
                                        6402373705728000.0,
                                        121645100408832000.0,
                                        2432902008176640000.0,
                                        51090942171709440000.0};
    /* Even and odd terms are summed apart, which halves the chain of steps that wait on each other. */
    real x4 = square(minus_x2), sums[2];
#pragma GCC unroll 11
    for (int k = TERMS - 1; k >= 0; k--) {
        real coefficient = real_splat((scalar)(1 / factorials[2 * k + first]));
        sums[k % 2] = k >= TERMS - 2 ? coefficient : add(mul(sums[k % 2], x4), coefficient);
    }
    return add(sums[0], mul(sums[1], minus_x2));
}

INLINE real2 direction_at(lanes *rows, term angle) {
    reduced_angle reduced = reduce(rows, angle);
    real minus_x2 = negate(square(reduced.rest));
    real2 direction = {taylor_series(minus_x2, 0), mul(reduced.rest, taylor_series(minus_x2, 1))};
    return negate_where(reduced.odd, direction);
}

#endif
