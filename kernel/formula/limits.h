/* The limits within which a vector stage may trust its values. Signs need none of them.
 *
 * A formula keeps its divisors above `smallest` and its squared lengths below `largest`, so that no
 * value overflows, and what underflows is negligible. It does so whichever columns are asked for.
 * A NaN fails every limit, and each input must reach a limit or a sign. */
#ifndef GRAZE_FORMULA_LIMITS_H
#define GRAZE_FORMULA_LIMITS_H

#include "formula/algebra.h"

/* The usual `largest`, and 1 / `smallest`. */
#define VALUE_RANGE BY_PRECISION(0x1p60F, 0x1p480)

/* The later stages must go on with a size of 0, which their range of inputs keeps from being an underflow. */
INLINE void require_not_tiny_where(lanes *rows, mask needed, real size) {
    mask is_enough = less_equal(real_splat(1 / VALUE_RANGE), size);
    doubt_unless(rows, needed, IS_FIRST_STAGE ? is_enough : either(is_enough, is_zero(size)));
}

INLINE void require_not_tiny(lanes *rows, real size) { require_not_tiny_where(rows, mask_all(), size); }

INLINE void require_not_huge(lanes *rows, real size) {
    doubt_unless(rows, mask_all(), less_equal(size, rows->largest));
}

INLINE void require_moderate(lanes *rows, real size) {
    require_not_tiny(rows, size);
    require_not_huge(rows, size);
}

/* For a rare case that the first stage has no code for. Returns the lanes to handle in this stage. */
INLINE mask unless_first_stage(lanes *rows, mask rare) {
    if (!IS_FIRST_STAGE)
        return rare;
    doubt_unless(rows, rare, mask_none());
    return mask_none();
}

#endif
