/* Exact sums and products of doubles, of any size. */
#ifndef GRAZE_REFERENCE_BIG_H
#define GRAZE_REFERENCE_BIG_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { DIGIT_BITS = 64 };

/* Room for the digits of one row. Once it is exhausted all results are 0, and the row must be
 * started again with more. */
typedef struct workspace {
    uint64_t *next, *end;
    bool exhausted;
} workspace;

/* The sum of digits[k] * 2^(64 (shift + k)), with a sign. The first and last digits are not 0. */
typedef struct big {
    workspace *space;
    const uint64_t *digits;
    int count;
    int shift;
    bool negative;
} big;

/* The digit that counts 2^(64 place). */
static inline uint64_t graze_big_digit(const big *x, int place) {
    return (unsigned)(place - x->shift) < (unsigned)x->count ? x->digits[place - x->shift] : 0;
}

/* The value must be finite. */
big graze_big_from_double(workspace *space, double value);
big graze_big_add(const big *a, const big *b);
big graze_big_mul(const big *a, const big *b);

/* The leading digits, as a double to be multiplied by 2^*exponent. It is from 2^62 to 2^63, or 0,
 * and the error is at most 2 u. */
double graze_big_leading(const big *x, int *exponent);

#endif
