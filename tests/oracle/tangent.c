/* Tangent lines. */
#include "oracle/intersection.h"
#include "oracle/rules.h"

static line output_tangent(row_check *t, line truth) {
    vector normal = output_vector(t, truth.normal);
    require_small(t, "a normal is not of length 1", sub(length(normal), exactly(1)));
    return (line){normal, output_number(t, truth.c)};
}

static line tangent_with_normal(circle rim, vector normal) {
    return (line){normal, sub(rim.r, dot(normal, rim.centre))};
}

static void require_tangent(row_check *t, line tangent, circle rim) {
    require_short(t, "a line is not tangent", sub(line_value(tangent, rim.centre), rim.r));
}

static void output_touch(row_check *t, line truth, line tangent, circle rim) {
    vector touch = output_vector(t, moved(rim.centre, truth.normal, negated(rim.r)));
    require_tangent(t, tangent, rim);
    require_short(t, "a touching point is misplaced",
                  distance(touch, moved(rim.centre, tangent.normal, negated(rim.r))));
}

/* How many tangents there are, for circles that are not the same. */
static graze_status count_tangents(row_check *t, vector step, number growth, number discriminant) {
    if (is_tolerated(t, sub(length(step), magnitude(growth))) || is_zero(discriminant)) {
        return GRAZE_ONE;
    }
    return exact_sign(discriminant) > 0 ? GRAZE_TWO : GRAZE_NONE;
}

static void expect_common_tangents(row_check *t, circle first, circle second, bool touches_first) {
    vector step = minus(second.centre, first.centre);
    number growth = sub(second.r, first.r);
    number discriminant = sub(length_squared(step), squared(growth));
    expect_discriminant(t, discriminant, add(length_squared(step), squared(growth)));
    graze_status status =
        count_as_same(t, first, second) ? GRAZE_INFINITE : count_tangents(t, step, growth, discriminant);

    for (size_t slot = 0; slot < 2 && expect_status(t, status); slot++) {
        int side = status == GRAZE_ONE ? 0 : 1 - 2 * (int)slot;
        number sideways = side ? signed_by(side, root(discriminant)) : exactly(0);
        vector normal = unit(moved(scaled(step, growth), turned_right(step), sideways));
        line truth = tangent_with_normal(second, normal);
        truth.c = halved(add(truth.c, tangent_with_normal(first, normal).c));

        line tangent = output_tangent(t, truth);
        if (!is_null(step)) {
            require_small(t, "a line is on the wrong side",
                          shortfall(side, cross(tangent.normal, unit(step))));
        }
        if (touches_first) {
            output_touch(t, truth, tangent, first);
        } else {
            require_tangent(t, tangent, first);
        }
        output_touch(t, truth, tangent, second);
    }
}

void tangents_from_point_rule(row_check *t) {
    circle point = {take_vector(t), exactly(0)};
    expect_common_tangents(t, point, take_circle(t), false);
}

void tangents_between_circles_rule(row_check *t) {
    circle first = take_circle(t);
    expect_common_tangents(t, first, take_circle(t), true);
}

void tangents_normal_to_line_rule(row_check *t) {
    vector along = unit(turned_right(take_line(t).normal));
    circle rim = take_circle(t);
    for (size_t slot = 0; slot < 2 && expect_status(t, GRAZE_TWO); slot++) {
        line truth = tangent_with_normal(rim, slot ? reversed(along) : along);
        line tangent = output_tangent(t, truth);
        require_small(t, "a normal is misdirected", distance(tangent.normal, truth.normal));
        output_touch(t, truth, tangent, rim);
    }
}
