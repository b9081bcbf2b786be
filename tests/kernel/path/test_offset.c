/* Offsets are held to their definition, on every kind of drawing, and to known outlines. */
#include <complex.h>
#include <math.h>
#include <stdlib.h>

#include "kernel/path/definition.h"
#include "kernel/path/draft.h"
#include "support/settings.h"
#include "support/testing.h"

static graze_path_set_f64 *checked_offset(const draft *drawn, generator *random) {
    const graze_paths_f64 paths = draft_view(drawn);
    graze_path_set_f64 *set = NULL;
    const graze_error error = graze_paths_offset_f64(&paths, drawn->distance, &set, NULL);
    const graze_paths_f64 result = graze_path_set_view_f64(set);
    const char *fault = error
                            ? graze_error_message(error)
                            : offset_fault(&paths, drawn->distance, NULL, &result, !drawn->is_rough, random);
    if (fault) {
        draft_print(drawn);
        fail_msg("%s", fault);
    }
    return set;
}

static void check_and_destroy(draft *drawn, generator *random) {
    graze_path_set_destroy_f64(checked_offset(drawn, random));
    draft_destroy(drawn);
}

static void drawings_of_every_kind_keep_to_the_definition(void **state) {
    (void)state;
    generator random = seeded_generator("kinds");
    for (size_t k = 0; k < 2100 * round_count(); k++) {
        draft drawn = any_kind(&random);
        check_and_destroy(&drawn, &random);
    }
}

static void so_do_ties_that_are_off_by_any_small_amount(void **state) {
    (void)state;
    generator random = seeded_generator("near ties");
    for (size_t k = 0; k < 2100 * round_count(); k++) {
        draft drawn = any_kind(&random);
        roughen(&drawn, &random,
                pow(10, k % 2 ? random_between(&random, -16, -3) : random_between(&random, -11, -8)));
        check_and_destroy(&drawn, &random);
    }
}

static void so_do_tiny_lines_and_arcs(void **state) {
    (void)state;
    generator random = seeded_generator("tiny edges");
    for (size_t k = 0; k < 2100 * round_count(); k++) {
        draft drawn = any_kind(&random);
        if (k % 2)
            roughen(&drawn, &random, 0);
        add_tiny_edges(&drawn, &random);
        check_and_destroy(&drawn, &random);
    }
}

/* Going back by the same distance meets arcs of exactly that radius, and sides exactly that far apart. */
static void so_do_results_that_are_fed_back(void **state) {
    (void)state;
    generator random = seeded_generator("fed back");
    for (size_t k = 0; k < 700 * round_count(); k++) {
        draft drawn = any_kind(&random);
        if (k % 2)
            roughen(&drawn, &random, k % 4 == 1 ? 0 : pow(10, random_between(&random, -16, -6)));
        for (int round = 0; round < 3 && drawn.paths > 0; round++) {
            graze_path_set_f64 *set = checked_offset(&drawn, &random);
            const graze_paths_f64 result = graze_path_set_view_f64(set);
            const double distance =
                drawn.distance * RANDOM_ITEM(&random, ((const double[]){-1, -1, 1, -0.5, -2}));
            draft_destroy(&drawn);
            drawn = draft_from(&result), drawn.distance = distance, drawn.is_rough = true;
            graze_path_set_destroy_f64(set);
        }
        draft_destroy(&drawn);
    }
}

static void so_do_drawings_at_any_scale_and_place(void **state) {
    (void)state;
    generator random = seeded_generator("scales");
    for (size_t k = 0; k < 700 * round_count(); k++) {
        draft drawn = any_kind(&random);
        const double scale =
            pow(10, one_in(&random, 2) ? random_int(&random, -3, 3) : random_int(&random, -315, 290));
        const double far = scale * pow(10, random_int(&random, 0, 13)),
                     fraction = random_between(&random, -1, 1);
        displace(&drawn, scale, one_in(&random, 4) ? 0 : far, fraction * far);
        check_and_destroy(&drawn, &random);
    }
}

static void so_do_distances_of_any_size(void **state) {
    (void)state;
    generator random = seeded_generator("distances");
    for (size_t k = 0; k < 700 * round_count(); k++) {
        draft drawn = any_kind(&random);
        drawn.distance = pow(10, k % 3 ? random_between(&random, -13, -4) : random_between(&random, 1, 16));
        drawn.is_rough = drawn.distance < 1e-8 || drawn.distance > 1e6;
        drawn.distance *= random_sign(&random);
        check_and_destroy(&drawn, &random);
    }
}

/* A part with tiny arcs of the distance's own radius in its sides, whose offsets are single points. */
static void tiny_arcs_of_that_radius_lose_no_part(void **state) {
    (void)state;
    generator random = seeded_generator("tiny arcs");
    for (size_t k = 0; k < 700 * round_count(); k++) {
        draft drawn = {.distance = random_sign(&random)};
        double complex at = 0, way = cexp(I * random_between(&random, 0, 7));
        for (int side = 0; side < 4; side++, way *= I) {
            const double length = pow(10, random_between(&random, -15, -6)),
                         before = side % 2 * random_between(&random, 0, 4);
            draft_add(&drawn, creal(at), cimag(at), 0);
            draft_add(&drawn, creal(at + before * way), cimag(at + before * way),
                      random_sign(&random) * length / 4);
            draft_add(&drawn, creal(at + (before + length) * way), cimag(at + (before + length) * way), 0);
            at += 4 * way;
        }
        draft_close(&drawn);
        drawn.is_rough = true;
        graze_path_set_f64 *set = checked_offset(&drawn, &random);
        const graze_paths_f64 result = graze_path_set_view_f64(set);
        double area = 0;
        assert_int_equal(
            graze_paths_measure_f64(&result, &(graze_path_measures_f64){.area = &area, .count = 1}, NULL),
            GRAZE_OK);
        assert_true(fabs(area - (drawn.distance > 0 ? 32 + M_PI : 4)) < 1e-8);
        graze_path_set_destroy_f64(set);
        draft_destroy(&drawn);
    }
}

/* Rough polygons, squashed and twisted, by about their own size: what shrinks away must not come back inside
 * out. */
static void so_do_polygons_that_nearly_vanish(void **state) {
    (void)state;
    generator random = seeded_generator("vanishing");
    for (size_t k = 0; k < 1500 * round_count(); k++) {
        draft drawn = {.distance = (k % 5 ? -1 : 1) * random_between(&random, 0.05, 1.1), .is_rough = true};
        const int points = random_int(&random, 3, k % 2 ? 6 : 60);
        const double roughness = pow(10, random_between(&random, -3, 0)),
                     squash = k % 3 ? 1 : random_between(&random, 0.2, 1);
        const double twist = k % 4 ? 0 : random_between(&random, 0, 3);
        for (int at = 0; at < points; at++) {
            const double far = 1 - roughness * random_between(&random, 0, 1),
                         angle = 2 * M_PI * at / points + twist * far;
            draft_add(&drawn, far * cos(angle), squash * far * sin(angle), 0);
        }
        draft_close(&drawn);
        roughen(&drawn, &random, 0);
        check_and_destroy(&drawn, &random);
    }
}

/* Walks whose steps are short beside the distance overlap themselves so often that they are united in pieces.
 */
static void so_do_tangled_walks(void **state) {
    (void)state;
    generator random = seeded_generator("walks");
    for (size_t k = 0; k < 20 * round_count(); k++) {
        draft drawn = {.distance = random_sign(&random) * random_between(&random, 0.5, 3), .is_rough = true};
        draft_box(&drawn, -9, -9, 18, 18, 0);
        double complex at = 0;
        for (int step = 0; step < 300; step++) {
            draft_add(&drawn, creal(at), cimag(at), one_in(&random, 4) ? random_between(&random, -1, 1) : 0);
            at += 0.3 * cexp(I * (k % 4 < 2 ? random_between(&random, 0, 7)
                                            : random_int(&random, 0, 3) * M_PI / 2));
        }
        (k % 2 ? draft_end : draft_close)(&drawn);
        check_and_destroy(&drawn, &random);
    }
}

/* An open path is not overlaid itself, so it is the crossings of its offset that must add up to the limit. */
static void a_scribble_is_refused(void **state) {
    (void)state;
    generator random = seeded_generator("scribble");
    draft drawn = {0};
    for (int k = 0; k < 10000; k++)
        draft_add(&drawn, k % 2, random_between(&random, 0, 1), 0);
    draft_end(&drawn);
    const graze_paths_f64 paths = draft_view(&drawn);
    graze_path_set_f64 *set = NULL;
    assert_int_equal(graze_paths_offset_f64(&paths, 1e-6, &set, NULL), GRAZE_ERROR_TOO_MANY_CROSSINGS);
    draft_destroy(&drawn);
}

/* The boxes of a heap of dots all overlap, so the pairs come from a partition. */
static void so_do_crowded_drawings(void **state) {
    (void)state;
    generator random = seeded_generator("crowds");
    for (size_t k = 0; k < 200 * round_count(); k++) {
        draft drawn = (k % 2 ? scribbles : plates)(&random);
        drawn.distance = random_sign(&random) * random_int(&random, 1, 4) / 2.0;
        /* In this hollow, a dot covers both ends of a piece and not its middle. */
        const double size = fabs(drawn.distance);
        draft_add(&drawn, 20, 1.5 * size, 1);
        draft_add(&drawn, 20, -1.5 * size, 0);
        draft_end(&drawn);
        draft_add(&drawn, 20 + 0.7 * size, 0, 0);
        draft_end(&drawn);
        for (int dot = 0; dot < 40 + (int)(k % 2) * 30; dot++) {
            draft_add(&drawn, -5 + 0.1 * cos(dot), 0.1 * sin(dot), 0);
            draft_end(&drawn);
        }
        check_and_destroy(&drawn, &random);
    }
}

static void so_do_a_thousand_short_lines(void **state) {
    (void)state;
    generator random = seeded_generator("tracings");
    for (size_t k = 0; k < 12 * round_count(); k++) {
        const double radius = pow(10, random_between(&random, -1, 2));
        draft drawn = {.distance = (k % 2 ? 1 : -1) * radius * pow(10, random_between(&random, -3, 0.3))};
        draft_tracing(&drawn, &random, 1000, radius);
        check_and_destroy(&drawn, &random);
    }
}

static void drawn_numbers_come_out_as_drawn(void **state) {
    (void)state;
    static const struct {
        const char *drawing;
        double distance;
        const char *result;
    } cases[] = {
        {"0 0 0  0 4 0  4 4 0  4 0 0 z", 1,
         "0 -1 0  4 -1" Q "5 0 0  5 4" Q "4 5 0  0 5" Q "-1 4 0  -1 0" Q "z"},
        {"0 0 0  1 0 0  1 0 0  4 0 0  4 4 0  0 4 0 z", -1, "1 1 0  3 1 0  3 3 0  1 3 0 z"},
        {"0 0 0  4 0 0  4 4 0  0 4 0 z", -2, ""},
        {"0 0 0  3 0 0;", -1, "0 -1 0  3 -1 1  3 1 0  0 1 1 z"},
        {"1 2 0;", 3, "4 2 1  -2 2 1 z"},
        {"5 0 1  -5 0 1 z  2 0 1  -2 0 1 z", 1, "6 0 1  -6 0 1 z  1 0 -1  -1 0 -1 z"},
        {"5 0 1  -5 0 1 z  2 0 1  -2 0 1 z", 2, "7 0 1  -7 0 1 z"},
        {"1 0 0  5 0" Q "6 1 0  6 3" Q "5 4 0  1 4" Q "0 3 0  0 1" Q "z", -1, "1 1 0  5 1 0  5 3 0  1 3 0 z"},
        /* A shared side is kept away from, but cleaned up. So are a spike and an open path. */
        {"0 0 0  4 0 0  4 4 0  0 4 0 z  4 0 0  8 0 0  8 4 0  4 4 0 z", -1,
         "1 1 0  3 1 0  3 3 0  1 3 0 z  5 1 0  7 1 0  7 3 0  5 3 0 z"},
        {"0 0 0  4 0 0  4 4 0  0 4 0 z  4 0 0  8 0 0  9 -3 0  8 0 0  8 4 0  4 4 0 z  1 1 0  9 9 0;", 0,
         "0 0 0  8 0 0  8 4 0  0 4 0 z"},
        {"0 0 0  1 0 0  1 2 0  2 2 0  2 1 0  0 1 0 z", 0,
         "0 0 0  1 0 0  1 1 0  0 1 0 z  1 1 0  2 1 0  2 2 0  1 2 0 z"},
        {"0.1 0.7 50  0.3 0.7 0 z", 0, "0.1 0.7 50  0.3 0.7 0 z"},
        {"0 0 0  4 0 0  4 4 0 z  0 0 0  4 0 0  4 4 0 z", 0, ""},
    };
    generator random = seeded_generator("known");
    for (size_t k = 0; k < LENGTH_OF(cases); k++) {
        draft drawn = draft_of(cases[k].drawing, cases[k].distance);
        graze_path_set_f64 *set = checked_offset(&drawn, &random);
        assert_same_paths(set, cases[k].result);
        graze_path_set_destroy_f64(set);
        draft_destroy(&drawn);
    }
}

/* A tiny arc would become a whole circle in G-code. The notch is most of a circle that was two halves. */
static void slight_kinks_and_cut_circles_leave_no_extra_edges(void **state) {
    (void)state;
    static const struct {
        const char *drawing;
        size_t edges;
    } cases[] = {{"0 0 0  4 0 0  8 1e-5 0  8 5 0  0 5 0 z", 9},
                 {"0 0 0  20 0 0  20 20 0  0 20 0 z  8 15.2 1  12 15.2 1 z", 6}};
    generator random = seeded_generator("extra edges");
    for (size_t k = 0; k < LENGTH_OF(cases); k++) {
        draft drawn = draft_of(cases[k].drawing, k ? -1.7 : 1);
        graze_path_set_f64 *set = checked_offset(&drawn, &random);
        const graze_paths_f64 result = graze_path_set_view_f64(set);
        assert_int_equal(result.starts[result.count], cases[k].edges + 1);
        graze_path_set_destroy_f64(set);
        draft_destroy(&drawn);
    }
}

/* The join at (2, 5) stands out of the flat arc's offset by nearly a sliver's width. */
static void a_bump_does_not_split_an_edge(void **state) {
    (void)state;
    generator random = seeded_generator("bump");
    draft drawn = draft_of("2 5 -0.41421356237309503  1 3 50  3 1 0 z  1 3 1  1 5 1e-9  5 5 0;", 1.5);
    check_and_destroy(&drawn, &random);
}

/* Near the tolerance, where small things hang on long thin ones and edges cross twice close together. */
static void specks_beside_large_edges_are_kept(void **state) {
    (void)state;
    static const char *const drawings[] = {
        "-6 8 0  1.63351 4.667054 0  1.633537 4.667051 0  1.633514 4.66705 0  1.37 7.9 0  -4 13 0;",
        "1 7.5" Q "2.5 6 0  2.5000631898991035 5.9999416159558274" Q "2.5 6" Q "4 7.5 0 z  -7 0 0;",
        "0 1 -1  4.9e-8 1.0000000458 -50  3 3" Q "0 4 0  3 3 0 z",
        "0 0 0; 3e-11 0 0; 6e-11 1e-11 0; 1 1 0; 1 1.00000000005 0;",
    };
    generator random = seeded_generator("specks");
    for (size_t k = 0; k < 30 * LENGTH_OF(drawings); k++) {
        draft drawn = draft_of(drawings[k % LENGTH_OF(drawings)], k % 2 ? 0 : 5e-12);
        drawn.is_rough = true;
        check_and_destroy(&drawn, &random);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(drawn_numbers_come_out_as_drawn),
        cmocka_unit_test(slight_kinks_and_cut_circles_leave_no_extra_edges),
        cmocka_unit_test(a_bump_does_not_split_an_edge),
        cmocka_unit_test(specks_beside_large_edges_are_kept),
        cmocka_unit_test(drawings_of_every_kind_keep_to_the_definition),
        cmocka_unit_test(so_do_ties_that_are_off_by_any_small_amount),
        cmocka_unit_test(so_do_tiny_lines_and_arcs),
        cmocka_unit_test(so_do_results_that_are_fed_back),
        cmocka_unit_test(so_do_drawings_at_any_scale_and_place),
        cmocka_unit_test(so_do_distances_of_any_size),
        cmocka_unit_test(tiny_arcs_of_that_radius_lose_no_part),
        cmocka_unit_test(so_do_polygons_that_nearly_vanish),
        cmocka_unit_test(a_scribble_is_refused),
        cmocka_unit_test(so_do_tangled_walks),
        cmocka_unit_test(so_do_crowded_drawings),
        cmocka_unit_test(so_do_a_thousand_short_lines),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
