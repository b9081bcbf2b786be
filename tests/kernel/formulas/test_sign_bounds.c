/* Rows that are built to bring an error near its bound, which random rows seldom do. */
#include <math.h>
#include <stdlib.h>

#include "support/batch.h"
#include "support/settings.h"
#include "support/testing.h"

enum { ROWS = 20000 };

typedef row row_maker(const precision *type, generator *random);

static void assert_statuses_are_exact(const char *query, row_maker *make) {
    generator random = seeded_generator(query);
    row *rows = allocate(ROWS, sizeof *rows);
    for (const precision *type = precisions; type < precisions + PRECISION_COUNT; type++) {
        for (size_t i = 0; i < ROWS; i++) {
            rows[i] = make(type, &random);
        }
        question asked = {graze_query_find(query), .type = type};
        question exactly = on_backend(&asked, GRAZE_BACKEND_REFERENCE);
        answer *given = answer_rows(&asked, rows, ROWS), *expected = answer_rows(&exactly, rows, ROWS);
        for (size_t i = 0; i < ROWS; i++) {
            if (given[i].status != expected[i].status) {
                print_row(&asked, &rows[i]);
                fail_msg("%s, not %s", graze_status_name(given[i].status),
                         graze_status_name(expected[i].status));
            }
        }
        free(given);
        free(expected);
    }
    free(rows);
}

/* Five times this is still a float. */
static double nearly_all_digits(const precision *type, generator *random) {
    return ldexp(floor(ldexp(random_between(random, 0.5, 1), type->digits - 3)), 3 - type->digits);
}

/* The centres are 3 and 4 times a + b apart, which needs more digits than a float has. So every sum has a low
 * part, and the compensated value of this tie is all error. */
static row touch_with_long_sums(const precision *type, generator *random) {
    double a = ldexp(nearly_all_digits(type, random), 10);
    double b = ldexp(nearly_all_digits(type, random), random_int(random, -18, 6));
    return (row){{-3 * b, -4 * b, 5 * a, 3 * a, 4 * a, 5 * b}};
}

static void ties_of_twice_the_digits_stay_within_the_compensated_bound(void **state) {
    (void)state;
    assert_statuses_are_exact("circle-contact", touch_with_long_sums);
}

/* With no offset, the only error that counts is that of the way which is left at tmax. */
static row ray_that_ends_at_the_rim(const precision *type, generator *random) {
    double speed = nearest_finite(type, random_between(random, 1, 2));
    double centre = nearest_finite(type, random_between(random, 100, 1000));
    double r = nearest_finite(type, random_between(random, 1, 2));
    return (row){{0, 0, speed, 0, nearest_finite(type, (centre - r) / speed), centre, 0, r}};
}

static void rays_that_end_at_the_rim_stay_within_the_filter_bound(void **state) {
    (void)state;
    assert_statuses_are_exact("ray-circle", ray_that_ends_at_the_rim);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ties_of_twice_the_digits_stay_within_the_compensated_bound),
        cmocka_unit_test(rays_that_end_at_the_rim_stay_within_the_filter_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
