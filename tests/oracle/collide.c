/* Casts and contacts. Every cast is a moving point against the points within a reach of a segment. */
#include "oracle/arc_cast.h"
#include "oracle/rules.h"

typedef struct cast {
    circle mover;
    vector velocity;
    segment core; /* Of no length for a circle. */
    number core_radius;
    vector core_velocity;
    number limit; /* NULL for none. */
} cast;

static vector relative_velocity(const cast *c) { return minus(c->velocity, c->core_velocity); }

/* The sign of the mover's starting distance from the core, less the reach. */
static int starting_clearance(const cast *c, number reach) {
    offset away = offset_from(c->core, c->mover.centre);
    return exact_sign(sub(length_squared(away.multiple), squared(mul(reach, away.divisor))));
}

/* These three are for a mover that starts clear, and return NULL if it does not touch by the limit. */
static number time_to_end(const cast *c, vector end, number reach, number limit) {
    vector velocity = relative_velocity(c);
    vector ahead = minus(end, c->mover.centre);
    number speed_squared = length_squared(velocity);
    number approach = dot(ahead, velocity);
    number clearance = sub(length_squared(ahead), squared(reach));
    number radicand = sub(squared(approach), mul(speed_squared, clearance));
    if (exact_sign(approach) <= 0 || exact_sign(radicand) < 0 ||
        (limit && exact_sign_of_surd(sub(mul(limit, speed_squared), approach), exactly(1), radicand) < 0)) {
        return NULL;
    }
    return quotient(clearance, add(approach, root(radicand)));
}

/* The time is (height - reach sqrt(norm)) / descent, all three scaled by the core's length. */
static number time_to_side(const cast *c, number reach, number limit) {
    vector step = step_of(c->core);
    vector from_start = minus(c->mover.centre, c->core.start);
    number norm = length_squared(step);
    number height = magnitude(cross(step, from_start));
    number descent = signed_by(-exact_sign(cross(step, from_start)), cross(step, relative_velocity(c)));
    if (exact_sign(descent) <= 0 || exact_sign_of_surd(height, negated(reach), norm) <= 0 ||
        (limit && exact_sign_of_surd(sub(mul(limit, descent), height), reach, norm) < 0)) {
        return NULL;
    }
    number drift = dot(step, relative_velocity(c));
    number place = add(mul(dot(step, from_start), descent), mul(height, drift));
    number place_factor = negated(mul(reach, drift));
    if (exact_sign_of_surd(place, place_factor, norm) < 0 ||
        exact_sign_of_surd(sub(place, mul(norm, descent)), place_factor, norm) > 0) {
        return NULL;
    }
    return quotient(sub(squared(height), mul(squared(reach), norm)),
                    mul(descent, add(height, mul(reach, root(norm)))));
}

static number time_of_touch(const cast *c, number reach, number limit) {
    number times[] = {time_to_end(c, c->core.start, reach, limit), time_to_end(c, c->core.end, reach, limit),
                      time_to_side(c, reach, limit)};
    number first = NULL;
    for (size_t k = 0; k < 3; k++) {
        first = times[k] && (!first || is_less(times[k], first)) ? times[k] : first;
    }
    return first;
}

static vector away_from_core(const cast *c, number time) {
    return vector_from(c->core, moved(c->mover.centre, relative_velocity(c), time));
}

static vector point_on_mover(const cast *c, number time, vector normal) {
    return moved(moved(c->mover.centre, c->velocity, time), normal, negated(c->mover.r));
}

static void require_first_touch(row_check *t, const cast *c, number reach, number time) {
    require_short(t, "the shapes do not touch at t", sub(length(away_from_core(c, time)), reach));
    number deeper = frozen(sub(reach, accuracy_bound(t)));
    require(t, "the shapes overlap before t", is_negative(deeper) || !time_of_touch(c, deeper, frozen(time)));
}

static void output_hit(row_check *t, const cast *c, number reach, number true_time) {
    vector step = step_of(c->core);
    int side = exact_sign(cross(step, minus(c->mover.centre, c->core.start)));
    bool takes_side_normal = side != 0 && is_zero(reach);
    vector true_normal =
        unit(takes_side_normal ? scaled(turned_left(step), exactly(side)) : away_from_core(c, true_time));

    number time = output_parameter(t, true_time, is_zero(true_time) ? zero_vector() : relative_velocity(c));
    vector point = output_vector(t, point_on_mover(c, true_time, true_normal));
    vector normal = output_vector(t, true_normal);
    note_travel(t, c->velocity, time);
    note_travel(t, c->core_velocity, time);
    if (is_less(length(away_from_core(c, true_time)), margin_of(t))) {
        note_value(t, c->mover.r); /* Any normal serves, so the point may be anywhere on the rim. */
    }

    vector away = away_from_core(c, time);
    require(t, "t is not from 0 to tmax", !is_negative(time) && !(c->limit && is_less(c->limit, time)));
    require_small(t, "the normal is not of length 1", sub(length(normal), exactly(1)));
    require_short(t, "the normal is misdirected", distance(away, scaled(normal, length(away))));
    require_short(t, "the point is misplaced", distance(point, point_on_mover(c, time, normal)));
    if (takes_side_normal) {
        require_small(t, "the normal is not the segment's", distance(normal, true_normal));
    }
    if (is_zero(true_time)) {
        require(t, "t is not 0", is_zero(time));
    } else {
        require_first_touch(t, c, reach, time);
    }
}

static void expect_cast(row_check *t, const cast *c) {
    number reach = add(c->mover.r, c->core_radius);
    int clearance = starting_clearance(c, reach);
    bool is_closing =
        exact_sign(dot(offset_from(c->core, c->mover.centre).multiple, relative_velocity(c))) < 0;
    number time = NULL;
    if (clearance > 0) {
        time = time_of_touch(c, reach, c->limit);
    } else if (is_closing || (clearance < 0 && !t->asked->options.skip_leaving)) {
        time = exactly(0);
    }
    if (!time) {
        expect_status(t, GRAZE_NONE);
    } else if (expect_status(t, clearance < 0 ? GRAZE_INSIDE : GRAZE_ONE)) {
        output_hit(t, c, reach, time);
    }
}

static void take_round_obstacle(row_check *t, cast *c) {
    circle obstacle = take_circle(t);
    c->core = (segment){obstacle.centre, obstacle.centre};
    c->core_radius = obstacle.r;
}

void ray_circle_rule(row_check *t) {
    cast c = {.mover = {take_vector(t), exactly(0)}, .core_velocity = zero_vector()};
    c.velocity = take_vector(t);
    c.limit = take_number(t);
    take_round_obstacle(t, &c);
    expect_cast(t, &c);
}

void sweep_circle_circle_rule(row_check *t) {
    cast c = {.mover = take_circle(t)};
    c.velocity = take_vector(t);
    take_round_obstacle(t, &c);
    c.core_velocity = take_vector(t);
    c.limit = take_number(t);
    expect_cast(t, &c);
}

void sweep_circle_segment_rule(row_check *t) {
    cast c = {.mover = take_circle(t), .core_radius = exactly(0), .core_velocity = zero_vector()};
    c.velocity = take_vector(t);
    c.core = take_segment(t);
    c.limit = take_number(t);
    expect_cast(t, &c);
}

void sweep_circle_edge_rule(row_check *t) {
    cast c = {.mover = take_circle(t), .core_radius = exactly(0), .core_velocity = zero_vector()};
    c.velocity = take_vector(t);
    edge wall = take_edge(t);
    c.core = wall.chord;
    c.limit = take_number(t);
    if (wall.is_arc) {
        expect_arc_cast(t, &(arc_cast){c.mover, c.velocity, wall, c.limit});
    } else {
        expect_cast(t, &c);
    }
}

static vector contact_point(circle first, circle second, vector normal) {
    return midpoint(moved(first.centre, normal, first.r), moved(second.centre, normal, negated(second.r)));
}

void circle_contact_rule(row_check *t) {
    circle first = take_circle(t);
    circle second = take_circle(t);
    vector step = minus(second.centre, first.centre);
    number reach = add(first.r, second.r);
    if (!expect_status(t,
                       exact_sign(sub(squared(reach), length_squared(step))) >= 0 ? GRAZE_ONE : GRAZE_NONE)) {
        return;
    }
    number true_depth = greater(sub(reach, length(step)), exactly(0));
    number depth = output_number(t, true_depth);
    vector point = output_vector(t, contact_point(first, second, unit(step)));
    vector normal = output_vector(t, unit(step));
    require(t, "the depth is negative", !is_negative(depth));
    require_short(t, "the depth is wrong", sub(depth, true_depth));
    require_small(t, "the normal is misdirected", distance(normal, unit(step)));
    require_short(t, "the point is misplaced", distance(point, contact_point(first, second, normal)));
}

void nearest_in_circle_rule(row_check *t) {
    vector p = take_vector(t);
    circle disc = take_circle(t);
    if (!expect_status(t, GRAZE_ONE)) {
        return;
    }
    vector outward = minus(p, disc.centre);
    bool is_outside = exact_sign(sub(length_squared(outward), squared(disc.r))) > 0;
    number true_gap = is_outside ? magnitude(height_over_rim(disc, p)) : exactly(0);
    vector truth = is_outside ? rim_point(disc, outward) : p;
    number gap = output_number(t, true_gap);
    vector point = output_vector(t, truth);
    require(t, "the distance is negative", !is_negative(gap));
    require(t, "a point of the disc is not its own nearest",
            is_outside || (is_zero(gap) && is_null(minus(point, p))));
    require_short(t, "the distance is wrong", sub(gap, true_gap));
    require_short(t, "the point is misplaced", distance(point, truth));
}
