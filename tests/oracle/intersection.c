#include "oracle/intersection.h"

static graze_status status_by_sign(int sign) {
    if (sign == 0) {
        return GRAZE_ONE;
    }
    return sign > 0 ? GRAZE_TWO : GRAZE_NONE;
}

intersection meet_line(line straight, number lift, circle rim) {
    intersection m = {
        .rim = rim, .straight = straight, .lift = lift, .toward_first = turned_right(straight.normal)};
    m.divisor = length_squared(straight.normal);
    number value = line_value(straight, rim.centre);

    /* They cross if the circle's highest and lowest points are on opposite sides. */
    int top = exact_sign_of_surd(value, sub(rim.r, lift), m.divisor);
    int bottom = exact_sign_of_surd(value, negated(add(rim.r, lift)), m.divisor);
    m.status = status_by_sign(-top * bottom);

    number lifted_value = is_zero(lift) ? value : sub(value, mul(lift, root(m.divisor)));
    m.middle = minus(scaled(rim.centre, m.divisor), scaled(straight.normal, lifted_value));
    m.radicand = greater(sub(mul(squared(rim.r), m.divisor), squared(lifted_value)), exactly(0));

    number height = quotient(lifted_value, root(m.divisor));
    vector toward_line = is_negative(height) ? straight.normal : reversed(straight.normal);
    m.gap = sub(magnitude(height), rim.r);
    m.midway = rim_point((circle){rim.centre, add(rim.r, halved(m.gap))}, toward_line);
    m.far_midway =
        rim_point((circle){rim.centre, halved(sub(rim.r, magnitude(height)))}, reversed(toward_line));
    m.far_excess = doubled(lesser(magnitude(height), rim.r));
    return m;
}

static void find_gap_of_circles(intersection *m) {
    circle large = is_less(m->rim.r, m->other.r) ? m->other : m->rim;
    circle small = is_less(m->rim.r, m->other.r) ? m->rim : m->other;
    vector outward = minus(small.centre, large.centre);
    number apart = length(outward);
    number outer = sub(apart, add(large.r, small.r));
    number inner = sub(sub(large.r, small.r), apart);
    bool is_outer = is_less(magnitude(outer), magnitude(inner));
    m->gap = is_outer ? outer : inner;
    vector inner_midway = midpoint(rim_point(large, outward), rim_point(small, outward));
    vector outer_midway = midpoint(rim_point(large, outward), rim_point(small, reversed(outward)));
    m->midway = is_outer ? outer_midway : inner_midway;
    m->far_midway = is_outer ? inner_midway : outer_midway;
    m->far_excess = magnitude(sub(magnitude(outer), magnitude(inner)));
}

intersection meet_circles(circle first, circle second) {
    vector step = minus(second.centre, first.centre);
    number apart = length_squared(step);
    intersection m = {
        .rim = first, .has_two_circles = true, .other = second, .toward_first = turned_left(step)};
    m.radicand =
        mul(sub(squared(add(first.r, second.r)), apart), sub(apart, squared(sub(first.r, second.r))));
    m.status = is_null(step) ? GRAZE_NONE : status_by_sign(exact_sign(m.radicand));
    m.divisor = doubled(apart);
    m.middle =
        moved(scaled(first.centre, m.divisor), step, add(apart, sub(squared(first.r), squared(second.r))));
    find_gap_of_circles(&m);
    return m;
}

void expect_line_discriminant(row_check *t, line straight, circle rim, number value_terms) {
    number reach = mul(squared(rim.r), length_squared(straight.normal));
    expect_discriminant(t, sub(reach, squared(line_value(straight, rim.centre))),
                        add(reach, squared(value_terms)));
}

void expect_circles_discriminant(row_check *t, const intersection *m, number sum_terms, number difference) {
    number apart = length_squared(m->toward_first);
    expect_discriminant(t, m->radicand, mul(add(apart, squared(sum_terms)), add(apart, squared(difference))));
}

bool count_as_same(row_check *t, circle first, circle second) {
    vector step = minus(second.centre, first.centre);
    number growth = sub(second.r, first.r);
    return (is_null(step) || is_tolerated(t, length(step))) && (is_zero(growth) || is_tolerated(t, growth));
}

bool count_as_point(row_check *t, circle first, circle second) {
    if (is_zero(first.r) && is_zero(second.r)) {
        return true;
    }
    /* A circle within the tolerance of a point may be taken for one. */
    return is_span_tolerated(t, lesser(first.r, second.r), tolerance_of(t));
}

solutions exact_spots(const intersection *m) {
    if (m->status == GRAZE_TWO) {
        return (solutions){{{.side = 1}, {.side = -1}}, 2};
    }
    return (solutions){.count = m->status == GRAZE_ONE};
}

solutions midway_spot(void) { return (solutions){{{.is_midway = true}}, 1}; }

solutions tolerant_solutions(row_check *t, const intersection *m) {
    return is_tolerated(t, m->gap) ? midway_spot() : exact_spots(m);
}

bool expect_solutions(row_check *t, solutions found) {
    return expect_status(t, status_by_sign((int)found.count - 1));
}

vector position_of(const intersection *m, solution where) {
    if (where.is_midway) {
        return m->midway;
    }
    return divided(moved(m->middle, m->toward_first, signed_by(where.side, root(m->radicand))), m->divisor);
}

int exact_side(const intersection *m, solution where, vector origin, vector direction) {
    return exact_sign_of_surd(dot(direction, minus(m->middle, scaled(origin, m->divisor))),
                              signed_by(where.side, dot(direction, m->toward_first)), m->radicand);
}

vector output_solution(row_check *t, const intersection *m, solution where) {
    vector p = output_vector(t, position_of(m, where));
    number off_rim = height_over_rim(m->rim, p);
    number off_other =
        m->has_two_circles ? height_over_rim(m->other, p) : sub(height_over(m->straight, p), m->lift);
    require_short(t, "a point is off its circle", off_rim);
    require_short(t, "a point is off the other curve", off_other);
    if (!is_null(m->toward_first)) {
        number along = dot(unit(m->toward_first), minus(p, m->rim.centre));
        require_short(t, "a point is on the wrong side", shortfall(where.side, along));
    }
    if (where.is_midway) {
        number half_gap = halved(magnitude(m->gap));
        require_rounding_only(t, "a touch is not midway", sub(magnitude(off_rim), half_gap));
        require_rounding_only(t, "a touch is not midway", sub(magnitude(off_other), half_gap));
    }
    return p;
}

vector output_shared_point(row_check *t, vector first, vector second) {
    vector p = output_vector(t, midpoint(first, second));
    require_short(t, "a shared point is misplaced", length(vector_from((segment){first, second}, p)));
    return p;
}

void expect_intersection(row_check *t, const intersection *m, slot_rule *rest, const void *context) {
    bool is_same = m->has_two_circles && count_as_same(t, m->rim, m->other);
    if (is_same && !count_as_point(t, m->rim, m->other)) {
        expect_status(t, GRAZE_INFINITE);
        return;
    }
    solutions found = is_same ? midway_spot() : tolerant_solutions(t, m);
    for (size_t slot = 0; slot < 2 && expect_solutions(t, found); slot++) {
        vector point = is_same ? output_shared_point(t, m->rim.centre, m->other.centre)
                               : output_solution(t, m, spot_in_slot(found, slot));
        if (rest) {
            rest(t, point, context);
        }
    }
}
