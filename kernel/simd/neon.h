/* 128-bit lanes on AArch64; 32-bit NEON has no exact division or root. See simd.h for the names. */
#ifndef GRAZE_SIMD_NEON_H
#define GRAZE_SIMD_NEON_H

#include <arm_neon.h>

#define OP(name) BY_PRECISION(name##_f32, name##_f64)
#define MASK_OP(name) BY_PRECISION(name##_u32, name##_u64)
#define AS_BITS BY_PRECISION(vreinterpretq_u32_f32, vreinterpretq_u64_f64)
#define AS_REAL BY_PRECISION(vreinterpretq_f32_u32, vreinterpretq_f64_u64)
#define HAS_FUSED_MULTIPLY 1

typedef BY_PRECISION(float32x4_t, float64x2_t) real;
typedef BY_PRECISION(uint32x4_t, uint64x2_t) mask;
enum { LANES = sizeof(real) / sizeof(scalar), BYTE_LANES = 16 };

#include "simd/operators.h"

INLINE real real_splat(scalar x) { return OP(vdupq_n)(x); }
INLINE real real_load(const scalar *from) { return OP(vld1q)(from); }
INLINE void real_store(scalar *to, real x) { OP(vst1q)(to, x); }
INLINE real real_of(const scalar *v) {
    return BY_PRECISION(((real){v[0], v[1], v[2], v[3]}), ((real){v[0], v[1]}));
}

INLINE mask less(real a, real b) { return OP(vcltq)(a, b); }
INLINE mask less_equal(real a, real b) { return OP(vcleq)(a, b); }
INLINE mask equal(real a, real b) { return OP(vceqq)(a, b); }

INLINE unsigned mask_bits(mask m) {
    return (unsigned)MASK_OP(vaddvq)(m & BY_PRECISION(((mask){1, 2, 4, 8}), ((mask){1, 2})));
}

INLINE real keep(mask m, real x) { return AS_REAL(m & AS_BITS(x)); }
INLINE real real_choose(mask m, real yes, real no) { return OP(vbslq)(m, yes, no); }

INLINE real real_sqrt(real x) { return OP(vsqrtq)(x); }
/* vminq and vmaxq treat NaN and signed zeros otherwise than x86 does. */
INLINE real real_min(real a, real b) { return real_choose(less(a, b), a, b); }
INLINE real real_max(real a, real b) { return real_choose(less(b, a), a, b); }
INLINE scalar real_first(real x) { return OP(vgetq_lane)(x, 0); }
INLINE real real_least(real x) { return real_splat(OP(vminvq)(x)); }
INLINE real real_abs(real x) { return OP(vabsq)(x); }
INLINE real real_negate_where(mask m, real x) { return real_choose(m, real_negate(x), x); }
INLINE real product_residual(real a, real b, real product) { return OP(vfmaq)(real_negate(product), a, b); }

INLINE uint64_t bytes_equal(const uint8_t *bytes, uint8_t value) {
    uint8x16_t weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
    uint8x16_t bits = vceqq_u8(vld1q_u8(bytes), vdupq_n_u8(value)) & weights;
    return vaddv_u8(vget_low_u8(bits)) | (uint64_t)vaddv_u8(vget_high_u8(bits)) << 8;
}

#endif
