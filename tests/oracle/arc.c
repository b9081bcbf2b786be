#include "oracle/arc.h"

arc take_arc(row_check *t) {
    arc a;
    a.rim = take_circle(t);
    a.from = take_vector(t);
    a.to = take_vector(t);
    return a;
}

bool is_same_direction(vector a, vector b) {
    return exact_sign(cross(a, b)) == 0 && exact_sign(dot(a, b)) > 0;
}

/* From the signs of cross(from, w) and cross(w, to). The rest of the circle is an open arc, which is
 * the meet of two half planes if it is under half a turn, and else their union. */
static bool spans_by_signs(const arc *a, int after_start, int before_end) {
    if (is_same_direction(a->from, a->to)) {
        return true;
    }
    bool is_rest_short = exact_sign(cross(a->to, a->from)) > 0;
    return is_rest_short ? !(after_start < 0 && before_end < 0) : !(after_start < 0 || before_end < 0);
}

bool spans_direction(const arc *a, vector direction) {
    return spans_by_signs(a, exact_sign(cross(a->from, direction)), exact_sign(cross(direction, a->to)));
}

number turn_between(vector from, vector to) {
    number angle = angle_of(dot(from, to), cross(from, to));
    return is_negative(angle) ? add(angle, doubled(angle_of(exactly(-1), exactly(0)))) : angle;
}

number chord_of(number radius, number angle) { return doubled(mul(radius, sine(halved(angle)))); }

/* The reach past an end may be measured along the rim or straight, at the rim or at the point. A
 * tolerance between the radius and the diameter need only reach one radian round. */
static bool is_near_an_end(row_check *t, const arc *a, vector outward) {
    number angle = lesser(turn_between(outward, a->from), turn_between(a->to, outward));
    number radius = length(outward);
    number most = mul(greater(radius, a->rim.r), angle);
    most = is_less(angle, exactly(1)) ? most : greater(most, doubled(a->rim.r));
    return is_span_tolerated(t, chord_of(lesser(radius, a->rim.r), angle), most);
}

bool reaches_point(row_check *t, const arc *a, vector p) {
    vector outward = minus(p, a->rim.centre);
    return is_zero(a->rim.r) || spans_direction(a, (vector){frozen(outward.x), frozen(outward.y)}) ||
           (has_tolerance(t) && is_near_an_end(t, a, outward));
}

bool reaches_spot(row_check *t, const arc *a, const intersection *m, solution where) {
    if (where.is_midway) {
        return reaches_point(t, a, m->midway);
    }
    vector centre = a->rim.centre;
    return spans_by_signs(a, exact_side(m, where, centre, turned_left(a->from)),
                          exact_side(m, where, centre, turned_right(a->to))) ||
           (has_tolerance(t) && is_near_an_end(t, a, minus(position_of(m, where), centre)));
}

solutions filtered_solutions(row_check *t, intersection *m, solution_filter *passes, const void *context) {
    bool touches = is_tolerated(t, m->gap);
    if (touches && is_less(m->far_excess, margin_of(t)) && either(t)) {
        m->midway = m->far_midway;
    }
    if (touches && passes(t, m, midway_spot().items[0], context)) {
        return midway_spot();
    }
    solutions all = exact_spots(m);
    solutions kept = {.count = 0};
    for (size_t k = 0; k < all.count; k++) {
        if (passes(t, m, all.items[k], context)) {
            kept.items[kept.count++] = all.items[k];
        }
    }
    return kept;
}
