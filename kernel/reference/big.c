#include "reference/big.h"

#include <string.h>

/* Zeroed digits, or NULL. */
static uint32_t *allot(workspace *space, int count) {
    if (space->end - space->next < count) {
        space->exhausted = true;
        return NULL;
    }
    uint32_t *digits = space->next;
    space->next += count;
    return memset(digits, 0, (size_t)count * sizeof *digits);
}

static big zero_in(workspace *space) { return (big){.space = space}; }

static big trimmed(big x) {
    while (x.count > 0 && x.digits[x.count - 1] == 0)
        x.count--;
    for (; x.count > 0 && x.digits[0] == 0; x.count--) {
        x.digits++;
        x.shift++;
    }
    return x.count > 0 ? x : zero_in(x.space);
}

big graze_big_from_double(workspace *space, double value) {
    enum { FRACTION_BITS = 52, BIAS_DIGITS = 34, LEAST_EXPONENT = -1074 };
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    uint64_t significand = bits & ((UINT64_C(1) << FRACTION_BITS) - 1);
    int field = (int)(bits >> FRACTION_BITS & 0x7FF);
    if (field > 0)
        significand |= UINT64_C(1) << FRACTION_BITS;
    /* The place of the lowest bit, moved up by whole digits so that it is not negative. */
    int place = (field > 0 ? field - 1 : 0) + LEAST_EXPONENT + BIAS_DIGITS * DIGIT_BITS;

    uint32_t *digits = allot(space, 3);
    if (!digits)
        return zero_in(space);
    uint64_t upper = significand >> (DIGIT_BITS - place % DIGIT_BITS);
    digits[0] = (uint32_t)(significand << place % DIGIT_BITS);
    digits[1] = (uint32_t)upper;
    digits[2] = (uint32_t)(upper >> DIGIT_BITS);
    return trimmed((big){space, digits, 3, place / DIGIT_BITS - BIAS_DIGITS, bits >> 63 != 0});
}

static int top_of(const big *x) { return x->shift + x->count; }

static bool is_smaller_in_size(const big *a, const big *b) {
    if (top_of(a) != top_of(b))
        return top_of(a) < top_of(b);
    for (int place = top_of(a) - 1; place >= b->shift; place--)
        if (graze_big_digit(a, place) != graze_big_digit(b, place))
            return graze_big_digit(a, place) < graze_big_digit(b, place);
    return false;
}

big graze_big_add(const big *a, const big *b) {
    if (a->count == 0 || b->count == 0)
        return a->count == 0 ? *b : *a;
    const big *larger = is_smaller_in_size(a, b) ? b : a;
    const big *smaller = larger == a ? b : a;
    int shift = a->shift < b->shift ? a->shift : b->shift;
    int count = top_of(larger) + 1 - shift;
    uint32_t *digits = allot(a->space, count);
    if (!digits)
        return zero_in(a->space);

    int64_t direction = a->negative == b->negative ? 1 : -1, carry = 0;
    for (int k = 0; k < count; k++) {
        carry += graze_big_digit(larger, shift + k) + direction * graze_big_digit(smaller, shift + k);
        digits[k] = (uint32_t)carry;
        carry = (carry - digits[k]) / (INT64_C(1) << DIGIT_BITS);
    }
    return trimmed((big){a->space, digits, count, shift, larger->negative});
}

big graze_big_mul(const big *a, const big *b) {
    uint32_t *digits = a->count > 0 && b->count > 0 ? allot(a->space, a->count + b->count) : NULL;
    if (!digits)
        return zero_in(a->space);
    for (int i = 0; i < a->count; i++) {
        /* A sum of a huge and a tiny number is mostly zeros. */
        if (a->digits[i] == 0)
            continue;
        uint64_t carry = 0;
        for (int j = 0; j < b->count; j++) {
            carry += (uint64_t)a->digits[i] * b->digits[j] + digits[i + j];
            digits[i + j] = (uint32_t)carry;
            carry >>= DIGIT_BITS;
        }
        digits[i + b->count] = (uint32_t)carry;
    }
    return trimmed(
        (big){a->space, digits, a->count + b->count, a->shift + b->shift, a->negative != b->negative});
}

double graze_big_leading(const big *x, int *exponent) {
    int top = top_of(x);
    double leading = graze_big_digit(x, top - 1) +
                     (graze_big_digit(x, top - 2) + graze_big_digit(x, top - 3) * 0x1p-32) * 0x1p-32;
    *exponent = (top - 1) * DIGIT_BITS;
    return x->negative ? -leading : leading;
}
