/* The polynomials of carrier_terms.h in both kinds of number, and the filter that chooses between them. */
#ifndef GRAZE_PATH_SEARCH_TERMS_H
#define GRAZE_PATH_SEARCH_TERMS_H

#include "path/search/exact.h"
#include "path/search/rounded.h"
#include "plane/edge.h"

#define NUMBER rounded
#include "path/search/carrier_terms.h"
#define NUMBER exact
#include "path/search/carrier_terms.h"

/* Sets `sign` to that of a term, as in FIND_SIGN(sign, room, side(room, edge, point)). */
#define FIND_SIGN(sign, room, term)                                                                          \
    ((sign) = rounded_sign(rounded_##term),                                                                  \
     (sign) = (sign) != IN_DOUBT ? (sign) : ((room)->used = 0, exact_sign(exact_##term)))

static inline exact exact_discriminant(exact_quadratic q) {
    const exact twice_first = exact_add(q.first, q.first);
    return exact_sub(exact_mul(q.middle, q.middle), exact_mul(twice_first, exact_add(q.last, q.last)));
}

/* Its magnitude follows the errors of the coefficients, which is far tighter where they have cancelled. The
 * room in rounded_error, 32 roundings where they have 18, covers the three roundings here. */
static inline rounded rounded_discriminant(rounded_quadratic q) {
    const double first = fabs(q.first.value) + rounded_error(q.first),
                 middle = fabs(q.middle.value) + rounded_error(q.middle);
    return (rounded){q.middle.value * q.middle.value - 4 * q.first.value * q.last.value,
                     2 * middle * q.middle.magnitude +
                         4 * (first * q.last.magnitude + fabs(q.last.value) * q.first.magnitude) + 0x1p-1000};
}

#endif
