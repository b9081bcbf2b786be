/* Fillets are held to their definition: a walk along the result must meet, in turn, what is left of each
 * edge and the arc of each corner, with no kink between them. */
#include <complex.h>
#include <float.h>
#include <graze/graze.h>
#include <math.h>

#include "kernel/api/heap_watch.h"
#include "plane/paths.h"
#include "support/settings.h"
#include "support/testing.h"

enum { MOST_POINTS = 16 };

typedef struct outline {
    size_t count;
    double x[MOST_POINTS], y[MOST_POINTS], bulge[MOST_POINTS], radius[MOST_POINTS];
} outline;

typedef struct rounded {
    graze_path_set_f64 *set;
    graze_paths_f64 paths;
    graze_path_sources sources;
    double reach;
    double radii[MOST_POINTS];
} rounded;

static rounded fillet_with(const outline *in, size_t radius_count, graze_fillet_settings_f64 settings) {
    rounded out = {.reach = settings.reach > 0 ? settings.reach : INFINITY};
    const graze_paths_f64 paths = {in->x, in->y, in->bulge, (size_t[]){0, in->count}, 1};
    const graze_column_f64 radius = {in->radius, radius_count};
    assert_int_equal(graze_paths_fillet_with_f64(&paths, &radius, &settings, &out.set, out.radii, NULL),
                     GRAZE_OK);
    out.paths = graze_path_set_view_f64(out.set);
    out.sources = graze_path_set_sources_f64(out.set);
    assert_int_equal(out.paths.count, 1);
    return out;
}

static rounded fillet(const outline *in, size_t radius_count) {
    return fillet_with(in, radius_count, (graze_fillet_settings_f64){0});
}

typedef struct piece {
    double complex from, to, heading;
    double sweep, length, curvature;
} piece;

static piece piece_at(const double *x, const double *y, const double *bulge, size_t i) {
    const double complex from = x[i] + I * y[i], to = x[i + 1] + I * y[i + 1];
    const double half = 2 * atan(bulge[i]), chord = cabs(to - from);
    const double length = half == 0 ? chord : chord * half / sin(half);
    return (piece){from, to, (to - from) / chord * cexp(-I * half), 2 * half, length, 2 * half / length};
}

static double complex heading_at_end(piece of) { return of.heading * cexp(I * of.sweep); }

static double complex point_along(piece of, double length) {
    const double half = of.curvature * length / 2;
    return of.from + of.heading * cexp(I * half) * (half == 0 ? length : length * sin(half) / half);
}

typedef struct walk {
    const rounded *out;
    size_t next;
    double error; /* A length. */
} walk;

static piece peek(const walk *along) {
    const graze_paths_f64 *paths = &along->out->paths;
    assert_true(along->next + 1 < paths->starts[1]);
    return piece_at(paths->x, paths->y, paths->bulge, along->next);
}

/* How far along the edge a fillet touches it, with no kink. */
static double place_of_touch(const walk *along, piece edge, piece arc, bool is_arc_end) {
    const double complex at = is_arc_end ? arc.to : arc.from, local = (at - edge.from) / edge.heading;
    const double k = edge.curvature;
    double place = k == 0 ? creal(local) : atan2(k * creal(local), 1 - k * cimag(local)) / k;
    if (place < -along->error && k != 0)
        place += 2 * M_PI / fabs(k);
    assert_true(place >= -along->error && place <= edge.length + along->error);
    assert_true(cabs(point_along(edge, place) - at) <= along->error);
    const double complex heading = is_arc_end ? heading_at_end(arc) : arc.heading;
    assert_true(cabs(heading - edge.heading * cexp(I * k * place)) <=
                along->error * (1 / arc.length + fabs(k)));
    return place;
}

/* Takes what is left of the edge beyond `place`, if that comes next. */
static double take_rest(walk *along, piece edge, double place) {
    if (along->next + 1 == along->out->paths.starts[1])
        return 0;
    const piece rest = peek(along);
    if (fabs(rest.sweep - edge.curvature * rest.length) >
            1e-3 * (fabs(rest.sweep) + along->error * fabs(edge.curvature)) ||
        place + rest.length > edge.length + along->error)
        return 0;
    for (int i = 0; i <= 2; i++)
        if (cabs(point_along(rest, rest.length * i / 2) - point_along(edge, place + rest.length * i / 2)) >
            along->error)
            return 0;
    along->next++;
    return rest.length;
}

static bool is_closed(const outline *in) {
    return in->x[0] == in->x[in->count - 1] && in->y[0] == in->y[in->count - 1];
}

/* The edges of a cusp may cross beside it, and its fillets then lie beyond the crossing. */
static bool is_out_of_reach(const outline *in, const rounded *out, size_t corner) {
    const piece before = piece_at(in->x, in->y, in->bulge, (corner > 0 ? corner : in->count - 1) - 1);
    const piece after = piece_at(in->x, in->y, in->bulge, corner);
    return out->radii[corner] == 0 && out->reach < INFINITY &&
           cabs(heading_at_end(before) + after.heading) < 2e-3;
}

/* Gives the number of fillets. The outline has no repeated points. */
static size_t check_definition(const outline *in, const rounded *out, double error) {
    const size_t edges = in->count - 1;
    walk along = {out, 0, error};
    double rests[MOST_POINTS], sweeps[MOST_POINTS] = {0}, gaps[MOST_POINTS] = {0}, place = 0;
    if (out->radii[0] > 0) {
        const piece closing = peek(&(walk){out, out->paths.starts[1] - 2, error});
        place = place_of_touch(&along, piece_at(in->x, in->y, in->bulge, 0), closing, true);
    }
    size_t fillets = 0;
    for (size_t i = 0; i < edges; i++) {
        const size_t corner = (i + 1) % edges;
        const piece edge = piece_at(in->x, in->y, in->bulge, i);
        rests[i] = take_rest(&along, edge, place);
        if (rests[i] > 0)
            assert_true(out->sources.edge[along.next - 1] == i && !out->sources.is_corner[along.next - 1]);
        if (!(out->radii[corner] > 0)) {
            assert_true(fabs(place + rests[i] - edge.length) <= error);
            assert_true(out->paths.x[along.next] == in->x[i + 1] && out->paths.y[along.next] == in->y[i + 1]);
            place = 0;
            continue;
        }
        const piece arc = peek(&along);
        assert_true(out->sources.edge[along.next] == corner && out->sources.is_corner[along.next]);
        gaps[corner] =
            edge_distance(paths_edge(&out->paths, along.next), (vec2){in->x[corner], in->y[corner]});
        assert_true(gaps[corner] <= out->reach + error);
        along.next++;
        fillets++;
        sweeps[corner] = fabs(arc.sweep);
        assert_true(fabs(arc.length - out->radii[corner] * sweeps[corner]) <=
                    error * (1 + out->radii[corner]));
        assert_true(fabs(place_of_touch(&along, edge, arc, false) - place - rests[i]) <= error);
        place = place_of_touch(&along, piece_at(in->x, in->y, in->bulge, corner), arc, true);
    }
    assert_int_equal(along.next + 1, out->paths.starts[1]);
    for (size_t i = is_closed(in) ? 0 : 1; i < edges; i++) {
        assert_false(out->radii[i] > in->radius[i]);
        /* It gets less only if it has used up an edge, fills a lens, or is at the end of its reach. */
        if (out->radii[i] < in->radius[i] && !is_out_of_reach(in, out, i))
            assert_true(fmin(rests[i], rests[(i + edges - 1) % edges]) <= 1e3 * error ||
                        sweeps[i] > M_PI - 1e-6 || gaps[i] >= out->reach - error);
    }
    return fillets;
}

static outline random_outline(generator *random) {
    static const double bulges[] = {0, 0, 0, 1e-9, 1e-5, 0.1, 0.41421356237309503, 1, 3, 50};
    outline in = {.count = (size_t)random_int(random, 3, MOST_POINTS / 2)};
    const double radius = pow(10, random_between(random, -2, 2));
    const bool is_mixed = one_in(random, 3);
    for (size_t i = 0; i < in.count; i++) {
        in.x[i] = random_between(random, -10, 10);
        in.y[i] = random_between(random, -10, 10);
        in.bulge[i] = random_sign(random) * RANDOM_ITEM(random, bulges);
        in.radius[i] = is_mixed ? radius * random_int(random, 0, 3) : radius;
    }
    if (in.count > 3 && one_in(random, 2)) {
        in.x[in.count - 1] = in.x[0];
        in.y[in.count - 1] = in.y[0];
    }
    return in;
}

static void fillets_touch_both_edges_and_are_as_large_as_fits(void **state) {
    (void)state;
    generator random = seeded_generator("fillets");
    size_t fillets = 0;
    for (int i = 0; i < 20000; i++) {
        outline in = random_outline(&random);
        const double away = i % 4 == 0 ? 1e6 : 0;
        for (size_t k = 0; k < in.count; k++)
            in.x[k] += away;
        const double reach = i % 3 == 0 ? pow(10, random_between(&random, -2, 1)) : 0;
        rounded out = fillet_with(&in, in.count, (graze_fillet_settings_f64){.reach = reach});
        fillets += check_definition(&in, &out, away > 0 ? 1e-6 : 1e-9);
        graze_path_set_destroy_f64(out.set);
    }
    assert_true(fillets > 60000);
}

/* The second edge leaves along the first, backwards, to within an angle. */
static void cusps_are_rounded_on_their_open_side(void **state) {
    (void)state;
    static const double angles[] = {0, 1e-15, 1e-9, 1e-6, 1e-4};
    generator random = seeded_generator("cusps");
    for (int i = 0; i < 2000; i++) {
        outline in = {
            3, {random_between(&random, -9, -5)}, {random_between(&random, -5, 5)}, .radius = {0, 0.01}};
        const double side = random_sign(&random);
        in.bulge[0] = side * random_int(&random, 0, 2) / 2;
        in.bulge[1] = side * random_between(&random, 0.3, 2);
        const double turn = 2 * atan(in.bulge[1]) + random_sign(&random) * RANDOM_ITEM(&random, angles);
        const double complex end = -7 * heading_at_end(piece_at(in.x, in.y, in.bulge, 0)) * cexp(I * turn);
        in.x[2] = creal(end);
        in.y[2] = cimag(end);
        rounded out = fillet(&in, in.count);
        assert_int_equal(check_definition(&in, &out, 1e-9), 1);
        assert_true(out.radii[1] == 0.01);
        graze_path_set_destroy_f64(out.set);
        out = fillet_with(&in, in.count, (graze_fillet_settings_f64){.reach = 0.1});
        assert_int_equal(check_definition(&in, &out, 1e-9), 1);
        graze_path_set_destroy_f64(out.set);
    }
}

static void scale_and_repeated_points_change_nothing(void **state) {
    (void)state;
    generator random = seeded_generator("scales");
    for (int i = 0; i < 2000; i++) {
        const outline in = random_outline(&random);
        const int exponent = random_int(&random, -900, 1000);
        outline other = {0};
        size_t corners[MOST_POINTS] = {0};
        for (size_t k = 0; k < in.count; k++) {
            corners[k] = other.count;
            for (int copies = random_int(&random, 1, 2); copies > 0; copies--, other.count++) {
                other.x[other.count] = ldexp(in.x[k], exponent);
                other.y[other.count] = ldexp(in.y[k], exponent);
                other.bulge[other.count] = in.bulge[k];
                other.radius[other.count] = ldexp(in.radius[k], exponent);
            }
        }
        rounded plain = fillet(&in, in.count), scaled = fillet(&other, other.count);
        assert_int_equal(plain.paths.starts[1], scaled.paths.starts[1]);
        for (size_t k = 0; k < plain.paths.starts[1]; k++)
            assert_true(ldexp(plain.paths.x[k], exponent) == scaled.paths.x[k] &&
                        ldexp(plain.paths.y[k], exponent) == scaled.paths.y[k] &&
                        plain.paths.bulge[k] == scaled.paths.bulge[k]);
        for (size_t k = 0; k < in.count; k++)
            assert_true(isnan(plain.radii[k]) ? isnan(scaled.radii[corners[k]])
                                              : ldexp(plain.radii[k], exponent) == scaled.radii[corners[k]]);
        graze_path_set_destroy_f64(plain.set);
        graze_path_set_destroy_f64(scaled.set);
    }
}

static void known_corners_get_their_radii(void **state) {
    (void)state;
    static const struct {
        outline in;
        size_t points;
        double radii[MOST_POINTS];
    } cases[] = {
        /* One corner needs 7 of the 10, and the other 7 / 3. */
        {{4, {0, 0, 10, 50}, {20, 0, 0, 30}, {0}, {7}}, 6, {NAN, 7, 7, NAN}},
        /* They would need 12 and 4. */
        {{4, {0, 0, 10, 50}, {20, 0, 0, 30}, {0}, {12}}, 5, {NAN, 7.5, 7.5, NAN}},
        /* A short edge holds one corner back, and the other takes the rest. */
        {{4, {0, 0, 10, 10}, {1, 0, 0, 20}, {0}, {50}}, 4, {NAN, 1, 9, NAN}},
        /* A square and a half disc become circles. */
        {{5, {0, 2, 2, 0, 0}, {0, 0, 2, 2, 0}, {0}, {1}}, 5, {1, 1, 1, 1, NAN}},
        {{5, {0, 2, 2, 0, 0}, {0, 0, 2, 2, 0}, {0}, {DBL_MAX}}, 5, {1, 1, 1, 1, NAN}},
        {{3, {-2, 2, -2}, {0, 0, 0}, {0, 1}, {1}}, 3, {1, 1, NAN}},
        {{3, {-2, 2, -2}, {0, 0, 0}, {0, 1}, {5}}, 3, {1, 1, NAN}},
        /* Smooth joints, and spikes of no width. */
        {{3, {0, 2, 0}, {0, 0, 0}, {1, 1}, {5}}, 3, {NAN, NAN, NAN}},
        {{3, {0, 2, 3}, {0, 0, 1}, {0, 0.414214}, {5}}, 3, {NAN, NAN, NAN}},
        {{3, {0, 0.9, 0.3}, {0, 0.3, 0.1}, {0}, {1}}, 3, {NAN, 0, NAN}},
        {{3, {0, 2, 0}, {0, 1, 0}, {0.3, -0.3}, {1}}, 3, {0, 0, NAN}},
        /* Points that differ by rounding, a huge bulge, and paths with no edges. */
        {{4, {5, 0, 1e-16, 0}, {0, 0, 0, 5}, {0}, {1}}, 4, {NAN, 1, NAN, NAN}},
        {{3, {0, 1, 1}, {0, 0, 1}, {1e300}, {1}}, 3, {NAN, 0, NAN}},
        {{2, {1, 1}, {2, 2}, {0}, {1}}, 2, {NAN, NAN}},
        {{0, {0}, {0}, {0}, {1}}, 0, {0}},
    };
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        rounded out = fillet(&cases[i].in, 1);
        assert_int_equal(out.paths.starts[1], cases[i].points);
        for (size_t k = 0; k < cases[i].in.count; k++)
            if (isnan(cases[i].radii[k]) ? !isnan(out.radii[k])
                                         : !(fabs(out.radii[k] - cases[i].radii[k]) < 1e-12))
                fail_msg("case %zu, point %zu: radius %.17g", i, k, out.radii[k]);
        graze_path_set_destroy_f64(out.set);
    }
}

static void joints_under_the_least_angle_stay(void **state) {
    (void)state;
    /* It turns left by 45 degrees, and right by 90. */
    const outline in = {4, {0, 10, 20, 30}, {0, 0, 10, 0}, {0}, {1}};
    static const struct {
        double min_angle;
        size_t fillets;
    } cases[] = {{0, 2}, {M_PI / 4, 2}, {0.79, 1}, {M_PI / 2, 1}, {1.58, 0}, {M_PI, 0}};
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        rounded out = fillet_with(&in, 1, (graze_fillet_settings_f64){.min_angle = cases[i].min_angle});
        assert_int_equal(out.paths.starts[1], 4 + cases[i].fillets);
        assert_true(cases[i].fillets == 2 ? out.radii[1] == 1 : isnan(out.radii[1]));
        graze_path_set_destroy_f64(out.set);
    }
}

static void sources_count_through_all_paths(void **state) {
    (void)state;
    /* A point, an empty path, and a triangle with a repeated corner. */
    const graze_paths_f64 paths = {(const double[]){7, 0, 9, 9, 0, 0}, (const double[]){7, 0, 0, 0, 9, 0},
                                   NULL, (const size_t[]){0, 1, 1, 6}, 3};
    const size_t path[] = {0, 1, 2}, edge[] = {0, 1, 2, 3, 4, 4, 1, 1};
    const bool is_corner[] = {false, false, true, false, true, false, true, true};
    graze_path_set_f64 *set = NULL;
    assert_int_equal(graze_paths_fillet_f64(&paths, &(graze_column_f64){&(double){1}, 1}, &set, NULL, NULL),
                     GRAZE_OK);
    assert_int_equal(graze_path_set_view_f64(set).starts[3], LENGTH_OF(edge));
    const graze_path_sources sources = graze_path_set_sources_f64(set);
    assert_memory_equal(sources.path, path, sizeof path);
    assert_memory_equal(sources.edge, edge, sizeof edge);
    assert_memory_equal(sources.is_corner, is_corner, sizeof is_corner);
    graze_path_set_destroy_f64(set);
}

static const graze_paths_f64 two_corners = {(const double[]){0, 4, 4, 9, 9, 5},
                                            (const double[]){0, 0, 4, 0, 4, 4}, NULL,
                                            (const size_t[]){0, 3, 3, 6}, 3};

static void bad_calls_are_named(void **state) {
    (void)state;
    const struct {
        graze_column_f64 radius;
        graze_error error;
    } cases[] = {{{NULL, 1}, GRAZE_ERROR_MISSING_ARGUMENT},
                 {{(double[]){1, 1}, 2}, GRAZE_ERROR_COUNT_MISMATCH},
                 {{(double[]){-1}, 1}, GRAZE_ERROR_BAD_LENGTH},
                 {{(double[]){1, 1, 1, 1, NAN, 1}, 6}, GRAZE_ERROR_BAD_LENGTH}};
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        graze_path_set_f64 *set = (void *)&i;
        assert_int_equal(graze_paths_fillet_f64(&two_corners, &cases[i].radius, &set, NULL, NULL),
                         cases[i].error);
        assert_null(set);
    }
    assert_int_equal(
        graze_paths_fillet_f64(&two_corners, &(graze_column_f64){&(double){1}, 1}, NULL, NULL, NULL),
        GRAZE_ERROR_MISSING_ARGUMENT);
    const graze_fillet_settings_f64 settings[] = {{-1, 0}, {4, 0},   {NAN, 0},
                                                  {0, -1}, {0, NAN}, {0, INFINITY}};
    for (size_t i = 0; i < LENGTH_OF(settings); i++)
        assert_int_equal(graze_paths_fillet_with_f64(&two_corners, &(graze_column_f64){&(double){1}, 1},
                                                     &settings[i], &(graze_path_set_f64 *){NULL}, NULL, NULL),
                         GRAZE_ERROR_BAD_SETTING);
}

static void any_allocation_may_fail(void **state) {
    (void)state;
#ifdef CAN_WATCH_HEAP
    graze_error error = GRAZE_ERROR_OUT_OF_MEMORY;
    for (size_t refused = 0; error; refused++) {
        graze_path_set_f64 *set = NULL;
        watch_heap(refused);
        error = graze_paths_fillet_f64(&two_corners, &(graze_column_f64){&(double){1}, 1}, &set, NULL, NULL);
        const graze_paths_f64 made = graze_path_set_view_f64(set);
        assert_int_equal(made.starts[made.count], error ? 0 : 8);
        graze_path_set_destroy_f64(set);
        const heap_use used = heap_used();
        assert_int_equal(error, used.requests > refused ? GRAZE_ERROR_OUT_OF_MEMORY : GRAZE_OK);
        assert_int_equal(used.bytes, 0);
    }
#else
    skip();
#endif
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fillets_touch_both_edges_and_are_as_large_as_fits),
        cmocka_unit_test(cusps_are_rounded_on_their_open_side),
        cmocka_unit_test(scale_and_repeated_points_change_nothing),
        cmocka_unit_test(known_corners_get_their_radii),
        cmocka_unit_test(joints_under_the_least_angle_stay),
        cmocka_unit_test(sources_count_through_all_paths),
        cmocka_unit_test(bad_calls_are_named),
        cmocka_unit_test(any_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
