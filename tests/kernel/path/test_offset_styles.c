/* Joins, caps and sides of offsets, and the sources of their edges. */
#include <math.h>
#include <stdlib.h>

#include "kernel/path/definition.h"
#include "kernel/path/draft.h"
#include "kernel/path/figure.h"
#include "support/settings.h"
#include "support/testing.h"

static graze_path_set_f64 *offset_of(const draft *drawn, graze_offset_settings_f64 style) {
    const graze_paths_f64 paths = draft_view(drawn);
    graze_path_set_f64 *set = NULL;
    assert_int_equal(graze_paths_offset_with_f64(&paths, drawn->distance, &style, &set, NULL), GRAZE_OK);
    return set;
}

#define MITRE .join_style = GRAZE_JOIN_MITRE
#define BEVEL .join_style = GRAZE_JOIN_BEVEL
#define LEFT .side = GRAZE_SIDE_LEFT
#define SQUARE "0 0 0  4 0 0  4 4 0  0 4 0 z"
#define HOOK "0 0 0  10 0 0  10 8 0  0 8 0;"

static void each_style_gives_its_known_outline(void **state) {
    (void)state;
    static const struct {
        const char *drawing;
        double distance;
        graze_offset_settings_f64 style;
        const char *result;
    } cases[] = {
        {SQUARE, 1, {MITRE}, "-1 -1 0  5 -1 0  5 5 0  -1 5 0 z"},
        {SQUARE, -1, {MITRE}, "1 1 0  3 1 0  3 3 0  1 3 0 z"},
        {SQUARE, -2, {MITRE}, ""},
        {SQUARE, -3, {MITRE}, ""},
        {SQUARE, -3.5, {BEVEL}, ""},
        {SQUARE, 1, {BEVEL}, "0 -1 0  4 -1 0  5 0 0  5 4 0  4 5 0  0 5 0  -1 4 0  -1 0 0 z"},
        {"0 0 0  4 0 0  4 1e-15 0  4 4 0  4.000000000000001 4.000000000000001 0  0 4 0 z", 1, {MITRE}, NULL},
        {"0 0 0  3 0 0;", 1, {.cap_style = GRAZE_CAP_FLAT}, "0 -1 0  3 -1 0  3 1 0  0 1 0 z"},
        {"0 0 0  3 0 0;", 1, {.cap_style = GRAZE_CAP_SQUARE}, "-1 -1 0  4 -1 0  4 1 0  -1 1 0 z"},
        {"1 2 0;", 1, {.cap_style = GRAZE_CAP_SQUARE}, "0 1 0  2 1 0  2 3 0  0 3 0 z"},
        {"1 2 0;", 1, {.cap_style = GRAZE_CAP_FLAT}, ""},
        {"0 0 0  3 0 0  0 0 0 z", 1, {MITRE, .mitre_limit = 2}, "-2 -1 0  5 -1 0  5 1 0  -2 1 0 z"},
        /* A shared side is kept away from, and overlaps count by the even-odd rule. */
        {SQUARE "4 0 0  8 0 0  8 4 0  4 4 0 z",
         -1,
         {MITRE},
         "1 1 0  3 1 0  3 3 0  1 3 0 z  5 1 0  7 1 0  7 3 0  5 3 0 z"},
        {SQUARE "4 0 0  8 0 0  8 4 0  4 4 0 z", 1, {MITRE}, "-1 -1 0  9 -1 0  9 5 0  -1 5 0 z"},
        {SQUARE "1 1 0  5 1 0  5 5 0  1 5 0 z",
         1,
         {MITRE},
         "-1 -1 0  5 -1 0  5 0 0  6 0 0  6 6 0  0 6 0  0 5 0  -1 5 0 z  2 2 0  2 3 0  3 3 0  3 2 0 z"},
        {HOOK, 0.25, {LEFT}, "0 0.25 0  9.75 0.25 0  9.75 7.75 0  0 7.75 0;"},
        {HOOK, -0.25, {.side = GRAZE_SIDE_RIGHT}, "0 0.25 0  9.75 0.25 0  9.75 7.75 0  0 7.75 0;"},
        {HOOK, 1, {.side = GRAZE_SIDE_RIGHT}, "0 -1 0  10 -1" Q "11 0 0  11 8" Q "10 9 0  0 9 0;"},
        {HOOK, -1, {LEFT, MITRE}, "0 -1 0  11 -1 0  11 9 0  0 9 0;"},
        {"0 0 0  4 0 0  1 0 0;", 1, {LEFT}, "0 1 0  4 1 -1  4 -1 0  1 -1 0;"},
        {"0 0 0  4 0 0  1 0 0;", -1, {LEFT}, "0 -1 0  4 -1 1  4 1 0  1 1 0;"},
        {HOOK, 5, {LEFT}, ""},
        {HOOK, 0, {LEFT}, HOOK},
        {SQUARE, 1, {LEFT}, "1 1 0  3 1 0  3 3 0  1 3 0 z"},
        {SQUARE, 3, {LEFT}, ""},
        {"0 0 0  4 0 0;  0 1 0  4 1 0;", 2, {LEFT}, "0 2 0  4 2 0;  0 3 0  4 3 0;"},
    };
    for (size_t k = 0; k < LENGTH_OF(cases); k++) {
        draft drawn = draft_of(cases[k].drawing, cases[k].distance);
        graze_path_set_f64 *set = offset_of(&drawn, cases[k].style);
        if (cases[k].result)
            assert_same_paths(set, cases[k].result);
        else
            assert_int_equal(graze_path_set_view_f64(set).starts[1], 5);
        graze_path_set_destroy_f64(set);
        draft_destroy(&drawn);
    }
}

/* Open paths of lines and arcs, half of them on a grid. */
static draft strokes(generator *random) {
    const bool is_on_grid = one_in(random, 2);
    draft drawn = {.distance =
                       is_on_grid ? random_int(random, 1, 4) / 2.0 : pow(10, random_between(random, -2, 1))};
    for (int paths = random_int(random, 1, 2); paths > 0; paths--) {
        double x = random_int(random, 0, 3), y = 0;
        for (int points = random_int(random, 2, 7); points > 0; points--) {
            const double bulge = is_on_grid ? random_int(random, -2, 2) / 2.0 : random_between(random, -3, 3);
            draft_add(&drawn, x, y, one_in(random, 2) ? 0 : bulge);
            x += is_on_grid ? random_sign(random) * random_int(random, 1, 2) : random_between(random, -4, 4);
            y += is_on_grid ? random_int(random, y == 0, 2) : random_between(random, -4, 4);
        }
        draft_end(&drawn);
    }
    return drawn;
}

/* The spokes of a fine, rough outline cross so often that it is united in pieces. */
static draft rough_outline(generator *random) {
    draft drawn = {.distance = random_sign(random) * random_between(random, 0.1, 1)};
    draft_tracing(&drawn, random, 500, 1);
    if (one_in(random, 2))
        drawn.starts[1]--;
    return drawn;
}

static void any_style_keeps_to_its_definition(void **state) {
    (void)state;
    generator random = seeded_generator("styles");
    for (size_t k = 0; k < 1500 * round_count(); k++) {
        draft drawn = (k % 250 == 0 ? rough_outline : k % 3 ? strokes : nested_stars)(&random);
        const graze_offset_settings_f64 style = {random_int(&random, 0, 2), random_between(&random, 1, 6),
                                                 random_int(&random, 0, 2), GRAZE_SIDE_BOTH};
        graze_path_set_f64 *set = offset_of(&drawn, style);
        const graze_paths_f64 paths = draft_view(&drawn), result = graze_path_set_view_f64(set);
        const char *fault = offset_fault(&paths, drawn.distance, &style, &result, false, &random);
        if (fault) {
            draft_print(&drawn);
            fail_msg("join %d, limit %.17g, cap %d: %s", style.join_style, style.mitre_limit, style.cap_style,
                     fault);
        }
        graze_path_set_destroy_f64(set);
        draft_destroy(&drawn);
    }
}

/* A side is at the distance, and has every point on that side of an edge that is. */
static void check_side(const draft *drawn, double sign, generator *random) {
    graze_path_set_f64 *set =
        offset_of(drawn, (graze_offset_settings_f64){.side = sign > 0 ? GRAZE_SIDE_LEFT : GRAZE_SIDE_RIGHT});
    const graze_paths_f64 paths = draft_view(drawn), result = graze_path_set_view_f64(set);
    const figure own = figure_of(&(viewpoint){0, 1}, &paths), side = figure_of(&(viewpoint){0, 1}, &result);
    for (const curve *c = side.curves; c < side.curves + side.count; c++) {
        const double complex point = point_along(c, 0.3);
        assert_true(fabs(distance_to(&own, point) - fabs(drawn->distance)) < 1e-8);
        assert_true(c->length < 1e-3 ||
                    distance_to(&own, point - sign * drawn->distance * left_normal(c, 0.3)) < 1e-6);
    }
    for (const curve *c = own.curves; c < own.curves + own.count; c++) {
        const double share = random_between(random, 0, 1);
        const double complex point = point_along(c, share) + sign * drawn->distance * left_normal(c, share);
        const double complex beyond = point + 1e-6 * sign * drawn->distance * left_normal(c, share);
        assert_true(distance_to(&own, beyond) < fabs(drawn->distance) * (1 + 0.9e-6) ||
                    distance_to(&side, point) < 1e-6);
    }
    free(own.curves);
    free(side.curves);
    graze_path_set_destroy_f64(set);
}

static void a_side_is_all_that_keeps_its_distance_there(void **state) {
    (void)state;
    generator random = seeded_generator("sides");
    for (size_t k = 0; k < 1000 * round_count(); k++) {
        draft drawn = {.distance = random_sign(&random) * pow(10, random_between(&random, -2, 1))};
        for (int points = random_int(&random, 3, 8); points > 0; points--) {
            const double x = random_between(&random, 0, 10), y = random_between(&random, 0, 10);
            draft_add(&drawn, x, y, one_in(&random, 2) ? 0 : random_between(&random, -1.5, 1.5));
        }
        (k % 3 ? draft_end : draft_close)(&drawn);
        check_side(&drawn, random_sign(&random), &random);
        draft_destroy(&drawn);
    }
}

static void every_edge_is_at_the_distance_from_its_source(void **state) {
    (void)state;
    generator random = seeded_generator("sources");
    for (size_t k = 0; k < 500 * round_count(); k++) {
        draft drawn = (k % 2 ? scribbles : nested_stars)(&random);
        graze_path_set_f64 *set = offset_of(&drawn, (graze_offset_settings_f64){0});
        const graze_paths_f64 paths = draft_view(&drawn), result = graze_path_set_view_f64(set);
        const graze_path_sources sources = graze_path_set_sources_f64(set);
        const figure own = figure_of(&(viewpoint){0, 1}, &paths),
                     made = figure_of(&(viewpoint){0, 1}, &result);
        for (const curve *c = made.curves; c < made.curves + made.count; c++) {
            const size_t source = sources.edge[c->point];
            const curve *edge = own.curves;
            while (!sources.is_corner[c->point] && edge->point != source)
                edge++;
            const double distance = sources.is_corner[c->point]
                                        ? size_of(point_along(c, 0.5) - paths.x[source] - I * paths.y[source])
                                        : distance_to_carrier(edge, point_along(c, 0.5));
            assert_true(fabs(distance - fabs(drawn.distance)) < 1e-8);
        }
        for (size_t path = 0; path < result.count; path++)
            assert_in_range(sources.edge[result.starts[path]], paths.starts[sources.path[path]],
                            paths.starts[sources.path[path] + 1] - 1);
        free(own.curves);
        free(made.curves);
        graze_path_set_destroy_f64(set);
        draft_destroy(&drawn);
    }
}

static void bad_styles_are_refused(void **state) {
    (void)state;
    const graze_offset_settings_f64 styles[] = {
        {.join_style = 3}, {.cap_style = 3}, {.side = 3}, {.mitre_limit = 0.5}, {.mitre_limit = NAN}};
    graze_path_set_f64 *set = NULL;
    for (size_t k = 0; k < LENGTH_OF(styles); k++)
        assert_int_equal(graze_paths_offset_with_f64(&(graze_paths_f64){0}, 1, &styles[k], &set, NULL),
                         GRAZE_ERROR_BAD_SETTING);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_style_gives_its_known_outline),
        cmocka_unit_test(any_style_keeps_to_its_definition),
        cmocka_unit_test(a_side_is_all_that_keeps_its_distance_there),
        cmocka_unit_test(every_edge_is_at_the_distance_from_its_source),
        cmocka_unit_test(bad_styles_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
