/* The method is Eisel and Lemire's: multiply the digits by the leading bits of a power of ten. Where the
 * product is too near the middle between two floats to round safely, the C library decides. It is used for
 * no more, since it is slow and reads the decimal mark of the host's locale. */
#include "text/ascii.h"
#include "text/number.h"
#include "text/powers_of_ten.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum {
    MOST_QUICK_DIGITS = 19,  /* They fit 64 bits. */
    MOST_USEFUL_DIGITS = 770 /* No midpoint between two doubles has more. */
};

typedef struct decimal {
    bool is_negative, is_word; /* The words are inf and nan. */
    double word_value;
    const char *first, *stop;      /* The digits from the first that is not 0. A point may be among them. */
    int64_t digit_count, exponent; /* The value is those digits times 10^exponent. */
    uint64_t digits;               /* As a number, if there are few enough. */
} decimal;

static inline const char *take_digits(const char *at, const char *end, uint64_t *number) {
    uint64_t sum = *number;
    for (; end - at >= 4 && ascii_is_digit(at[0]) && ascii_is_digit(at[1]) && ascii_is_digit(at[2]) &&
           ascii_is_digit(at[3]);
         at += 4)
        sum = 10000 * sum + (uint64_t)(1000 * at[0] + 100 * at[1] + 10 * at[2] + at[3] - 1111 * '0');
    for (; at < end && ascii_is_digit(*at); at++)
        sum = 10 * sum + (uint64_t)(*at - '0');
    *number = sum;
    return at;
}

static const char *take_word(const char *at, const char *end, decimal *number) {
    const size_t length = (size_t)(end - at);
    number->is_word = true;
    number->word_value = ascii_starts_with(at, length, "inf") ? INFINITY : NAN;
    if (ascii_starts_with(at, length, "inf"))
        return at + strlen(ascii_starts_with(at, length, "infinity") ? "infinity" : "inf");
    if (!ascii_starts_with(at, length, "nan"))
        return NULL;
    /* Some C libraries write a payload, as in nan(ind). */
    const char *stop = at + strlen("nan"), *close = stop;
    if (stop == end || *close++ != '(')
        return stop;
    while (close < end &&
           (ascii_is_digit(*close) || ascii_is_lower((char)ascii_lower(*close)) || *close == '_'))
        close++;
    return close < end && *close == ')' ? close + 1 : stop;
}

static inline const char *take_exponent(const char *at, const char *end, decimal *number) {
    if (end - at < 2 || ascii_lower(*at) != 'e')
        return at;
    const char *digit = at + 1 + (at[1] == '-' || at[1] == '+');
    if (digit == end || !ascii_is_digit(*digit))
        return at;
    int64_t exponent = 0;
    for (; digit < end && ascii_is_digit(*digit); digit++)
        exponent = exponent < INT32_MAX ? 10 * exponent + (*digit - '0') : exponent;
    number->exponent += at[1] == '-' ? -exponent : exponent;
    return digit;
}

static inline const char *take_decimal(const char *at, const char *end, decimal *number) {
    *number = (decimal){.is_negative = at < end && *at == '-'};
    at += at < end && (*at == '-' || *at == '+');
    const char *start = at;
    at = take_digits(at, end, &number->digits);
    number->digit_count = at - start;
    if (at < end && *at == '.') {
        const char *fraction = at + 1;
        at = take_digits(fraction, end, &number->digits);
        number->digit_count += at - fraction;
        number->exponent = fraction - at;
    }
    if (number->digit_count == 0)
        return take_word(start, end, number);
    for (; start < at && (*start == '0' || *start == '.'); start++)
        number->digit_count -= *start == '0';
    number->first = start;
    number->stop = at;
    return take_exponent(at, end, number);
}

/* Gives the bits of a normal float with this precision and largest exponent. False if in doubt. */
static inline bool round_quickly(const decimal *number, int precision, int max_exponent, uint64_t *bits) {
    *bits = 0;
    if (number->digit_count == 0)
        return !number->is_word;
    if (number->digit_count > MOST_QUICK_DIGITS || number->exponent < LEAST_POWER ||
        number->exponent > GREATEST_POWER)
        return false;
    const int power = (int)number->exponent, shift = __builtin_clzll(number->digits);
    /* This is too small by less than 3: about 1 from the power's lower half, and 1 from the product's. */
    const uint64_t product = full_product(number->digits << shift, leading_bits_of(power).high).high;
    const int top_bit = 62 + (int)(product >> 63), dropped = top_bit + 1 - precision;
    const uint64_t half = UINT64_C(1) << (dropped - 1), rest = product & (2 * half - 1);
    const int biased_exponent = binary_exponent_of(power) + top_bit + 1 - shift + max_exponent - 1;
    if (half - rest < 3 || biased_exponent < 1 || biased_exponent > 2 * max_exponent - 2)
        return false;
    /* The leading bit of the significand carries into the exponent, and so does rounding up. */
    *bits = ((uint64_t)(biased_exponent - 1) << (precision - 1)) + (product >> dropped) + (rest > half);
    return true;
}

/* The C library is given no decimal point, so its locale does not matter. */
static double round_slowly(const decimal *number, bool is_float) {
    if (number->is_word)
        return number->word_value;
    char text[MOST_USEFUL_DIGITS + NUMBER_ROOM + 3];
    int64_t count = 0;
    for (const char *at = number->first; at < number->stop; at++)
        /* Of the digits past the useful ones, it matters only whether any is not 0. */
        if (*at != '.' && (count < MOST_USEFUL_DIGITS || (count == MOST_USEFUL_DIGITS && *at != '0')))
            text[count++] = *at;
    text[count] = 'e';
    *graze_number_write_integer(text + count + 1, number->exponent + number->digit_count - count) = '\0';
    return is_float ? strtof(text, NULL) : strtod(text, NULL);
}

const char *graze_number_read_f64(const char *text, const char *end, double *value) {
    decimal number;
    const char *stop = take_decimal(text, end, &number);
    if (!stop)
        return NULL;
    uint64_t bits;
    double size;
    if (round_quickly(&number, DBL_MANT_DIG, DBL_MAX_EXP, &bits))
        memcpy(&size, &bits, sizeof size);
    else
        size = round_slowly(&number, false);
    *value = copysign(size, 0.5 - number.is_negative);
    return stop;
}

const char *graze_number_read_f32(const char *text, const char *end, float *value) {
    decimal number;
    const char *stop = take_decimal(text, end, &number);
    if (!stop)
        return NULL;
    uint64_t bits;
    float size;
    if (round_quickly(&number, FLT_MANT_DIG, FLT_MAX_EXP, &bits))
        memcpy(&size, &(uint32_t){(uint32_t)bits}, sizeof size);
    else
        size = (float)round_slowly(&number, true);
    *value = copysignf(size, 0.5F - (float)number.is_negative);
    return stop;
}

bool graze_number_parse(const char *text, double *value) {
    const char *end = text + strlen(text);
    return graze_number_read_f64(text, end, value) == end;
}
