/* The calls on paths as guests: their errors, the heap, the stack and the floating-point mode. */
#include <float.h>
#include <graze/region.h>
#include <math.h>
#include <string.h>

#include "kernel/api/heap_watch.h"
#include "kernel/path/draft.h"
#include "support/float_modes.h"
#include "support/settings.h"
#include "support/stack.h"
#include "support/testing.h"

typedef struct job {
    graze_paths_f64 paths;
    double distance;
    graze_path_set_f64 *set;
    graze_report report;
    graze_error error;
} job;

static void offset(void *context) {
    job *j = context;
    j->error =
        graze_paths_offset_f64(&j->paths, j->distance, &j->set, &(graze_options){.report = &j->report});
}

static void bad_calls_are_named(void **state) {
    (void)state;
    const double good[] = {0, 1, 2}, bad[] = {0, NAN, 2}, last_bad[] = {0, 0, INFINITY},
                 huge[] = {0, 1, DBL_MAX};
    const size_t starts[] = {0, 3}, falling[] = {0, 3, 2};
    const struct {
        graze_paths_f64 paths;
        double distance;
        graze_error error;
        size_t row;
    } cases[] = {
        {{0}, 1, GRAZE_OK, 0},
        {{.starts = (size_t[]){0, 0}, .count = 1}, 1, GRAZE_OK, 0},
        {{good, good, last_bad, starts, 1}, 1, GRAZE_OK, 0},
        {{good, NULL, NULL, starts, 1}, 1, GRAZE_ERROR_MISSING_ARGUMENT, 0},
        {{good, good, NULL, NULL, 1}, 1, GRAZE_ERROR_MISSING_ARGUMENT, 0},
        {{good, good, NULL, falling, 2}, 1, GRAZE_ERROR_BAD_STARTS, 1},
        {{good, good, NULL, (size_t[]){0, UINT32_MAX}, 1}, 1, GRAZE_ERROR_TOO_MANY_ROWS, 0},
        {{good, good, bad, starts, 1}, 1, GRAZE_ERROR_INVALID_EDGE, 1},
        {{last_bad, good, NULL, starts, 1}, 1, GRAZE_ERROR_INVALID_EDGE, 2},
        {{good, good, NULL, starts, 1}, NAN, GRAZE_ERROR_BAD_LENGTH, 0},
        {{huge, huge, NULL, starts, 1}, 1e305, GRAZE_ERROR_OVERFLOW, 0},
        {{huge, good, (double[]){0, 1e9, 0}, starts, 1}, 1, GRAZE_ERROR_OVERFLOW, 0},
    };
    for (size_t k = 0; k < LENGTH_OF(cases); k++) {
        job j = {cases[k].paths, cases[k].distance, .set = (graze_path_set_f64 *)&j};
        offset(&j);
        assert_int_equal(j.error, cases[k].error);
        assert_int_equal(j.report.invalid_row, cases[k].row);
        assert_true((j.set == NULL) == (j.error != GRAZE_OK));
        assert_int_equal(graze_path_set_view_f64(j.set).count, k == 2);
        graze_path_set_destroy_f64(j.set);
    }
    assert_int_equal(graze_paths_offset_f64(&cases[0].paths, 1, NULL, NULL), GRAZE_ERROR_MISSING_ARGUMENT);
    assert_int_equal(graze_paths_measure_f64(&cases[2].paths, &(graze_path_measures_f64){0}, NULL),
                     GRAZE_ERROR_COUNT_MISMATCH);
}

static draft busy_drawing(double distance) {
    generator random = seeded_generator("busy");
    draft drawn = plates(&random);
    draft_tracing(&drawn, &random, 600, 0.1);
    drawn.distance = distance;
    return drawn;
}

static void assert_same_and_destroy(graze_path_set_f64 *set, const graze_path_set_f64 *expected) {
    const graze_paths_f64 a = graze_path_set_view_f64(set), b = graze_path_set_view_f64(expected);
    assert_true(a.count == b.count && a.count > 0);
    assert_memory_equal(a.starts, b.starts, (a.count + 1) * sizeof *a.starts);
    assert_memory_equal(a.x, b.x, a.starts[a.count] * sizeof(double));
    assert_memory_equal(a.y, b.y, a.starts[a.count] * sizeof(double));
    assert_memory_equal(a.bulge, b.bulge, a.starts[a.count] * sizeof(double));
    graze_path_set_destroy_f64(set);
}

static void the_callers_mode_changes_nothing(void **state) {
    (void)state;
    draft drawn = busy_drawing(0.5);
    job plain = {draft_view(&drawn), .distance = drawn.distance};
    offset(&plain);
    for (size_t k = 0; k < float_mode_count; k++) {
        job j = plain;
        const float_state entered = enter_float_mode(&float_modes[k]);
        offset(&j);
        leave_float_mode(&float_modes[k], entered);
        assert_same_and_destroy(j.set, plain.set);
    }
    graze_path_set_destroy_f64(plain.set);
    draft_destroy(&drawn);
}

enum { CALL_COUNT = 10 };

/* Each call that rests on the overlay. The dots are too crowded for one raw outline. */
static void call(int number, job *j) {
    static double dots[2][80];
    static size_t starts[LENGTH_OF(dots[0]) + 1];
    for (size_t k = 0; k < LENGTH_OF(dots[0]); k++)
        dots[0][k] = cos((double)k), dots[1][k] = sin(2.0 * (double)k), starts[k + 1] = k + 1;
    const graze_paths_f64 heap = {dots[0], dots[1], NULL, starts, LENGTH_OF(dots[0])}, *own = &j->paths;
    const graze_paths_f64 first = {own->x, own->y, own->bulge, own->starts, 1};
    const graze_offset_settings_f64 styles[] = {{.join_style = GRAZE_JOIN_MITRE}, {.side = GRAZE_SIDE_LEFT}};
    uint8_t statuses[LENGTH_OF(dots[0])];
    switch (number) {
    case 0:
    case 1: j->error = graze_paths_offset_f64(own, number, &j->set, NULL); break;
    case 2:
    case 3: j->error = graze_paths_offset_with_f64(own, 0.25, &styles[number - 2], &j->set, NULL); break;
    case 4: j->error = graze_paths_offset_f64(&heap, 2, &j->set, NULL); break;
    case 5: j->error = graze_paths_boolean_f64(own, &first, NULL, &j->set, NULL); break;
    case 6: j->error = graze_paths_clip_f64(own, &first, NULL, &j->set, NULL); break;
    case 7: j->error = graze_paths_weld_f64(own, &j->set, NULL); break;
    default:
        j->error =
            number == 8
                ? graze_paths_nesting_f64(own, (uint32_t[32]){0}, NULL)
                : graze_paths_locate_f64(own, &(graze_points_f64){dots[0], dots[1], heap.count},
                                         GRAZE_FILL_EVENODD, &(graze_statuses){statuses, heap.count}, NULL);
    }
}

static void any_allocation_may_fail(void **state) {
    (void)state;
    /* A shared side, a hole that touches, a sliver to clean up, and an open path. */
    draft drawn = draft_of("0 0 0  4 0 0  4 4 0  0 4 0 z  4 0 0  8 0 0  8 4 0  4 4 0 z  2 2 1  0 2 1 z"
                           "8.000000000001 0 0  9 0 0  9 4 0  8.000000000001 4 0 z  -1 1 0.3  9 3 0;",
                           0);
    for (int number = 0; number < CALL_COUNT; number++) {
        job plain = {.paths = draft_view(&drawn)};
        watch_heap(REFUSE_NONE);
        call(number, &plain);
        assert_int_equal(plain.error, GRAZE_OK);
        for (size_t refused = heap_used().requests; refused-- > 0;) {
            job j = {.paths = plain.paths};
            watch_heap(refused);
            call(number, &j);
            if (j.error)
                assert_true(j.error == GRAZE_ERROR_OUT_OF_MEMORY && !j.set);
            else if (plain.set)
                assert_same_and_destroy(j.set, plain.set);
            assert_int_equal(heap_used().bytes, 0);
        }
        graze_path_set_destroy_f64(plain.set);
    }
    draft_destroy(&drawn);
}

static void an_offset_takes_under_a_kilobyte_an_edge(void **state) {
    (void)state;
    enum { EDGES = 10000 };
    generator random = seeded_generator("memory");
    draft drafts[] = {{.distance = 1.6}, {.distance = 0.03}, {.distance = 0.2},
                      {.distance = 0.1}, {.distance = -3},   {.distance = 50}};
    for (int k = 0; k < EDGES; k++) {
        const double angle = 2 * M_PI * k / EDGES,
                     far = EDGES / (2 * M_PI) + (k % 4 == 1 || k % 4 == 2 ? 2 : -2);
        draft_add(&drafts[0], far * cos(angle), far * sin(angle), k % 2 * (2 - k % 4) * 0.75);
        draft_add(&drafts[1], 0.1 * k, -0.1 * k, 0);
        draft_add(&drafts[1], 0.1 * (EDGES + k), 0.1 * (EDGES - k), 0);
        draft_end(&drafts[1]);
        if (k % 2)
            draft_circle(&drafts[2], 0, 0, k);
    }
    draft_close(&drafts[0]);
    for (size_t k = 0; k < LENGTH_OF(drafts); k++) {
        if (k > 2)
            draft_tracing(&drafts[k], &random, EDGES, 20);
        job j = {draft_view(&drafts[k]), .distance = drafts[k].distance};
        watch_heap(REFUSE_NONE);
        offset(&j);
        const ptrdiff_t bytes = heap_used().peak_bytes / EDGES;
        print_message("%td bytes an edge\n", bytes);
        assert_true(j.error == GRAZE_OK && bytes < 1000);
        graze_path_set_destroy_f64(j.set);
        draft_destroy(&drafts[k]);
    }
}

static void an_offset_keeps_to_the_stack(void **state) {
    (void)state;
    skip_unless_stack_is_bounded();
    generator random = seeded_generator("stack");
    size_t most = 0;
    for (int k = 0; k < 60; k++) {
        draft drawn = k % 3 == 0 ? busy_drawing(k) : (k % 3 == 1 ? grid_scribbles : rosettes)(&random);
        job j = {draft_view(&drawn), .distance = drawn.distance};
        const size_t used = stack_used_by(offset, &j);
        most = used > most ? used : most;
        assert_int_equal(j.error, GRAZE_OK);
        graze_path_set_destroy_f64(j.set);
        draft_destroy(&drawn);
    }
    print_message("%zu bytes of stack\n", most);
    assert_true(most <= SCENE_CALL_STACK);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_calls_are_named),
        cmocka_unit_test(the_callers_mode_changes_nothing),
        cmocka_unit_test(any_allocation_may_fail),
        cmocka_unit_test(an_offset_takes_under_a_kilobyte_an_edge),
        cmocka_unit_test(an_offset_keeps_to_the_stack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
