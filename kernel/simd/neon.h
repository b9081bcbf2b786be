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

static inline real real_splat(scalar x) { return OP(vdupq_n)(x); }
static inline real real_load(const scalar *from) { return OP(vld1q)(from); }
static inline void real_store(scalar *to, real x) { OP(vst1q)(to, x); }
static inline real real_gather(const scalar *from, const uint32_t *rows) {
    return BY_PRECISION(((real){from[rows[0]], from[rows[1]], from[rows[2]], from[rows[3]]}),
                        ((real){from[rows[0]], from[rows[1]]}));
}

static inline mask less(real a, real b) { return OP(vcltq)(a, b); }
static inline mask less_equal(real a, real b) { return OP(vcleq)(a, b); }
static inline mask equal(real a, real b) { return OP(vceqq)(a, b); }

static inline mask mask_none(void) { return MASK_OP(vdupq_n)(0); }
static inline mask mask_all(void) { return ~mask_none(); }
static inline mask both(mask a, mask b) { return a & b; }
static inline mask either(mask a, mask b) { return a | b; }
static inline mask differ(mask a, mask b) { return a ^ b; }
static inline mask but_not(mask a, mask b) { return a & ~b; }
static inline unsigned mask_bits(mask m) {
    return (unsigned)MASK_OP(vaddvq)(m & BY_PRECISION(((mask){1, 2, 4, 8}), ((mask){1, 2})));
}

static inline real keep(mask m, real x) { return AS_REAL(m & AS_BITS(x)); }
static inline real real_choose(mask m, real yes, real no) { return OP(vbslq)(m, yes, no); }

static inline real real_add(real a, real b) { return OP(vaddq)(a, b); }
static inline real real_sub(real a, real b) { return OP(vsubq)(a, b); }
static inline real real_mul(real a, real b) { return OP(vmulq)(a, b); }
static inline real real_div(real a, real b) { return OP(vdivq)(a, b); }
static inline real real_sqrt(real x) { return OP(vsqrtq)(x); }
/* vminq and vmaxq treat NaN and signed zeros otherwise than x86 does. */
static inline real real_min(real a, real b) { return real_choose(less(a, b), a, b); }
static inline real real_max(real a, real b) { return real_choose(less(b, a), a, b); }
static inline scalar real_first(real x) { return OP(vgetq_lane)(x, 0); }
static inline real real_least(real x) { return real_splat(OP(vminvq)(x)); }
static inline real real_abs(real x) { return OP(vabsq)(x); }
static inline real real_negate(real x) { return OP(vnegq)(x); }
static inline real real_negate_where(mask m, real x) { return real_choose(m, real_negate(x), x); }
static inline real product_residual(real a, real b, real product) {
    return OP(vfmaq)(real_negate(product), a, b);
}

static inline real status_lanes(int status) { return AS_REAL(MASK_OP(vdupq_n)((unsigned)status)); }
static inline void store_status(uint8_t *to, real status) {
    uint8x8_t places = vcreate_u8(BY_PRECISION(0x0C080400, 0x0800));
    uint8x8_t bytes = vqtbl1_u8(OP(vreinterpretq_u8)(status), places);
    memcpy(to, &bytes, LANES);
}

static inline uint64_t bytes_equal(const uint8_t *bytes, uint8_t value) {
    uint8x16_t weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
    uint8x16_t bits = vceqq_u8(vld1q_u8(bytes), vdupq_n_u8(value)) & weights;
    return vaddv_u8(vget_low_u8(bits)) | (uint64_t)vaddv_u8(vget_high_u8(bits)) << 8;
}

#endif
