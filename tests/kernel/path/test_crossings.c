/* Crossings are what graze_edge_edge gives over all pairs; and lengths and areas are those of known figures.
 */
#include <graze/edge.h>
#include <math.h>

#include "kernel/path/draft.h"
#include "support/settings.h"
#include "support/testing.h"

enum { ROOM = 4096 };

typedef struct listing {
    uint32_t path1[ROOM], edge1[ROOM], path2[ROOM], edge2[ROOM];
    uint8_t status[ROOM];
    double x[ROOM], y[ROOM];
    size_t count;
} listing;

static const listing *crossings_of(const draft *drawn) {
    static listing l;
    const graze_paths_f64 paths = draft_view(drawn);
    const graze_path_crossings_f64 room = {l.path1,  l.edge1, l.path2, l.edge2,
                                           l.status, l.x,     l.y,     .capacity = ROOM};
    assert_int_equal(graze_paths_find_crossings_f64(&paths, &room, &l.count, NULL), GRAZE_OK);
    return &l;
}

typedef struct placed_edge {
    graze_edges_f64 view;
    size_t path;
    bool has_length, has_next;
} placed_edge;

static placed_edge edge_at(const draft *drawn, size_t at) {
    size_t path = 0;
    while (drawn->starts[path + 1] <= at)
        path++;
    const size_t first = drawn->starts[path], last = drawn->starts[path + 1] - 1;
    const double *x = drawn->x, *y = drawn->y;
    placed_edge edge = {{x + at, y + at, x + at + 1, y + at + 1, drawn->bulge + at, 1}, .path = path};
    edge.has_length = at < last && (x[at] != x[at + 1] || y[at] != y[at + 1]);
    edge.has_next = x[first] == x[last] && y[first] == y[last];
    for (size_t later = at + 1; later < last; later++)
        edge.has_next |= x[later] != x[later + 1] || y[later] != y[later + 1];
    return edge;
}

static bool is_on(double x, double y, const placed_edge *edge) {
    uint8_t status = 0;
    const graze_edges_f64 dot = {&x, &y, &x, &y, NULL, 1};
    graze_edge_edge_f64(&dot, &edge->view, &(graze_crossings_f64){.status = &status, .count = 1}, NULL);
    return status == GRAZE_ONE;
}

static bool is_joint_on(double x, double y, const placed_edge *own, const placed_edge *other) {
    return own->has_next && x == *own->view.ex && y == *own->view.ey && is_on(x, y, other);
}

/* Returns the row after those of this pair. */
static size_t check_pair(const draft *drawn, const listing *found, size_t row, size_t i, size_t j) {
    const placed_edge a = edge_at(drawn, i), b = edge_at(drawn, j);
    if (!a.has_length || !b.has_length)
        return row;
    uint8_t status = 0;
    double x[2], y[2];
    graze_edge_edge_f64(&a.view, &b.view, &(graze_crossings_f64){&status, x, y, x + 1, y + 1, NULL, 1}, NULL);
    const bool overlaps = status == GRAZE_INFINITE;
    for (int k = 0; k < (overlaps ? 1 : status); k++) {
        if (!overlaps && (is_joint_on(x[k], y[k], &a, &b) || is_joint_on(x[k], y[k], &b, &a)))
            continue;
        assert_true(row < found->count && found->edge1[row] == i && found->edge2[row] == j);
        assert_true(found->path1[row] == a.path && found->path2[row] == b.path);
        assert_int_equal(found->status[row], overlaps ? GRAZE_INFINITE : GRAZE_ONE);
        assert_true(overlaps
                        ? is_on(found->x[row], found->y[row], &a) && is_on(found->x[row], found->y[row], &b)
                        : found->x[row] == x[k] && found->y[row] == y[k]);
        row++;
    }
    return row;
}

static void crossings_are_those_of_all_pairs(void **state) {
    (void)state;
    static drafter *const kinds[] = {scribbles, grid_scribbles, plates, nested_stars};
    static const double scales[] = {1, 1, 0.1, 0x1p-1070, 1e300};
    generator random = seeded_generator("crossings");
    size_t total = 0;
    for (size_t k = 0; k < 300 * round_count(); k++) {
        draft drawn = kinds[k % LENGTH_OF(kinds)](&random);
        displace(&drawn, drawn.points < 16 ? RANDOM_ITEM(&random, scales) : 1, 0, 0);
        const listing *found = crossings_of(&drawn);
        size_t row = 0;
        for (size_t i = 0; i < drawn.points; i++)
            for (size_t j = i + 1; j < drawn.points; j++)
                row = check_pair(&drawn, found, row, i, j);
        assert_int_equal(row, found->count);
        total += row;
        draft_destroy(&drawn);
    }
    assert_true(total > 1000);
}

static void a_crossing_at_two_joints_comes_once(void **state) {
    (void)state;
    static const double points[][2] = {{0, 0}, {1, 1}, {1, 1}, {2, 2}, {2, 0}, {1, 1}, {0, 2}};
    draft drawn = {0};
    for (size_t k = 0; k < LENGTH_OF(points); k++)
        draft_add(&drawn, points[k][0], points[k][1], 0);
    draft_close(&drawn);
    const listing *found = crossings_of(&drawn);
    assert_int_equal(found->count, 1);
    assert_true(found->edge1[0] == 2 && found->edge2[0] == 5 && found->x[0] == 1 && found->y[0] == 1);

    const graze_paths_f64 paths = draft_view(&drawn);
    size_t count = 0;
    assert_int_equal(graze_paths_find_crossings_f64(&paths, &(graze_path_crossings_f64){0}, &count, NULL),
                     GRAZE_ERROR_NO_ROOM);
    assert_int_equal(count, 1);
    draft_destroy(&drawn);
}

static void a_search_is_given_up_past_its_limit(void **state) {
    (void)state;
    draft drawn = {0};
    for (int k = 0; k < 3; k++)
        draft_circle(&drawn, k, 0.5 * k, 4);
    const graze_paths_f64 paths = draft_view(&drawn);
    for (size_t limit = 5, count = 0; limit <= 6; limit++)
        assert_int_equal(
            graze_paths_find_crossings_f64(&paths, &(graze_path_crossings_f64){.limit = limit}, &count, NULL),
            limit < 6 ? GRAZE_ERROR_TOO_MANY_ROWS : GRAZE_ERROR_NO_ROOM);
    draft_destroy(&drawn);
}

static void arcs_have_their_lengths_and_areas(void **state) {
    (void)state;
    static const double bulges[] = {0, 1e-9, 1e-3, 0.031, 0.032, 0.5, 1, 2, 50, -0.02, -3};
    for (size_t k = 0; k < LENGTH_OF(bulges); k++) {
        const double x[] = {1e9, 1e9 + 3}, y[] = {7, 11}, bulge[] = {bulges[k], NAN};
        double length = 0, area = 0;
        const graze_paths_f64 paths = {x, y, bulge, (size_t[]){0, 2}, 1};
        assert_int_equal(graze_paths_measure_f64(&paths, &(graze_path_measures_f64){&length, &area, 1}, NULL),
                         GRAZE_OK);
        const double sweep = 4 * atan(bulges[k]), radius = 2.5 / sin(sweep / 2);
        /* sweep - sin(sweep), by its series. */
        double excess = 0, term = -sweep;
        for (int power = 3; power < 61; power += 2) {
            term *= -sweep * sweep / (power * (power - 1));
            excess += term;
        }
        assert_true(fabs(length - (sweep == 0 ? 5 : radius * sweep)) <= 1e-13 * length);
        assert_true(fabs(area - (sweep == 0 ? 0 : radius * radius * excess / 2)) <= 1e-12 * fabs(area));
    }
}

static void each_path_has_its_own_measures(void **state) {
    (void)state;
    draft drawn = {0};
    draft_box(&drawn, 1e8, -1e8, 5, 3, 1);
    draft_end(&drawn);
    draft_circle(&drawn, 0, 0, 2);
    drawn.bulge[drawn.points - 2] = drawn.bulge[drawn.points - 3] = -1;
    double lengths[3], areas[3];
    const graze_paths_f64 paths = draft_view(&drawn);
    assert_int_equal(graze_paths_measure_f64(&paths, &(graze_path_measures_f64){lengths, areas, 3}, NULL),
                     GRAZE_OK);
    const double expected[3][2] = {{8 + 2 * M_PI, 11 + M_PI}, {0, 0}, {4 * M_PI, -4 * M_PI}};
    for (int k = 0; k < 3; k++)
        assert_true(fabs(lengths[k] - expected[k][0]) < 1e-13 && fabs(areas[k] - expected[k][1]) < 1e-13);
    draft_destroy(&drawn);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(crossings_are_those_of_all_pairs),
        cmocka_unit_test(a_crossing_at_two_joints_comes_once),
        cmocka_unit_test(a_search_is_given_up_past_its_limit),
        cmocka_unit_test(arcs_have_their_lengths_and_areas),
        cmocka_unit_test(each_path_has_its_own_measures),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
