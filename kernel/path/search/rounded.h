/* Sums and products in doubles, which keep a bound on their own rounding. */
#ifndef GRAZE_PATH_SEARCH_ROUNDED_H
#define GRAZE_PATH_SEARCH_ROUNDED_H

#include "plane/vec2.h"

/* A value, and its magnitude: the same expression with no cancelling. After n roundings the value is off by
 * under (n + 1) 2^-53 of that, and no term of carrier_terms.h has more than 18. One instruction serves both.
 */
typedef double rounded __attribute__((vector_size(16)));

enum { VALUE, MAGNITUDE };

static inline double rounded_size(rounded a) { return fabs(a[VALUE]); }
static inline double rounded_error(rounded a) { return a[MAGNITUDE] * 0x1p-48; }

/* What is not 0 has a magnitude of 2^-120 or more, which keeps a product of eight far above what underflow
 * can take from its value. A magnitude of 0 therefore means exactly 0. */
static inline rounded rounded_of(const void *unused, double value) {
    (void)unused;
    return (rounded){value, greater(lesser(fabs(value) * 0x1p1000, 0x1p-120), fabs(value))};
}

static inline rounded rounded_difference(const void *unused, double a, double b) {
    return rounded_of(unused, a - b);
}
static inline rounded rounded_add(rounded a, rounded b) { return a + b; }
static inline rounded rounded_sub(rounded a, rounded b) { return a + b * (rounded){-1, 1}; }
static inline rounded rounded_mul(rounded a, rounded b) { return a * b; }

enum { IN_DOUBT = 2 };

/* What has overflowed is in doubt. */
static inline int rounded_sign(rounded a) {
    if (rounded_size(a) > rounded_error(a))
        return a[VALUE] > 0 ? 1 : -1;
    return a[MAGNITUDE] == 0 ? 0 : IN_DOUBT;
}

#endif
