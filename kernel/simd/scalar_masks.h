/* The logic of masks, where a mask is a bool. */
#ifndef GRAZE_SIMD_SCALAR_MASKS_H
#define GRAZE_SIMD_SCALAR_MASKS_H

INLINE mask mask_none(void) { return false; }
INLINE mask mask_all(void) { return true; }
INLINE mask both(mask a, mask b) { return a && b; }
INLINE mask either(mask a, mask b) { return a || b; }
INLINE mask differ(mask a, mask b) { return a != b; }
INLINE mask but_not(mask a, mask b) { return a && !b; }
INLINE unsigned mask_bits(mask m) { return m; }

#endif
