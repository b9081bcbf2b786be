/* Where an edge passes through a circle or line, from signs alone.
 *
 * Along the edge, the other's power has the sign of k f0 + m t + k f1 t^2, for t from 0 to infinity. f0 and
 * f1 are its values at the ends, and the middle m is 2 (1 - b^2) f0 plus its slope along the start tangent.
 * It rises through one root and falls through the other, which tells them apart without computing them. */
#ifndef GRAZE_EDGE_PASSAGE_H
#define GRAZE_EDGE_PASSAGE_H

#include "formula/algebra.h"

typedef struct passage {
    mask rises, falls; /* That root is on the edge. A double root is both. */
    /* In these lanes, `rises` and `falls` hold only if the discriminant is not negative. */
    mask if_real;
    mask grazes_end; /* A double root at an end, or the whole edge is on the other. */
    mask falls_first;
} passage;

INLINE mask needs_middle(mask needed, sign start, sign end) {
    return but_not(needed, either(both(start.positive, end.negative), both(start.negative, end.positive)));
}

/* Ends count, so one that is a root takes the sign of the place just beyond it. */
INLINE sign beyond(sign end, sign middle) {
    return (sign){either(end.negative, both(end.zero, middle.positive)), both(end.zero, middle.zero),
                  either(end.positive, both(end.zero, middle.negative))};
}

INLINE passage passage_of(sign start, sign middle, sign end) {
    sign s = beyond(start, middle), e = beyond(end, middle);
    mask dips = either(both(both(s.positive, e.positive), middle.negative),
                       both(both(s.negative, e.negative), middle.positive));
    mask grazes_end = either(s.zero, e.zero), has_both = either(dips, grazes_end);
    return (passage){either(both(s.negative, e.positive), has_both),
                     either(both(s.positive, e.negative), has_both),
                     but_not(dips, either(start.zero, end.zero)), grazes_end, s.positive};
}

/* The roots of c0 + c1 x + c2 x^2 as fractions, in the forms that do not cancel. */
typedef struct fraction {
    real over, under;
} fraction;

INLINE fraction root_of(real c0, real c1, real c2, real discriminant, mask rising) {
    mask slopes_down = is_negative(c1);
    real z =
        negate_where(mask_not(slopes_down), half(add(real_abs(c1), real_sqrt(not_below_zero(discriminant)))));
    mask is_further = but_not(mask_not(differ(rising, slopes_down)), is_zero(z));
    return (fraction){choose(is_further, z, c0), choose(is_further, c2, z)};
}

#endif
