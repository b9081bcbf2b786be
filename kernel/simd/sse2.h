/* 128-bit lanes. See simd.h for what each name means. */
#ifndef GRAZE_SIMD_SSE2_H
#define GRAZE_SIMD_SSE2_H

#include <simde/x86/sse2.h>

#define OP(name) BY_PRECISION(simde_mm_##name##_ps, simde_mm_##name##_pd)
#define AS_BITS BY_PRECISION(simde_mm_castps_si128, simde_mm_castpd_si128)
#define AS_REAL OP(castsi128)
#define HAS_FUSED_MULTIPLY 0

typedef BY_PRECISION(simde__m128, simde__m128d) real;
typedef simde__m128i mask;
enum { LANES = sizeof(real) / sizeof(scalar), BYTE_LANES = 16 };

INLINE real real_splat(scalar x) { return OP(set1)(x); }
INLINE real real_load(const scalar *from) { return OP(loadu)(from); }
INLINE void real_store(scalar *to, real x) { OP(storeu)(to, x); }
INLINE real real_gather(const scalar *from, const uint32_t *rows) {
    return BY_PRECISION(simde_mm_setr_ps(from[rows[0]], from[rows[1]], from[rows[2]], from[rows[3]]),
                        simde_mm_setr_pd(from[rows[0]], from[rows[1]]));
}

INLINE real real_add(real a, real b) { return OP(add)(a, b); }
INLINE real real_sub(real a, real b) { return OP(sub)(a, b); }
INLINE real real_mul(real a, real b) { return OP(mul)(a, b); }
INLINE real real_div(real a, real b) { return OP(div)(a, b); }
INLINE real real_sqrt(real x) { return OP(sqrt)(x); }
INLINE real real_min(real a, real b) { return OP(min)(a, b); }
INLINE real real_max(real a, real b) { return OP(max)(a, b); }
INLINE real real_abs(real x) { return OP(andnot)(real_splat(-0.0F), x); }
INLINE real real_negate(real x) { return -x; }

INLINE scalar real_first(real x) { return BY_PRECISION(simde_mm_cvtss_f32, simde_mm_cvtsd_f64)(x); }
INLINE real real_least(real x) {
    x = real_min(x, AS_REAL(simde_mm_shuffle_epi32(AS_BITS(x), 0x4E)));
    return BY_PRECISION(real_min(x, AS_REAL(simde_mm_shuffle_epi32(AS_BITS(x), 0xB1))), x);
}

INLINE mask less(real a, real b) { return AS_BITS(OP(cmplt)(a, b)); }
INLINE mask less_equal(real a, real b) { return AS_BITS(OP(cmple)(a, b)); }
INLINE mask equal(real a, real b) { return AS_BITS(OP(cmpeq)(a, b)); }

INLINE mask mask_none(void) { return simde_mm_setzero_si128(); }
INLINE mask mask_all(void) { return simde_mm_set1_epi32(-1); }
INLINE mask both(mask a, mask b) { return a & b; }
INLINE mask either(mask a, mask b) { return a | b; }
INLINE mask differ(mask a, mask b) { return a ^ b; }
INLINE mask but_not(mask a, mask b) { return a & ~b; }
INLINE unsigned mask_bits(mask m) { return (unsigned)OP(movemask)(AS_REAL(m)); }

INLINE real keep(mask m, real x) { return AS_REAL(m & AS_BITS(x)); }
INLINE real real_choose(mask m, real yes, real no) {
    return AS_REAL((m & AS_BITS(yes)) | (~m & AS_BITS(no)));
}
INLINE real real_negate_where(mask m, real x) { return OP(xor)(keep(m, real_splat(-0.0F)), x); }

INLINE uint64_t bytes_equal(const uint8_t *bytes, uint8_t value) {
    simde__m128i loaded;
    memcpy(&loaded, bytes, sizeof loaded);
    return (uint16_t)simde_mm_movemask_epi8(simde_mm_cmpeq_epi8(loaded, simde_mm_set1_epi8((int8_t)value)));
}

#endif
