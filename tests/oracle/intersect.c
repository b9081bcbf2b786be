/* Whole lines and circles. */
#include "oracle/intersection.h"
#include "oracle/rules.h"

static number dot_terms(vector a, vector b) {
    return add(magnitude(mul(a.x, b.x)), magnitude(mul(a.y, b.y)));
}

void line_circle_rule(row_check *t) {
    vector origin = take_vector(t);
    vector direction = take_vector(t);
    circle rim = take_circle(t);
    line straight = line_through(origin, direction);
    expect_line_discriminant(t, straight, rim, dot_terms(straight.normal, minus(rim.centre, origin)));

    intersection m = meet_line(straight, exactly(0), rim);
    solutions found = tolerant_solutions(t, &m);
    if (!expect_solutions(t, found)) {
        return;
    }
    number times[2];
    for (size_t slot = 0; slot < 2; slot++) {
        solution where = spot_in_slot(found, slot);
        number along = dot(direction, minus(position_of(&m, where), origin));
        times[slot] = output_parameter(t, quotient(along, m.divisor), direction);
        vector reached = moved(origin, direction, times[slot]);
        require_short(t, "O + t d is off the circle", height_over_rim(rim, reached));
        require_short(t, "O + t d is not the point", distance(reached, output_solution(t, &m, where)));
    }
    require(t, "t1 is after t2", !is_less(times[1], times[0]));
}

void implicit_line_circle_rule(row_check *t) {
    line straight = take_line(t);
    circle rim = take_circle(t);
    expect_line_discriminant(t, straight, rim,
                             add(dot_terms(straight.normal, rim.centre), magnitude(straight.c)));

    intersection m = meet_line(straight, exactly(0), rim);
    expect_intersection(t, &m, NULL, NULL);
}

void circle_circle_rule(row_check *t) {
    circle first = take_circle(t);
    circle second = take_circle(t);
    intersection m = meet_circles(first, second);
    expect_circles_discriminant(t, &m, add(first.r, second.r), sub(first.r, second.r));
    expect_intersection(t, &m, NULL, NULL);
}

void radical_line_rule(row_check *t) {
    circle first = take_circle(t);
    circle second = take_circle(t);
    vector step = minus(second.centre, first.centre);
    if (count_as_same(t, first, second)) {
        expect_status(t, GRAZE_INFINITE);
        return;
    }
    if (!expect_status(t, is_null(step) ? GRAZE_NONE : GRAZE_ONE)) {
        return;
    }
    intersection m = meet_circles(first, second);
    vector crossing = divided(m.middle, m.divisor);
    vector normal = output_vector(t, unit(step));
    line radical = {normal, output_number(t, negated(dot(unit(step), crossing)))};
    require_small(t, "the normal is misdirected", distance(normal, unit(step)));
    require_short(t, "the line is misplaced", line_value(radical, crossing));
}

void point_in_circle_rule(row_check *t) {
    vector p = take_vector(t);
    circle rim = take_circle(t);
    int side = exact_sign(sub(length_squared(minus(p, rim.centre)), squared(rim.r)));
    if (side == 0 || is_tolerated(t, height_over_rim(rim, p))) {
        expect_status(t, GRAZE_ON);
    } else {
        expect_status(t, side < 0 ? GRAZE_INSIDE : GRAZE_OUTSIDE);
    }
}

static void expect_rim_point(row_check *t, circle rim, vector direction) {
    if (expect_status(t, GRAZE_ONE)) {
        vector truth = rim_point(rim, direction);
        require_short(t, "the point is misplaced", distance(output_vector(t, truth), truth));
    }
}

void circle_at_angle_rule(row_check *t) {
    circle rim = take_circle(t);
    number angle = take_number(t);
    expect_rim_point(t, rim, (vector){cosine(angle), sine(angle)});
}

void circle_at_half_angle_rule(row_check *t) {
    circle rim = take_circle(t);
    number tangent = take_number(t);
    expect_rim_point(t, rim, (vector){sub(exactly(1), squared(tangent)), doubled(tangent)});
}
