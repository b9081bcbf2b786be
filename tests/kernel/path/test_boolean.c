/* Booleans and clipping are held to their definitions, and to known outlines. */
#include <math.h>
#include <stdlib.h>

#include "kernel/path/definition.h"
#include "kernel/path/draft.h"
#include "kernel/path/figure.h"
#include "support/settings.h"
#include "support/testing.h"

/* The second operand is the paths from `split` on. Its own numbers start at 0. */
static draft second_of(const draft *both, size_t split) {
    graze_paths_f64 rest = draft_view(both);
    rest.starts += split, rest.count -= split;
    return draft_from(&rest);
}

static graze_path_set_f64 *checked_boolean(const draft *both, size_t split, graze_boolean_settings settings,
                                           generator *random) {
    draft second = second_of(both, split);
    const graze_paths_f64 all = draft_view(both), a = {all.x, all.y, all.bulge, all.starts, split},
                          b = draft_view(&second);
    graze_path_set_f64 *set = NULL;
    const graze_error error = graze_paths_boolean_f64(&a, &b, &settings, &set, NULL);
    const char *fault =
        error ? graze_error_message(error) : boolean_fault(&all, split, settings, set, random);
    if (fault) {
        draft_print(both);
        fail_msg("operation %d, fill %d, second from path %zu: %s", settings.operation, settings.fill, split,
                 fault);
    }
    draft_destroy(&second);
    return set;
}

static graze_boolean_settings any_settings(generator *random) {
    const graze_boolean_operation operation = random_int(random, 0, 3);
    return (graze_boolean_settings){operation, random_int(random, 0, 1)};
}

/* Two drawings, or one twice. */
static draft two_drawings(generator *random, size_t *split) {
    generator again = *random;
    draft both = any_kind(random), other = any_kind(one_in(random, 5) ? &again : random);
    const graze_paths_f64 view = draft_view(&other);
    *split = both.paths;
    draft_append(&both, &view);
    draft_destroy(&other);
    return both;
}

static void drawings_of_every_kind_keep_to_the_definition(void **state) {
    (void)state;
    generator random = seeded_generator("booleans");
    for (size_t k = 0; k < 4000 * round_count(); k++) {
        size_t split = 0;
        draft both = two_drawings(&random, &split);
        if (k % 5 == 1 || k % 5 == 2)
            roughen(&both, &random, k % 10 == 1 ? 0 : pow(10, random_between(&random, -16, -6)));
        if (k % 5 == 3)
            add_tiny_edges(&both, &random);
        if (k % 5 == 4) {
            const double scale = pow(10, random_int(&random, -315, 290)),
                         far = scale * pow(10, random_int(&random, 0, 13));
            displace(&both, scale, far, -far / 3);
        }
        graze_path_set_destroy_f64(checked_boolean(&both, split, any_settings(&random), &random));
        draft_destroy(&both);
    }
}

/* A result has sides that lie on those of its operands, but for rounding. */
static void so_do_results_that_are_fed_back(void **state) {
    (void)state;
    generator random = seeded_generator("booleans fed back");
    for (size_t k = 0; k < 700 * round_count(); k++) {
        size_t split = 0;
        draft both = two_drawings(&random, &split);
        roughen(&both, &random, 0);
        for (int round = 0; round < 3; round++) {
            graze_path_set_f64 *set = checked_boolean(&both, split, any_settings(&random), &random);
            draft next = second_of(&both, split);
            const graze_paths_f64 result = graze_path_set_view_f64(set);
            split = next.paths;
            draft_append(&next, &result);
            draft_destroy(&both);
            both = next;
            graze_path_set_destroy_f64(set);
            if (both.paths == 0)
                break;
        }
        draft_destroy(&both);
    }
}

static graze_path_set_f64 *combine(const graze_paths_f64 *a, const graze_paths_f64 *b,
                                   graze_boolean_operation operation) {
    graze_path_set_f64 *set = NULL;
    assert_int_equal(
        graze_paths_boolean_f64(a, b, &(graze_boolean_settings){.operation = operation}, &set, NULL),
        GRAZE_OK);
    return set;
}

/* Rounding leaves hair-thin gaps and overlaps between the two parts, and none of them may show. */
static void parts_that_are_put_together_again_leave_no_sliver(void **state) {
    (void)state;
    generator random = seeded_generator("slivers");
    for (size_t k = 0; k < 500 * round_count(); k++) {
        draft one = nested_stars(&random), other = nested_stars(&random);
        displace(&other, 1, random_between(&random, 0, 5), 0);
        const graze_paths_f64 a = draft_view(&one), b = draft_view(&other);
        graze_path_set_f64 *sets[4] = {combine(&a, &b, GRAZE_DIFFERENCE),
                                       combine(&b, &a, GRAZE_INTERSECTION)};
        const graze_paths_f64 rest = graze_path_set_view_f64(sets[0]),
                              common = graze_path_set_view_f64(sets[1]);
        sets[2] = combine(&rest, &common, GRAZE_UNION);
        const graze_paths_f64 whole = graze_path_set_view_f64(sets[2]);
        sets[3] = combine(&whole, &a, GRAZE_SYMMETRIC_DIFFERENCE);
        assert_int_equal(graze_path_set_view_f64(sets[3]).count, 0);
        for (size_t at = 0; at < LENGTH_OF(sets); at++)
            graze_path_set_destroy_f64(sets[at]);
        draft_destroy(&one);
        draft_destroy(&other);
    }
}

#define SQUARE "0 0 0  4 0 0  4 4 0  0 4 0 z"

static void drawn_numbers_come_out_as_drawn(void **state) {
    (void)state;
    static const struct {
        const char *both;
        graze_boolean_settings settings;
        const char *result;
    } cases[] = {
        {SQUARE "4 0 0  8 0 0  8 4 0  4 4 0 z",
         {GRAZE_UNION, 0},
         "0 0 0  4 0 0  8 0 0  8 4 0  4 4 0  0 4 0 z"},
        {SQUARE "4 0 0  8 0 0  8 4 0  4 4 0 z", {GRAZE_INTERSECTION, 0}, ""},
        {SQUARE "4 4 0  8 4 0  8 8 0 z", {GRAZE_UNION, 0}, SQUARE "4 4 0  8 4 0  8 8 0 z"},
        {SQUARE SQUARE, {GRAZE_INTERSECTION, 0}, SQUARE},
        {SQUARE SQUARE, {GRAZE_SYMMETRIC_DIFFERENCE, 0}, ""},
        {SQUARE "3 0 1  -3 0 1 z", {GRAZE_INTERSECTION, 0}, "0 0 0  3 0" Q "0 3 0 z"},
        {SQUARE "-3 -1 0  6 2 0  6 -1 0 z",
         {GRAZE_DIFFERENCE, 0},
         "0 0 0  4 1.3333333333333333 0  4 4 0  0 4 0 z"},
        /* A hole that touches the outline is a loop of its own. */
        {SQUARE "2 2 1  0 2 1 z", {GRAZE_DIFFERENCE, 0}, SQUARE "2 2 -1  0 2 -1 z"},
        {"9 9 0;" SQUARE SQUARE, {GRAZE_UNION, GRAZE_FILL_EVENODD}, ""},
        {"9 9 0;" SQUARE SQUARE, {GRAZE_UNION, GRAZE_FILL_NONZERO}, SQUARE},
    };
    generator random = seeded_generator("known booleans");
    for (size_t k = 0; k < LENGTH_OF(cases); k++) {
        draft both = draft_of(cases[k].both, 0);
        graze_path_set_f64 *set = checked_boolean(&both, 1, cases[k].settings, &random);
        assert_same_paths(set, cases[k].result);
        graze_path_set_destroy_f64(set);
        draft_destroy(&both);
    }
}

static graze_path_set_f64 *clip(const draft *drawn, const draft *region, graze_clip_settings settings) {
    const graze_paths_f64 paths = draft_view(drawn), outline = draft_view(region);
    graze_path_set_f64 *set = NULL;
    assert_int_equal(graze_paths_clip_f64(&paths, &outline, &settings, &set, NULL), GRAZE_OK);
    return set;
}

static void clipped_paths_keep_their_direction_and_the_outline_is_inside(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"6 1 0  -2 1 0;", "4 1 0  0 1 0;", "6 1 0  4 1 0;  0 1 0  -2 1 0;"},
        {"-1 0 0  5 0 0;", "0 0 0  4 0 0;", "-1 0 0  0 0 0;  4 0 0  5 0 0;"},
        {"-1 1 0  1 -1 0;", "", "-1 1 0  1 -1 0;"},
        {"3 1 0  6 1 0  6 2 0  3 2 0 z", "4 2 0  3 2 0  3 1 0  4 1 0;", "4 1 0  6 1 0  6 2 0  4 2 0;"},
        {"3 2 1  1 2 1 z", "3 2 1  1 2 1 z", ""},
    };
    draft region = draft_of(SQUARE, 0);
    for (size_t k = 0; k < 2 * LENGTH_OF(cases); k++) {
        draft drawn = draft_of(cases[k / 2][0], 0);
        graze_path_set_f64 *set = clip(&drawn, &region, (graze_clip_settings){.keeps_outside = k % 2});
        assert_same_paths(set, cases[k / 2][1 + k % 2]);
        graze_path_set_destroy_f64(set);
        draft_destroy(&drawn);
    }
    draft_destroy(&region);
}

static double length_of(const figure *f) {
    double length = 0;
    for (size_t k = 0; k < f->count; k++)
        length += f->curves[k].length;
    return length;
}

/* Each part is on its side of the outline, and together they are as long as the paths. */
static void the_parts_in_and_out_of_a_region_make_up_the_paths(void **state) {
    (void)state;
    generator random = seeded_generator("clips");
    const viewpoint view = {0, 1};
    for (size_t k = 0; k < 1500 * round_count(); k++) {
        draft drawn = any_kind(&random), region = any_kind(&random);
        const graze_paths_f64 paths = draft_view(&drawn), outline = draft_view(&region);
        const figure whole = figure_of(&view, &paths), bounds = figure_of(&view, &outline);
        double length = 0;
        for (int is_outside = 0; is_outside < 2; is_outside++) {
            graze_path_set_f64 *set = clip(&drawn, &region, (graze_clip_settings){is_outside, k % 2});
            const graze_paths_f64 result = graze_path_set_view_f64(set);
            const figure parts = figure_of(&view, &result);
            length += length_of(&parts);
            for (const curve *c = parts.curves; c < parts.curves + parts.count; c++) {
                const double complex point = point_along(c, random_between(&random, 0, 1));
                const long winding = winding_of(&bounds, point);
                assert_true(distance_to(&whole, point) < 1e-8);
                assert_true(distance_to(&bounds, point) < 1e-8 ||
                            ((k % 2 ? winding : winding % 2) == 0) == is_outside);
            }
            free(parts.curves);
            graze_path_set_destroy_f64(set);
        }
        assert_true(fabs(length - length_of(&whole)) < 1e-7);
        free(whole.curves);
        free(bounds.curves);
        draft_destroy(&drawn);
        draft_destroy(&region);
    }
}

static void too_many_crossings_are_refused(void **state) {
    (void)state;
    generator random = seeded_generator("scribble");
    draft drawn = {0};
    for (int k = 0; k < 10000; k++)
        draft_add(&drawn, k % 2, random_between(&random, 0, 1), 0);
    draft_close(&drawn);
    const graze_paths_f64 paths = draft_view(&drawn);
    graze_path_set_f64 *set = NULL;
    assert_int_equal(graze_paths_boolean_f64(&paths, &paths, NULL, &set, NULL),
                     GRAZE_ERROR_TOO_MANY_CROSSINGS);
    assert_null(set);
    draft_destroy(&drawn);
}

static void bad_calls_are_named(void **state) {
    (void)state;
    draft good = draft_of(SQUARE, 0), bad = draft_of("0 0 0  1 nan 0;", 0);
    const graze_paths_f64 a = draft_view(&good), b = draft_view(&bad);
    graze_path_set_f64 *set = NULL;
    graze_report report;
    assert_int_equal(graze_paths_boolean_f64(&a, &b, NULL, &set, &(graze_options){.report = &report}),
                     GRAZE_ERROR_INVALID_EDGE);
    assert_int_equal(report.invalid_row, 6);
    assert_int_equal(graze_paths_boolean_f64(&a, NULL, NULL, &set, NULL), GRAZE_ERROR_MISSING_ARGUMENT);
    assert_int_equal(graze_paths_clip_f64(&a, &a, NULL, NULL, NULL), GRAZE_ERROR_MISSING_ARGUMENT);
    assert_int_equal(graze_paths_boolean_f64(&a, &a, &(graze_boolean_settings){.operation = 4}, &set, NULL),
                     GRAZE_ERROR_BAD_SETTING);
    assert_int_equal(graze_paths_clip_f64(&a, &a, &(graze_clip_settings){.fill = 2}, &set, NULL),
                     GRAZE_ERROR_BAD_SETTING);
    draft_destroy(&good);
    draft_destroy(&bad);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(drawn_numbers_come_out_as_drawn),
        cmocka_unit_test(drawings_of_every_kind_keep_to_the_definition),
        cmocka_unit_test(so_do_results_that_are_fed_back),
        cmocka_unit_test(parts_that_are_put_together_again_leave_no_sliver),
        cmocka_unit_test(clipped_paths_keep_their_direction_and_the_outline_is_inside),
        cmocka_unit_test(the_parts_in_and_out_of_a_region_make_up_the_paths),
        cmocka_unit_test(too_many_crossings_are_refused),
        cmocka_unit_test(bad_calls_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
