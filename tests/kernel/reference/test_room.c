/* The reference's terms are exact and fit their workspace, even for expressions that no formula has yet. */
#include <gmp.h>
#include <math.h>

#include "reference/in_place.h"
#include "reference/term.h"
#include "support/settings.h"
#include "support/testing.h"

enum { INPUTS = 32, OPERATIONS = 700, TERMS = INPUTS + OPERATIONS, MOST_REACH = 19900 };
enum { FENCE = 64, UNTOUCHED = 0x5a };

/* A term, and its value as an integer times 2^-reach. */
typedef struct twin {
    exact_term term;
    int reach;
    mpz_t scaled;
} twin;

static twin twins[TERMS];

static int create_twins(void **state) {
    (void)state;
    for (size_t k = 0; k < TERMS; k++) {
        mpz_init(twins[k].scaled);
    }
    return 0;
}

static void take_input(twin *x, workspace *space, generator *random, bool is_wild) {
    int64_t significand = random_sign(random) * (int64_t)(random_bits(random) >> 11 | 1);
    int exponent = !is_wild ? -53 : one_in(random, 2) ? -INPUT_REACH : 1024 - 53;
    x->term = graze_term_input(space, ldexp((double)significand, exponent));
    x->reach = INPUT_REACH;
    mpz_set_d(x->scaled, (double)significand);
    mpz_mul_2exp(x->scaled, x->scaled, (unsigned)(exponent + INPUT_REACH));
}

static void combine(twin *x, const twin *a, const twin *b, bool is_product, bool negates) {
    exact_term second = {b->term.space, negates ? -b->term.id : b->term.id};
    x->term = is_product ? graze_term_mul(a->term, second) : graze_term_add(a->term, second);
    x->reach = is_product ? a->reach + b->reach : (a->reach > b->reach ? a->reach : b->reach) + 1;
    mpz_t first;
    mpz_init(first);
    mpz_mul_si(x->scaled, b->scaled, negates ? -1 : 1);
    if (is_product) {
        mpz_mul(x->scaled, x->scaled, a->scaled);
    } else {
        mpz_mul_2exp(first, a->scaled, (unsigned)(x->reach - a->reach));
        mpz_mul_2exp(x->scaled, x->scaled, (unsigned)(x->reach - b->reach));
        mpz_add(x->scaled, x->scaled, first);
    }
    mpz_clear(first);
}

static void assert_value(big given, const twin *x) {
    mpz_t digits, expected;
    mpz_inits(digits, expected, NULL);
    mpz_import(digits, (size_t)given.count, -1, sizeof *given.digits, 0, 0, given.digits);
    mpz_mul_si(digits, digits, given.negative ? -1 : 1);
    mpz_mul_2exp(digits, digits, (unsigned)(DIGIT_BITS * (given.shift + 1) + x->reach));
    mpz_mul_2exp(expected, x->scaled, DIGIT_BITS);
    assert_int_equal(mpz_cmp(digits, expected), 0);
    assert_int_equal(given.negative, mpz_sgn(expected) < 0);
    mpz_clears(digits, expected, NULL);
}

/* Runs of terms, each built on the one before: squares, long chains, and differences that cancel. */
static void grow_term(size_t k, generator *random) {
    enum { RUN = 32 };
    size_t start = k / RUN * RUN;
    const twin *a = &twins[k == start ? random_below(random, INPUTS) : k - 1];
    const twin *b = one_in(random, 2) || k == start ? &twins[random_below(random, INPUTS)]
                                                    : &twins[start + random_below(random, k - start)];
    bool is_product = one_in(random, 2) && a->reach + b->reach + RUN <= MOST_REACH;
    combine(&twins[k], a, b, is_product, one_in(random, 2));
}

static void check_rows(bool is_wild, void (*check)(workspace *, const twin *)) {
    generator random = seeded_generator("room");
    for (size_t round = 0; round < 2 * round_count(); round++) {
        uint64_t slots[WORKSPACE_SLOTS];
        workspace space = workspace_of_try(1, slots);
        int longest = 0;
        for (size_t k = 0; k < TERMS; k++) {
            if (k < INPUTS) {
                take_input(&twins[k], &space, &random, is_wild);
            } else {
                grow_term(k, &random);
            }
            check(&space, &twins[k]);
            longest = twins[k].reach > longest ? twins[k].reach : longest;
        }
        for (size_t k = 0; k < TERMS; k += 5) {
            check(&space, &twins[k]);
        }
        assert_in_range(longest, 18 * INPUT_REACH, MOST_REACH);
        assert_true(space.lowest_node >= graze_in_place_room(MOST_REACH));
    }
}

static void check_value(workspace *space, const twin *x) {
    assert_value(value_of(x->term), x);
    assert_false(space->exhausted);
}

static void the_largest_row_fits_the_workspace(void **state) {
    (void)state;
    check_rows(false, check_value);
    check_rows(true, check_value);
}

static void check_least_room(workspace *space, const twin *x) {
    uint64_t room[FENCE + WORKSPACE_SLOTS + FENCE], fence[FENCE];
    memset(room, UNTOUCHED, sizeof room);
    memset(fence, UNTOUCHED, sizeof fence);
    uint64_t *low = room + FENCE, *high = low + graze_in_place_room(x->reach);
    assert_value(graze_in_place_value(space, (int)x->term.id, low, high), x);
    assert_memory_equal(room, fence, sizeof fence);
    assert_memory_equal(high, fence, sizeof fence);
}

static void the_in_place_workspace_is_enough(void **state) {
    (void)state;
    check_rows(true, check_least_room);
}

static void a_larger_row_is_told_to_start_again(void **state) {
    (void)state;
    uint64_t slots[WORKSPACE_SLOTS];
    for (int tries = 0; tries < 2; tries++) {
        for (int is_product = 0; is_product < 2; is_product++) {
            workspace space = workspace_of_try(tries, slots);
            exact_term wide =
                graze_term_add(graze_term_input(&space, 0x1p1023), graze_term_input(&space, 0x1p-1074));
            exact_term x = wide;
            for (int k = 0; k < (is_product ? 40 : WORKSPACE_SLOTS); k++) {
                x = is_product ? graze_term_mul(x, wide) : graze_term_add(x, wide);
            }
            (void)value_of(x);
            assert_true(space.exhausted);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_largest_row_fits_the_workspace),
        cmocka_unit_test(the_in_place_workspace_is_enough),
        cmocka_unit_test(a_larger_row_is_told_to_start_again),
    };
    return cmocka_run_group_tests(tests, create_twins, NULL);
}
