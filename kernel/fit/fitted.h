/* What the fits return. R is the radius to fit, and a given circle's r is signed. */
#ifndef GRAZE_FIT_FITTED_H
#define GRAZE_FIT_FITTED_H

#include "formula/answer.h"
#include "formula/operands.h"

typedef struct fitted {
    real2 centre;
    real2 on_first, on_second;
} fitted;

INLINE answer two_fits(outcome found, fitted a, fitted b, real discriminant) {
    return (answer){found,
                    {a.centre.x, a.centre.y, a.on_first.x, a.on_first.y, a.on_second.x, a.on_second.y,
                     b.centre.x, b.centre.y, b.on_first.x, b.on_first.y, b.on_second.x, b.on_second.y,
                     discriminant}};
}

/* Where a circle whose centre is at `offset` from C touches the given one: C + offset r / (R + r).
 * Only the direction of the offset is used, since R + r may be nearly or exactly 0. */
INLINE real2 touching_circle(circle given, term radius, real2 offset) {
    real r = rounded(given.r);
    return add(rounded(given.centre),
               mul(unit(offset), negate_where(is_negative(add(rounded(radius), r)), r)));
}

#endif
