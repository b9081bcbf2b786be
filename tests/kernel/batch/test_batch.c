/* A row's bits depend on nothing but the row, and a call stays inside the caller's arrays. */
#include <math.h>
#include <pthread.h>
#include <stdlib.h>

#include "oracle/oracle.h"
#include "support/batch.h"
#include "support/each_query.h"
#include "support/families.h"
#include "support/guarded.h"
#include "support/testing.h"

enum { WIDEST_VECTOR = 16, FEW = 2 * WIDEST_VECTOR + 3, MANY = 4200 };

/* Rows, and what each answers in a call of its own. */
typedef struct sample {
    row *rows;
    answer *answers;
} sample;

static sample answered_alone(const question *asked, row *rows, size_t count) {
    sample drawn = {rows, allocate(count, sizeof(answer))};
    for (size_t i = 0; i < count; i++) {
        drawn.answers[i] = answer_row(asked, &rows[i]);
    }
    return drawn;
}

static sample mixed_sample(const question *asked, generator *random, size_t count) {
    return answered_alone(asked, mixed_rows(asked, random, count), count);
}

/* A few rows in random order, many times over. Hard ones come in runs, and are rare between them. */
static sample shuffled_sample(const question *asked, generator *random, size_t count) {
    sample few = mixed_sample(asked, random, FEW);
    sample many = {allocate(count, sizeof(row)), allocate(count, sizeof(answer))};
    bool in_hard_run = false;
    for (size_t i = 0; i < count; i++) {
        in_hard_run ^= one_in(random, in_hard_run ? 100 : 900);
        size_t k = 2 * random_below(random, FEW / 2) + (in_hard_run || one_in(random, 50));
        many.rows[i] = few.rows[k];
        many.answers[i] = few.answers[k];
    }
    free(few.rows);
    free(few.answers);
    return many;
}

static void release(sample drawn) {
    free(drawn.rows);
    free(drawn.answers);
}

static void assert_call_gives(const batch *call, sample expected) {
    batch_fill(call, expected.rows);
    assert_int_equal(batch_run(call), GRAZE_OK);
    assert_batch_holds(call, expected.rows, expected.answers);
}

static void assert_plain_call_gives(const question *asked, sample expected, size_t count) {
    batch call = batch_create(asked, expected.rows, count);
    assert_call_gives(&call, expected);
    batch_destroy(&call);
}

static batch guarded_batch(const question *asked, size_t count, guard_side side) {
    size_t size = count * asked->type->size;
    batch call = {.asked = *asked, .count = count, .status = guarded(0, side, count)};
    for (size_t k = 0; k < asked->query->input_count; k++) {
        call.inputs[k] = guarded(1 + k, side, size);
        call.input_counts[k] = count;
    }
    for (size_t k = 0; k < asked->query->output_count; k++) {
        call.outputs[k] = guarded(1 + GRAZE_MAX_INPUTS + k, side, size);
    }
    return call;
}

static void check_small_counts(const question *asked, generator *random) {
    sample expected = mixed_sample(asked, random, FEW);
    for (size_t count = 0; count <= FEW; count++) {
        for (guard_side side = GUARD_BEFORE; side <= GUARD_AFTER; side++) {
            batch call = guarded_batch(asked, count, side);
            assert_call_gives(&call, expected);
        }
    }
    release(expected);
}

static void every_small_count_stays_between_guard_pages(void **state) {
    (void)state;
    for_each_query_and_backend(check_small_counts);
}

/* The loop is the same for all queries, so each takes some of the counts. */
static void check_large_counts(const question *asked, generator *random) {
    sample expected = shuffled_sample(asked, random, MANY);
    assert_plain_call_gives(asked, expected, MANY - random_below(random, 100));
    for (size_t block = 64; block <= 1024; block *= 2) {
        assert_plain_call_gives(asked, expected, block - 1 + random_below(random, 3));
    }
    release(expected);
}

static void shuffled_rows_keep_their_bits_across_blocks(void **state) {
    (void)state;
    for_each_query_and_backend(check_large_counts);
}

static void *shifted(void *column, size_t size, generator *random) {
    mark_unwritten(column, (FEW + WIDEST_VECTOR) * size);
    return (uint8_t *)column + random_below(random, WIDEST_VECTOR) * size;
}

static void assert_margins_unwritten(const void *column, const void *used, size_t size) {
    size_t before = (size_t)((const uint8_t *)used - (const uint8_t *)column);
    assert_true(is_unwritten(column, before));
    assert_true(is_unwritten((const uint8_t *)used + FEW * size, WIDEST_VECTOR * size - before));
}

static void check_misaligned_columns(const question *asked, generator *random) {
    size_t size = asked->type->size;
    sample expected = mixed_sample(asked, random, FEW);
    batch aligned = guarded_batch(asked, FEW, GUARD_BEFORE);
    for (int attempt = 0; attempt < 4; attempt++) {
        batch call = aligned;
        call.status = shifted(call.status, 1, random);
        for (size_t k = 0; k < asked->query->input_count; k++) {
            call.inputs[k] = shifted(call.inputs[k], size, random);
        }
        for (size_t k = 0; k < asked->query->output_count; k++) {
            call.outputs[k] = shifted(call.outputs[k], size, random);
        }
        assert_call_gives(&call, expected);
        assert_margins_unwritten(aligned.status, call.status, 1);
        for (size_t k = 0; k < asked->query->output_count; k++) {
            assert_margins_unwritten(aligned.outputs[k], call.outputs[k], size);
        }
    }
    release(expected);
}

static void columns_need_no_alignment(void **state) {
    (void)state;
    for_each_query_and_backend(check_misaligned_columns);
}

/* Copies of an ordinary row, with the special one once in each lane and once in the tail. */
static void check_in_each_lane(const question *asked, const row *ordinary, const row *special) {
    enum { STRIDE = WIDEST_VECTOR + 1, COUNT = WIDEST_VECTOR * STRIDE + 1 };
    static row rows[COUNT];
    static answer answers[COUNT];
    answer ordinary_answer = answer_row(asked, ordinary);
    answer special_answer = answer_row(asked, special);
    for (size_t i = 0; i < COUNT; i++) {
        rows[i] = i % STRIDE ? *ordinary : *special;
        answers[i] = i % STRIDE ? ordinary_answer : special_answer;
    }
    assert_plain_call_gives(asked, (sample){rows, answers}, COUNT);
}

static void check_special_value(const question *asked, const row *ordinary, const row *special,
                                bool in_lanes) {
    for (size_t rank = 0; rank < graze_backend_count(); rank++) {
        question on_one = on_backend(asked, graze_backend_at(rank));
        answer given = answer_row(&on_one, special);
        const char *fault = oracle_check(&on_one, special, &given).fault;
        if (fault) {
            print_row(&on_one, special);
            fail_msg("%s", fault);
        }
        if (in_lanes && on_one.options.backend != GRAZE_BACKEND_REFERENCE) {
            check_in_each_lane(&on_one, ordinary, special);
        }
    }
}

/* Every value goes in every column, and through the lanes in one of them. */
static void check_special_values(const question *asked, generator *random) {
    row *ordinary = scattered_rows(asked, random, SPECIAL_VALUE_COUNT);
    for (size_t v = 0; v < SPECIAL_VALUE_COUNT; v++) {
        size_t lane_column = random_below(random, asked->query->input_count);
        for (size_t k = 0; k < asked->query->input_count; k++) {
            row special = ordinary[v];
            special.values[k] = special_value(asked->type, v);
            check_special_value(asked, &ordinary[v], &special, k == lane_column);
        }
    }
    free(ordinary);
}

static void a_special_value_in_any_lane_harms_no_neighbour(void **state) {
    (void)state;
    for_each_query(check_special_values);
}

static void check_broadcast_of(const question *asked, generator *random, uint32_t columns, size_t count) {
    row *rows = mixed_rows(asked, random, count);
    batch call = guarded_batch(asked, count, GUARD_AFTER);
    row shared = rows[random_below(random, count)];
    for (size_t k = 0; k < asked->query->input_count; k++) {
        if ((columns >> k) & 1) {
            call.inputs[k] = guarded(1 + k, GUARD_AFTER, asked->type->size);
            call.input_counts[k] = 1;
            for (size_t i = 0; i < count; i++) {
                rows[i].values[k] = shared.values[k];
            }
        }
    }
    sample expected = {rows, answer_rows(asked, rows, count)};
    assert_call_gives(&call, expected);
    release(expected);
}

static void check_broadcasting(const question *asked, generator *random) {
    for (size_t k = 0; k < asked->query->input_count; k++) {
        check_broadcast_of(asked, random, UINT32_C(1) << k, WIDEST_VECTOR + 3);
    }
    check_broadcast_of(asked, random, UINT32_MAX, FEW);
    check_broadcast_of(asked, random, (uint32_t)random_bits(random), 300);
}

static void a_column_of_one_value_is_broadcast(void **state) {
    (void)state;
    for_each_query_and_backend(check_broadcasting);
}

static void check_missing_input(const question *asked, generator *random) {
    for (size_t k = 0; k < asked->query->input_count; k++) {
        if (asked->query->inputs[k].optional) {
            row *rows = mixed_rows(asked, random, FEW);
            for (size_t i = 0; i < FEW; i++) {
                rows[i].values[k] = asked->query->inputs[k].kind == GRAZE_KIND_TMAX ? INFINITY : 0;
            }
            sample expected = answered_alone(asked, rows, FEW);
            batch call = guarded_batch(asked, FEW, GUARD_AFTER);
            call.inputs[k] = NULL;
            call.input_counts[k] = 0;
            assert_call_gives(&call, expected);
            release(expected);
        }
    }
}

static void a_missing_tmax_is_infinite_and_a_missing_bulge_0(void **state) {
    (void)state;
    for_each_query_and_backend(check_missing_input);
}

/* Bit k stands for output k, and the bit after them for the status. */
static void check_with_columns(const question *asked, sample expected, uint32_t columns) {
    batch call = guarded_batch(asked, FEW, GUARD_AFTER);
    for (size_t k = 0; k < asked->query->output_count; k++) {
        call.outputs[k] = (columns >> k) & 1 ? call.outputs[k] : NULL;
    }
    call.status = (columns >> asked->query->output_count) & 1 ? call.status : NULL;
    assert_call_gives(&call, expected);
}

static void check_skipped_columns(const question *asked, generator *random) {
    sample expected = mixed_sample(asked, random, FEW);
    for (size_t k = 0; k <= asked->query->output_count; k++) {
        check_with_columns(asked, expected, UINT32_C(1) << k);
        check_with_columns(asked, expected, ~(UINT32_C(1) << k));
        check_with_columns(asked, expected, (uint32_t)random_bits(random));
    }
    check_with_columns(asked, expected, 0);
    release(expected);
}

static void any_column_may_be_skipped_or_asked_for_alone(void **state) {
    (void)state;
    for_each_query_and_backend(check_skipped_columns);
}

/* Rows that overflow only in a column that is not asked for are too rare for the test above. */
static void check_status_alone(const question *asked, generator *random) {
    for (const family *kind = families; kind < families + family_count; kind++) {
        source from = open_source(asked, kind, random);
        if (one_in(random, 2)) {
            choose_options(&from);
        }
        row rows[FEW];
        draw_rows(&from, rows, FEW);
        sample expected = {rows, answer_rows(&from.asked, rows, FEW)};
        uint32_t status = UINT32_C(1) << asked->query->output_count;
        check_with_columns(&from.asked, expected, status);
        check_with_columns(&from.asked, expected, status | (uint32_t)random_bits(random));
        free(expected.answers);
    }
}

static void the_status_does_not_depend_on_the_columns_asked_for(void **state) {
    (void)state;
    for_each_query(check_status_alone);
}

static void check_threads(const question *asked, generator *random) {
    static const unsigned thread_counts[] = {2, 3, 7};
    size_t count = one_in(random, 8) ? 70001 : MANY;
    sample expected = shuffled_sample(asked, random, count);
    question threaded = *asked;
    threaded.options.threads = RANDOM_ITEM(random, thread_counts);
    assert_plain_call_gives(&threaded, expected, count);
    assert_plain_call_gives(&threaded, expected, random_below(random, 3));
    release(expected);
}

static void threads_change_no_bit(void **state) {
    (void)state;
    for_each_query(check_threads);
}

static void *run_on_thread(void *call) { return batch_run(call) == GRAZE_OK ? call : NULL; }

static void check_calls_at_once(const question *asked, generator *random) {
    enum { CALLERS = 3, COUNT = 1000 };
    sample expected[CALLERS];
    batch calls[CALLERS];
    pthread_t callers[CALLERS];
    for (size_t k = 0; k < CALLERS; k++) {
        expected[k] = shuffled_sample(asked, random, COUNT);
        calls[k] = batch_create(asked, expected[k].rows, COUNT);
    }
    for (size_t k = 0; k < CALLERS; k++) {
        assert_int_equal(pthread_create(&callers[k], NULL, run_on_thread, &calls[k]), 0);
    }
    for (size_t k = 0; k < CALLERS; k++) {
        void *result = NULL;
        assert_int_equal(pthread_join(callers[k], &result), 0);
        assert_non_null(result);
    }
    for (size_t k = 0; k < CALLERS; k++) {
        assert_batch_holds(&calls[k], expected[k].rows, expected[k].answers);
        batch_destroy(&calls[k]);
        release(expected[k]);
    }
}

static void calls_may_run_at_once(void **state) {
    (void)state;
    for_each_query(check_calls_at_once);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_small_count_stays_between_guard_pages),
        cmocka_unit_test(shuffled_rows_keep_their_bits_across_blocks),
        cmocka_unit_test(columns_need_no_alignment),
        cmocka_unit_test(a_special_value_in_any_lane_harms_no_neighbour),
        cmocka_unit_test(a_column_of_one_value_is_broadcast),
        cmocka_unit_test(a_missing_tmax_is_infinite_and_a_missing_bulge_0),
        cmocka_unit_test(any_column_may_be_skipped_or_asked_for_alone),
        cmocka_unit_test(the_status_does_not_depend_on_the_columns_asked_for),
        cmocka_unit_test(threads_change_no_bit),
        cmocka_unit_test(calls_may_run_at_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
