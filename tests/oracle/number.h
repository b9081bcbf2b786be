/* The oracle's numbers: a GMP integer times a power of two. Sums and products of exact numbers are
 * exact. Quotients, roots and angles are rounded by MPFR, and so is what is made from them. */
#ifndef GRAZE_ORACLE_NUMBER_H
#define GRAZE_ORACLE_NUMBER_H

#include "support/precision.h"

typedef const struct dyadic *number;

/* Outdates every number, and sets how many bits rounded results keep. */
void reset_numbers(long bits);

number exactly(double value);

/* The same value, to be taken as exact from here on. */
number frozen(number a);

/* The nearest value of the type, which may be infinite. */
double rounded_to(const precision *type, number a);

number add(number a, number b);
number sub(number a, number b);
number mul(number a, number b);
number negated(number a);
number times_power_of_two(number a, long exponent);
number quotient(number a, number b);
number root(number a);
number sine(number angle);
number cosine(number angle);

/* The angle of (x, y), from -pi to pi. */
number angle_of(number x, number y);

/* These two decide statuses, so they end the program if given a rounded number. */
int exact_sign(number a);
int exact_sign_of_surd(number rational, number factor,
                       number radicand); /* rational + factor sqrt(radicand) */

bool is_zero(number a);
bool is_negative(number a);

static inline bool is_less(number a, number b) { return is_negative(sub(a, b)); }
static inline number lesser(number a, number b) { return is_less(b, a) ? b : a; }
static inline number greater(number a, number b) { return is_less(a, b) ? b : a; }
static inline number magnitude(number a) { return is_negative(a) ? negated(a) : a; }
static inline number squared(number a) { return mul(a, a); }
static inline number halved(number a) { return times_power_of_two(a, -1); }
static inline number doubled(number a) { return times_power_of_two(a, 1); }
static inline number signed_by(int sign, number a) { return mul(exactly(sign), a); }
static inline number clamped(number a, number low, number high) { return greater(low, lesser(a, high)); }

#endif
