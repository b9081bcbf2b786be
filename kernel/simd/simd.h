/* The vector layer of the back end that GRAZE_SIMD_HEADER names. Each such header gives:
 *
 *   real, LANES        a vector of `scalar`, and how many it holds
 *   mask               a yes or no for each lane, of a type that is nobody else's business
 *   real_*             IEEE arithmetic, correctly rounded, so all back ends give the same bits;
 *                      real_min(a, b) is a < b ? a : b, and real_max(a, b) is a > b ? a : b
 *   real_of            a vector of separate values. A gather instruction is no faster on AMD.
 *   real_least         the least lane, in every lane; none may be a NaN
 *   real_first         lane 0
 *   less, less_equal, equal             false for a NaN
 *   both, either, but_not, differ       the logic of masks
 *   keep               a value where the mask holds, and +0 elsewhere
 *   bytes_equal        a bit for each of BYTE_LANES bytes
 *   product_residual   a * b - product, rounded once, if HAS_FUSED_MULTIPLY. unfused.h has it for the others.
 */
#ifndef GRAZE_SIMD_SIMD_H
#define GRAZE_SIMD_SIMD_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "simd/precision.h"

/* A formula is only fast once all of it is in its loop, where the terms' flags are constants. Builds
 * that are not for speed are spared the time that this takes, and give the same bits. */
#ifdef __has_feature
#define HAS_SANITIZER (__has_feature(address_sanitizer) || __has_feature(thread_sanitizer))
#else
#define HAS_SANITIZER (__SANITIZE_ADDRESS__ || __SANITIZE_THREAD__)
#endif
#if defined(__OPTIMIZE__) && !defined(GRAZE_NO_FORCED_INLINING) && !HAS_SANITIZER
#define IS_COMPACT false
#define INLINE static inline __attribute__((always_inline))
#else
#define IS_COMPACT true
#define INLINE static inline
#endif

#include GRAZE_SIMD_HEADER

/* A vector's bits, for the operators of integers. */
typedef BY_PRECISION(uint32_t, uint64_t) scalar_bits;
typedef scalar_bits lane_bits __attribute__((vector_size(LANES * sizeof(scalar))));

#define ALL_LANES ((1U << LANES) - 1U)

#ifdef HAS_ONE_LANE
INLINE mask are_both_zero(real a, real b) { return both(equal(a, real_splat(0)), equal(b, real_splat(0))); }
#else
INLINE mask are_both_zero(real a, real b) {
    return equal((real)((lane_bits)a | (lane_bits)b), real_splat(0));
}

#if !HAS_FUSED_MULTIPLY
#include "simd/unfused.h"
#endif

/* Back ends round this differently, so it must never reach an answer. */
INLINE real roughly_add_product(real sum, real a, real b) {
    return HAS_FUSED_MULTIPLY ? product_residual(a, b, real_negate(sum)) : real_add(sum, real_mul(a, b));
}
#endif

INLINE mask mask_not(mask m) { return but_not(mask_all(), m); }
INLINE mask mask_choose(mask m, mask yes, mask no) { return either(both(m, yes), but_not(no, m)); }
INLINE bool any(mask m) { return mask_bits(m) != 0; }

#endif
