/* The oracle's own tests: it must take right answers, and turn down each kind of wrong one. */
#include <math.h>
#include <stdlib.h>

#include "oracle/oracle.h"
#include "support/each_query.h"
#include "support/families.h"
#include "support/settings.h"
#include "support/testing.h"

static void assert_verdict(const question *asked, const row *inputs, const answer *given, bool is_right) {
    const char *fault = oracle_check(asked, inputs, given).fault;
    if ((fault == NULL) != is_right) {
        print_row(asked, inputs);
        print_answer("answer", asked->query, given);
        fail_msg("%s", fault ? fault : "a wrong answer was taken");
    }
}

static void check_true_answers(const question *asked, generator *random) {
    for (size_t i = 0; i < 8 * family_count * round_count(); i++) {
        source from = open_source(asked, &families[i / 2 % family_count], random);
        if (i % 2) {
            choose_options(&from);
        }
        row inputs;
        draw_rows(&from, &inputs, 1);
        answer truth = oracle_solve(&from.asked, &inputs);
        assert_verdict(&from.asked, &inputs, &truth, true);
    }
}

static void true_answers_are_taken(void **state) {
    (void)state;
    for_each_query(check_true_answers);
}

static void check_wrong_statuses(const question *asked, const row *inputs, const answer *truth) {
    for (graze_status status = GRAZE_NONE; status <= GRAZE_OUTSIDE; status++) {
        answer wrong = *truth;
        wrong.status = status;
        for (size_t k = 0; !has_values(status) && k < asked->query->slot_count * asked->query->slot_size;
             k++) {
            wrong.values[k] = empty_value();
        }
        assert_verdict(asked, inputs, &wrong, status == truth->status);
    }
}

static void check_wrong_values(const question *asked, const row *inputs, const answer *truth) {
    for (size_t k = 0; k < asked->query->output_count; k++) {
        double value = truth->values[k];
        const double others[] = {is_empty(value) ? 0 : value + (1 + fabs(value)) / 8, -NAN, INFINITY};
        for (size_t n = 0; n < LENGTH_OF(others); n++) {
            answer wrong = *truth;
            wrong.values[k] = others[n];
            assert_verdict(asked, inputs, &wrong, false);
        }
    }
}

static void check_swapped_slots(const question *asked, const row *inputs, const answer *truth) {
    size_t size = asked->query->slot_size;
    answer swapped = *truth;
    for (size_t k = 0; truth->status == GRAZE_TWO && k < 2 * size; k++) {
        swapped.values[k] = truth->values[(k + size) % (2 * size)];
    }
    assert_verdict(asked, inputs, &swapped, truth->status != GRAZE_TWO);
}

static void check_wrong_answers(const question *asked, generator *random) {
    enum { COUNT = 12 };
    row *rows = scattered_rows(asked, random, COUNT);
    for (size_t i = 0; i < COUNT; i++) {
        answer truth = oracle_solve(asked, &rows[i]);
        check_wrong_statuses(asked, &rows[i], &truth);
        check_wrong_values(asked, &rows[i], &truth);
        check_swapped_slots(asked, &rows[i], &truth);
    }
    free(rows);
}

static void wrong_answers_are_turned_down(void **state) {
    (void)state;
    for_each_query(check_wrong_answers);
}

static void the_bound_is_32_roundoffs_of_the_scene(void **state) {
    (void)state;
    const row inputs = {{0, 0, 1024, 0}};
    for (size_t p = 0; p < PRECISION_COUNT; p++) {
        question asked = {graze_query_find("circle-at-angle"), .type = &precisions[p]};
        double roundoff = ldexp(1024, -asked.type->digits);
        assert_verdict(&asked, &inputs, &(answer){GRAZE_ONE, {1024, 31 * roundoff}}, true);
        assert_verdict(&asked, &inputs, &(answer){GRAZE_ONE, {1024, 33 * roundoff}}, false);
    }
}

static void either_status_is_right_only_beside_the_tolerance(void **state) {
    (void)state;
    static const struct {
        double gap;
        bool on, outside;
    } cases[] = {{0.25 - 1e-12, true, false},
                 {0.25 - 1e-15, true, true},
                 {0.25 + 1e-15, true, true},
                 {0.25 + 1e-12, false, true}};
    question asked = {graze_query_find("point-in-circle"), F64, {.tolerance = 0.25}};
    for (size_t k = 0; k < LENGTH_OF(cases); k++) {
        row inputs = {{1 + cases[k].gap, 0, 0, 0, 1}};
        assert_verdict(&asked, &inputs, &(answer){.status = GRAZE_ON}, cases[k].on);
        assert_verdict(&asked, &inputs, &(answer){.status = GRAZE_OUTSIDE}, cases[k].outside);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(true_answers_are_taken),
        cmocka_unit_test(wrong_answers_are_turned_down),
        cmocka_unit_test(the_bound_is_32_roundoffs_of_the_scene),
        cmocka_unit_test(either_status_is_right_only_beside_the_tolerance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
