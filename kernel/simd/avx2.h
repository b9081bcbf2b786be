/* 256-bit lanes. See simd.h for what each name means. */
#ifndef GRAZE_SIMD_AVX2_H
#define GRAZE_SIMD_AVX2_H

#include <simde/x86/avx2.h>
#include <simde/x86/fma.h>

#define OP(name) BY_PRECISION(simde_mm256_##name##_ps, simde_mm256_##name##_pd)
#define AS_BITS BY_PRECISION(simde_mm256_castps_si256, simde_mm256_castpd_si256)
#define AS_REAL OP(castsi256)
#define HAS_FUSED_MULTIPLY 1

typedef BY_PRECISION(simde__m256, simde__m256d) real;
typedef simde__m256i mask;
enum { LANES = sizeof(real) / sizeof(scalar), BYTE_LANES = 32 };

#include "simd/x86_wide_masks.h"

INLINE real real_of(const scalar *v) {
    return BY_PRECISION(simde_mm256_setr_ps(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7]),
                        simde_mm256_setr_pd(v[0], v[1], v[2], v[3]));
}

INLINE real product_residual(real a, real b, real product) { return OP(fmsub)(a, b, product); }

INLINE scalar real_first(real x) { return BY_PRECISION(simde_mm256_cvtss_f32, simde_mm256_cvtsd_f64)(x); }
INLINE real real_least(real x) {
    x = real_min(x, OP(permute2f128)(x, x, 1));
    x = real_min(x, AS_REAL(simde_mm256_shuffle_epi32(AS_BITS(x), 0x4E)));
    return BY_PRECISION(real_min(x, AS_REAL(simde_mm256_shuffle_epi32(AS_BITS(x), 0xB1))), x);
}

INLINE mask less(real a, real b) { return AS_BITS(OP(cmp)(a, b, SIMDE_CMP_LT_OQ)); }
INLINE mask less_equal(real a, real b) { return AS_BITS(OP(cmp)(a, b, SIMDE_CMP_LE_OQ)); }
INLINE mask equal(real a, real b) { return AS_BITS(OP(cmp)(a, b, SIMDE_CMP_EQ_OQ)); }

INLINE real real_choose(mask m, real yes, real no) { return OP(blendv)(no, yes, AS_REAL(m)); }

INLINE uint64_t bytes_equal(const uint8_t *bytes, uint8_t value) {
    simde__m256i same =
        simde_mm256_cmpeq_epi8(simde_mm256_loadu_si256(bytes), simde_mm256_set1_epi8((int8_t)value));
    return (uint32_t)simde_mm256_movemask_epi8(same);
}

#endif
