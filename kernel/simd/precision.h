/* For a source that is compiled once for each precision, with GRAZE_BITS set to 32 or 64. */
#ifndef GRAZE_SIMD_PRECISION_H
#define GRAZE_SIMD_PRECISION_H

#if GRAZE_BITS == 32
typedef float scalar;
#define TYPED(name) name##_f32
#define BY_PRECISION(f32, f64) f32
#elif GRAZE_BITS == 64
typedef double scalar;
#define TYPED(name) name##_f64
#define BY_PRECISION(f32, f64) f64
#else
#error "GRAZE_BITS must be 32 or 64"
#endif

/* graze_avx2_<part>_f32 and the like, for a source that is also compiled for each GRAZE_BACKEND. */
#define BACKEND_PART(part) EXPANDED_PART(GRAZE_BACKEND, part)
#define EXPANDED_PART(backend, part) JOINED_PART(backend, part)
#define JOINED_PART(backend, part) TYPED(graze_##backend##_##part)

#define SMALLEST_NORMAL BY_PRECISION(0x1p-126F, 0x1p-1022)
#define SMALLEST_SUBNORMAL BY_PRECISION(0x1p-149F, 0x1p-1074)
#define UNIT_ROUNDOFF BY_PRECISION(0x1p-24F, 0x1p-53)
/* Over 2^40 subnormal spacings: what underflow loses is negligible beside it. */
#define UNDERFLOW_FLOOR BY_PRECISION(0x1p-100F, 0x1p-990)
/* A product of two floats is a multiple of u^2 times its own power of two, so from here up what it loses in
 * rounding is a float. */
#define LEAST_EXACT_PRODUCT BY_PRECISION(0x1p-100F, 0x1p-966)

#endif
