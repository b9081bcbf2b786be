/* The centres that are R from a line and |reach| from a point C: where the offset line cuts that
 * circle. With C at `height` above the line, it is g = height - R above the offset line. */
#ifndef GRAZE_FIT_BESIDE_LINE_H
#define GRAZE_FIT_BESIDE_LINE_H

#include "fit/fitted.h"
#include "formula/gap.h"

/* All from C. `ahead` lies toward the right of the normal. */
typedef struct line_side {
    real2 ahead, behind;
    real2 foot_ahead, foot_behind; /* Where those circles touch the line. */
} line_side;

INLINE line_side beside_line(lanes *rows, real2 unit_normal, real height, real radius, real reach,
                             mask touches) {
    require_not_tiny(rows, square(reach));
    require_not_huge(rows, add(square(reach), radius));

    real g = sub(height, radius);
    real half_chord = real_sqrt(keep(mask_not(touches), not_below_zero(mul(sub(reach, g), add(reach, g)))));
    if (IS_TOLERANT(rows))
        g = choose(touches, half(add(g, negate_where(is_negative(g), real_abs(reach)))), g);
    real2 along = right(mul(unit_normal, half_chord));
    real2 to_offset_line = mul(unit_normal, negate(g)), to_line = mul(unit_normal, negate(height));
    return (line_side){add(to_offset_line, along), sub(to_offset_line, along), add(to_line, along),
                       sub(to_line, along)};
}

#endif
