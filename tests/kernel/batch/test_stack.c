/* No call takes more stack than graze.h states. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/batch.h"
#include "support/each_query.h"
#include "support/families.h"
#include "support/stack.h"
#include "support/testing.h"

enum { MIXED_ROWS = 240, COUNT = 300, RANGE_ROWS = 16384, THREADED_COUNT = RANGE_ROWS + COUNT };

static size_t most_used;

/* Values at both ends of the exponents' range make terms as long as they can be. */
static row *hard_rows(const question *asked, generator *random) {
    row *rows = mixed_rows(asked, random, COUNT);
    const precision *type = asked->type;
    for (size_t i = MIXED_ROWS; i < COUNT; i++) {
        for (size_t k = 0; k < asked->query->input_count; k++) {
            bool has_sign = asked->query->inputs[k].kind != GRAZE_KIND_LENGTH &&
                            asked->query->inputs[k].kind != GRAZE_KIND_TMAX;
            double size = ldexp(random_between(random, 1, 2),
                                one_in(random, 2) ? type->greatest_exponent : type->least_exponent);
            rows[i].values[k] = nearest_finite(type, has_sign ? random_sign(random) * size : size);
        }
    }
    return rows;
}

typedef struct errand {
    const batch *call;
    graze_error error;
} errand;

static void run_query(void *context) {
    errand *job = context;
    job->error = batch_run(job->call);
}

#define DEFINE_SOLVE_ALL(suffix)                                                                             \
    static void solve_all_##suffix(void *context) {                                                          \
        errand *job = context;                                                                               \
        const batch *call = job->call;                                                                       \
        graze_column_##suffix inputs[GRAZE_MAX_INPUTS];                                                      \
        for (size_t k = 0; k < GRAZE_MAX_INPUTS; k++) {                                                      \
            inputs[k] = (graze_column_##suffix){call->inputs[k], call->input_counts[k]};                     \
        }                                                                                                    \
        graze_solutions_##suffix room = {.capacity = call->count * GRAZE_MAX_SOLUTIONS};                     \
        job->error = graze_query_solve_all_##suffix(call->asked.query, inputs, call->count, &room,           \
                                                    &(size_t){0}, &call->asked.options);                     \
    }
DEFINE_SOLVE_ALL(f32)
DEFINE_SOLVE_ALL(f64)

static void assert_fits(void (*action)(void *), const batch *call, size_t limit) {
    errand job = {call, GRAZE_ERROR_NO_ROOM};
    size_t used = stack_used_by(action, &job);
    assert_int_equal(job.error, GRAZE_OK);
    most_used = used > most_used ? used : most_used;
    if (used > limit) {
        fail_msg("%s in %s on %s took %zu bytes, of %zu", call->asked.query->name, call->asked.type->name,
                 graze_backend_name(call->asked.options.backend), used, limit);
    }
}

static void assert_fits_at_any_tolerance(void (*action)(void *), batch *call, size_t limit) {
    const precision *type = call->asked.type;
    const double tolerances[] = {0, 0.03, ldexp(1, type->least_exponent), type->largest};
    for (size_t k = 0; k < (call->asked.query->uses_tolerance ? LENGTH_OF(tolerances) : 2); k++) {
        call->asked.options.tolerance = tolerances[k];
        call->asked.options.skip_leaving = k % 2;
        assert_fits(action, call, limit);
    }
}

static batch hard_batch(const question *asked, generator *random) {
    row *rows = hard_rows(asked, random);
    batch call = batch_create(asked, rows, COUNT);
    free(rows);
    return call;
}

static void check_plain(const question *asked, generator *random) {
    batch call = hard_batch(asked, random);
    assert_fits_at_any_tolerance(run_query, &call, PLAIN_BATCH_STACK);
    batch_destroy(&call);
}

static void check_broadcast(const question *asked, generator *random) {
    batch call = hard_batch(asked, random);
    call.input_counts[0] = 1;
    assert_fits_at_any_tolerance(run_query, &call, PAIR_CALL_STACK);
    batch_destroy(&call);
}

static void check_all_solutions(const question *asked, generator *random) {
    batch call = hard_batch(asked, random);
    assert_fits_at_any_tolerance(asked->type == F32 ? solve_all_f32 : solve_all_f64, &call, PAIR_CALL_STACK);
    batch_destroy(&call);
}

/* The caller may take either range, so both start with the hard rows. The rest are invalid, and quick. */
static void check_threads(const question *asked, generator *random) {
    row *rows = realloc(hard_rows(asked, random), THREADED_COUNT * sizeof *rows);
    assert_non_null(rows);
    for (size_t i = COUNT; i < THREADED_COUNT; i++) {
        rows[i] = i < RANGE_ROWS ? (row){{NAN}} : rows[i - RANGE_ROWS];
    }
    batch call = batch_create(asked, rows, THREADED_COUNT);
    call.asked.options.threads = 2;
    call.asked.options.tolerance = 0.03;
    call.input_counts[1] = 1;
    assert_fits(run_query, &call, PAIR_CALL_STACK);
    batch_destroy(&call);
    free(rows);
}

static void measure(question_check *check) {
    skip_unless_stack_is_bounded();
    most_used = 0;
    for_each_query_and_backend(check);
    printf("  %.1f KB at most\n", (double)most_used / 1024);
}

static void a_plain_batch_leaves_room_for_a_scene(void **state) {
    (void)state;
    measure(check_plain);
}

static void broadcasts_fit(void **state) {
    (void)state;
    measure(check_broadcast);
}

static void all_solutions_fit(void **state) {
    (void)state;
    measure(check_all_solutions);
}

static void a_call_with_threads_fits(void **state) {
    (void)state;
    measure(check_threads);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plain_batch_leaves_room_for_a_scene),
        cmocka_unit_test(broadcasts_fit),
        cmocka_unit_test(all_solutions_fit),
        cmocka_unit_test(a_call_with_threads_fits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
