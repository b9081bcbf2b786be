/* Chaining loose pieces, and dropping duplicates. */
#include "plane/path_set.h"
#include "support/random.h"
#include "support/testing.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

static const double max_gap = 0.01;

enum { SHEET = 6 };

/* The source of each path of a test's set is its layer. */
static void add_piece(path_set *paths, edge2 edge, size_t layer) {
    path_set_add_from(paths, edge.start, edge.bulge, 0);
    path_set_add_from(paths, edge.end, 0, 0);
    path_set_end_path_from(paths, layer);
}

static graze_path_set_f64 *chain(const path_set *pieces, graze_chain_report_f64 *report) {
    const graze_paths_f64 paths = path_set_view(pieces);
    const graze_chain_settings_f64 settings = {max_gap, pieces->path_sources.items,
                                               pieces->edge_sources.items};
    graze_path_set_f64 *chains;
    assert_int_equal(graze_paths_chain_f64(&paths, &settings, &chains, report, NULL), GRAZE_OK);
    return chains;
}

typedef struct outcome {
    size_t closed, open, duplicates;
    double area; /* Of the closed ones, each taken as positive. */
} outcome;

/* Frees the pieces. */
static outcome chained(path_set *pieces) {
    graze_chain_report_f64 report;
    graze_path_set_f64 *chains = chain(pieces, &report);
    const graze_paths_f64 paths = graze_path_set_view_f64(chains);
    outcome result = {.duplicates = graze_path_set_view_f64(report.duplicates).count};
    for (size_t path = 0; path < paths.count; path++) {
        double area;
        graze_paths_f64 one = {paths.x, paths.y, paths.bulge, paths.starts + path, 1};
        assert_int_equal(
            graze_paths_measure_f64(&one, &(graze_path_measures_f64){.area = &area, .count = 1}, NULL),
            GRAZE_OK);
        bool is_closed = path_is_closed(&paths, path);
        result.closed += is_closed;
        result.open += !is_closed;
        result.area += is_closed ? fabs(area) : 0;
    }
    path_set_clear(pieces);
    graze_path_set_destroy_f64(chains);
    graze_path_set_destroy_f64(report.duplicates);
    return result;
}

static void expect(const char *name, outcome got, outcome wanted, double area_error) {
    if (got.closed != wanted.closed || got.open != wanted.open || got.duplicates != wanted.duplicates ||
        !(fabs(got.area - wanted.area) <= area_error))
        fail_msg("%s: %zu closed, %zu open, %zu doubles, area %g; wanted %zu, %zu, %zu, %g", name, got.closed,
                 got.open, got.duplicates, got.area, wanted.closed, wanted.open, wanted.duplicates,
                 wanted.area);
}

static vec2 on_circle(vec2 centre, double radius, double turns) {
    return vec2_along(centre, vec2_from_heading(2 * PI * turns), radius);
}

/* A polygon of lines and arcs in a circle, with a dangling line, a chord and duplicates. Returns the count of
 * its pieces. */
static size_t draw_part(generator *random, vec2 centre, edge2 *pieces, outcome *wanted) {
    size_t count = 0, sides = 4 + random_below(random, 6);
    double turn = random_between(random, 0, 1), fraction = 1.0 / (double)sides;
    for (size_t i = 0; i < sides; i++) {
        bool is_arc = one_in(random, 2);
        pieces[count++] = (edge2){on_circle(centre, 10, turn + (double)i * fraction),
                                  on_circle(centre, 10, turn + (double)(i + 1) * fraction),
                                  is_arc ? tan(PI / 2 * fraction) : 0};
        wanted->area += is_arc ? 100 * PI * fraction : 50 * sin(2 * PI * fraction);
    }
    wanted->closed++;
    for (size_t i = 0; i < sides; i++)
        if (one_in(random, 4)) {
            pieces[count++] = pieces[i];
            wanted->duplicates++;
        }
    size_t on_outline = count;
    if (one_in(random, 2))
        pieces[count++] =
            (edge2){pieces[1].start, on_circle(centre, one_in(random, 2) ? 13 : 9.5, turn + fraction), 0};
    if (one_in(random, 2))
        pieces[count++] = (edge2){pieces[0].start, pieces[2].start, 0};
    wanted->open += count - on_outline;
    return count;
}

static void pieces_in_any_order_and_direction_give_their_outlines_back(void **state) {
    (void)state;
    generator random = {14};
    for (int round = 0; round < 500; round++) {
        edge2 pieces[3 * 20];
        outcome wanted = {0};
        size_t count = 0;
        double shake = one_in(&random, 2) ? 0 : max_gap / 2.1, far = one_in(&random, 2) ? 0 : 1e6;
        for (int part = 0; part < 3; part++)
            count += draw_part(&random, (vec2){far + 30 * part, far}, pieces + count, &wanted);
        path_set paths = {0};
        for (size_t left = count; left; left--) {
            size_t i = random_below(&random, left);
            edge2 edge = {on_circle(pieces[i].start, shake, random_between(&random, 0, 1)),
                          on_circle(pieces[i].end, shake, random_between(&random, 0, 1)), pieces[i].bulge};
            add_piece(&paths, one_in(&random, 2) ? edge_reversed(edge) : edge, 0);
            pieces[i] = pieces[left - 1];
        }
        expect("seeded parts", chained(&paths), wanted, 1e-6 + 200 * shake);
    }
}

/* Paths are points "x y", each followed by "~bulge" for an arc. A semicolon ends a path. A comma too, and the
 * next starts where it ended. An @ moves on to the next layer. */
static path_set parse(const char *text) {
    path_set paths = {0};
    size_t layer = 0;
    for (char *at = (char *)text; *at; at += strspn(at, " ")) {
        size_t last = paths.x.count - 1;
        if (*at == '~' && paths.bulge.count) {
            paths.bulge.items[last] = strtod(at + 1, &at);
        } else if (strchr(";,@", *at) && paths.bulge.count) {
            path_set_end_path_from(&paths, layer);
            layer += *at == '@';
            if (*at++ == ',')
                path_set_add_from(&paths, path_set_point(&paths, last), 0, 0);
        } else {
            double x = strtod(at, &at);
            path_set_add_from(&paths, (vec2){x, strtod(at, &at)}, 0, 0);
        }
    }
    path_set_end_path_from(&paths, layer);
    return paths;
}

#define SQUARE "0 0 2 0 2 2 0 2 0 0"
#define LOOSE_SQUARE "0 0 2 0, 2 2, 0 2, 0 0"

static void forks_gaps_and_copies_are_read_as_they_were_meant(void **state) {
    (void)state;
    static const struct {
        const char *name, *paths;
        outcome wanted;
    } cases[] = {
        {"a copy from another corner, backward", SQUARE "; 2 2 2 0 0 0 0 2 2 2", {1, 0, 1, 4}},
        {"a copy with another vertex", SQUARE "; 0 0 1 0 2 0 2 2 0 2 0 0", {1, 0, 1, 4}},
        {"a loose copy", LOOSE_SQUARE ";" SQUARE, {1, 0, 1, 4}},
        {"a circle and its turned halves", "1 0 ~1 -1 0 ~1 1 0; 0 1 ~1 0 -1, ~1 0 1", {1, 0, 1, PI}},
        {"two shapes in one box", "0 0 2 0 2 2 0 0; 0 0 2 2 0 2 0 0", {2, 0, 0, 4}},
        {"a shared side", SQUARE "; 2 0 4 0 4 2 2 2 2 0", {2, 0, 0, 8}},
        {"a side shared with loose lines", SQUARE "; 2 0 4 0, 4 2, 2 2, 2 0", {2, 0, 0, 8}},
        {"a loose shared side", LOOSE_SQUARE "; 2 0 4 0, 4 2, 2 2, 2 0", {2, 0, 0, 8}},
        {"a side shared by two layers", LOOSE_SQUARE "@ 2 0 4 0, 4 2, 2 2, 2 0", {2, 0, 0, 8}},
        {"a side again on another layer", "2 2 0 2 @" LOOSE_SQUARE, {1, 0, 1, 4}},
        {"a shared corner", LOOSE_SQUARE "; 2 2 3 2, 3 3, 2 3, 2 2", {2, 0, 0, 5}},
        {"a line to a hole", "-1 -1 3 -1, 3 3, -1 3, -1 -1, 0 0;" LOOSE_SQUARE, {2, 1, 0, 20}},
        {"part of a side again", SQUARE "; 0.5 0 1.5 0", {1, 0, 1, 4}},
        {"a line over a notch", "0 0 2 0 2.1 1 2.2 0 9 0 9 2 0 2 0 0; 0 0 9 0", {1, 1, 0, 17.9}},
        {"another layer's line over a bay", "0 0 2 0, 2 2, 1 1, 0 2, 0 0 @ 0 2 2 2", {1, 1, 0, 3}},
        {"an outline on two layers", "0 0 2 0, 2 2 @ 2 2 0 2, 0 0", {1, 0, 0, 4}},
        {"a gap of just the reach", "0 0 2 0, 2 2, 0 2, 0 0.01", {1, 0, 0, 4}},
        {"a wider gap", "0 0 2 0, 2 2, 0 2, 0 0.011", {0, 1, 0, 0}},
        {"a polyline that nearly closes", "0 0 2 0 2 2 0 2 0 0.005", {1, 0, 0, 4}},
        {"a speck in a gap", "0.008 0 2 0, 2 2, 0 2, 0 0.008; 0 0.001 0.001 0", {1, 0, 0, 4}},
        {"a speck on a corner", LOOSE_SQUARE "; 2 2 2.000001 2", {1, 0, 1, 4}},
        {"an arc that nearly closes", "1 -0.002 ~-1000 1 0.002", {1, 0, 0, PI}},
        {"lines that overlap", "0 0 1.2 0; 0.8 0 2 0, 2 2, 0 2, 0 0", {1, 0, 1, 4}},
        {"arcs that overlap", "1 0 ~2.414213562373095 0 -1; -1 0 ~2.414213562373095 0 1", {1, 0, 2, PI}},
        {"a polyline that overruns its start", SQUARE " 1 0", {1, 0, 1, 4}},
        {"open lines that overlap", "0 0 6 0; 4 0 9 0", {0, 1, 1, 0}},
        {"a line over two edges", "0 0 1 0 2 0 2 2 0 2 0 0; 0 0 2 0", {1, 0, 1, 4}},
        {"parts that meet in Ts", "2 0 2 2, 0 2, 0 0, 4 0, 4 1, 2 1", {1, 1, 0, 6}},
        {"Ts and a crossing", "0 1 2 1, 2 0, 0 0, 0 2, 1 2, 1 0", {1, 1, 0, 3}},
        {"parts around scrap, two of which touch at a corner",
         "0 0 2 0, 2 1, 0 1, 0 0; 2 0 3 0, 3 3, 2 3, 2 0; 0 1 1 1, 1 2, 0 2, 0 1; 1 2 2 2, 2 3, 1 3, 1 2",
         {4, 0, 0, 7}},
        {"a hole that touches at two corners",
         "0 0 1 0, 2 0, 2 2, 1 2, 0 2, 0 0; 1 0 1.5 1, 1 2, 0.5 1, 1 0",
         {2, 0, 0, 5}},
        {"the letter A", "0 0 1 2, 2 0; 0.5 1 1.5 1", {0, 2, 0, 0}},
        {"rungs within a part",
         "0 0 9 0 9 9 0 9 0 0; 1 0 1 9; 8 0 8 9; 1 2 8 2; 1 7 8 7; 3 2 3 7; 6 2 6 7",
         {1, 6, 0, 81}},
        {"a line and an arc", "1 0 -1 0; 1 0 ~1 -1 0", {1, 0, 0, PI / 2}},
    };
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        path_set paths = parse(cases[i].paths);
        expect(cases[i].name, chained(&paths), cases[i].wanted, 0.011);
    }
}

/* How far a point of the first paths may be from all of the second. */
static double farthest(const graze_paths_f64 *paths, const graze_paths_f64 *others) {
    double most = 0;
    for (size_t end = 0; end < 2 * paths->count; end++)
        for (size_t point = paths->starts[end / 2]; point < path_last_point(paths, end / 2); point++) {
            vec2 place = edge_point(paths_edge(paths, point), end % 2 ? 0.37 : 0.85);
            double least = INFINITY;
            for (size_t path = 0; path < others->count; path++)
                for (size_t at = others->starts[path]; at < path_last_point(others, path); at++)
                    least = fmin(least, edge_distance(paths_edge(others, at), place));
            most = fmax(most, least);
        }
    return most;
}

/* Frees the drawing. */
static bool keeps_its_lines(path_set *drawn) {
    graze_path_set_f64 *chains = chain(drawn, NULL);
    const graze_paths_f64 before = path_set_view(drawn), after = graze_path_set_view_f64(chains);
    bool is_same = farthest(&before, &after) <= 2 * max_gap && farthest(&after, &before) <= 2 * max_gap;
    path_set_clear(drawn);
    graze_path_set_destroy_f64(chains);
    return is_same;
}

/* On a small lattice, lines and arcs overlap, touch and cross in every way. */
static void nothing_is_lost_and_nothing_is_made_up(void **state) {
    (void)state;
    static const double bulges[] = {0, 0, 0, 0, 1, -1, M_SQRT2 - 1, -M_SQRT2 - 1};
    generator random = {17};
    for (int round = 0; round < 2000; round++) {
        path_set drawn = {0};
        for (size_t path = 0; path < 8; path++) {
            size_t layer = one_in(&random, 8);
            for (size_t left = 2 + random_below(&random, 3), place = random_below(&random, 9); left; left--) {
                size_t row = place / 3;
                path_set_add_from(&drawn, (vec2){(double)(place % 3), (double)row},
                                  bulges[random_below(&random, LENGTH_OF(bulges))], path);
                place = (place + 1 + random_below(&random, 8)) % 9;
            }
            path_set_end_path_from(&drawn, layer);
        }
        if (!keeps_its_lines(&drawn))
            fail_msg("round %d", round);
    }
    /* A line there and back is no copy of the line, and cannot stand in for it. */
    path_set spike = parse("0 1 1 1; 0 1 0 0 1 1; 0 0 0 1; 1 0 0 0; 1 1 0 0 1 1.001; 1 0 1 1");
    assert_true(keeps_its_lines(&spike));
}

static void add_side(path_set *paths, generator *random, vec2 axis, vec2 a, vec2 b) {
    edge2 side = {vec2_rotate(a, axis), vec2_rotate(b, axis), 0};
    add_piece(paths, one_in(random, 2) ? edge_reversed(side) : side, 0);
}

/* Shrunk by 0.1, the cells of a sheet each stay, and nothing else does. Frees the pieces. */
static void expect_cells(path_set *paths, size_t count, double area) {
    graze_path_set_f64 *chains = chain(paths, NULL);
    graze_paths_f64 given = graze_path_set_view_f64(chains);
    graze_path_set_f64 *set;
    assert_int_equal(graze_paths_offset_f64(&given, -0.1, &set, NULL), GRAZE_OK);
    graze_paths_f64 cells = graze_path_set_view_f64(set);
    double areas[SHEET * SHEET];
    assert_int_equal(cells.count, count);
    assert_int_equal(
        graze_paths_measure_f64(&cells, &(graze_path_measures_f64){.area = areas, .count = count}, NULL),
        GRAZE_OK);
    for (size_t i = 0; i < count; i++)
        area -= areas[i];
    assert_true(fabs(area) < 1e-6);
    graze_path_set_destroy_f64(set);
    path_set_clear(paths);
    graze_path_set_destroy_f64(chains);
}

static void a_nest_of_loose_rectangles_keeps_its_parts_and_its_scrap(void **state) {
    (void)state;
    generator random = {15};
    for (int round = 0; round < 200; round++) {
        vec2 axis = on_circle((vec2){0, 0}, 1, round % 2 ? random_between(&random, 0, 1) : 0);
        bool is_used[SHEET + 1][SHEET + 1] = {{false}};
        path_set paths = {0};
        size_t count = 0;
        double area = 0;
        for (int tries = 0; tries < 40; tries++) {
            size_t x = random_below(&random, SHEET), y = random_below(&random, SHEET);
            size_t last_x = x + one_in(&random, 3), last_y = y + one_in(&random, 3);
            if (is_used[x][y] || is_used[last_x][y] || is_used[x][last_y] || is_used[last_x][last_y])
                continue;
            is_used[x][y] = is_used[last_x][y] = is_used[x][last_y] = is_used[last_x][last_y] = true;
            vec2 low = {(double)x, (double)y}, high = {(double)last_x + 1, (double)last_y + 1};
            vec2 corners[] = {low, {high.x, low.y}, high, {low.x, high.y}};
            for (size_t i = 0; i < 4; i++)
                add_side(&paths, &random, axis, corners[i], corners[(i + 1) % 4]);
            area += (high.x - low.x - 0.2) * (high.y - low.y - 0.2);
            count++;
        }
        expect_cells(&paths, count, area);
    }
}

static void a_grid_whose_lines_are_drawn_once_has_no_holes(void **state) {
    (void)state;
    generator random = {16};
    for (size_t size = 1; size <= SHEET; size++) {
        path_set paths = {0};
        for (size_t i = 0; i < size * (size + 1); i++) {
            size_t row = i / size;
            double along = (double)(i % size), across = (double)row;
            add_side(&paths, &random, (vec2){1, 0}, (vec2){along, across}, (vec2){along + 1, across});
            add_side(&paths, &random, (vec2){1, 0}, (vec2){across, along}, (vec2){across, along + 1});
        }
        expect_cells(&paths, size * size, 0.64 * (double)(size * size));
    }
}

static void steps_shorter_than_the_reach_are_kept_once(void **state) {
    (void)state;
    enum { STEPS = 6000 };
    for (size_t copies = 0; copies <= STEPS; copies += STEPS) {
        path_set paths = {0};
        for (size_t i = 0; i < STEPS + copies; i++) {
            double at = (double)(i * 7 % STEPS);
            add_piece(&paths,
                      (edge2){on_circle((vec2){0, 0}, 1, at / STEPS),
                              on_circle((vec2){0, 1e-5}, 1, (at + 1) / STEPS), 0},
                      0);
        }
        expect("steps", chained(&paths), (outcome){1, 0, copies, PI}, 1e-3);
    }
}

/* More of them than could be tried one by one against all the edges. */
static void every_line_on_a_closed_outline_is_dropped(void **state) {
    (void)state;
    enum { PARTS = 10000 };
    path_set paths = {0}, square = parse(SQUARE);
    for (int part = 0; part < PARTS; part++) {
        for (size_t i = 0; i < square.x.count; i++)
            path_set_add_from(&paths, vec2_add(path_set_point(&square, i), (vec2){3 * part, 0}), 0, 0);
        path_set_end_path_from(&paths, 0);
        add_piece(&paths, (edge2){{3 * part, 0}, {3 * part, 2}, 0}, 0);
    }
    path_set_clear(&square);
    expect("parts", chained(&paths), (outcome){PARTS, 0, PARTS, 4 * PARTS}, 0);
}

/* Spokes, petals and copies, which all end at one point. */
static double seconds_for_crowd(size_t count) {
    path_set paths = {0};
    for (size_t i = 0; i < count; i++) {
        vec2 hub = {0, 0}, tip = on_circle(hub, 1e4, (double)i / (double)count);
        add_piece(&paths, (edge2){hub, tip, 0}, 0);
        add_piece(&paths, (edge2){hub, i % 2 ? tip : (vec2){1e3, 1e3}, i % 2 ? 0.1 : 0}, 0);
    }
    clock_t start = clock();
    outcome got = chained(&paths);
    assert_int_equal(got.closed, count / 2);
    assert_int_equal(got.duplicates, count / 2 - 1);
    return (double)(clock() - start) / CLOCKS_PER_SEC;
}

static void many_ends_at_one_point_take_no_quadratic_time(void **state) {
    (void)state;
    double few = seconds_for_crowd(2000), many = seconds_for_crowd(32000);
    if (many > 80 * few)
        fail_msg("16 times the pieces take %g s in place of %g s", many, few);
}

/* An empty path, a triangle in three pieces with a gap of 0.25, and its first piece again. */
static const double triangle_x[] = {0, 4, 0, 0, 0, 4, 4, 0}, triangle_y[] = {0, 0, 0.25, 3, 3, 0, 0, 0};
static const graze_paths_f64 triangle = {triangle_x, triangle_y, NULL, (const size_t[]){0, 0, 2, 4, 6, 8}, 5};

static void the_result_tells_its_sources_and_what_was_mended(void **state) {
    (void)state;
    graze_path_set_f64 *set;
    graze_chain_report_f64 report;
    assert_int_equal(
        graze_paths_chain_f64(&triangle, &(graze_chain_settings_f64){.max_gap = 0.25}, &set, &report, NULL),
        GRAZE_OK);
    const graze_paths_f64 paths = graze_path_set_view_f64(set);
    assert_true(paths.count == 1 && paths.starts[1] == 4 && path_is_closed(&paths, 0));
    assert_int_equal(graze_path_set_sources_f64(set).path[0], 1);
    assert_memory_equal(graze_path_set_sources_f64(set).edge, ((size_t[]){0, 4, 2}), 3 * sizeof(size_t));
    assert_true(report.gap_count == 1 && report.widest_gap == 0.25 && report.widest_x == 0);
    assert_int_equal(graze_path_set_view_f64(report.duplicates).count, 1);
    assert_int_equal(graze_path_set_sources_f64(report.duplicates).path[0], 4);
    graze_path_set_destroy_f64(set);
    graze_path_set_destroy_f64(report.duplicates);
}

static void by_default_only_equal_ends_are_joined_at_any_scale(void **state) {
    (void)state;
    for (int power = -900; power <= 900; power += 300) {
        double x[LENGTH_OF(triangle_x)], y[LENGTH_OF(x)];
        for (size_t i = 0; i < LENGTH_OF(x); i++)
            x[i] = ldexp(triangle_x[i], power), y[i] = ldexp(triangle_y[i], power);
        graze_path_set_f64 *set;
        assert_int_equal(
            graze_paths_chain_f64(&(graze_paths_f64){x, y, NULL, triangle.starts, triangle.count}, NULL, &set,
                                  NULL, NULL),
            GRAZE_OK);
        const graze_paths_f64 paths = graze_path_set_view_f64(set);
        assert_true(paths.count == 1 && paths.starts[1] == 4 && path_is_open(&paths, 0));
        graze_path_set_destroy_f64(set);
    }
}

static void bad_calls_are_named(void **state) {
    (void)state;
    graze_path_set_f64 *set;
    graze_chain_report_f64 report;
    const double bad_gaps[] = {-1, NAN, INFINITY};
    for (size_t i = 0; i < LENGTH_OF(bad_gaps); i++) {
        assert_int_equal(graze_paths_chain_f64(&triangle, &(graze_chain_settings_f64){.max_gap = bad_gaps[i]},
                                               &set, &report, NULL),
                         GRAZE_ERROR_BAD_LENGTH);
        assert_true(!set && !report.duplicates);
    }
    assert_int_equal(graze_paths_chain_f64(NULL, NULL, &set, NULL, NULL), GRAZE_ERROR_MISSING_ARGUMENT);
    assert_int_equal(graze_paths_chain_f64(&triangle, NULL, NULL, NULL, NULL), GRAZE_ERROR_MISSING_ARGUMENT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pieces_in_any_order_and_direction_give_their_outlines_back),
        cmocka_unit_test(forks_gaps_and_copies_are_read_as_they_were_meant),
        cmocka_unit_test(nothing_is_lost_and_nothing_is_made_up),
        cmocka_unit_test(a_nest_of_loose_rectangles_keeps_its_parts_and_its_scrap),
        cmocka_unit_test(a_grid_whose_lines_are_drawn_once_has_no_holes),
        cmocka_unit_test(steps_shorter_than_the_reach_are_kept_once),
        cmocka_unit_test(every_line_on_a_closed_outline_is_dropped),
        cmocka_unit_test(many_ends_at_one_point_take_no_quadratic_time),
        cmocka_unit_test(the_result_tells_its_sources_and_what_was_mended),
        cmocka_unit_test(by_default_only_equal_ends_are_joined_at_any_scale),
        cmocka_unit_test(bad_calls_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
