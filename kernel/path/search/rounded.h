/* Sums and products in doubles, which keep a bound on their own rounding. */
#ifndef GRAZE_PATH_SEARCH_ROUNDED_H
#define GRAZE_PATH_SEARCH_ROUNDED_H

#include "plane/vec2.h"

/* The magnitude is the same expression with no cancelling. After n roundings the value is off by under
 * (n + 1) 2^-53 of it, and no term of carrier_terms.h has more than 18. */
typedef struct rounded {
    double value, magnitude;
} rounded;

static inline double rounded_error(rounded a) { return a.magnitude * 0x1p-48; }

/* The floor keeps a product of eight magnitudes far above what underflow can take from its value. A magnitude
 * of 0 therefore means exactly 0. */
static inline rounded rounded_of(const void *unused, double value) {
    (void)unused;
    return (rounded){value, value == 0 ? 0 : fabs(value) + 0x1p-120};
}

static inline rounded rounded_difference(const void *unused, double a, double b) {
    return rounded_of(unused, a - b);
}
static inline rounded rounded_add(rounded a, rounded b) {
    return (rounded){a.value + b.value, a.magnitude + b.magnitude};
}
static inline rounded rounded_sub(rounded a, rounded b) {
    return (rounded){a.value - b.value, a.magnitude + b.magnitude};
}
static inline rounded rounded_mul(rounded a, rounded b) {
    return (rounded){a.value * b.value, a.magnitude * b.magnitude};
}

enum { IN_DOUBT = 2 };

/* What has overflowed is in doubt. */
static inline int rounded_sign(rounded a) {
    if (fabs(a.value) > rounded_error(a))
        return a.value > 0 ? 1 : -1;
    return a.magnitude == 0 ? 0 : IN_DOUBT;
}

#endif
