/* The shortest digits are found as in Giulietti's Schubfach. The float is scaled by a power of ten, so that
 * the interval of numbers that round to it is from 1 to 10 wide. That interval holds an integer, and at most
 * one multiple of ten, which then has fewer digits. Where the scaling is too inexact to tell, the C library
 * decides. */
#include "text/ascii.h"
#include "text/number.h"
#include "text/powers_of_ten.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* digits * 10^exponent. No digits mean that it is in doubt. */
typedef struct decimal {
    uint64_t digits;
    int exponent;
} decimal;

/* Distances are in fixed point with 60 fraction bits. Each is rounded down by less than 2 units. */
#define ONE (UINT64_C(1) << 60)
enum { MARGIN = 4 };

/* Up to this power of ten every distance is a fraction whose denominator is under 2^50. So two that differ
 * by no more than the margin are equal. */
enum { MOST_EXACT_POWER = 20 };

static inline bool is_tie(uint64_t a, uint64_t b) { return a - b + MARGIN <= UINT64_C(2) * MARGIN; }

/* The float is significand * 2^exponent. At a power of two, the float below is half as far as that above. */
static inline decimal shortest_quickly(uint64_t significand, int exponent, bool is_power_of_two) {
    /* floor(log10) of the interval's width, which is 2^exponent or three quarters of it. */
    const int power = (exponent * 1262611 - (is_power_of_two ? 524031 : 0)) >> 22;
    const int shift = exponent + binary_exponent_of(-power) + 1;
    const uint128 scale = leading_bits_of(-power), scaled = upper_product(significand << shift, scale);
    const uint64_t whole = scaled.high, fraction = scaled.low >> 4;
    const uint64_t above = scale.high >> (5 - shift), below = above >> is_power_of_two;
    const uint64_t down_to_ten = whole % 10 * ONE + fraction, up_to_ten = 10 * ONE - down_to_ten;
    const bool ties_down = is_tie(down_to_ten, below), ties_up = is_tie(up_to_ten, above);
    const bool is_halfway = is_tie(fraction, ONE / 2);
    if ((ties_down || ties_up || is_halfway) && abs(power) > MOST_EXACT_POWER)
        return (decimal){0};
    /* Reading rounds ties to even, so an even float owns the ends of its interval. */
    const bool is_even = significand % 2 == 0;
    const bool goes_down = ties_down ? is_even : down_to_ten < below,
               goes_up = ties_up ? is_even : up_to_ten < above;
    if (goes_down || goes_up)
        return (decimal){whole / 10 + goes_up, power + 1};
    const bool is_nearer_above = is_halfway ? whole % 2 : fraction > ONE / 2;
    return (decimal){whole + (is_nearer_above || fraction > below + MARGIN), power};
}

static decimal shortest_slowly(double size, bool is_float) {
    for (int decimals = 0;; decimals++) {
        char text[2 * NUMBER_ROOM], *at = text;
        snprintf(text, sizeof text, "%.*e", decimals, size);
        if (decimals < DBL_DECIMAL_DIG && (is_float ? strtof(text, NULL) : strtod(text, NULL)) != size)
            continue;
        uint64_t digits = 0;
        for (; *at != 'e'; at++)
            digits = ascii_is_digit(*at) ? 10 * digits + (uint64_t)(*at - '0') : digits;
        return (decimal){digits, (int)strtol(at + 1, NULL, 10) - decimals};
    }
}

/* Writes backward, two digits at a time, and returns where they start. */
static inline char *put_digits(char *end, uint64_t number) {
#define PAIRS(tens) tens "0" tens "1" tens "2" tens "3" tens "4" tens "5" tens "6" tens "7" tens "8" tens "9"
    static const char pairs[] = PAIRS("0") PAIRS("1") PAIRS("2") PAIRS("3") PAIRS("4") PAIRS("5") PAIRS("6")
        PAIRS("7") PAIRS("8") PAIRS("9");
    for (; number >= 10000; number /= 10000) {
        const uint32_t group = (uint32_t)(number % 10000);
        memcpy(end -= 2, pairs + (size_t)2 * (group % 100), 2);
        memcpy(end -= 2, pairs + (size_t)2 * (group / 100), 2);
    }
    if (number >= 100) {
        memcpy(end -= 2, pairs + 2 * (number % 100), 2);
        number /= 100;
    }
    memcpy(end -= 2, pairs + 2 * number, 2);
    return end + (number < 10);
}

static inline char *put(char *out, const char *text, int length) {
    memcpy(out, text, (size_t)length);
    return out + length;
}

char *graze_number_write_integer(char *out, int64_t value) {
    char text[NUMBER_ROOM], *end = text + sizeof text;
    char *start = put_digits(end, value < 0 ? -(uint64_t)value : (uint64_t)value);
    if (value < 0)
        *--start = '-';
    return put(out, start, (int)(end - start));
}

static inline decimal without_trailing_zeros(decimal number) {
    for (; number.digits % 10000 == 0; number.exponent += 4)
        number.digits /= 10000;
    for (; number.digits % 10 == 0; number.exponent++)
        number.digits /= 10;
    return number;
}

static char *put_decimal(char *out, decimal number, double size) {
    char text[NUMBER_ROOM];
    const char *digits = put_digits(text + sizeof text, number.digits);
    const int count = (int)(text + sizeof text - digits), whole_count = count + number.exponent;
    const int length_with_exponent = count + (count > 1) + (int)strlen("e+00");
    if (number.exponent >= 0 && whole_count <= length_with_exponent)
        /* A whole number is written in full, which is no longer than with zeros for its last digits. */
        return size < 0x1p63 ? graze_number_write_integer(out, (int64_t)size)
                             : out + snprintf(out, NUMBER_ROOM - 1, "%.0f", size);
    if (number.exponent < 0 && whole_count > 0)
        return put(put(put(out, digits, whole_count), ".", 1), digits + whole_count, -number.exponent);
    if (number.exponent < 0 && 2 - number.exponent <= length_with_exponent)
        return put(put(out, "0.000", 2 - whole_count), digits, count);
    out = put(put(put(out, digits, 1), ".", count > 1), digits + 1, count - 1);
    const int power = whole_count - 1;
    return graze_number_write_integer(put(out, power < 0 ? "e-0" : "e+0", abs(power) < 10 ? 3 : 2),
                                      abs(power));
}

/* `bits` are those of the value in its own type, which has this precision and largest exponent. */
static inline char *write_float(char *out, double value, uint64_t bits, int precision, int max_exponent) {
    *out = '-';
    out += signbit(value) != 0;
    if (!isfinite(value) || value == 0)
        return value == 0 ? put(out, "0", 1) : put(out, isnan(value) ? "nan" : "inf", 3);
    const uint64_t leading_bit = UINT64_C(1) << (precision - 1), fraction = bits & (leading_bit - 1);
    const int biased_exponent = (int)(bits >> (precision - 1)) & (2 * max_exponent - 1);
    const int exponent = (biased_exponent ? biased_exponent : 1) - max_exponent - precision + 2;
    decimal number = shortest_quickly(biased_exponent ? leading_bit + fraction : fraction, exponent,
                                      !fraction && biased_exponent > 1);
    if (!number.digits)
        number = shortest_slowly(fabs(value), precision == FLT_MANT_DIG);
    return put_decimal(out, without_trailing_zeros(number), fabs(value));
}

char *graze_number_write_f64(char *out, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return write_float(out, value, bits, DBL_MANT_DIG, DBL_MAX_EXP);
}

char *graze_number_write_f32(char *out, float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return write_float(out, value, bits, FLT_MANT_DIG, FLT_MAX_EXP);
}

number_text graze_number_rounded(double value, int digits) {
    char local[2 * NUMBER_ROOM];
    snprintf(local, sizeof local, "%.*g", digits, value);
    /* The locale's decimal mark may take several bytes. */
    const size_t mark = strspn(local, "-+0123456789einfa"),
                 fraction = mark + strcspn(local + mark, "0123456789");
    number_text shown = {{0}};
    char *out = put(put(shown.text, local, (int)mark), ".", fraction > mark);
    put(out, local + fraction, (int)strlen(local + fraction));
    return shown;
}
