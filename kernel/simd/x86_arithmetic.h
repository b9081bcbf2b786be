/* What every x86 width spells alike, given `real`, `mask` and OP. */
#ifndef GRAZE_SIMD_X86_ARITHMETIC_H
#define GRAZE_SIMD_X86_ARITHMETIC_H

#include "simd/operators.h"

INLINE real real_splat(scalar x) { return OP(set1)(x); }
INLINE real real_load(const scalar *from) { return OP(loadu)(from); }
INLINE void real_store(scalar *to, real x) { OP(storeu)(to, x); }

INLINE real real_sqrt(real x) { return OP(sqrt)(x); }
INLINE real real_min(real a, real b) { return OP(min)(a, b); }
INLINE real real_max(real a, real b) { return OP(max)(a, b); }

#endif
