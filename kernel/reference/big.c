#include "reference/big.h"

#include <string.h>

/* NULL if there is no room. */
static inline uint64_t *allot(workspace *space, int count) {
    if (space->end - space->next < count) {
        space->exhausted = true;
        return NULL;
    }
    space->next += count;
    return space->next - count;
}

static inline big zero_in(workspace *space) { return (big){.space = space}; }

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

big graze_big_from_double(workspace *space, double value) {
    enum { FRACTION_BITS = 52, BIAS_DIGITS = 17, LEAST_EXPONENT = -1074 };
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    uint64_t significand = bits & ((UINT64_C(1) << FRACTION_BITS) - 1);
    unsigned field = bits >> FRACTION_BITS & 0x7FF;
    if (field > 0)
        significand |= UINT64_C(1) << FRACTION_BITS;
    /* The place of the lowest bit, moved up by whole digits so that it is not negative. */
    unsigned place = (field > 0 ? field - 1 : 0) + (BIAS_DIGITS * DIGIT_BITS + LEAST_EXPONENT);

    uint64_t *digits = allot(space, 2);
    if (!digits)
        return zero_in(space);
    digits[0] = significand << place % DIGIT_BITS;
    digits[1] = significand >> 1 >> (DIGIT_BITS - 1 - place % DIGIT_BITS);
    return trimmed((big){space, digits, 2, (int)(place / DIGIT_BITS) - BIAS_DIGITS, bits >> 63 != 0});
}

static inline int top_of(const big *x) { return x->shift + x->count; }

static inline bool is_smaller_in_size(const big *a, const big *b) {
    if (top_of(a) != top_of(b))
        return top_of(a) < top_of(b);
    int i = a->count - 1, j = b->count - 1;
    for (; i > 0 && j > 0 && a->digits[i] == b->digits[j]; i--)
        j--;
    return a->digits[i] != b->digits[j] ? a->digits[i] < b->digits[j] : j > 0;
}

big graze_big_add(const big *a, const big *b) {
    if (a->count == 0 || b->count == 0)
        return a->count == 0 ? *b : *a;
    bool is_swapped = is_smaller_in_size(a, b);
    const big larger = is_swapped ? *b : *a, smaller = is_swapped ? *a : *b;
    int shift = larger.shift < smaller.shift ? larger.shift : smaller.shift;
    int count = top_of(&larger) - shift;
    uint64_t *digits = allot(larger.space, count + 1);
    if (!digits)
        return zero_in(larger.space);

    /* To subtract, it adds the complement and 1. The carry out is then no digit. */
    uint64_t flip = larger.negative == smaller.negative ? 0 : UINT64_MAX, carry = flip & 1;
    for (int k = 0; k < count; k++) {
        uint64_t part = graze_big_digit(&larger, shift + k);
        uint64_t sum = part + (graze_big_digit(&smaller, shift + k) ^ flip);
        digits[k] = sum + carry;
        carry = (sum < part) | (sum + carry < sum);
    }
    digits[count] = carry & ~flip;
    return trimmed((big){larger.space, digits, count + 1, shift, larger.negative});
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

big graze_big_mul(const big *a, const big *b) {
    const int a_count = a->count, b_count = b->count;
    uint64_t *digits = a_count > 0 && b_count > 0 ? allot(a->space, a_count + b_count) : NULL;
    if (!digits)
        return zero_in(a->space);
    for (int i = 0; i < a_count; i++) {
        uint64_t factor = a->digits[i], carry = 0;
        /* A sum of a huge and a tiny number is mostly zeros. */
        for (int j = 0; factor != 0 && j < b_count; j++)
            digits[i + j] = multiply_add(factor, b->digits[j], i > 0 ? digits[i + j] : 0, &carry);
        digits[i + b_count] = carry;
    }
    return trimmed(
        (big){a->space, digits, a_count + b_count, a->shift + b->shift, a->negative != b->negative});
}

double graze_big_leading(const big *x, int *exponent) {
    *exponent = 0;
    if (x->count == 0)
        return 0;
    uint64_t top = x->digits[x->count - 1], next = x->count > 1 ? x->digits[x->count - 2] : 0;
    int zeros = __builtin_clzll(top);
    int64_t leading = (int64_t)((top << zeros | next >> 1 >> (DIGIT_BITS - 1 - zeros)) >> 1);
    *exponent = (top_of(x) - 1) * DIGIT_BITS + 1 - zeros;
    return (double)(x->negative ? -leading : leading);
}
