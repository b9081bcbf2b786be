/* The logic of masks is written with C's operators. The compiler folds those when one side is a constant,
 * which it does not always do for intrinsics. */
#ifndef GRAZE_SIMD_MASK_LOGIC_H
#define GRAZE_SIMD_MASK_LOGIC_H

INLINE mask mask_none(void) { return (mask){0}; }
INLINE mask mask_all(void) { return (mask)~mask_none(); }
INLINE mask both(mask a, mask b) { return (mask)(a & b); }
INLINE mask either(mask a, mask b) { return (mask)(a | b); }
INLINE mask differ(mask a, mask b) { return (mask)(a ^ b); }
INLINE mask but_not(mask a, mask b) { return (mask)(a & ~b); }

#endif
