/* Following Bézier curves with arcs. */
#include "plane/paths.h"
#include "support/random.h"
#include "support/testing.h"

enum { MOST_POINTS = 8 };

typedef struct curve {
    double x[MOST_POINTS], y[MOST_POINTS], weight[MOST_POINTS];
    size_t starts[2];
} curve;

static graze_beziers_f64 view_of(const curve *given) {
    return (graze_beziers_f64){given->x, given->y, given->weight, given->starts, 1, false};
}

/* By Bernstein polynomials, which the library does not use. */
static vec2 point_of(const curve *given, double t) {
    const size_t degree = given->starts[1] - 1;
    vec2 sum = {0, 0};
    double total = 0, binomial = 1;
    for (size_t i = 0; i <= degree; i++) {
        const double weight =
            given->weight[i] * binomial * pow(t, (double)i) * pow(1 - t, (double)(degree - i));
        sum = vec2_along(sum, (vec2){given->x[i], given->y[i]}, weight);
        total += weight;
        binomial = binomial * (double)(degree - i) / (double)(i + 1);
    }
    return vec2_divide(sum, total);
}

static void arcs_stay_within_the_distance_and_keep_the_ends(void **state) {
    (void)state;
    generator random = {20};
    for (int round = 0; round < 200; round++) {
        curve given = {.starts = {0, 2 + random_below(&random, MOST_POINTS - 1)}};
        for (size_t i = 0; i < given.starts[1]; i++) {
            given.x[i] = random_int(&random, -9, 9), given.y[i] = random_int(&random, -9, 9);
            given.weight[i] = round % 2 ? 1 : ldexp(1, random_int(&random, -2, 2));
        }
        const double within = pow(10, random_between(&random, -4, -1));
        const graze_beziers_f64 curves = view_of(&given);
        graze_path_set_f64 *set;
        assert_int_equal(graze_paths_from_beziers_f64(&curves, within, &set, NULL), GRAZE_OK);
        const graze_paths_f64 arcs = graze_path_set_view_f64(set);
        assert_int_equal(arcs.count, 1);
        assert_true(vec2_equal(path_end_point(&arcs, 0), point_of(&given, 0)));
        assert_true(vec2_equal(path_end_point(&arcs, 1), point_of(&given, 1)));
        for (int sample = 0; sample < 100; sample++) {
            const vec2 point = point_of(&given, random_between(&random, 0, 1));
            double least = INFINITY;
            for (size_t edge = 0; edge < path_edge_count(&arcs, 0); edge++)
                least = fmin(least, edge_distance(paths_edge(&arcs, edge), point));
            if (!(least <= within))
                fail_msg("round %d: %g from the arcs, and %g is allowed", round, least, within);
        }
        graze_path_set_destroy_f64(set);
    }
}

static void a_quarter_circle_is_one_arc_and_a_cubic_is_smooth(void **state) {
    (void)state;
    const double root = sqrt(0.5), x[] = {1, root, 0, 0, 3, -1, 5}, y[] = {0, root, 1, 0, 4, 4, 9};
    const graze_beziers_f64 curves = {x, y, (double[]){1, root, 1, 1, 1, 1, 1}, (size_t[]){0, 3, 7}, 2, true};
    graze_path_set_f64 *set;
    assert_int_equal(graze_paths_from_beziers_f64(&curves, 1e-3, &set, NULL), GRAZE_OK);
    const graze_paths_f64 arcs = graze_path_set_view_f64(set);
    assert_true(arcs.count == 2 && path_edge_count(&arcs, 0) == 1 && path_edge_count(&arcs, 1) > 4);
    assert_true(fabs(arcs.bulge[0] - tan(PI / 8)) < 1e-15);
    for (size_t point = arcs.starts[1] + 1; point < path_last_point(&arcs, 1); point++)
        assert_true(fabs(edge_turn(paths_edge(&arcs, point - 1), paths_edge(&arcs, point))) < 1e-6);
    graze_path_set_destroy_f64(set);
}

static void bad_curves_are_named(void **state) {
    (void)state;
    const double good[30] = {0, 1, 2, 0, 5}, bad[] = {0, 1, 2, NAN, 5}, weights[] = {1, 1, 1, 0, 1};
    const size_t starts[] = {0, 2, 5};
    const struct {
        graze_beziers_f64 curves;
        double within;
        graze_error error;
        size_t curve;
    } cases[] = {
        {{0}, 1, GRAZE_OK, 0},
        {{good, NULL, NULL, starts, 2, false}, 1, GRAZE_ERROR_MISSING_ARGUMENT, 0},
        {{good, good, NULL, starts, 2, false}, 0, GRAZE_ERROR_BAD_LENGTH, 0},
        {{good, good, NULL, starts, 2, false}, NAN, GRAZE_ERROR_BAD_LENGTH, 0},
        {{good, bad, NULL, starts, 2, false}, 1, GRAZE_ERROR_INVALID_CURVE, 1},
        {{good, good, weights, starts, 2, false}, 1, GRAZE_ERROR_INVALID_CURVE, 1},
        {{good, good, NULL, (size_t[]){0, 2, 3}, 2, false}, 1, GRAZE_ERROR_INVALID_CURVE, 1},
        {{good, good, NULL, (size_t[]){0, 2, 1}, 2, false}, 1, GRAZE_ERROR_INVALID_CURVE, 1},
        {{good, good, NULL, (size_t[]){0, 26, 53}, 2, false}, 1, GRAZE_ERROR_INVALID_CURVE, 1},
        {{good, good, NULL, starts, 2, false}, 2e-9, GRAZE_ERROR_TOO_FINE, 1},
    };
    for (size_t k = 0; k < LENGTH_OF(cases); k++) {
        graze_path_set_f64 *set;
        graze_report report;
        assert_int_equal(graze_paths_from_beziers_f64(&cases[k].curves, cases[k].within, &set,
                                                      &(graze_options){.report = &report}),
                         cases[k].error);
        assert_int_equal(report.invalid_row, cases[k].curve);
        assert_true((set == NULL) == (cases[k].error != GRAZE_OK));
        graze_path_set_destroy_f64(set);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arcs_stay_within_the_distance_and_keep_the_ends),
        cmocka_unit_test(a_quarter_circle_is_one_arc_and_a_cubic_is_smooth),
        cmocka_unit_test(bad_curves_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
