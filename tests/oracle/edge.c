/* An edge beside a point or a disc. */
#include "oracle/edge.h"
#include "oracle/rules.h"

edge edge_of(segment chord, number bulge) {
    edge e = {chord, bulge, !is_zero(bulge) && !is_null(step_of(chord)),
              .weight = times_power_of_two(magnitude(bulge), 2)};
    number lean = signed_by(exact_sign(bulge), sub(exactly(1), squared(bulge)));
    e.weighted_centre =
        moved(scaled(midpoint(chord.start, chord.end), e.weight), turned_left(step_of(chord)), lean);
    return e;
}

edge take_edge(row_check *t) {
    segment chord = take_segment(t);
    edge e = edge_of(chord, take_number(t));
    note_value(t, t->given_size); /* An arc can reach past the largest float, and its errors with it. */
    return e;
}

edge enlarged(const edge *e, number factor) {
    return edge_of((segment){scaled(e->chord.start, factor), scaled(e->chord.end, factor)}, e->bulge);
}

vector from_centre(const edge *arc, vector p) { return minus(scaled(p, arc->weight), arc->weighted_centre); }
number radius_squared(const edge *arc) { return length_squared(from_centre(arc, arc->chord.start)); }

bool has_direction(const edge *arc, vector direction) {
    bool is_past_start = !is_negative(mul(arc->bulge, cross(from_centre(arc, arc->chord.start), direction)));
    bool is_short_of_end = !is_negative(mul(arc->bulge, cross(direction, from_centre(arc, arc->chord.end))));
    return is_less(exactly(1), magnitude(arc->bulge)) ? is_past_start || is_short_of_end
                                                      : is_past_start && is_short_of_end;
}

vector nearer_end(const edge *e, vector p) {
    segment s = e->chord;
    return is_negative(dot(step_of(s), minus(p, midpoint(s.start, s.end)))) ? s.start : s.end;
}

int gap_sign(const edge *e, vector p, number r) {
    if (!e->is_arc) {
        offset away = offset_from(e->chord, p);
        return exact_sign(sub(length_squared(away.multiple), squared(mul(r, away.divisor))));
    }
    vector radial = from_centre(e, p);
    if (!has_direction(e, radial)) {
        return exact_sign(sub(length_squared(minus(p, nearer_end(e, p))), squared(r)));
    }
    /* (sqrt(a) - sqrt(b))^2 = a + b - 2 sqrt(a b) */
    number a = length_squared(radial);
    number b = radius_squared(e);
    return exact_sign_of_surd(sub(add(a, b), squared(mul(r, e->weight))), exactly(-2), mul(a, b));
}

vector nearest_on(const edge *e, vector p) {
    if (!e->is_arc) {
        return minus(p, vector_from(e->chord, p));
    }
    vector radial = from_centre(e, p);
    if (is_null(radial) || !has_direction(e, radial)) {
        return nearer_end(e, p);
    }
    return divided(moved(e->weighted_centre, unit(radial), root(radius_squared(e))), e->weight);
}

void nearest_on_edge_rule(row_check *t) {
    vector p = take_vector(t);
    edge e = take_edge(t);
    if (!expect_status(t, GRAZE_ONE)) {
        return;
    }
    number true_gap = distance_to(&e, p);
    number gap = output_number(t, true_gap);
    vector point = output_vector(t, nearest_on(&e, p));
    require(t, "the distance is negative", !is_negative(gap));
    require_short(t, "the distance is wrong", sub(gap, true_gap));
    require_short(t, "the point is off the edge", distance_to(&e, point));
    require_short(t, "the point is not the nearest", sub(distance(p, point), true_gap));
}

void circle_edge_contact_rule(row_check *t) {
    circle disc = take_circle(t);
    edge e = take_edge(t);
    if (!expect_status(t, gap_sign(&e, disc.centre, disc.r) <= 0 ? GRAZE_ONE : GRAZE_NONE)) {
        return;
    }
    vector toward = minus(nearest_on(&e, disc.centre), disc.centre);
    number midway = halved(add(disc.r, length(toward)));
    number true_depth = greater(sub(disc.r, length(toward)), exactly(0));
    number depth = output_number(t, true_depth);
    vector point = output_vector(t, moved(disc.centre, unit(toward), midway));
    vector normal = output_vector(t, unit(toward));
    require(t, "the depth is negative", !is_negative(depth));
    require_short(t, "the depth is wrong", sub(depth, true_depth));
    require_small(t, "the normal is not of length 1", sub(length(normal), exactly(1)));
    require_short(t, "the normal is misdirected",
                  distance_to(&e, moved(disc.centre, normal, length(toward))));
    require_short(t, "the point is misplaced", distance(point, moved(disc.centre, normal, midway)));
}
