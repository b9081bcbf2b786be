/* Arbitrary-precision sums and products of doubles. Each result is written to digits that the caller
 * gives. */
#ifndef GRAZE_REFERENCE_BIG_H
#define GRAZE_REFERENCE_BIG_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum { DIGIT_BITS = 64 };

/* The sum of digits[k] * 2^(64 (shift + k)), with a sign. The first and last digits are not 0. */
typedef struct big {
    const uint64_t *digits;
    int count;
    int shift;
    bool negative;
} big;

/* The digit that counts 2^(64 place). */
static inline uint64_t big_digit(const big *x, int place) {
    return (unsigned)(place - x->shift) < (unsigned)x->count ? x->digits[place - x->shift] : 0;
}

static inline int big_top(const big *x) { return x->shift + x->count; }

static inline big trimmed(big x) {
    while (x.count > 0 && x.digits[x.count - 1] == 0)
        x.count--;
    for (; x.count > 0 && x.digits[0] == 0; x.count--) {
        x.digits++;
        x.shift++;
    }
    x.negative &= x.count > 0;
    return x;
}

/* The value must be finite. It takes two digits. */
static inline big big_from_double(double value, uint64_t *digits) {
    enum { FRACTION_BITS = 52, BIAS_DIGITS = 17, LEAST_EXPONENT = -1074 };
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    uint64_t significand = bits & ((UINT64_C(1) << FRACTION_BITS) - 1);
    unsigned field = bits >> FRACTION_BITS & 0x7FF;
    if (field > 0)
        significand |= UINT64_C(1) << FRACTION_BITS;
    /* The place of the lowest bit, moved up by whole digits so that it is not negative. */
    unsigned place = (field > 0 ? field - 1 : 0) + (BIAS_DIGITS * DIGIT_BITS + LEAST_EXPONENT);

    digits[0] = significand << place % DIGIT_BITS;
    digits[1] = significand >> 1 >> (DIGIT_BITS - 1 - place % DIGIT_BITS);
    return trimmed((big){digits, 2, (int)(place / DIGIT_BITS) - BIAS_DIGITS, bits >> 63 != 0});
}

static inline bool is_smaller_in_size(const big *a, const big *b) {
    if (big_top(a) != big_top(b))
        return big_top(a) < big_top(b);
    int i = a->count - 1, j = b->count - 1;
    for (; i > 0 && j > 0 && a->digits[i] == b->digits[j]; i--)
        j--;
    return a->digits[i] != b->digits[j] ? a->digits[i] < b->digits[j] : j > 0;
}

static inline int digits_of_sum(const big *a, const big *b) {
    return (big_top(a) > big_top(b) ? big_top(a) : big_top(b)) - (a->shift < b->shift ? a->shift : b->shift) +
           1;
}

/* It may overwrite an operand place for place. */
static inline big big_add(const big *a, const big *b, uint64_t *digits) {
    if (a->count == 0 || b->count == 0) {
        big sum = a->count == 0 ? *b : *a;
        sum.digits = memmove(digits, sum.digits, (size_t)sum.count * sizeof *digits);
        return sum;
    }
    bool is_swapped = is_smaller_in_size(a, b);
    const big larger = is_swapped ? *b : *a, smaller = is_swapped ? *a : *b;
    int shift = larger.shift < smaller.shift ? larger.shift : smaller.shift;
    int count = big_top(&larger) - shift;

    /* To subtract, it adds the complement and 1. The carry out is then no digit. */
    uint64_t flip = larger.negative == smaller.negative ? 0 : UINT64_MAX, carry = flip & 1;
    for (int k = 0; k < count; k++) {
        uint64_t part = big_digit(&larger, shift + k);
        uint64_t sum = part + (big_digit(&smaller, shift + k) ^ flip);
        digits[k] = sum + carry;
        carry = (sum < part) | (sum + carry < sum);
    }
    digits[count] = carry & ~flip;
    return trimmed((big){digits, count + 1, shift, larger.negative});
}

/* The lower digit of a b + c + *carry. The upper is the next carry. */
static inline uint64_t multiply_add(uint64_t a, uint64_t b, uint64_t c, uint64_t *carry) {
#ifdef __SIZEOF_INT128__
    __uint128_t whole = (__uint128_t)a * b + c + *carry;
    *carry = (uint64_t)(whole >> DIGIT_BITS);
    return (uint64_t)whole;
#else
    const uint64_t half = UINT32_MAX;
    uint64_t lower = (a & half) * (b & half) + (c & half) + (*carry & half);
    uint64_t across = (a >> 32) * (b & half) + (c >> 32) + (*carry >> 32);
    uint64_t middle = (a & half) * (b >> 32) + (lower >> 32) + (across & half);
    *carry = (a >> 32) * (b >> 32) + (across >> 32) + (middle >> 32);
    return middle << 32 | (lower & half);
#endif
}

/* It takes as many digits as the two have. Those of `a` may be the last of them. */
static inline big big_mul(const big *a, const big *b, uint64_t *digits) {
    const int a_count = a->count, b_count = b->count;
    if (a_count == 0 || b_count == 0)
        return (big){.digits = digits};
    for (int i = 0; i < a_count; i++) {
        uint64_t factor = a->digits[i], carry = 0;
        /* A sum of a huge and a tiny number is mostly zeros. */
        for (int j = 0; factor != 0 && j < b_count; j++)
            digits[i + j] = multiply_add(factor, b->digits[j], i > 0 ? digits[i + j] : 0, &carry);
        digits[i + b_count] = carry;
    }
    return trimmed((big){digits, a_count + b_count, a->shift + b->shift, a->negative != b->negative});
}

/* The leading digits, as a double to be multiplied by 2^*exponent. It is from 2^62 to 2^63, or 0,
 * and the error is at most 2 u. */
static inline double big_leading(const big *x, int *exponent) {
    *exponent = 0;
    if (x->count == 0)
        return 0;
    uint64_t top = x->digits[x->count - 1], next = x->count > 1 ? x->digits[x->count - 2] : 0;
    int zeros = __builtin_clzll(top);
    int64_t leading = (int64_t)((top << zeros | next >> 1 >> (DIGIT_BITS - 1 - zeros)) >> 1);
    *exponent = (big_top(x) - 1) * DIGIT_BITS + 1 - zeros;
    return (double)(x->negative ? -leading : leading);
}

#endif
