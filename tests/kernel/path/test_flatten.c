/* Flattening is held to its definition: the fewest equal chords that stay within the distance. */
#include <float.h>

#include "kernel/path/approximation.h"

static void check_chords(edge2 edge, const approximated *out, size_t first, size_t count, double within) {
    const double rounding = 1e-12 * (1 + edge_length(edge));
    assert_true(count > 0 && vec2_equal(paths_point(&out->paths, first), edge.start));
    for (size_t i = 0; i < count; i++) {
        const edge2 line = paths_edge(&out->paths, first + i);
        const edge2 part = edge_slice(edge, (double)i / (double)count, (double)(i + 1) / (double)count);
        assert_true(line.bulge == 0 && vec2_distance(line.end, part.end) <= rounding);
        assert_true(edge_distance(line, edge_midpoint(part)) <= within + rounding);
    }
    if (count > 3) {
        const edge2 longer = edge_slice(edge, 0, 1 / (double)(count - 1));
        assert_true(fabs(longer.bulge) * edge_chord_length(longer) / 2 > within - rounding);
    }
}

static void arcs_become_the_fewest_equal_chords(void **state) {
    (void)state;
    generator random = seeded_generator("flatten");
    for (int round = 0; round < 1000; round++) {
        draft drawn = (round % 2 ? scribbles : grid_scribbles)(&random);
        const graze_paths_f64 in = draft_view(&drawn);
        const double within = pow(10, random_between(&random, -3, 1));
        const approximated out = approximate(graze_paths_flatten_f64, in, within);
        for (size_t path = 0; path < in.count; path++) {
            size_t at = out.paths.starts[path];
            for (size_t point = in.starts[path]; point < path_last_point(&in, path); point++) {
                const size_t first = at;
                while (at < path_last_point(&out.paths, path) && out.sources.edge[at] == point)
                    at++;
                check_chords(paths_edge(&in, point), &out, first, at - first, within);
            }
            assert_int_equal(at, path_last_point(&out.paths, path));
        }
        graze_path_set_destroy_f64(out.set);
        draft_destroy(&drawn);
    }
}

/* Each case goes from (-x, 0) to (x, 0) and back. */
static void closed_paths_keep_an_area_at_any_size(void **state) {
    (void)state;
    static const struct {
        double x, bulge[3], within;
        size_t lines;
    } cases[] = {{1, {1, 1}, DBL_MAX, 4},    {1, {0.01, 0}, 5, 3},          {1, {1e-300, 0}, 5, 3},
                 {1, {1e9, 0}, 1e12, 4},     {1, {1, 1}, 0.01, 24},         {1e-300, {1, 1}, 1e-302, 24},
                 {1e307, {1, 1}, 1e305, 24}, {2e-300, {1e300, 0}, 0.01, 24}};
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        const double x[] = {-cases[i].x, cases[i].x, -cases[i].x}, y[3] = {0};
        const graze_paths_f64 in = {x, y, cases[i].bulge, (size_t[]){0, 3}, 1};
        const approximated out = approximate(graze_paths_flatten_f64, in, cases[i].within);
        assert_int_equal(path_edge_count(&out.paths, 0), cases[i].lines);
        graze_path_set_destroy_f64(out.set);
    }
}

static void results_that_are_too_large_are_refused(void **state) {
    (void)state;
    static const struct {
        double x, bulge, within;
        graze_error error;
        size_t row;
    } cases[] = {{1, 1, 1e-15, GRAZE_ERROR_TOO_FINE, 1},
                 {1, 1e300, 1, GRAZE_ERROR_TOO_FINE, 1},
                 {1e300, 1, DBL_TRUE_MIN, GRAZE_ERROR_TOO_FINE, 1},
                 {1e308, 50, 1e308, GRAZE_ERROR_OVERFLOW, 0}};
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        const graze_paths_f64 in = {(double[]){-1, 0, cases[i].x}, (double[3]){0},
                                    (double[]){0, cases[i].bulge, 0}, (size_t[]){0, 3}, 1};
        graze_path_set_f64 *set = NULL;
        graze_report report;
        assert_int_equal(
            graze_paths_flatten_f64(&in, cases[i].within, &set, &(graze_options){.report = &report}),
            cases[i].error);
        assert_int_equal(report.invalid_row, cases[i].row);
        assert_null(set);
    }
}

static void bad_calls_and_failed_allocations_are_named(void **state) {
    (void)state;
    check_errors(graze_paths_flatten_f64);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arcs_become_the_fewest_equal_chords),
        cmocka_unit_test(closed_paths_keep_an_area_at_any_size),
        cmocka_unit_test(results_that_are_too_large_are_refused),
        cmocka_unit_test(bad_calls_and_failed_allocations_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
