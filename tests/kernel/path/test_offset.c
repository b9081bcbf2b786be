/* Offsets are held to their definition, on every kind of drawing, and to known outlines. */
#include <math.h>
#include <stdio.h>

#include "kernel/path/definition.h"
#include "kernel/path/draft.h"
#include "support/settings.h"
#include "support/testing.h"

static graze_path_set_f64 *checked_offset(const draft *drawn, generator *random) {
    const graze_paths_f64 paths = draft_view(drawn);
    graze_path_set_f64 *set = NULL;
    const graze_error error = graze_paths_offset_f64(&paths, drawn->distance, &set, NULL);
    const graze_paths_f64 result = graze_path_set_view_f64(set);
    const char *fault = error ? graze_error_message(error)
                              : offset_fault(&paths, drawn->distance, &result, !drawn->is_rough, random);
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

static drafter *const kinds[] = {scribbles, grid_scribbles, grid_scribbles, plates,
                                 plates,    nested_stars,   rosettes};

static void drawings_of_every_kind_keep_to_the_definition(void **state) {
    (void)state;
    generator random = seeded_generator("kinds");
    for (size_t k = 0; k < 2100 * round_count(); k++) {
        draft drawn = kinds[k % LENGTH_OF(kinds)](&random);
        check_and_destroy(&drawn, &random);
    }
}

static void so_do_ties_that_are_off_by_any_small_amount(void **state) {
    (void)state;
    generator random = seeded_generator("near ties");
    for (size_t k = 0; k < 2100 * round_count(); k++) {
        draft drawn = kinds[k % LENGTH_OF(kinds)](&random);
        roughen(&drawn, &random,
                pow(10, k % 2 ? random_between(&random, -16, -3) : random_between(&random, -11, -8)));
        check_and_destroy(&drawn, &random);
    }
}

static void so_do_drawings_at_any_scale_and_place(void **state) {
    (void)state;
    generator random = seeded_generator("scales");
    for (size_t k = 0; k < 700 * round_count(); k++) {
        draft drawn = kinds[k % LENGTH_OF(kinds)](&random);
        const double scale =
            pow(10, one_in(&random, 2) ? random_int(&random, -3, 3) : random_int(&random, -315, 290));
        const double far = scale * pow(10, random_int(&random, 0, 13)),
                     share = random_between(&random, -1, 1);
        displace(&drawn, scale, one_in(&random, 4) ? 0 : far, share * far);
        check_and_destroy(&drawn, &random);
    }
}

static void so_do_distances_of_any_size(void **state) {
    (void)state;
    generator random = seeded_generator("distances");
    for (size_t k = 0; k < 700 * round_count(); k++) {
        draft drawn = kinds[k % LENGTH_OF(kinds)](&random);
        drawn.distance = pow(10, k % 3 ? random_between(&random, -13, -4) : random_between(&random, 1, 16));
        drawn.distance *= random_sign(&random);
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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(drawings_of_every_kind_keep_to_the_definition),
        cmocka_unit_test(so_do_ties_that_are_off_by_any_small_amount),
        cmocka_unit_test(so_do_drawings_at_any_scale_and_place),
        cmocka_unit_test(so_do_distances_of_any_size),
        cmocka_unit_test(so_do_a_thousand_short_lines),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
