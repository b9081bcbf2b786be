/* Numbers to and from text, against the C library and GMP. */
#include "support/random.h"
#include "support/testing.h"
#include "text/number.h"
#include "text/powers_of_ten.h"

#include <float.h>
#include <gmp.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROUNDS = 60000 };

static void the_powers_of_ten_are_as_close_as_they_claim(void **state) {
    (void)state;
    mpz_t exact, divisor, given;
    mpz_inits(exact, divisor, given, NULL);
    for (int power = LEAST_POWER; power <= GREATEST_POWER; power++) {
        const int shift = 127 - binary_exponent_of(power);
        mpz_ui_pow_ui(exact, 10, (unsigned long)(power > 0 ? power : 0));
        mpz_ui_pow_ui(divisor, 10, (unsigned long)(power < 0 ? -power : 0));
        mpz_mul_2exp(shift > 0 ? exact : divisor, shift > 0 ? exact : divisor, (mp_bitcnt_t)abs(shift));
        mpz_fdiv_q(exact, exact, divisor);
        const uint128 bits = leading_bits_of(power);
        mpz_import(given, 2, 1, sizeof bits.high, 0, 0, (uint64_t[]){bits.high, bits.low});
        mpz_sub(exact, exact, given);
        assert_true(mpz_sizeinbase(given, 2) == 128 && mpz_sgn(exact) >= 0 && mpz_cmp_ui(exact, 4) < 0);
    }
    mpz_clears(exact, divisor, given, NULL);
}

static void expect_as_strtod(const char *text) {
    char *stop;
    const double wide = strtod(text, &stop);
    const float narrow = strtof(text, NULL);
    double got_wide = 0;
    float got_narrow = 0;
    const char *end = text + strlen(text), *wanted = stop == text ? NULL : stop;
    if (graze_number_read_f64(text, end, &got_wide) != wanted ||
        graze_number_read_f32(text, end, &got_narrow) != wanted ||
        (isnan(wide) ? !isnan(got_wide) || !isnan(got_narrow)
                     : memcmp(&wide, &got_wide, sizeof wide) != 0 ||
                           memcmp(&narrow, &got_narrow, sizeof narrow) != 0))
        fail_msg("%s is read as %a and %a", text, got_wide, (double)got_narrow);
}

static double any_double(generator *random) {
    const double size = (double)(random_bits(random) >> random_below(random, 64) | 1);
    return ldexp(size, one_in(random, 2) ? random_int(random, -90, 30) : random_int(random, -1074, 959));
}

static void reading_rounds_correctly(void **state) {
    (void)state;
    static const char *const texts[] = {"9007199254740993",
                                        "16777217",
                                        "1e23",
                                        "2.4703282292062327e-324",
                                        "2.4703282292062328e-324",
                                        "1.7976931348623158e308",
                                        "1.7976931348623159e308",
                                        "-0",
                                        "0e99999999999999999999",
                                        "1e-99999999999999999999",
                                        "-Infinity",
                                        "nan(ind)"};
    for (size_t i = 0; i < LENGTH_OF(texts); i++)
        expect_as_strtod(texts[i]);
    generator random = {21};
    for (int round = 0; round < ROUNDS; round++) {
        char text[1000] = "";
        for (size_t at = 0, length = random_below(&random, 9); at < length; at++)
            text[at] = "0019.+-eEinfa()"[random_below(&random, 15)];
        expect_as_strtod(text);
        /* Near the middle between two floats, or on it. */
        const double value = any_double(&random);
        const float narrow = (float)fmin(value, FLT_MAX);
        const int digits = random_int(&random, 0, one_in(&random, 50) ? 900 : 20);
        snprintf(text, sizeof text, "%.*Le", digits, ((long double)value + nextafter(value, 0)) / 2);
        expect_as_strtod(text);
        snprintf(text, sizeof text, "%.*e", digits, ((double)narrow + nextafterf(narrow, 0)) / 2);
        expect_as_strtod(text);
    }
}

static const char *written(double value, bool is_float) {
    static char text[NUMBER_ROOM + 1];
    *(is_float ? graze_number_write_f32(text, (float)value) : graze_number_write_f64(text, value)) = '\0';
    return text;
}

static bool reads_as(const char *text, double value, bool is_float) {
    return (is_float ? strtof(text, NULL) : strtod(text, NULL)) == value;
}

/* It reads back, one digit fewer does not, and no number of as many digits is nearer. */
static void expect_shortest(double value, bool is_float) {
    const char *text = written(value, is_float);
    assert_true(reads_as(text, value, is_float));
    if (!strpbrk(text, ".e"))
        return;
    int digits = 0;
    for (const char *at = text + strspn(text, "0."); *at && *at != 'e'; at++)
        digits += *at != '.';
    char fewer[64], nearest[64];
    snprintf(fewer, sizeof fewer, "%.*e", digits > 1 ? digits - 2 : 0, value);
    snprintf(nearest, sizeof nearest, "%.*e", digits - 1, value);
    if ((digits > 1 && reads_as(fewer, value, is_float)) ||
        (reads_as(nearest, value, is_float) && strtold(nearest, NULL) != strtold(text, NULL)))
        fail_msg("%a is written as %s", value, text);
}

static void writing_takes_the_fewest_digits(void **state) {
    (void)state;
    for (int power = DBL_MIN_EXP - DBL_MANT_DIG; power < DBL_MAX_EXP; power++)
        expect_shortest(ldexp(1, power), false);
    generator random = {22};
    for (int round = 0; round < ROUNDS; round++) {
        const double value = any_double(&random);
        expect_shortest(value, false);
        expect_shortest((float)fmin(value, FLT_MAX), true);
    }
}

static void an_exponent_is_used_only_where_it_is_shorter(void **state) {
    (void)state;
    static const char *const texts[] = {"0",
                                        "-0",
                                        "10000",
                                        "1e+05",
                                        "1200000",
                                        "0.001",
                                        "1e-04",
                                        "0.00012",
                                        "-12.5",
                                        "1e+23",
                                        "5e-324",
                                        "123456789012345683968",
                                        "1.7976931348623157e+308",
                                        "5.684341886080802e-14",
                                        "inf",
                                        "-inf",
                                        "nan"};
    for (size_t i = 0; i < LENGTH_OF(texts); i++)
        assert_string_equal(written(strtod(texts[i], NULL), false), texts[i]);
    char text[NUMBER_ROOM];
    *graze_number_write_integer(text, INT64_MIN) = '\0';
    assert_string_equal(text, "-9223372036854775808");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_powers_of_ten_are_as_close_as_they_claim),
        cmocka_unit_test(reading_rounds_correctly),
        cmocka_unit_test(writing_takes_the_fewest_digits),
        cmocka_unit_test(an_exponent_is_used_only_where_it_is_shorter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
