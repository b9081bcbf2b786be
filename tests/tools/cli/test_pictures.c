#include "tools/expect.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#define DRAW " -o /dev/null --svg -"

static double attribute_after(const char *svg, const char *element, const char *name) {
    const char *at = strstr(svg, element);
    at = at ? strstr(at, name) : NULL;
    if (!at) {
        fail_msg("no %s with %s in:\n%s", element, name, svg);
        return NAN;
    }
    return strtod(at + strlen(name), NULL);
}

/* The circles (x, 0, 13) and (x + 14, 0, 15) meet 5 right of the first centre, and 12 above and below. */
static void points_stand_where_they_belong_at_any_place(void **state) {
    (void)state;
    static const double places[] = {0, -1e12};
    for (size_t i = 0; i < LENGTH_OF(places); i++) {
        const char *svg =
            run_command("printf 'cx1,cy1,r1,cx2,cy2,r2\\n%.0f,0,13,%.0f,0,15\\n' | graze circle-circle" DRAW,
                        places[i], places[i] + 14)
                .out;
        static const char circle[] = "<circle class=\"given\"";
        double unit = attribute_after(svg, circle, " r=\"") / 13;
        double x = attribute_after(svg, circle, "cx=\"");
        double y = attribute_after(svg, circle, "cy=\"");
        assert_true(unit > 5);
        assert_true(fabs(attribute_after(svg, "first dot", "cx=\"") - (x + 5 * unit)) < 0.1);
        assert_true(fabs(attribute_after(svg, "first dot", "cy=\"") - (y - 12 * unit)) < 0.1);
        assert_true(fabs(attribute_after(svg, "second dot", "cy=\"") - (y + 12 * unit)) < 0.1);
    }
}

/* The distance in pixels from a point to the path of cubic curves or one line that `at` starts. */
static double distance_to_path(const char *at, double x, double y) {
    char *rest;
    double points[8] = {[6] = strtod(at, &rest)};
    points[7] = strtod(rest, &rest);
    double least = INFINITY;
    while (*rest == 'C' || *rest == 'L') {
        bool is_line = *rest++ == 'L';
        for (size_t i = 0; i < 8; i++)
            points[i] = i < 2 ? points[6 + i] : is_line && i > 3 ? points[i - 2] : strtod(rest, &rest);
        for (int step = 0; step <= 5000; step++) {
            double t = step / 5000.0, s = 1 - t;
            double weights[] = {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
            double on_x = 0, on_y = 0;
            for (size_t i = 0; i < 4; i++)
                on_x += weights[i] * points[2 * i], on_y += weights[i] * points[2 * i + 1];
            assert_true(on_x > 0 && on_x < 440 && on_y > 0 && on_y < 300);
            least = fmin(least, hypot(on_x - x, on_y - y));
        }
    }
    return least;
}

static void an_edge_of_any_bulge_is_in_view_and_passes_through_its_nearest_point(void **state) {
    (void)state;
    static const double bulges[] = {0, 1e-300, 1e-9, -1e-6, 0.01, -0.4, 1, -3, 50, 1e9, -1e300};
    for (size_t i = 0; i < LENGTH_OF(bulges); i++) {
        const char *svg =
            run_command("printf 'px,py,sx,sy,ex,ey,bulge\\n3,%g,0,0,10,2,%g\\n' | graze nearest-on-edge" DRAW,
                        -2 - 7 * bulges[i], bulges[i])
                .out;
        static const char edge[] = "<path class=\"given\" d=\"M";
        const char *path = strstr(strstr(svg, "given dot"), edge);
        assert_non_null(path);
        double x = attribute_after(svg, "first dot", "cx=\"");
        double y = attribute_after(svg, "first dot", "cy=\"");
        if (!(distance_to_path(path + strlen(edge), x, y) < 0.2))
            fail_msg("bulge %g:\n%s", bulges[i], svg);
        assert_contains(svg, "first ghost");
    }
}

static void every_answer_is_drawn(void **state) {
    (void)state;
    static const call calls[] = {
        {"graze line-circle examples/lines.csv --columns status" DRAW " | grep -cE '(first|second) dot'",
         "4\n"},
        {"graze tangents-between-circles examples/pulleys.csv --all" DRAW " | grep -cE '(first|second) dot'",
         "8\n"},
        {"graze cast examples/rays.csv examples/circles.csv" DRAW " | grep -c 'first dot'", "3\n"},
        {"graze pairs examples/circles.csv" DRAW " | grep -c 'first dot'", "2\n"},
        {"graze cast examples/rays.csv --edges examples/walls.csv --all" DRAW " | grep -c 'first dot'",
         "4\n"},
        {"graze pairs examples/circles.csv --edges examples/walls.csv" DRAW " | grep -c 'label third'",
         "5\n"},
        {"graze nearest examples/points.csv examples/circles.csv --k 4" DRAW " | grep -c 'first dot'",
         "12\n"},
        {"echo px,py | graze nearest --edges examples/walls.csv" DRAW " | grep -c '>0 rows: 0 neighbours<'",
         "1\n"},
        {"(echo angle; seq 3000) | graze circle-at-angle --set cx=0 --set cy=0 --set r=1" DRAW
         " | grep -c 'first dot'",
         "3000\n"},
        {"echo cx,cy,r,angle | graze circle-at-angle" DRAW " | grep -c '>0 rows<'", "1\n"},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

static void kept_text_is_no_markup(void **state) {
    (void)state;
    write_file("named.csv", "id,cx,cy,r,angle\n<b>&\x01\xe9\xc3\xa9,0,0,1,0\n");
    assert_contains(run_command("graze circle-at-angle named.csv --keep id" DRAW).out,
                    "(&#60;b&#62;&#38;??\xc3\xa9)");
}

static void a_long_name_is_cut_to_its_panel(void **state) {
    (void)state;
    const char *svg =
        run_command("printf 'id\\nWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW\\nthe left rear wheel\\n' | graze "
                    "circle-at-angle --set cx=0 --set cy=0 --set r=1 --set angle=0 --keep id" DRAW)
            .out;
    assert_contains(svg, ">row 0 (WWWWWWWWWWWWWWW...): one<");
    assert_contains(svg, ">row 1 (the left rear wheel): one<");
}

static void the_manuals_figures_are_current(void **state) {
    (void)state;
    command_result result = run_command(
        "GRAZE=graze '%s/tools/figures' figures && for f in figures/*; do cmp $f '%s/docs/'$f || exit; done",
        GRAZE_SOURCE_FOLDER, GRAZE_SOURCE_FOLDER);
    if (result.status != 0)
        fail_msg("run tools/figures:\n%s%s", result.out, result.err);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(points_stand_where_they_belong_at_any_place),
        cmocka_unit_test(an_edge_of_any_bulge_is_in_view_and_passes_through_its_nearest_point),
        cmocka_unit_test(every_answer_is_drawn),
        cmocka_unit_test(kept_text_is_no_markup),
        cmocka_unit_test(a_long_name_is_cut_to_its_panel),
        cmocka_unit_test(the_manuals_figures_are_current),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
