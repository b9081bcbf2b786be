/* 512-bit lanes, for AVX-512 F, DQ, BW and VL. See simd.h for what each name means. */
#ifndef GRAZE_SIMD_AVX512_H
#define GRAZE_SIMD_AVX512_H

#include <simde/x86/avx512/andnot.h>

#include <simde/x86/avx512/cmp.h>
#include <simde/x86/avx512/cmpeq.h>

#include <simde/x86/avx512/loadu.h>
#include <simde/x86/avx512/max.h>
#include <simde/x86/avx512/min.h>
#include <simde/x86/avx512/mov.h>
#include <simde/x86/avx512/set1.h>
#include <simde/x86/avx512/sqrt.h>
#include <simde/x86/avx512/storeu.h>

#define OP(name) BY_PRECISION(simde_mm512_##name##_ps, simde_mm512_##name##_pd)
#define COMPARE_LANES BY_PRECISION(simde_mm512_cmp_ps_mask, simde_mm512_cmp_pd_mask)

typedef BY_PRECISION(simde__m512, simde__m512d) real;
typedef BY_PRECISION(simde__mmask16, simde__mmask8) mask;
enum { LANES = sizeof(real) / sizeof(scalar), BYTE_LANES = 64 };

#include "simd/x86_arithmetic.h"

INLINE real real_of(const scalar *v) { return real_load(v); }
INLINE real real_abs(real x) { return OP(andnot)(real_splat((scalar)-0.0), x); }

INLINE scalar real_first(real x) {
    scalar first;
    memcpy(&first, &x, sizeof first);
    return first;
}

/* SIMDe's fallbacks, which GRAZE_EMULATE_AVX512 runs on, do not fuse, and have no reduction. */
#ifdef SIMDE_X86_AVX512F_NATIVE
#define HAS_FUSED_MULTIPLY 1
INLINE real product_residual(real a, real b, real product) {
    return BY_PRECISION(_mm512_fmsub_ps, _mm512_fmsub_pd)(a, b, product);
}
INLINE real real_least(real x) {
    return real_splat(BY_PRECISION(_mm512_reduce_min_ps, _mm512_reduce_min_pd)(x));
}

#define HAS_MASKED_MOVES 1
INLINE real load_short(const scalar *from, size_t count) {
    return BY_PRECISION(_mm512_mask_loadu_ps, _mm512_mask_loadu_pd)(real_splat(*from),
                                                                    (mask)((1U << count) - 1), from);
}
INLINE void store_short(scalar *to, const real *values, size_t count) {
    BY_PRECISION(_mm512_mask_storeu_ps, _mm512_mask_storeu_pd)(to, (mask)((1U << count) - 1), *values);
}

/* A byte for each lane. The compiler does not fold a masked move whose mask is a constant. */
INLINE __m128i bytes_where(mask m, char value) {
    return __builtin_constant_p(m) && m == 0 ? _mm_setzero_si128()
                                             : _mm_maskz_mov_epi8(m, _mm_set1_epi8(value));
}
INLINE void store_bytes(uint8_t *to, __m128i bytes) { memcpy(to, &bytes, LANES); }
#else
#define HAS_FUSED_MULTIPLY 0
INLINE real real_least(real x) {
    scalar values[LANES];
    real_store(values, x);
    for (int lane = 0; lane < LANES; lane++)
        x = real_min(x, real_splat(values[lane]));
    return x;
}
#endif

INLINE mask less(real a, real b) { return COMPARE_LANES(a, b, SIMDE_CMP_LT_OQ); }
INLINE mask less_equal(real a, real b) { return COMPARE_LANES(a, b, SIMDE_CMP_LE_OQ); }
INLINE mask equal(real a, real b) { return COMPARE_LANES(a, b, SIMDE_CMP_EQ_OQ); }

INLINE unsigned mask_bits(mask m) { return m; }

INLINE real keep(mask m, real x) { return OP(maskz_mov)(m, x); }
INLINE real real_choose(mask m, real yes, real no) { return OP(mask_mov)(no, m, yes); }
INLINE real real_negate_where(mask m, real x) { return real_choose(m, real_negate(x), x); }

INLINE uint64_t bytes_equal(const uint8_t *bytes, uint8_t value) {
    return simde_mm512_cmpeq_epi8_mask(simde_mm512_loadu_si512(bytes), simde_mm512_set1_epi8((int8_t)value));
}

#endif
