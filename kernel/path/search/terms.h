/* The polynomials of carrier_terms.h in both kinds of number, and the filter that chooses between them. */
#ifndef GRAZE_PATH_SEARCH_TERMS_H
#define GRAZE_PATH_SEARCH_TERMS_H

#include "path/search/exact.h"
#include "path/search/rounded.h"
#include "plane/edge.h"

/* Inlined, the rounded terms share their differences. */
#define STORAGE static inline __attribute__((always_inline))
#define NUMBER rounded
#include "path/search/carrier_terms.h"
#define STORAGE static inline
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
    const double first = rounded_size(q.first) + rounded_error(q.first),
                 middle = rounded_size(q.middle) + rounded_error(q.middle);
    return (rounded){q.middle[VALUE] * q.middle[VALUE] - 4 * q.first[VALUE] * q.last[VALUE],
                     2 * middle * q.middle[MAGNITUDE] +
                         4 * (first * q.last[MAGNITUDE] + rounded_size(q.last) * q.first[MAGNITUDE]) +
                         0x1p-1000};
}

#endif
