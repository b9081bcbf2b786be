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

#include "simd/x86_wide_masks.h"

INLINE real real_of(const scalar *v) {
    return BY_PRECISION(simde_mm_setr_ps(v[0], v[1], v[2], v[3]), simde_mm_setr_pd(v[0], v[1]));
}

INLINE scalar real_first(real x) { return BY_PRECISION(simde_mm_cvtss_f32, simde_mm_cvtsd_f64)(x); }
INLINE real real_least(real x) {
    x = real_min(x, AS_REAL(simde_mm_shuffle_epi32(AS_BITS(x), 0x4E)));
    return BY_PRECISION(real_min(x, AS_REAL(simde_mm_shuffle_epi32(AS_BITS(x), 0xB1))), x);
}

/* On generic vectors, gcc 12 can stop with an internal error if it sees where a mask came from. */
INLINE mask compared(mask m) {
#if defined(SIMDE_NO_NATIVE) && !defined(__clang__) && defined(__SSE2__)
    __asm__("" : "+x"(m));
#elif defined(SIMDE_NO_NATIVE) && !defined(__clang__)
    __asm__("" : "+m"(m));
#endif
    return m;
}

INLINE mask less(real a, real b) { return compared(AS_BITS(OP(cmplt)(a, b))); }
INLINE mask less_equal(real a, real b) { return compared(AS_BITS(OP(cmple)(a, b))); }
INLINE mask equal(real a, real b) { return compared(AS_BITS(OP(cmpeq)(a, b))); }

INLINE real real_choose(mask m, real yes, real no) {
    return AS_REAL((m & AS_BITS(yes)) | (~m & AS_BITS(no)));
}

INLINE uint64_t bytes_equal(const uint8_t *bytes, uint8_t value) {
    simde__m128i loaded;
    memcpy(&loaded, bytes, sizeof loaded);
    return (uint16_t)simde_mm_movemask_epi8(simde_mm_cmpeq_epi8(loaded, simde_mm_set1_epi8((int8_t)value)));
}

#endif
