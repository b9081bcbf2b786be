/* product_residual for a back end that has no fused multiply-add. It gives the fused result's bits. */
#ifndef GRAZE_SIMD_UNFUSED_H
#define GRAZE_SIMD_UNFUSED_H

#include <math.h>

/* Veltkamp's split. */
INLINE real leading_half(real x) {
    real scaled = real_mul(x, real_splat(BY_PRECISION(0x1p12F, 0x1p27) + 1));
    return real_sub(scaled, real_sub(scaled, x));
}

/* Dekker's product, which is exact unless something underflows or overflows. The C library does those lanes.
 * This is too long to inline. */
__attribute__((noinline, const, unused)) static real product_residual(real a, real b, real product) {
    real a_upper = leading_half(a), a_lower = real_sub(a, a_upper);
    real b_upper = leading_half(b), b_lower = real_sub(b, b_upper);
    real residual = real_sub(real_mul(a_upper, b_upper), product);
    residual = real_add(real_add(residual, real_mul(a_upper, b_lower)), real_mul(a_lower, b_upper));
    residual = real_add(residual, real_mul(a_lower, b_lower));

    mask cannot_underflow = either(less_equal(real_splat(LEAST_EXACT_PRODUCT), real_abs(product)),
                                   either(equal(a, real_splat(0)), equal(b, real_splat(0))));
    if (mask_bits(both(cannot_underflow, less(real_abs(residual), real_splat(INFINITY)))) == ALL_LANES)
        return residual;
    scalar values[3][LANES];
    real_store(values[0], a);
    real_store(values[1], b);
    real_store(values[2], product);
    for (int lane = 0; lane < LANES; lane++)
        values[0][lane] = BY_PRECISION(fmaf, fma)(values[0][lane], values[1][lane], -values[2][lane]);
    return real_load(values[0]);
}

#endif
