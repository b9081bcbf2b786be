/* The caller's floating-point mode changes no answer, and is left as it was found. */
#include <math.h>
#include <stdlib.h>

#include "support/batch.h"
#include "support/each_query.h"
#include "support/families.h"
#include "support/float_modes.h"
#include "support/testing.h"

static graze_error run_in_mode(const batch *call, const float_mode *mode) {
    float_state entered = enter_float_mode(mode);
    graze_error error = batch_run(call);
    leave_float_mode(mode, entered);
    return error;
}

static void check_modes(const question *asked, const row *rows, size_t count, size_t mode_count) {
    question unthreaded = *asked;
    unthreaded.options.threads = 0;
    answer *expected = answer_rows(&unthreaded, rows, count);
    batch call = batch_create(asked, rows, count);
    for (size_t m = 0; m < mode_count; m++) {
        batch_fill(&call, rows);
        assert_int_equal(run_in_mode(&call, &float_modes[m]), GRAZE_OK);
        assert_batch_holds(&call, rows, expected);
    }
    batch_destroy(&call);
    free(expected);
}

static void each_thread_sets_its_own_mode(void **state) {
    (void)state;
    enum { COUNT = 70000 };
    generator random = {1};
    for (size_t p = 0; p < PRECISION_COUNT; p++) {
        question asked = {graze_query_find("circle-circle"), &precisions[p], {.threads = 3}};
        row *rows = mixed_rows(&asked, &random, COUNT);
        check_modes(&asked, rows, COUNT, 2);
        free(rows);
    }
}

static void check_mixed_rows(const question *asked, generator *random) {
    enum { COUNT = 72 };
    row *rows = mixed_rows(asked, random, COUNT);
    check_modes(asked, rows, COUNT, float_mode_count);
    free(rows);
}

static void no_mode_changes_a_bit(void **state) {
    (void)state;
    for_each_query_and_backend(check_mixed_rows);
}

static void check_tolerances(const question *asked, generator *random) {
    enum { COUNT = 20 };
    static const family kinds[] = {{"subnormal", NULL, SUBNORMAL}, {"ordinary", NULL, AS_DRAWN}};
    for (size_t k = 0; k < LENGTH_OF(kinds); k++) {
        source from = open_source(asked, &kinds[k], random);
        from.asked.options.tolerance = 0.7 * from.scale;
        row rows[COUNT];
        draw_rows(&from, rows, COUNT);
        check_modes(&from.asked, rows, COUNT, float_mode_count);
    }
}

static void no_mode_changes_the_tolerance(void **state) {
    (void)state;
    for_each_query(check_tolerances);
}

static void a_bad_tolerance_is_refused_in_any_mode(void **state) {
    (void)state;
    const double tolerances[] = {NAN, -0x1p-1070, INFINITY};
    const row inputs = {{0, 0, 1, 1, 0, 1}};
    for (size_t k = 0; k < LENGTH_OF(tolerances); k++) {
        question asked = {graze_query_find("circle-circle"), F64, {.tolerance = tolerances[k]}};
        batch call = batch_create(&asked, &inputs, 1);
        for (size_t m = 0; m < float_mode_count; m++) {
            assert_int_equal(run_in_mode(&call, &float_modes[m]), GRAZE_ERROR_BAD_TOLERANCE);
        }
        batch_destroy(&call);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_thread_sets_its_own_mode), /* First: see float_modes. */
        cmocka_unit_test(no_mode_changes_a_bit),
        cmocka_unit_test(no_mode_changes_the_tolerance),
        cmocka_unit_test(a_bad_tolerance_is_refused_in_any_mode),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
