/* One lane in plain C, for a call with one row. It has only what the first stage needs: see simd.h. */
#ifndef GRAZE_SIMD_SCALAR_H
#define GRAZE_SIMD_SCALAR_H

#include <math.h>

typedef scalar real;
typedef bool mask;
enum { LANES = 1 };
#define HAS_ONE_LANE 1

#include "simd/operators.h"
#include "simd/scalar_masks.h"

INLINE real real_splat(scalar x) { return x; }
INLINE real real_load(const scalar *from) { return *from; }
INLINE void real_store(scalar *to, real x) { *to = x; }

INLINE real real_abs(real x) { return BY_PRECISION(fabsf, fabs)(x); }
INLINE real real_sqrt(real x) { return BY_PRECISION(sqrtf, sqrt)(x); }
INLINE real real_min(real a, real b) { return a < b ? a : b; }
INLINE real real_max(real a, real b) { return a > b ? a : b; }

INLINE mask less(real a, real b) { return a < b; }
INLINE mask less_equal(real a, real b) { return a <= b; }
INLINE mask equal(real a, real b) { return a == b; }

INLINE real real_choose(mask m, real yes, real no) { return m ? yes : no; }
INLINE real keep(mask m, real x) { return m ? x : 0; }
INLINE real real_negate_where(mask m, real x) { return m ? -x : x; }

#endif
