/* Each fitted edge is held against the run of edges that its source names, both ways, by samples. Shapes that
 * were flattened must come back. */
#include "kernel/path/approximation.h"

enum { SAMPLES = 16 };

/* The edges from `first` up to `end`, which may lie round the start of a closed path. */
static void check_run(const graze_paths_f64 *in, size_t path, size_t first, size_t end, edge2 fitted,
                      double within) {
    const size_t edges = path_edge_count(in, path), count = end > first ? end - first : end + edges - first;
    assert_true(vec2_equal(paths_point(in, first), fitted.start) &&
                vec2_equal(paths_point(in, end), fitted.end));
    for (int k = 0; k <= SAMPLES; k++) {
        const double fraction = (double)k / SAMPLES;
        const vec2 point = edge_point(fitted, fraction);
        double nearest = INFINITY;
        for (size_t i = 0; i < count; i++) {
            const edge2 edge = paths_edge(in, in->starts[path] + (first - in->starts[path] + i) % edges);
            assert_true(edge_distance(fitted, edge_point(edge, fraction)) <= within);
            nearest = fmin(nearest, edge_distance(edge, point));
        }
        assert_true(nearest <= within);
    }
}

static approximated fit(graze_paths_f64 in, double within) {
    const approximated out = approximate(graze_paths_fit_arcs_f64, in, within);
    for (size_t path = 0; path < in.count; path++) {
        const size_t first = out.paths.starts[path], last = path_last_point(&out.paths, path);
        const size_t end = path_is_closed(&in, path) ? out.sources.edge[first] : path_last_point(&in, path);
        for (size_t at = first; at < last; at++)
            check_run(&in, path, out.sources.edge[at], at + 1 < last ? out.sources.edge[at + 1] : end,
                      paths_edge(&out.paths, at), within * (1 + 1e-9));
    }
    return out;
}

static size_t arc_count(const approximated *out) {
    size_t arcs = 0;
    for (size_t at = 0; at < paths_point_count(&out->paths); at++)
        arcs += out->paths.bulge[at] != 0;
    return arcs;
}

static bool has_point(const approximated *out, vec2 point) {
    for (size_t at = 0; at < paths_point_count(&out->paths); at++)
        if (vec2_equal(paths_point(&out->paths, at), point))
            return true;
    return false;
}

/* Cuts each edge into equal parts, which stay arcs or become lines. A closed path then starts anywhere. */
static draft subdivided(graze_paths_f64 in, generator *random, size_t parts, bool keeps_arcs) {
    draft drawn = {0};
    for (size_t path = 0; path < in.count; path++) {
        const size_t count = parts * path_edge_count(&in, path);
        const size_t shift = path_is_closed(&in, path) ? random_below(random, count) : 0;
        for (size_t i = 0; i < count; i++) {
            const size_t at = (i + shift) % count;
            const edge2 part =
                edge_slice(paths_edge(&in, in.starts[path] + at / parts),
                           (double)(at % parts) / (double)parts, (double)(at % parts + 1) / (double)parts);
            draft_add(&drawn, part.start.x, part.start.y, keeps_arcs ? part.bulge : 0);
        }
        if (path_is_closed(&in, path)) {
            draft_close(&drawn);
        } else {
            draft_add(&drawn, in.x[path_last_point(&in, path)], in.y[path_last_point(&in, path)], 0);
            draft_end(&drawn);
        }
    }
    return drawn;
}

/* Steps, bulges and turns of every size around a tolerance of 1. */
static draft wandering(generator *random) {
    draft drawn = {0};
    const double step = pow(10, random_between(random, -1, 1.5)), bend = random_between(random, -0.5, 0.5),
                 noise = pow(10, random_between(random, -2, 0.5)),
                 bulge = one_in(random, 2) ? 0 : pow(10, random_between(random, -2, 0.5));
    vec2 at = {0, 0};
    for (int i = 0; i < 40; i++) {
        draft_add(&drawn, at.x + noise * random_between(random, -1, 1),
                  at.y + noise * random_between(random, -1, 1), bulge * random_between(random, -1, 1));
        at = vec2_along(at, vec2_from_heading(bend * i), step);
    }
    (one_in(random, 2) ? draft_end : draft_close)(&drawn);
    return drawn;
}

static void each_stays_within_the_distance_of_the_other(void **state) {
    (void)state;
    generator random = seeded_generator("fit");
    drafter *const drafters[] = {scribbles, grid_scribbles, plates, wandering, wandering, wandering};
    for (int round = 0; round < 1200; round++) {
        draft drawn = RANDOM_ITEM(&random, drafters)(&random);
        draft cut =
            subdivided(draft_view(&drawn), &random, (size_t)random_int(&random, 1, 4), one_in(&random, 2));
        graze_path_set_destroy_f64(fit(draft_view(&cut), pow(10, random_between(&random, -1.5, 0.5))).set);
        draft_destroy(&cut);
        draft_destroy(&drawn);
    }
}

static void a_circle_becomes_a_few_arcs(void **state) {
    (void)state;
    static const struct {
        double radius, grid, within;
    } cases[] = {{10, 1e-12, 1e-5}, {10, 1e-12, 100}, {1, 1e-3, 0.002},
                 {10, 1e-3, 0.001}, {10, 1e-3, 0.01}, {500, 1e-3, 0.002}};
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        draft drawn = {0};
        for (int k = 0; k < 3600; k++) {
            const vec2 at = vec2_scale(vec2_from_heading(k * PI / 1800), cases[i].radius / cases[i].grid);
            draft_add(&drawn, round(at.x) * cases[i].grid, round(at.y) * cases[i].grid, 0);
        }
        draft_close(&drawn);
        const approximated out = fit(draft_view(&drawn), cases[i].within);
        assert_in_range(arc_count(&out), 2, 4);
        assert_int_equal(path_edge_count(&out.paths, 0), arc_count(&out));
        graze_path_set_destroy_f64(out.set);
        draft_destroy(&drawn);
    }
}

static void rounded_boxes_and_slots_come_back(void **state) {
    (void)state;
    generator random = seeded_generator("boxes");
    for (int round = 0; round < 200; round++) {
        const bool is_slot = round % 2;
        draft box = {0};
        draft_box(&box, 0, 0, random_between(&random, 3, 40), is_slot ? 2 : random_between(&random, 3, 40),
                  1);
        const approximated flat =
            approximate(graze_paths_flatten_f64, draft_view(&box), pow(10, random_between(&random, -4, -3)));
        draft cut = one_in(&random, 2) ? subdivided(flat.paths, &random, 1, false)
                                       : subdivided(draft_view(&box), &random, 40, one_in(&random, 2));
        const approximated out = fit(draft_view(&cut), pow(10, random_between(&random, -3, -2)));
        assert_int_equal(arc_count(&out), is_slot ? 2 : 4);
        assert_int_equal(path_edge_count(&out.paths, 0), is_slot ? 4 : 8);
        for (size_t at = 0; at < path_last_point(&out.paths, 0); at++)
            assert_true(out.paths.bulge[at] == 0 ||
                        fabs(out.paths.bulge[at] - tan(PI / (is_slot ? 4 : 8))) < 0.03);
        graze_path_set_destroy_f64(out.set);
        graze_path_set_destroy_f64(flat.set);
        draft_destroy(&cut);
        draft_destroy(&box);
    }
}

/* However finely the sides are cut, the result has the same points. */
static void check_stays(draft *drawn, generator *random, size_t most_parts, double within) {
    for (size_t parts = 1; parts <= most_parts; parts = 3 * parts + 1) {
        draft cut = subdivided(draft_view(drawn), random, parts, false);
        const approximated out = fit(draft_view(&cut), within);
        assert_int_equal(paths_point_count(&out.paths), drawn->points);
        assert_int_equal(arc_count(&out), 0);
        for (size_t at = 0; at < drawn->points; at++)
            assert_true(has_point(&out, (vec2){drawn->x[at], drawn->y[at]}));
        graze_path_set_destroy_f64(out.set);
        draft_destroy(&cut);
    }
    draft_destroy(drawn);
}

static void polygons_keep_their_corners(void **state) {
    (void)state;
    generator random = seeded_generator("polygons");
    for (int i = 0; i < 12; i++) {
        const int sides = 3 + i / 2;
        draft drawn = {0};
        for (int k = 0; k < sides; k++)
            draft_add(&drawn, cos(1 + 2 * PI * k / sides), sin(1 + 2 * PI * k / sides), 0);
        draft_close(&drawn);
        check_stays(&drawn, &random, i % 2 ? 400 : 1, i % 2 ? 0.02 : 100);
    }
}

static void spikes_steps_and_slight_bends_stay(void **state) {
    (void)state;
    generator random = seeded_generator("spikes");
    static const struct {
        size_t count;
        double x[4], y[4];
    } cases[] = {{2, {0, 9}, {0, 7}},
                 {3, {0, 9, 4}, {0, 0, 0}},
                 {4, {0, 6, 5.9, 9}, {0}},
                 {4, {0, 5, 5, 9}, {0, 0, 0.05, 0.05}},
                 {3, {0, 50, 100}, {0, 0.025, 0}}};
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        draft drawn = {0};
        for (size_t k = 0; k < cases[i].count; k++)
            draft_add(&drawn, cases[i].x[k], cases[i].y[k], 0);
        draft_end(&drawn);
        check_stays(&drawn, &random, 400, 0.01);
    }
}

static void scale_changes_nothing(void **state) {
    (void)state;
    generator random = seeded_generator("scales");
    for (int round = 0; round < 200; round++) {
        draft drawn = wandering(&random);
        const approximated plain = approximate(graze_paths_fit_arcs_f64, draft_view(&drawn), 1);
        const double scale = ldexp(1, random_int(&random, -900, 900));
        displace(&drawn, scale, 0, 0);
        const approximated scaled = approximate(graze_paths_fit_arcs_f64, draft_view(&drawn), scale);
        assert_int_equal(plain.paths.starts[1], scaled.paths.starts[1]);
        assert_memory_equal(plain.sources.edge, scaled.sources.edge, plain.paths.starts[1] * sizeof(size_t));
        graze_path_set_destroy_f64(plain.set);
        graze_path_set_destroy_f64(scaled.set);
        draft_destroy(&drawn);
    }
}

static void bad_calls_and_failed_allocations_are_named(void **state) {
    (void)state;
    check_errors(graze_paths_fit_arcs_f64);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_stays_within_the_distance_of_the_other),
        cmocka_unit_test(a_circle_becomes_a_few_arcs),
        cmocka_unit_test(rounded_boxes_and_slots_come_back),
        cmocka_unit_test(polygons_keep_their_corners),
        cmocka_unit_test(spikes_steps_and_slight_bends_stay),
        cmocka_unit_test(scale_changes_nothing),
        cmocka_unit_test(bad_calls_and_failed_allocations_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
