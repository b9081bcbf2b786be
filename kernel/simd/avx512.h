/* 512-bit lanes, for AVX-512 F, DQ, BW and VL. See simd.h for what each name means. */
#ifndef GRAZE_SIMD_AVX512_H
#define GRAZE_SIMD_AVX512_H

#include <simde/x86/avx512/abs.h>
#include <simde/x86/avx512/add.h>
#include <simde/x86/avx512/cast.h>
#include <simde/x86/avx512/cmp.h>
#include <simde/x86/avx512/cmpeq.h>
#include <simde/x86/avx512/cvts.h>
#include <simde/x86/avx512/div.h>
#include <simde/x86/avx512/loadu.h>
#include <simde/x86/avx512/max.h>
#include <simde/x86/avx512/min.h>
#include <simde/x86/avx512/mov.h>
#include <simde/x86/avx512/mul.h>
#include <simde/x86/avx512/set1.h>
#include <simde/x86/avx512/sqrt.h>
#include <simde/x86/avx512/storeu.h>
#include <simde/x86/avx512/sub.h>
#include <simde/x86/avx512/xor.h>

#define OP(name) BY_PRECISION(simde_mm512_##name##_ps, simde_mm512_##name##_pd)
#define COMPARE BY_PRECISION(simde_mm512_cmp_ps_mask, simde_mm512_cmp_pd_mask)

typedef BY_PRECISION(simde__m512, simde__m512d) real;
typedef BY_PRECISION(simde__mmask16, simde__mmask8) mask;
enum { LANES = sizeof(real) / sizeof(scalar), BYTE_LANES = 64 };

static inline real real_splat(scalar x) { return OP(set1)(x); }
static inline real real_load(const scalar *from) { return OP(loadu)(from); }
static inline void real_store(scalar *to, real x) { OP(storeu)(to, x); }
/* Separate loads, since the gather instruction takes signed indices. */
static inline real real_gather(const scalar *from, const uint32_t *rows) {
    scalar values[LANES];
    for (int lane = 0; lane < LANES; lane++)
        values[lane] = from[rows[lane]];
    return real_load(values);
}

static inline real real_add(real a, real b) { return OP(add)(a, b); }
static inline real real_sub(real a, real b) { return OP(sub)(a, b); }
static inline real real_mul(real a, real b) { return OP(mul)(a, b); }
static inline real real_div(real a, real b) { return OP(div)(a, b); }
static inline real real_sqrt(real x) { return OP(sqrt)(x); }
static inline real real_min(real a, real b) { return OP(min)(a, b); }
static inline real real_max(real a, real b) { return OP(max)(a, b); }
static inline real real_abs(real x) { return OP(abs)(x); }
static inline real real_negate(real x) { return OP(xor)(real_splat(-0.0F), x); }

static inline scalar real_first(real x) {
    scalar first;
    memcpy(&first, &x, sizeof first);
    return first;
}

/* SIMDe's fallbacks, which GRAZE_EMULATE_AVX512 runs on, do not fuse, and have no reduction. */
#ifdef SIMDE_X86_AVX512F_NATIVE
#define HAS_FUSED_MULTIPLY 1
static inline real product_residual(real a, real b, real product) {
    return BY_PRECISION(_mm512_fmsub_ps, _mm512_fmsub_pd)(a, b, product);
}
static inline real real_least(real x) {
    return real_splat(BY_PRECISION(_mm512_reduce_min_ps, _mm512_reduce_min_pd)(x));
}
#else
#define HAS_FUSED_MULTIPLY 0
static inline real real_least(real x) {
    scalar values[LANES];
    real_store(values, x);
    for (int lane = 0; lane < LANES; lane++)
        x = real_min(x, real_splat(values[lane]));
    return x;
}
#endif

static inline mask less(real a, real b) { return COMPARE(a, b, SIMDE_CMP_LT_OQ); }
static inline mask less_equal(real a, real b) { return COMPARE(a, b, SIMDE_CMP_LE_OQ); }
static inline mask equal(real a, real b) { return COMPARE(a, b, SIMDE_CMP_EQ_OQ); }

static inline mask mask_none(void) { return 0; }
static inline mask mask_all(void) { return (mask)-1; }
static inline mask both(mask a, mask b) { return (mask)(a & b); }
static inline mask either(mask a, mask b) { return (mask)(a | b); }
static inline mask differ(mask a, mask b) { return (mask)(a ^ b); }
static inline mask but_not(mask a, mask b) { return (mask)(a & ~b); }
static inline unsigned mask_bits(mask m) { return m; }

static inline real keep(mask m, real x) { return OP(maskz_mov)(m, x); }
static inline real real_choose(mask m, real yes, real no) { return OP(mask_mov)(no, m, yes); }
static inline real real_negate_where(mask m, real x) { return real_choose(m, real_negate(x), x); }

static inline real status_lanes(int status) {
    return OP(castsi512)(BY_PRECISION(simde_mm512_set1_epi32, simde_mm512_set1_epi64)(status));
}
static inline void store_status(uint8_t *to, real status) {
    simde__m128i bytes = BY_PRECISION(simde_mm512_cvtsepi32_epi8(simde_mm512_castps_si512(status)),
                                      simde_mm512_cvtsepi64_epi8(simde_mm512_castpd_si512(status)));
    memcpy(to, &bytes, LANES);
}

static inline uint64_t bytes_equal(const uint8_t *bytes, uint8_t value) {
    return simde_mm512_cmpeq_epi8_mask(simde_mm512_loadu_si512(bytes), simde_mm512_set1_epi8((int8_t)value));
}

#endif
