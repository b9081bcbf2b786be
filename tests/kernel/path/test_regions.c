/* Points in regions, the nesting of outlines, and welds. */
#include <gmp.h>
#include <math.h>
#include <stdlib.h>

#include "kernel/path/draft.h"
#include "kernel/path/figure.h"
#include "support/settings.h"
#include "support/testing.h"

#include <graze/region.h>

static void locate(const draft *drawn, const double *x, const double *y, size_t count, graze_fill_rule fill,
                   uint8_t *statuses) {
    const graze_paths_f64 paths = draft_view(drawn);
    assert_int_equal(graze_paths_locate_f64(&paths, &(graze_points_f64){x, y, count}, fill,
                                            &(graze_statuses){statuses, count}, NULL),
                     GRAZE_OK);
}

/* The signs of a point's side of the chord, and of its power to the circle, which comes from the centre. */
static void exact_signs(const draft *cap, double x, double y, int signs[2]) {
    enum { SX, SY, CX, CY, PX, PY, B, T, U, V, COUNT };
    mpq_t q[COUNT];
    const double given[COUNT] = {cap->x[0], cap->y[0], cap->x[1], cap->y[1], x, y, cap->bulge[0]};
    for (int k = 0; k < COUNT; k++)
        mpq_init(q[k]), mpq_set_d(q[k], given[k]);
    for (int k = CX; k <= PY; k++)
        mpq_sub(q[k], q[k], q[k % 2]);
    mpq_mul(q[T], q[CX], q[PY]), mpq_mul(q[U], q[CY], q[PX]);
    mpq_sub(q[T], q[T], q[U]);
    signs[0] = mpq_sgn(q[T]);
    /* From the start, twice the centre is the chord plus its left normal times (1 / b - b) / 2. */
    mpq_inv(q[V], q[B]), mpq_sub(q[V], q[V], q[B]), mpq_div_2exp(q[V], q[V], 1);
    mpq_mul(q[T], q[V], q[CY]), mpq_sub(q[T], q[CX], q[T]), mpq_sub(q[T], q[PX], q[T]),
        mpq_mul(q[T], q[T], q[PX]);
    mpq_mul(q[U], q[V], q[CX]), mpq_add(q[U], q[CY], q[U]), mpq_sub(q[U], q[PY], q[U]),
        mpq_mul(q[U], q[U], q[PY]);
    mpq_add(q[T], q[T], q[U]);
    signs[1] = mpq_sgn(q[T]);
    for (int k = 0; k < COUNT; k++)
        mpq_clear(q[k]);
}

/* The region is an arc and its chord. */
static void points_within_a_rounding_of_an_edge_are_placed_exactly(void **state) {
    (void)state;
    generator random = seeded_generator("near points");
    size_t seen[GRAZE_OUTSIDE + 1] = {0};
    for (size_t k = 0; k < 20000 * round_count(); k++) {
        const bool is_on_grid = k % 4 == 0;
        draft cap = {0};
        for (int end = 0; end < 2; end++) {
            const double x = random_between(&random, 1, 6) + 6 * end, y = random_between(&random, -6, 6);
            const double bulge =
                is_on_grid ? random_int(&random, 1, 4) / 2.0 : pow(10, random_between(&random, -9, 3));
            draft_add(&cap, is_on_grid ? round(x) : x, is_on_grid ? round(y) : y,
                      end ? 0 : random_sign(&random) * bulge);
        }
        draft_close(&cap);
        const graze_paths_f64 paths = draft_view(&cap);
        const figure edges = figure_of(&(viewpoint){0, 1}, &paths);
        const double complex near = point_along(&edges.curves[k / 4 % 2], random_between(&random, 0, 1));
        const double scale = one_in(&random, 2) ? 1 : ldexp(1, random_int(&random, -1060, 1000));
        const double x = scale * (is_on_grid ? round(creal(near)) : creal(near)),
                     y = scale * (is_on_grid ? round(cimag(near)) : cimag(near));
        displace(&cap, scale, 0, 0);
        int signs[2];
        exact_signs(&cap, x, y, signs);
        const int side = cap.bulge[0] > 0 ? signs[0] : -signs[0], worst = side > signs[1] ? side : signs[1];
        uint8_t status;
        locate(&cap, &x, &y, 1, GRAZE_FILL_EVENODD, &status);
        assert_int_equal(status, worst < 0 ? GRAZE_INSIDE : worst == 0 ? GRAZE_ON : GRAZE_OUTSIDE);
        seen[status]++;
        free(edges.curves);
        draft_destroy(&cap);
    }
    assert_true(seen[GRAZE_INSIDE] > 2000 && seen[GRAZE_ON] > 500 && seen[GRAZE_OUTSIDE] > 2000);
}

/* Rings so many that a ray from each point would take too long. */
static draft concentric(generator *random) {
    draft drawn = {0};
    for (int ring = 1; ring <= 600; ring++)
        if (one_in(random, 2))
            draft_circle(&drawn, 3, 3, ring / 100.0);
        else
            draft_box(&drawn, 3 - ring / 100.0, 3 - ring / 100.0, ring / 50.0, ring / 50.0, 0);
    return drawn;
}

/* Points on a grid are level with corners, and on edges. */
static void points_in_bulk_follow_the_winding_number(void **state) {
    (void)state;
    enum { POINTS = 1000 };
    generator random = seeded_generator("points");
    for (size_t k = 0; k < 100 * round_count(); k++) {
        draft drawn = k % 50 < 2 ? concentric(&random) : any_kind(&random);
        const graze_paths_f64 paths = draft_view(&drawn);
        const figure region = figure_of(&(viewpoint){0, 1}, &paths);
        double x[POINTS], y[POINTS];
        uint8_t statuses[POINTS], alone;
        for (int at = 0; at < POINTS; at++)
            x[at] = random_int(&random, -12, 44) / 4.0,
            y[at] = at % 2 ? random_int(&random, -12, 44) / 4.0 : random_between(&random, -3, 11);
        locate(&drawn, x, y, POINTS, k % 2, statuses);
        for (int at = 0; at < POINTS; at++) {
            const long winding = winding_of(&region, x[at] + I * y[at]);
            if (distance_to(&region, x[at] + I * y[at]) > 1e-9) {
                assert_int_equal(statuses[at],
                                 (k % 2 ? winding : winding % 2) ? GRAZE_INSIDE : GRAZE_OUTSIDE);
            } else {
                locate(&drawn, &x[at], &y[at], 1, k % 2, &alone);
                assert_int_equal(statuses[at], alone);
            }
        }
        free(region.curves);
        draft_destroy(&drawn);
    }
}

static void a_bad_point_harms_no_other(void **state) {
    (void)state;
    draft drawn = draft_of("-1e308 -1e308 0  1e308 -1e308 0  0 1e308 3 z", 0);
    uint8_t statuses[4];
    locate(&drawn, (double[]){0, NAN, 5e-324, 0}, (double[]){0, 0, -1e308, INFINITY}, 4, GRAZE_FILL_NONZERO,
           statuses);
    assert_memory_equal(statuses, ((uint8_t[]){GRAZE_INSIDE, GRAZE_INVALID, GRAZE_ON, GRAZE_INVALID}), 4);
    draft_destroy(&drawn);
}

typedef struct box {
    int x, y, width, height;
} box;

static bool box_holds(box a, box b) {
    return a.x <= b.x && a.y <= b.y && a.x + a.width >= b.x + b.width && a.y + a.height >= b.y + b.height &&
           a.width * a.height > b.width * b.height;
}

enum { MOST_BOXES = 24 };

static size_t draw_boxes(draft *drawn, box *boxes, generator *random) {
    const size_t count = (size_t)random_int(random, 1, MOST_BOXES);
    for (size_t k = 0; k < count; k++) {
        const int most = 30 >> random_int(random, 0, 3), width = random_int(random, 1, most),
                  height = random_int(random, 1, most);
        const int x = random_int(random, 0, 30 - width), y = random_int(random, 0, 30 - height);
        boxes[k] = (box){x, y, width, height};
        const bool is_clockwise = one_in(random, 2);
        draft_box(drawn, is_clockwise ? x + width : x, y, is_clockwise ? -width : width, height, 0);
    }
    return count;
}

static bool is_material(const box *boxes, const size_t *depths, size_t count, box cell) {
    bool is_in_any = false;
    for (size_t part = 0; part < count; part++) {
        bool is_in = depths[part] % 2 == 0 && box_holds(boxes[part], cell);
        for (size_t hole = 0; hole < count; hole++)
            is_in &= !(depths[hole] == depths[part] + 1 && box_holds(boxes[part], boxes[hole]) &&
                       box_holds(boxes[hole], cell));
        is_in_any |= is_in;
    }
    return is_in_any;
}

/* The boxes touch, cross and repeat each other. */
static void nesting_and_welds_are_those_of_brute_force(void **state) {
    (void)state;
    generator random = seeded_generator("nests");
    for (size_t k = 0; k < 300 * round_count(); k++) {
        draft drawn = {0};
        box boxes[MOST_BOXES];
        uint32_t parents[MOST_BOXES];
        size_t depths[MOST_BOXES] = {0};
        const size_t count = draw_boxes(&drawn, boxes, &random);
        const graze_paths_f64 paths = draft_view(&drawn);
        assert_int_equal(graze_paths_nesting_f64(&paths, parents, NULL), GRAZE_OK);
        for (size_t own = 0; own < count; own++) {
            const box *parent = parents[own] == UINT32_MAX ? NULL : &boxes[parents[own]];
            assert_true(!parent || box_holds(*parent, boxes[own]));
            for (size_t other = 0; other < count; other++)
                assert_true(
                    !box_holds(boxes[other], boxes[own]) ||
                    (parent && parent->width * parent->height <= boxes[other].width * boxes[other].height));
            for (uint32_t up = parents[own]; up != UINT32_MAX; up = parents[up])
                depths[own]++;
        }
        graze_path_set_f64 *set = NULL;
        assert_int_equal(graze_paths_weld_f64(&paths, &set, NULL), GRAZE_OK);
        const graze_paths_f64 result = graze_path_set_view_f64(set);
        const figure welded = figure_of(&(viewpoint){0, 1}, &result);
        for (int cell = 0; cell < 30 * 30; cell += 7) {
            /* A box of no area, half way across the cell, stands for it. */
            const int x = cell % 30, y = cell / 30;
            box doubled[MOST_BOXES];
            for (size_t at = 0; at < count; at++)
                doubled[at] =
                    (box){2 * boxes[at].x, 2 * boxes[at].y, 2 * boxes[at].width, 2 * boxes[at].height};
            assert_int_equal(winding_of(&welded, x + 0.5 + I * (y + 0.5)),
                             is_material(doubled, depths, count, (box){2 * x + 1, 2 * y + 1, 0, 0}));
        }
        free(welded.curves);
        graze_path_set_destroy_f64(set);
        draft_destroy(&drawn);
    }
}

static void odd_outlines_have_their_parents(void **state) {
    (void)state;
    /* A disc, a hole that touches it, an open path, a figure of eight of no signed area, and a disc in its
     * lobe. */
    draft drawn = draft_of(
        "5 0 1  -5 0 1 z  5 0 1  3 0 1 z  0 0 0  1 1 0;  10 0 0  20 8 0  20 0 0  10 8 0 z  12 4 1  11 4 1 z",
        0);
    const graze_paths_f64 paths = draft_view(&drawn);
    uint32_t parents[5];
    assert_int_equal(graze_paths_nesting_f64(&paths, parents, NULL), GRAZE_OK);
    assert_memory_equal(parents, ((uint32_t[]){UINT32_MAX, 0, UINT32_MAX, UINT32_MAX, 3}), sizeof parents);
    draft_destroy(&drawn);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(points_within_a_rounding_of_an_edge_are_placed_exactly),
        cmocka_unit_test(points_in_bulk_follow_the_winding_number),
        cmocka_unit_test(a_bad_point_harms_no_other),
        cmocka_unit_test(nesting_and_welds_are_those_of_brute_force),
        cmocka_unit_test(odd_outlines_have_their_parents),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
