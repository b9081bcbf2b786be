/* Rows whose answers are known without the oracle, on every back end. */
#include <math.h>
#include <string.h>

#include "oracle/oracle.h"
#include "support/batch.h"
#include "support/testing.h"

typedef struct known_value {
    const char *column;
    double value;
} known_value;

typedef struct known_case {
    const char *name;
    const char *query;
    const precision *type;
    double tolerance;
    row inputs;
    graze_status status;
    bool skip_leaving;
    known_value values[4]; /* To six decimals. */
} known_case;

// clang-format off
#define NO_VALUES .values = {{NULL, 0}}
#define VALUES(...) .values = {__VA_ARGS__}

static const known_case cases[] = {
    {"tangent_survives_a_distant_origin", "line-circle", F64, 0,
     {{92, 770, 1, 0, 530.02631651848, 1380, 610}}, GRAZE_ONE, VALUES({"x1", 530.026317}, {"y1", 770})},
    {"line_from_a_distant_centre_crosses_twice", "line-circle", F64, 0,
     {{44729.600000000006, 7264.400000000001, -228.5, -254, 44729.600000000006, 7264.400000000001, 250}},
     GRAZE_TWO, NO_VALUES},
    {"miss_by_5e-17_is_a_miss", "implicit-line-circle", F64, 0,
     {{0, 1, -0.0578591400998346, 0.0864931002830291, 0.0819863295239654, 0.024127189424130748}},
     GRAZE_NONE, NO_VALUES},
    {"tolerance_turns_that_miss_into_a_touch", "implicit-line-circle", F64, 1e-9,
     {{0, 1, -0.0578591400998346, 0.0864931002830291, 0.0819863295239654, 0.024127189424130748}},
     GRAZE_ONE, VALUES({"x1", 0.0864931}, {"y1", 0.0578591})},
    {"small_circle_touches_a_large_one_from_within", "circle-circle", F64, 0,
     {{1, 0, 1, 0, 0, 2}}, GRAZE_ONE, VALUES({"x1", 2}, {"y1", 0})},
    {"no_tangent_passes_between_overlapping_circles", "tangents-between-circles", F64, 0,
     {{0, 0, 50, 150, 0, -150}}, GRAZE_NONE, NO_VALUES},
    {"one_point_twice_fits_endless_circles", "fit-point-point", F64, 0,
     {{3, 4, 3, 4, 5}}, GRAZE_INFINITE, NO_VALUES},
    {"one_line_twice_fits_endless_circles", "fit-line-line", F64, 0,
     {{0, 1, -130, 0, 1, -130, 40}}, GRAZE_INFINITE, NO_VALUES},
    {"negative_radii_fit_an_enclosing_circle", "fit-circle-circle", F64, 0,
     {{-3, 0, -1, 3, 0, -1, 6}}, GRAZE_TWO, VALUES({"x1", 0}, {"y1", 4}, {"x2", 0}, {"y2", -4})},
    {"distant_ray_finds_a_small_circle", "ray-circle", F32, 0,
     {{-1e7, 0.095F, 1, 0, INFINITY, 0, 0, 0.1F}}, GRAZE_ONE, NO_VALUES},
    {"ray_from_the_centre_is_inside", "ray-circle", F32, 0,
     {{0, 0, 5, 5, 1, 0, 0, 1}}, GRAZE_INSIDE, VALUES({"t", 0}, {"x", 0}, {"y", 0})},
    {"body_leaves_the_one_that_it_touches", "sweep-circle-circle", F64, 0,
     {{0, 0, 0.5, -1, 0, 1, 0, 0.5, 0, 0, 1}}, GRAZE_NONE, NO_VALUES},
    {"segment_from_within_meets_the_rim_once", "segment-circle", F64, 0,
     {{1250, 1050, 250, 900, 1150, 1000, 250}}, GRAZE_ONE, VALUES({"x1", 900.012482}, {"y1", 997.501872})},
    {"radial_segment_meets_the_rim_on_its_way_out", "segment-circle", F32, 0,
     {{0, 0.5, 0, 1.5, 0, 0, 1}}, GRAZE_ONE, VALUES({"x1", 0}, {"y1", 1})},
    {"consecutive_arcs_meet_at_their_joint", "arc-arc", F64, 0,
     {{1, 1, 2, 1, 0, 0, 1, 1, 1, 2, 0, 1, -1, 0}}, GRAZE_ONE, VALUES({"x1", 1}, {"y1", 3})},
    {"crossing_stands_when_the_touch_is_off_the_segment", "segment-circle", F64, 0.002,
     {{1, 999.999, 2, 999.999, 0, 0, 1000}}, GRAZE_ONE, VALUES({"x1", 1.414213}, {"y1", 999.999})},
    {"shallow_crossing_becomes_a_touch_midway", "circle-circle", F64, 0.25,
     {{0, 0, 1, 3.875, 0, 3}}, GRAZE_ONE, VALUES({"x1", 0.9375}, {"y1", 0})},
    {"segment_reaches_past_its_end_by_the_tolerance", "segment-circle", F64, 0.25,
     {{0, 0, 0.875, 0, 0, 0, 1}}, GRAZE_ONE, VALUES({"t1", 1})},
    {"half_circles_share_both_ends", "arc-arc", F32, 0,
     {{0, 0, 2, 1, 0, -1, 0, 0, 0, 2, -3, 0, 5, 0}}, GRAZE_TWO, VALUES({"x1", 2}, {"x2", -2})},
    {"point_on_the_line_fits_a_circle_on_each_side", "fit-point-line", F32, 0,
     {{3, 1, 0, 2, -2, 4}}, GRAZE_TWO, VALUES({"x1", 3}, {"y1", 5}, {"x2", 3}, {"y2", -3})},
    {"point_has_one_tangent_line_with_two_normals", "tangents-from-point", F32, 0,
     {{0, 0, 4, 0, 0}}, GRAZE_TWO, VALUES({"b1", -1}, {"b2", 1}, {"x1", 4}, {"x2", 4})},
    {"half_angle_whose_square_overflows_is_half_a_turn", "circle-at-half-angle", F32, 0,
     {{1, 2, 3, 0x1p100}}, GRAZE_ONE, VALUES({"x", -2}, {"y", 2})},
    {"concentric_discs_part_along_x", "circle-contact", F32, 0,
     {{1, 1, 3, 1, 1, 1}}, GRAZE_ONE, VALUES({"depth", 4}, {"x", 2}, {"nx", 1}, {"ny", 0})},
    {"point_takes_the_normal_of_the_side_that_it_hits", "sweep-circle-segment", F32, 0,
     {{0, -2, 0, 1, 1, 2, 0, 5, 0, INFINITY}}, GRAZE_ONE, VALUES({"t", 2}, {"x", 2}, {"nx", 0}, {"ny", -1})},
    {"nearly_parallel_lines_fit_a_circle_nearby", "fit-line-line", F64, 0,
     {{-6.364314914687152, 0x1p-1074, 0, -0.31339507302203806, 0, 0, 2.9473525031394496}},
     GRAZE_ONE, VALUES({"x", -2.947353})},
    {"segment_that_ends_at_the_centre_meets_the_rim_once", "segment-circle", F64, 0,
     {{2, 2, 2, -1, 2, -1, 1}}, GRAZE_ONE, VALUES({"x1", 2}, {"y1", 0})},
    {"arcs_smaller_than_the_tolerance_still_meet", "arc-arc", F64, 0.5,
     {{0, 0, 0.1, 1, -0.1, 1, 0.1, 0.199, 0, 0.1, -1, 0.2, -1, -0.2}}, GRAZE_ONE, NO_VALUES},
    {"crawling_ray_overflows_its_time", "ray-circle", F32, 0,
     {{0, 0, 0x1p-140, 0, INFINITY, 3, 0, 1}}, GRAZE_OVERFLOW, NO_VALUES},
    {"arcs_of_one_circle_share_a_length", "edge-edge", F32, 0,
     {{4, -3, 4, 3, -3, -3, 4, -3, -4, 0.5}}, GRAZE_INFINITE, NO_VALUES},
    {"arcs_of_one_circle_lie_apart", "edge-edge", F32, 0,
     {{3, -4, 3, 4, 0.5, -3, 4, -3, -4, 0.5}}, GRAZE_NONE, NO_VALUES},
    {"an_arc_and_its_rest_share_both_ends", "edge-edge", F64, 0,
     {{3, -4, 3, 4, 0.5, 3, 4, 3, -4, 2}}, GRAZE_TWO, VALUES({"y1", -4}, {"y2", 4})},
    {"an_arc_backward_is_the_same_arc", "edge-edge", F64, 0,
     {{0.1, 0.2, 0.7, 0.3, 1e-9, 0.7, 0.3, 0.1, 0.2, -1e-9}}, GRAZE_INFINITE, NO_VALUES},
    {"a_line_meets_its_fillet_in_their_joint_alone", "edge-edge", F64, 0,
     {{-5, 0, 0, 0, 0, 0, 0, 0, 2, 1}}, GRAZE_ONE, VALUES({"x1", 0}, {"y1", 0})},
    {"crossings_come_in_the_order_of_a_clockwise_arc", "edge-edge", F32, 0,
     {{-5, 0, 5, 0, -1, 9, 3, -9, 3, 0}}, GRAZE_TWO, VALUES({"x1", -4}, {"x2", 4})},
    {"a_nearly_flat_arc_is_as_accurate_as_a_line", "nearest-on-edge", F32, 0,
     {{1, 2, -4, 0, 4, 0, 1e-9F}}, GRAZE_ONE, VALUES({"distance", 2}, {"x", 1}, {"y", 0})},
    {"the_gap_of_an_arc_is_nearest_to_an_end", "nearest-on-edge", F64, 0,
     {{6, 0.5, 3, 4, 3, -4, 2}}, GRAZE_ONE, VALUES({"x", 3}, {"y", 4})},
    {"a_disc_that_fills_an_arc_touches_it", "circle-edge-contact", F64, 0,
     {{0, 0, 5, 3, -4, 3, 4, 0.5}}, GRAZE_ONE, VALUES({"depth", 0})},
    {"a_disc_crosses_a_hollow_to_its_other_side", "sweep-circle-edge", F64, 0,
     {{-4, 0, 1, 1, 1, 3, -4, 3, 4, -2, INFINITY}}, GRAZE_ONE, VALUES({"t", 4}, {"y", 5}, {"ny", -1})},
    {"the_tangent_of_a_hollow_is_closing", "sweep-circle-edge", F64, 0,
     {{0, 4, 1, 1, 0, 5, 0, -5, 0, 1, INFINITY}}, GRAZE_ONE, VALUES({"t", 0}, {"ny", -1})},
    {"a_ray_from_an_arc_meets_it_again", "sweep-circle-edge", F32, 0,
     {{-4, 3, 0, 1, 0, 5, 0, -5, 0, 1, INFINITY}}, GRAZE_ONE, VALUES({"t", 8}, {"nx", -0.8}, {"ny", -0.6})},
    {"a_disc_that_leaves_a_hollow_meets_it_again", "sweep-circle-edge", F64, 0,
     {{-3.25, 3, 1, 1, 0, 5, 0, -5, 0, 1, INFINITY}}, GRAZE_ONE, VALUES({"t", 5.895751}), .skip_leaving = true},
    {"a_disc_that_never_comes_clear_closes_again_halfway", "sweep-circle-edge", F64, 0,
     {{-1, 4.5, 1, 1, 0, 5, 0, -5, 0, 1, INFINITY}}, GRAZE_ONE, VALUES({"t", 1}, {"ny", -1}), .skip_leaving = true},
    {"a_disc_in_the_gap_closes_on_the_other_end_halfway", "sweep-circle-edge", F64, 0,
     {{4, 3, 5, 0, -1, 3, 4, 3, -4, 2, INFINITY}}, GRAZE_ONE, VALUES({"t", 3}, {"ny", 0.970143}), .skip_leaving = true},
    {"a_skim_does_not_slide_off_the_end_of_a_flat_arc", "sweep-circle-edge", F64, 0,
     {{2.2161910148725292, 3.831629248903925, 3.3334990010138537, 3.5474477786697167, -3.4936120182188013,
       2.6850507825250389, -1.3087596450077541, 6.6472302704755233, -5.2108094399428886, 2.485423796224544e-12,
       1.8024325383734912}}, GRAZE_ONE, NO_VALUES, .skip_leaving = true},
    {"a_late_touch_is_none_though_its_time_cancels_in_f64", "sweep-circle-edge", F64, 0,
     {{1e12, 1.5e21, 5e20, 0, -1e-23, 1e21, 0, -1e21, 0, 1, 1e25}}, GRAZE_NONE, NO_VALUES},
    {"a_late_touch_is_none_though_its_time_cancels_in_f32", "sweep-circle-edge", F32, 0,
     {{0x1p31, 1.3333518e-9F, 0x1p30, 1.55e-24F, 0, -2494623.75, 1792895872, 0x1p31, -0x1p30, -2, 1.21e24F}},
     GRAZE_NONE, NO_VALUES},
    {"a_cast_whose_terms_come_near_overflow_touches_at_tmax", "sweep-circle-edge", F64, 0,
     {{-0x1p60, 0x1p60, 0x1p60, 7.966491665029971e17, 0, -0x1p61, -0x1p61, 0, -0x1p60, -0x6p60, 4}},
     GRAZE_ONE, VALUES({"t", 4})},
    {"a_speck_of_a_chord_with_a_vast_bulge_is_crossed_in_place", "edge-edge", F64, 0,
     {{-0x1p-161, 0x1p-161, 0x1.8p119, 0x1.8p-161, 0, 0, 0, -0x1.8p-161, 0, 0x1p280}}, GRAZE_ONE, NO_VALUES},
    {"radii_that_cancel_fit_a_circle_on_both", "fit-circle-circle", F64, 0,
     {{0, 0x1.8p84, 0x1.8p105, 0x1.fdp83, 0x1p83, -0x1.7ffff8p105, 0x1.a3eb1469dea5bp81}}, GRAZE_TWO, NO_VALUES},
    {"a_ray_falls_short_past_the_horizon", "ray-circle", F32, 0,
     {{-0x1.8p25, 0, 0x1p-4, 0, 0x1.7fffdcp29, 0, 0, 0}}, GRAZE_NONE, NO_VALUES},
    {"a_disc_falls_short_of_a_wall_past_the_horizon", "sweep-circle-segment", F32, 0,
     {{0, 0x1.8p22, 0x1p19, -0x1p-26, -0x1p-26, -0x1p21, 0, -0x1.8p22, 0, 0x1p47}}, GRAZE_NONE, NO_VALUES},
    {"a_product_that_underflows_is_not_exact", "arc-arc", F64, 0x1p-157,
     {{-0x1p-157, 0, 0x1.8p-156, 0, 1, -1, -3, -0x1p-157, 0x1.8p-156, 0x1p-157, 3, 3, -1, 0}}, GRAZE_ONE, NO_VALUES},
    {"a_factor_that_rounds_to_zero_is_not_zero", "segment-circle", F64, 0,
     {{0x1.68f0914e7144cp96, -0x1.68f0914e7144cp96, -0x1.8p-19, 0, 0, 0, 0}}, GRAZE_NONE, NO_VALUES},
    {"squares_that_round_to_zero_still_count", "point-in-circle", F32, 0,
     {{0x1.cp-76, 0x1.cp-76, 0, 0, 0x1.1p-75}}, GRAZE_OUTSIDE, NO_VALUES},
    {"a_tmax_of_minus_zero_is_zero", "ray-circle", F64, 0,
     {{0, 0, 1, 0, -0.0, 0, 0, 1}}, GRAZE_INSIDE, VALUES({"t", 0})},
    {"floats_whose_terms_underflow_in_doubles_still_meet", "segment-arc", F32, 2.9212991495701185e-29,
     {{7.6519508e-29F, -2.3665827e-30F, -2.361534e-26F, -2.6347954e-27F, 0, 0, 1.5777218e-29F, 1.3e-44F, 1.7e-44F,
       0, 4e-45F}}, GRAZE_ONE, NO_VALUES},
    {"a_shallow_crossing_does_not_slide_off_an_end", "edge-edge", F32, 0,
     {{1.9999542F, 0, -1, -3.587e-43F, -1.2842753F, 1.9999695F, -3.587e-43F, -0.99999994F, 0, -1.2842753F}},
     GRAZE_ONE, NO_VALUES},
};
// clang-format on

static double value_in(const graze_query *query, const answer *given, const char *column) {
    for (size_t k = 0; k < query->output_count; k++) {
        if (strcmp(query->outputs[k].name, column) == 0) {
            return given->values[k];
        }
    }
    return NAN;
}

static void check_case(void **state) {
    const known_case *known = *state;
    for (size_t rank = 0; rank < graze_backend_count(); rank++) {
        question asked = {graze_query_find(known->query),
                          known->type,
                          {.tolerance = known->tolerance,
                           .backend = graze_backend_at(rank),
                           .skip_leaving = known->skip_leaving}};
        answer given = answer_row(&asked, &known->inputs);
        bool is_right = given.status == known->status && !oracle_check(&asked, &known->inputs, &given).fault;
        for (size_t k = 0; k < LENGTH_OF(known->values) && known->values[k].column; k++) {
            is_right &=
                fabs(value_in(asked.query, &given, known->values[k].column) - known->values[k].value) < 1e-6;
        }
        if (!is_right) {
            print_row(&asked, &known->inputs);
            print_answer("given", asked.query, &given);
            fail();
        }
    }
}

int main(void) {
    struct CMUnitTest tests[LENGTH_OF(cases)];
    for (size_t k = 0; k < LENGTH_OF(cases); k++) {
        tests[k] = (struct CMUnitTest){
            .name = cases[k].name, .test_func = check_case, .initial_state = (void *)&cases[k]};
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
