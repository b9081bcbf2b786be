/* The gaps between curves, against points all along them. */
#include "gcode/geometry/edges.h"
#include "support/random.h"
#include "support/testing.h"

enum { CURVES = 12, SAMPLES = 2000 };

static curve random_curve(generator *random) {
    double numbers[4];
    for (size_t i = 0; i < LENGTH_OF(numbers); i++)
        numbers[i] = random_between(random, -20, 20);
    vec2 start = {numbers[0], numbers[1]}, other = {numbers[2], numbers[3]};
    if (one_in(random, 3))
        return curve_line(start, other);
    curve circle = curve_arc(start, start, other, random_sign(random));
    return curve_part(&circle, 0, one_in(random, 9) ? 1 : random_between(random, 0, 1));
}

static void note_gap(void *context, const edge_contact *found) {
    double(*gaps)[CURVES] = context, *known = &gaps[found->first.owner][found->second.owner];
    *known = fmin(*known, found->distance);
}

static void all_gaps_within_reach_are_measured(void **state) {
    (void)state;
    const double reach = 6;
    generator random = {1};
    for (int round = 0; round < 20; round++) {
        curve first[CURVES], second[CURVES];
        edge_list ones = {0}, others = {0};
        double gaps[CURVES][CURVES];
        for (uint32_t i = 0; i < CURVES; i++) {
            first[i] = random_curve(&random);
            second[i] = random_curve(&random);
            edges_add(&ones, &first[i], i);
            edges_add(&others, &second[i], i);
            for (size_t k = 0; k < CURVES; k++)
                gaps[i][k] = reach;
        }
        edges_visit_near(&ones, &others, reach, note_gap, gaps);
        for (size_t pair = 0; pair < (size_t)CURVES * CURVES; pair++) {
            const curve *one = &first[pair / CURVES];
            double least = reach, gap = gaps[pair / CURVES][pair % CURVES];
            for (int i = 0; i <= SAMPLES; i++)
                least = fmin(least,
                             curve_distance(&second[pair % CURVES], curve_point(one, (double)i / SAMPLES)));
            if (gap > least + 1e-9 || gap < least - curve_length(one) / SAMPLES)
                fail_msg("round %d, pair %zu: %g, and not %g", round, pair, gap, least);
        }
        edges_free(&ones);
        edges_free(&others);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(all_gaps_within_reach_are_measured)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
