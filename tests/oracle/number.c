#include "oracle/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <gmp.h>
#include <mpfr.h>

typedef struct dyadic {
    mpz_t integer;
    long exponent;
    bool is_exact;
} dyadic;

/* Nothing cancels after a sine or an angle, so their precision need not grow with the row's exponent
 * range. */
enum { POOL_SIZE = 1 << 14, TRIGONOMETRY_BITS = 128 };

/* Numbers are handed out from a pool, so that formulas can be written as expressions. */
static dyadic pool[POOL_SIZE];
static size_t used, initialised;
static long kept_bits;
static mpfr_t left, right, outcome;

static void insist(bool condition, const char *fault) {
    if (!condition) {
        (void)fprintf(stderr, "the oracle %s\n", fault);
        abort();
    }
}

void reset_numbers(long bits) {
    if (!kept_bits) {
        mpfr_inits2(bits, left, right, outcome, (mpfr_ptr)NULL);
    }
    kept_bits = bits;
    used = 0;
}

static dyadic *fresh(long exponent, bool is_exact) {
    insist(used < POOL_SIZE, "ran out of numbers");
    if (used == initialised) {
        mpz_init(pool[initialised++].integer);
    }
    dyadic *result = &pool[used++];
    result->exponent = exponent;
    result->is_exact = is_exact;
    return result;
}

static dyadic *copy_of(number a) {
    dyadic *result = fresh(a->exponent, a->is_exact);
    mpz_set(result->integer, a->integer);
    return result;
}

static number trimmed(dyadic *a) {
    long excess = a->is_exact ? 0 : (long)mpz_sizeinbase(a->integer, 2) - kept_bits;
    if (excess > 0) {
        mpz_tdiv_q_2exp(a->integer, a->integer, (mp_bitcnt_t)excess);
        a->exponent += excess;
    }
    return a;
}

number exactly(double value) {
    insist(isfinite(value), "was given a value that is not finite");
    int exponent = 0;
    double fraction = frexp(value, &exponent);
    dyadic *result = fresh(exponent - DBL_MANT_DIG, true);
    mpz_set_d(result->integer, fraction * 0x1p53);
    return result;
}

number frozen(number a) {
    dyadic *result = copy_of(a);
    result->is_exact = true;
    return result;
}

number negated(number a) {
    dyadic *result = copy_of(a);
    mpz_neg(result->integer, result->integer);
    return result;
}

number times_power_of_two(number a, long exponent) {
    dyadic *result = copy_of(a);
    result->exponent += exponent;
    return result;
}

typedef void integer_operation(mpz_ptr, mpz_srcptr, mpz_srcptr);

static number aligned(integer_operation *operation, number a, number b) {
    bool shifts_a = is_zero(a) || (!is_zero(b) && a->exponent > b->exponent);
    number shifted = shifts_a ? a : b;
    dyadic *result = fresh(shifts_a ? b->exponent : a->exponent, a->is_exact && b->is_exact);
    mpz_mul_2exp(result->integer, shifted->integer,
                 is_zero(shifted) ? 0 : (mp_bitcnt_t)(shifted->exponent - result->exponent));
    operation(result->integer, shifts_a ? result->integer : a->integer,
              shifts_a ? b->integer : result->integer);
    return trimmed(result);
}

number add(number a, number b) { return aligned(mpz_add, a, b); }
number sub(number a, number b) { return aligned(mpz_sub, a, b); }

number mul(number a, number b) {
    dyadic *result = fresh(a->exponent + b->exponent, a->is_exact && b->is_exact);
    mpz_mul(result->integer, a->integer, b->integer);
    return trimmed(result);
}

static mpfr_ptr load(mpfr_ptr target, number a) {
    mpfr_set_prec(target, kept_bits);
    mpfr_set_z_2exp(target, a->integer, a->exponent, MPFR_RNDN);
    return target;
}

static mpfr_ptr outcome_with(long bits) {
    mpfr_set_prec(outcome, bits);
    return outcome;
}

static number stored_outcome(void) {
    insist(mpfr_number_p(outcome), "divided by zero or took the root of a negative number");
    dyadic *result = fresh(0, false);
    long exponent = mpfr_get_z_2exp(result->integer, outcome);
    result->exponent = is_zero(result) ? 0 : exponent;
    return result;
}

double rounded_to(const precision *type, number a) {
    return type == F32 ? mpfr_get_flt(load(left, a), MPFR_RNDN) : mpfr_get_d(load(left, a), MPFR_RNDN);
}

number quotient(number a, number b) {
    mpfr_div(outcome_with(kept_bits), load(left, a), load(right, b), MPFR_RNDN);
    return stored_outcome();
}

number root(number a) {
    mpfr_sqrt(outcome_with(kept_bits), load(left, a), MPFR_RNDN);
    return stored_outcome();
}

number sine(number angle) {
    mpfr_sin(outcome_with(TRIGONOMETRY_BITS), load(left, angle), MPFR_RNDN);
    return stored_outcome();
}

number cosine(number angle) {
    mpfr_cos(outcome_with(TRIGONOMETRY_BITS), load(left, angle), MPFR_RNDN);
    return stored_outcome();
}

number angle_of(number x, number y) {
    mpfr_atan2(outcome_with(TRIGONOMETRY_BITS), load(left, y), load(right, x), MPFR_RNDN);
    return stored_outcome();
}

bool is_zero(number a) { return mpz_sgn(a->integer) == 0; }
bool is_negative(number a) { return mpz_sgn(a->integer) < 0; }

int exact_sign(number a) {
    insist(a->is_exact, "took a rounded number for an exact one");
    return mpz_sgn(a->integer);
}

/* x |x| grows with x, so p + q sqrt(n) has the sign of p |p| + q |q| n. */
int exact_sign_of_surd(number rational, number factor, number radicand) {
    return exact_sign(add(mul(rational, magnitude(rational)), mul(mul(factor, magnitude(factor)), radicand)));
}
