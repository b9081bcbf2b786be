/* What C's operators do on vectors and masks. The compiler folds those when one side is a constant, which it
 * does not always do for intrinsics, and they take less time to compile. */
#ifndef GRAZE_SIMD_OPERATORS_H
#define GRAZE_SIMD_OPERATORS_H

INLINE real real_add(real a, real b) { return a + b; }
INLINE real real_sub(real a, real b) { return a - b; }
INLINE real real_mul(real a, real b) { return a * b; }
INLINE real real_div(real a, real b) { return a / b; }
INLINE real real_negate(real x) { return -x; }

#ifndef HAS_ONE_LANE
INLINE mask mask_none(void) { return (mask){0}; }
INLINE mask mask_all(void) { return (mask)~mask_none(); }
INLINE mask both(mask a, mask b) { return (mask)(a & b); }
INLINE mask either(mask a, mask b) { return (mask)(a | b); }
INLINE mask differ(mask a, mask b) { return (mask)(a ^ b); }
INLINE mask but_not(mask a, mask b) { return (mask)(a & ~b); }
#endif

#endif
