/* What a call as a whole returns: errors, the report, and the names of things. */
#include <math.h>
#include <stdlib.h>

#include "support/batch.h"
#include "support/each_query.h"
#include "support/families.h"
#include "support/testing.h"

enum { COUNT = 5 };

static bool is_available(graze_backend backend) {
    for (size_t rank = 0; rank < graze_backend_count(); rank++) {
        if (graze_backend_at(rank) == backend) {
            return true;
        }
    }
    return false;
}

static void assert_refused(const batch *call, graze_error error) {
    assert_int_equal(batch_run(call), error);
    assert_true(batch_is_unwritten(call));
}

static void check_wrong_columns(const batch *right) {
    const graze_query *query = right->asked.query;
    static const size_t wrong_counts[] = {0, 2, COUNT - 1, COUNT + 1};
    for (size_t k = 0; k < query->input_count; k++) {
        batch wrong = *right;
        for (size_t n = 0; n < LENGTH_OF(wrong_counts); n++) {
            wrong.input_counts[k] = wrong_counts[n];
            assert_refused(&wrong, GRAZE_ERROR_COUNT_MISMATCH);
        }
        wrong = *right;
        wrong.inputs[k] = NULL;
        if (!query->inputs[k].optional) {
            assert_refused(&wrong, GRAZE_ERROR_MISSING_ARGUMENT);
        }
    }
    for (size_t k = query->output_count; k < GRAZE_MAX_OUTPUTS; k++) {
        double spare[COUNT];
        mark_unwritten(spare, sizeof spare);
        batch wrong = *right;
        wrong.outputs[k] = spare;
        assert_refused(&wrong, GRAZE_ERROR_NO_SUCH_COLUMN);
    }
}

static void check_wrong_options(const batch *right) {
    const double tolerances[] = {-1, -0x1p-1074, NAN, INFINITY, -INFINITY};
    for (size_t k = 0; k < LENGTH_OF(tolerances); k++) {
        batch wrong = *right;
        wrong.asked.options.tolerance = tolerances[k];
        assert_refused(&wrong, GRAZE_ERROR_BAD_TOLERANCE);
    }
    for (int backend = -1; backend < 40; backend++) {
        batch wrong = *right;
        wrong.asked.options.backend = (graze_backend)backend;
        if (backend != GRAZE_BACKEND_BEST && !is_available(wrong.asked.options.backend)) {
            assert_refused(&wrong, GRAZE_ERROR_NO_SUCH_BACKEND);
        }
    }
}

static void check_wrong_calls(const question *asked, generator *random) {
    row *rows = scattered_rows(asked, random, COUNT);
    batch call = batch_create(asked, rows, COUNT);
    check_wrong_columns(&call);
    check_wrong_options(&call);
    assert_int_equal(batch_run(&call), GRAZE_OK);
    assert_false(batch_is_unwritten(&call));
    batch_destroy(&call);
    free(rows);
}

static void a_wrong_call_names_its_error_and_writes_nothing(void **state) {
    (void)state;
    for_each_query(check_wrong_calls);
}

static void a_missing_argument_is_an_error(void **state) {
    (void)state;
    const graze_query *query = graze_query_at(0);
    graze_column_f32 narrow[GRAZE_MAX_INPUTS] = {{0}};
    graze_column_f64 wide[GRAZE_MAX_INPUTS] = {{0}};
    const graze_error errors[] = {
        graze_query_run_f32(NULL, narrow, &(graze_answers_f32){0}, NULL),
        graze_query_run_f32(query, NULL, &(graze_answers_f32){0}, NULL),
        graze_query_run_f32(query, narrow, NULL, NULL),
        graze_query_run_f64(NULL, wide, &(graze_answers_f64){0}, NULL),
        graze_query_run_f64(query, NULL, &(graze_answers_f64){0}, NULL),
        graze_query_run_f64(query, wide, NULL, NULL),
    };
    for (size_t k = 0; k < LENGTH_OF(errors); k++) {
        assert_int_equal(errors[k], GRAZE_ERROR_MISSING_ARGUMENT);
    }
}

static void check_no_rows(const question *asked, generator *random) {
    (void)random;
    assert_int_equal(batch_run(&(batch){.asked = *asked}), GRAZE_OK);
}

static void a_call_with_no_rows_needs_no_columns(void **state) {
    (void)state;
    for_each_query(check_no_rows);
}

static graze_report report_of(const question *asked, const row *rows, size_t count) {
    graze_report report;
    mark_unwritten(&report, sizeof report);
    batch call = batch_create(asked, rows, count);
    call.asked.options.report = &report;
    assert_int_equal(batch_run(&call), GRAZE_OK);
    batch_destroy(&call);
    assert_true(report.reference_rows <= report.refined_rows && report.refined_rows <= count);
    return report;
}

/* The later stages would hide a filter that doubts too much: the answers stay right, and only slow. */
static void check_fallback_rates(const question *asked, generator *random) {
    enum { MANY = 10000 };
    row *rows = scattered_rows(asked, random, MANY);
    question tried = *asked;
    for (int tolerant = 0; tolerant < 2; tolerant++) {
        tried.options.tolerance = tolerant ? 0.001 : 0;
        graze_report report = report_of(&tried, rows, MANY);
        size_t most_refined = asked->type == F32 ? MANY / 200 : MANY / 5000;
        if (report.refined_rows > most_refined || report.reference_rows >= MANY / 1000) {
            fail_msg(
                "%s %s, tolerance %g: of %d rows, %zu left the first stage and %zu reached the reference",
                asked->query->name, asked->type->name, tried.options.tolerance, MANY, report.refined_rows,
                report.reference_rows);
        }
    }
    free(rows);
}

static void scattered_rows_stay_in_the_first_stage(void **state) {
    (void)state;
    for_each_query(check_fallback_rates);
}

static void the_report_counts_each_hard_row_once(void **state) {
    (void)state;
    enum { MANY = 70003, HARD_EVERY = 1000, HARD = MANY / HARD_EVERY + 1 };
    const row easy = {{0, 0, 2, 3, 0, 2}};
    const row hard = {{0, 0, 0x1p-1000, 0x1p1000, 0x1p-1000, 0x1p1000}};
    row *rows = allocate(MANY, sizeof *rows);
    for (size_t i = 0; i < MANY; i++) {
        rows[i] = i % HARD_EVERY ? easy : hard;
    }
    for (unsigned threads = 1; threads <= 3; threads++) {
        question asked = {graze_query_find("circle-circle"), F64, {.threads = threads}};
        graze_report report = report_of(&asked, rows, MANY);
        assert_int_equal(report.refined_rows, HARD);
        assert_int_equal(report.reference_rows, HARD);
        assert_int_equal(report_of(&asked, rows, 1).refined_rows, 1);
    }
    free(rows);
}

static void statuses_and_backends_have_their_names(void **state) {
    (void)state;
    static const char *const statuses[] = {"none",    "one",      "two", "inside",  "infinite",
                                           "invalid", "overflow", "on",  "outside", "unknown"};
    static const char *const backends[] = {"reference", "portable", "sse2",   "avx2",
                                           "avx512",    "neon",     "unknown"};
    for (size_t k = 0; k < LENGTH_OF(statuses); k++) {
        assert_string_equal(graze_status_name((graze_status)k), statuses[k]);
    }
    for (size_t k = 0; k < LENGTH_OF(backends); k++) {
        assert_string_equal(graze_backend_name((graze_backend)(k + 1)), backends[k]);
    }
    assert_string_equal(graze_status_name((graze_status)-1), "unknown");
    assert_string_equal(graze_backend_name((graze_backend)-1), "unknown");
    assert_string_equal(graze_version(), GRAZE_VERSION);
}

static void each_error_has_a_message_of_its_own(void **state) {
    (void)state;
    for (int error = GRAZE_OK; error <= GRAZE_ERROR_BAD_SETTING; error++) {
        for (int other = -1; other < error; other++) {
            assert_string_not_equal(graze_error_message((graze_error)error),
                                    graze_error_message((graze_error)other));
        }
    }
}

static void backends_are_listed_best_first(void **state) {
    (void)state;
    size_t count = graze_backend_count();
    for (size_t rank = 1; rank < count; rank++) {
        assert_true(graze_backend_at(rank) < graze_backend_at(rank - 1));
    }
    assert_int_equal(graze_backend_at(count - 1), GRAZE_BACKEND_REFERENCE);
    assert_int_equal(graze_backend_at(count), GRAZE_BACKEND_BEST);
}

static void queries_are_found_by_index_and_by_name(void **state) {
    (void)state;
    for (size_t q = 0; q < graze_query_count(); q++) {
        const graze_query *query = graze_query_at(q);
        assert_ptr_equal(graze_query_find(query->name), query);
        assert_in_range(query->input_count, 1, GRAZE_MAX_INPUTS);
        assert_in_range(query->output_count, 0, GRAZE_MAX_OUTPUTS);
        assert_in_range(query->output_count - query->slot_count * query->slot_size, 0, 1);
    }
    assert_null(graze_query_at(graze_query_count()));
    assert_null(graze_query_find("line"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wrong_call_names_its_error_and_writes_nothing),
        cmocka_unit_test(a_missing_argument_is_an_error),
        cmocka_unit_test(a_call_with_no_rows_needs_no_columns),
        cmocka_unit_test(scattered_rows_stay_in_the_first_stage),
        cmocka_unit_test(the_report_counts_each_hard_row_once),
        cmocka_unit_test(statuses_and_backends_have_their_names),
        cmocka_unit_test(each_error_has_a_message_of_its_own),
        cmocka_unit_test(backends_are_listed_best_first),
        cmocka_unit_test(queries_are_found_by_index_and_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
