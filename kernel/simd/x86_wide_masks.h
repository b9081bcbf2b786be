/* For the x86 widths whose masks are whole vectors, given AS_BITS and AS_REAL too. */
#ifndef GRAZE_SIMD_X86_WIDE_MASKS_H
#define GRAZE_SIMD_X86_WIDE_MASKS_H

#include "simd/x86_arithmetic.h"

INLINE unsigned mask_bits(mask m) { return (unsigned)OP(movemask)(AS_REAL(m)); }
INLINE real keep(mask m, real x) { return AS_REAL(m & AS_BITS(x)); }
INLINE real real_abs(real x) { return OP(andnot)(real_splat(-0.0F), x); }
INLINE real real_negate_where(mask m, real x) { return OP(xor)(keep(m, real_splat(-0.0F)), x); }

#endif
