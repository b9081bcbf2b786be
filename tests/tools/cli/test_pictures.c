#include "support/testing.h"
#include "tools/run_command.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(points_stand_where_they_belong_at_any_place),
        cmocka_unit_test(an_edge_of_any_bulge_is_in_view_and_passes_through_its_nearest_point),

    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
