/* Chaining loose pieces, and dropping doubles. */
#include "formats/outline/chain.h"
#include "support/random.h"
#include "support/testing.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

static const double reach = 0.01;

enum { SHEET = 6 };

static void add_piece(outlines *paths, outline_edge edge, size_t label) {
    outlines_begin(paths, label);
    outlines_add_point(paths, edge.start, edge.bulge, 0);
    outlines_add_point(paths, edge.end, 0, 0);
}

typedef struct outcome {
    size_t closed, open, doubles;
    double area; /* Of the closed ones, each taken as positive. */
} outcome;

/* Frees the pieces. */
static outcome chained(outlines *paths) {
    chain_report report = {0};
    chain_outlines(paths, reach, &report);
    outcome result = {.doubles = report.doubles.count};
    for (size_t path = 0; path < paths->count; path++) {
        double area;
        graze_paths_f64 one = {paths->x, paths->y, paths->bulge, paths->starts + path, 1};
        assert_int_equal(
            graze_paths_measure_f64(&one, &(graze_path_measures_f64){.area = &area, .count = 1}, NULL),
            GRAZE_OK);
        bool is_closed = outlines_is_closed(paths, path);
        result.closed += is_closed;
        result.open += !is_closed;
        result.area += is_closed ? fabs(area) : 0;
    }
    outlines_free(paths);
    outlines_free(&report.doubles);
    return result;
}

static void expect(const char *name, outcome got, outcome wanted, double area_error) {
    if (got.closed != wanted.closed || got.open != wanted.open || got.doubles != wanted.doubles ||
        !(fabs(got.area - wanted.area) <= area_error))
        fail_msg("%s: %zu closed, %zu open, %zu doubles, area %g; wanted %zu, %zu, %zu, %g", name, got.closed,
                 got.open, got.doubles, got.area, wanted.closed, wanted.open, wanted.doubles, wanted.area);
}

static xy on_circle(xy centre, double radius, double turns) {
    return (xy){centre.x + radius * cos(2 * M_PI * turns), centre.y + radius * sin(2 * M_PI * turns)};
}

/* A polygon of lines and arcs in a circle, with a spur, a chord and doubles. Returns the count of its pieces.
 */
static size_t draw_part(generator *random, xy centre, outline_edge *pieces, outcome *wanted) {
    size_t count = 0, sides = 4 + random_below(random, 6);
    double turn = random_between(random, 0, 1), share = 1.0 / (double)sides;
    for (size_t i = 0; i < sides; i++) {
        bool is_arc = one_in(random, 2);
        pieces[count++] = (outline_edge){on_circle(centre, 10, turn + (double)i * share),
                                         on_circle(centre, 10, turn + (double)(i + 1) * share),
                                         is_arc ? tan(M_PI / 2 * share) : 0};
        wanted->area += is_arc ? 100 * M_PI * share : 50 * sin(2 * M_PI * share);
    }
    wanted->closed++;
    for (size_t i = 0; i < sides; i++)
        if (one_in(random, 4)) {
            pieces[count++] = pieces[i];
            wanted->doubles++;
        }
    size_t on_outline = count;
    if (one_in(random, 2))
        pieces[count++] =
            (outline_edge){pieces[1].start, on_circle(centre, one_in(random, 2) ? 13 : 9.5, turn + share), 0};
    if (one_in(random, 2))
        pieces[count++] = (outline_edge){pieces[0].start, pieces[2].start, 0};
    wanted->open += count - on_outline;
    return count;
}

static void pieces_in_any_order_and_direction_give_their_outlines_back(void **state) {
    (void)state;
    generator random = {14};
    for (int round = 0; round < 500; round++) {
        outline_edge pieces[3 * 20];
        outcome wanted = {0};
        size_t count = 0;
        double shake = one_in(&random, 2) ? 0 : reach / 2.1, far = one_in(&random, 2) ? 0 : 1e6;
        for (int part = 0; part < 3; part++)
            count += draw_part(&random, (xy){far + 30 * part, far}, pieces + count, &wanted);
        outlines paths = {0};
        for (size_t left = count; left; left--) {
            size_t i = random_below(&random, left);
            outline_edge edge = {on_circle(pieces[i].start, shake, random_between(&random, 0, 1)),
                                 on_circle(pieces[i].end, shake, random_between(&random, 0, 1)),
                                 pieces[i].bulge};
            add_piece(&paths, one_in(&random, 2) ? outline_edge_reversed(edge) : edge, 0);
            pieces[i] = pieces[left - 1];
        }
        expect("seeded parts", chained(&paths), wanted, 1e-6 + 200 * shake);
    }
}

/* Paths are points "x y", each followed by "~bulge" for an arc. A semicolon ends a path. A comma too, and
 * the next starts where it ended. An @ moves on to the next label. */
static outlines parse(const char *text) {
    outlines paths = {0};
    size_t label = 0;
    outlines_begin(&paths, label);
    for (char *at = (char *)text; *at; at += strspn(at, " ")) {
        size_t last = paths.point_count - 1;
        if (*at == '~') {
            paths.bulge[last] = strtod(at + 1, &at);
        } else if (strchr(";,@", *at)) {
            label += *at == '@';
            outlines_begin(&paths, label);
            if (*at++ == ',')
                outlines_add_point(&paths, outlines_point(&paths, last), 0, 0);
        } else {
            double x = strtod(at, &at);
            outlines_add_point(&paths, (xy){x, strtod(at, &at)}, 0, 0);
        }
    }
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
        {"a circle and its turned halves", "1 0 ~1 -1 0 ~1 1 0; 0 1 ~1 0 -1, ~1 0 1", {1, 0, 1, M_PI}},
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
        {"an arc that nearly closes", "1 -0.002 ~-1000 1 0.002", {1, 0, 0, M_PI}},
        {"lines that overlap", "0 0 1.2 0; 0.8 0 2 0, 2 2, 0 2, 0 0", {1, 0, 1, 4}},
        {"arcs that overlap", "1 0 ~2.414213562373095 0 -1; -1 0 ~2.414213562373095 0 1", {1, 0, 2, M_PI}},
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
        {"a line and an arc", "1 0 -1 0; 1 0 ~1 -1 0", {1, 0, 0, M_PI / 2}},
    };
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        outlines paths = parse(cases[i].paths);
        expect(cases[i].name, chained(&paths), cases[i].wanted, 0.011);
    }
}

/* How far a point of the first paths may be from all of the second. */
static double farthest(const outlines *paths, const outlines *others) {
    double most = 0;
    for (size_t end = 0; end < 2 * paths->count; end++)
        for (size_t point = paths->starts[end / 2]; point < outlines_last(paths, end / 2); point++) {
            xy place = outline_edge_point(outlines_edge(paths, point), end % 2 ? 0.37 : 0.85);
            double least = INFINITY;
            for (size_t path = 0; path < others->count; path++)
                for (size_t at = others->starts[path]; at < outlines_last(others, path); at++)
                    least = fmin(least, outline_edge_distance(outlines_edge(others, at), place));
            most = fmax(most, least);
        }
    return most;
}

/* Frees the drawing. */
static bool keeps_its_lines(outlines *drawn) {
    outlines paths = {0};
    for (size_t path = 0; path < drawn->count; path++)
        outlines_add_path(&paths, drawn, path);
    chain_report report = {0};
    chain_outlines(&paths, reach, &report);
    bool is_same = farthest(drawn, &paths) <= 2 * reach && farthest(&paths, drawn) <= 2 * reach;
    outlines_free(drawn);
    outlines_free(&paths);
    outlines_free(&report.doubles);
    return is_same;
}

/* On a small lattice, lines and arcs overlap, touch and cross in every way. */
static void nothing_is_lost_and_nothing_is_made_up(void **state) {
    (void)state;
    static const double bulges[] = {0, 0, 0, 0, 1, -1, M_SQRT2 - 1, -M_SQRT2 - 1};
    generator random = {17};
    for (int round = 0; round < 2000; round++) {
        outlines drawn = {0};
        for (size_t path = 0; path < 8; path++) {
            outlines_begin(&drawn, one_in(&random, 8));
            for (size_t left = 2 + random_below(&random, 3), place = random_below(&random, 9); left; left--) {
                size_t row = place / 3;
                outlines_add_point(&drawn, (xy){(double)(place % 3), (double)row},
                                   bulges[random_below(&random, LENGTH_OF(bulges))], path);
                place = (place + 1 + random_below(&random, 8)) % 9;
            }
        }
        if (!keeps_its_lines(&drawn))
            fail_msg("round %d", round);
    }
    /* A line there and back is no copy of the line, and cannot stand in for it. */
    outlines spike = parse("0 1 1 1; 0 1 0 0 1 1; 0 0 0 1; 1 0 0 0; 1 1 0 0 1 1.001; 1 0 1 1");
    assert_true(keeps_its_lines(&spike));
}

static void add_side(outlines *paths, generator *random, xy axis, xy a, xy b) {
    outline_edge side = {{a.x * axis.x - a.y * axis.y, a.x * axis.y + a.y * axis.x},
                         {b.x * axis.x - b.y * axis.y, b.x * axis.y + b.y * axis.x},
                         0};
    add_piece(paths, one_in(random, 2) ? outline_edge_reversed(side) : side, 0);
}

/* Shrunk by 0.1, the cells of a sheet each stay, and nothing else does. Frees the pieces. */
static void expect_cells(outlines *paths, size_t count, double area) {
    chain_report report = {0};
    chain_outlines(paths, reach, &report);
    graze_paths_f64 given = outlines_view(paths);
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
    outlines_free(paths);
    outlines_free(&report.doubles);
}

static void a_nest_of_loose_rectangles_keeps_its_parts_and_its_scrap(void **state) {
    (void)state;
    generator random = {15};
    for (int round = 0; round < 200; round++) {
        xy axis = on_circle((xy){0, 0}, 1, round % 2 ? random_between(&random, 0, 1) : 0);
        bool is_used[SHEET + 1][SHEET + 1] = {{false}};
        outlines paths = {0};
        size_t count = 0;
        double area = 0;
        for (int tries = 0; tries < 40; tries++) {
            size_t x = random_below(&random, SHEET), y = random_below(&random, SHEET);
            size_t last_x = x + one_in(&random, 3), last_y = y + one_in(&random, 3);
            if (is_used[x][y] || is_used[last_x][y] || is_used[x][last_y] || is_used[last_x][last_y])
                continue;
            is_used[x][y] = is_used[last_x][y] = is_used[x][last_y] = is_used[last_x][last_y] = true;
            xy low = {(double)x, (double)y}, high = {(double)last_x + 1, (double)last_y + 1};
            xy corners[] = {low, {high.x, low.y}, high, {low.x, high.y}};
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
        outlines paths = {0};
        for (size_t i = 0; i < size * (size + 1); i++) {
            size_t row = i / size;
            double along = (double)(i % size), across = (double)row;
            add_side(&paths, &random, (xy){1, 0}, (xy){along, across}, (xy){along + 1, across});
            add_side(&paths, &random, (xy){1, 0}, (xy){across, along}, (xy){across, along + 1});
        }
        expect_cells(&paths, size * size, 0.64 * (double)(size * size));
    }
}

static void steps_shorter_than_the_reach_are_kept_once(void **state) {
    (void)state;
    enum { STEPS = 6000 };
    for (size_t copies = 0; copies <= STEPS; copies += STEPS) {
        outlines paths = {0};
        for (size_t i = 0; i < STEPS + copies; i++) {
            double at = (double)(i * 7 % STEPS);
            add_piece(&paths,
                      (outline_edge){on_circle((xy){0, 0}, 1, at / STEPS),
                                     on_circle((xy){0, 1e-5}, 1, (at + 1) / STEPS), 0},
                      0);
        }
        expect("steps", chained(&paths), (outcome){1, 0, copies, M_PI}, 1e-3);
    }
}

/* More of them than could be tried one by one against all the edges. */
static void every_line_on_a_closed_outline_is_dropped(void **state) {
    (void)state;
    enum { PARTS = 10000 };
    outlines paths = {0}, square = parse(SQUARE);
    for (int part = 0; part < PARTS; part++) {
        outlines_begin(&paths, 0);
        for (size_t i = 0; i < square.point_count; i++)
            outlines_add_point(&paths, (xy){square.x[i] + 3 * part, square.y[i]}, 0, 0);
        add_piece(&paths, (outline_edge){{3 * part, 0}, {3 * part, 2}, 0}, 0);
    }
    outlines_free(&square);
    expect("parts", chained(&paths), (outcome){PARTS, 0, PARTS, 4 * PARTS}, 0);
}

/* Spokes, petals and copies, which all end at one point. */
static double seconds_for_crowd(size_t count) {
    outlines paths = {0};
    for (size_t i = 0; i < count; i++) {
        xy hub = {0, 0}, tip = on_circle(hub, 1e4, (double)i / (double)count);
        add_piece(&paths, (outline_edge){hub, tip, 0}, 0);
        add_piece(&paths, (outline_edge){hub, i % 2 ? tip : (xy){1e3, 1e3}, i % 2 ? 0.1 : 0}, 0);
    }
    clock_t start = clock();
    outcome got = chained(&paths);
    assert_int_equal(got.closed, count / 2);
    assert_int_equal(got.doubles, count / 2 - 1);
    return (double)(clock() - start) / CLOCKS_PER_SEC;
}

static void many_ends_at_one_point_take_no_quadratic_time(void **state) {
    (void)state;
    double few = seconds_for_crowd(2000), many = seconds_for_crowd(32000);
    if (many > 80 * few)
        fail_msg("16 times the pieces take %g s in place of %g s", many, few);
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
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
