/* Exact sums and products of doubles, for the signs that rounding leaves in doubt. */
#ifndef GRAZE_PATH_SEARCH_EXACT_H
#define GRAZE_PATH_SEARCH_EXACT_H

#include "plane/arena.h"
#include "reference/big.h"

/* Room for the digits of one predicate at a time. If memory runs out, numbers are 0 from then on, and the
 * arena says so. */
typedef struct scratch {
    arena *memory;
    uint64_t *digits;
    size_t used, capacity;
} scratch;

typedef struct exact {
    big value;
    scratch *room;
} exact;

exact graze_exact_of(scratch *room, double value);
exact graze_exact_add(exact a, exact b);
exact graze_exact_mul(exact a, exact b);

static inline exact exact_negated(exact a) {
    a.value.negative ^= a.value.count > 0;
    return a;
}

/* carrier_terms.h finds its operations by these names. */
static inline exact exact_of(scratch *room, double value) { return graze_exact_of(room, value); }
static inline exact exact_add(exact a, exact b) { return graze_exact_add(a, b); }
static inline exact exact_mul(exact a, exact b) { return graze_exact_mul(a, b); }
static inline exact exact_sub(exact a, exact b) { return exact_add(a, exact_negated(b)); }

static inline exact exact_difference(scratch *room, double a, double b) {
    return exact_add(exact_of(room, a), exact_of(room, -b));
}

static inline int exact_sign(exact a) { return a.value.negative ? -1 : a.value.count > 0; }

/* The sign of x + y1 sqrt(z1) + y2 sqrt(z2), where neither z is negative. */
int graze_sign_with_two_roots(exact x, exact y1, exact z1, exact y2, exact z2);

#endif
