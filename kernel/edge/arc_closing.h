/* A disc that starts on or in an arc: whether its distance is about to shrink, and if not, where it next
 * does so without having come clear. The first stage leaves all of this to the others. */
#ifndef GRAZE_EDGE_ARC_CLOSING_H
#define GRAZE_EDGE_ARC_CLOSING_H

#include "edge/arc_trajectory.h"

/* The sign of a term a moment later, given its rate. */
INLINE sign sign_next(lanes *rows, mask needed, term now, term rate) {
    sign s = sign_within(rows, needed, now), next = sign_within(rows, s.zero, rate);
    return (sign){either(s.negative, next.negative), next.zero, either(s.positive, next.positive)};
}

/* `from_start` and `from_end` go to a point from anywhere on the normals at the two ends. */
INLINE mask faces_next(lanes *rows, mask needed, const trajectory *c, term2 from_start, term2 from_end) {
    term2 leaving = start_tangent(c->shape), reaching = end_tangent(c->shape);
    return within_normals(
        c->arc, at_least_zero(sign_next(rows, needed, dot(leaving, from_start), dot(leaving, c->v))),
        at_most_zero(sign_next(rows, needed, dot(reaching, from_end), dot(reaching, c->v))));
}

/* Positive where the end is nearer than the start. */
INLINE term past_middle(const trajectory *c) { return dot(c->shape.chord, add(c->u, c->w)); }

/* On the concave side, moving along the tangent is closing. */
INLINE void offer_closing_start(lanes *rows, mask needed, const trajectory *c, const impact caps[2],
                                first_touch *best) {
    mask facing = faces_next(rows, needed, c, c->u, c->w);
    sign side = sign_within(rows, facing, c->power);
    sign heading = sign_within(rows, either(side.positive, side.negative), c->slope);
    mask closing = either(both(side.positive, heading.negative), both(side.negative, at_least_zero(heading)));
    offer(rows, best, touch_of_side(closing, zero(), side.positive, mask_all()));

    sign nearer = sign_within(rows, both(but_not(needed, facing), either(caps[0].closing, caps[1].closing)),
                              past_middle(c));
    offer(rows, best,
          touch_of_cap(both(at_most_zero(nearer), both(caps[0].at_start, caps[0].closing)), caps[0]));
    offer(rows, best,
          touch_of_cap(both(at_least_zero(nearer), both(caps[1].at_start, caps[1].closing)), caps[1]));
}

/* Whether the place where the centre enters a cap has that end for its nearest point. From the end, that
 * place is -(offset left(v) + sqrt(D) v) / |v|^2. `inward` and `chord` point from the end into the arc. */
INLINE mask enters_cap_alone(lanes *rows, mask needed, const trajectory *c, term offset, term2 inward,
                             term2 chord) {
    term speed2 = square(c->v);
    radical depth = radical_of(sub(mul(square(c->r), speed2), square(offset)));
    sign back = sign_with_root(rows, needed, mul(offset, cross(c->v, inward)), dot(c->v, inward), depth);
    needed = both(needed, at_least_zero(back));
    term from_middle = add(term_twice(mul(offset, cross(c->v, chord))), mul(square(chord), speed2));
    return both(needed, at_least_zero(
                            sign_with_root(rows, needed, from_middle, term_twice(dot(c->v, chord)), depth)));
}

/* On the concave side, the distance peaks where the trajectory comes nearest to the centre. */
INLINE void offer_peak_in_hollow(lanes *rows, mask needed, const trajectory *c, mask has_inner_ring,
                                 first_touch *best) {
    needed = sign_within(rows, sign_within(rows, needed, c->slope).negative, c->on_circle).positive;
    needed =
        but_not(needed, sign_within(rows, both(needed, c->limit.limited), slope_at_deadline(c)).negative);
    if (!any(needed))
        return;
    needed = but_not(
        needed,
        sign_with_chord(rows, both(needed, has_inner_ring), c, c->common, negate(c->ring_offset)).positive);
    term offset = cross(c->v, bend_gradient(c->shape, c->u, c->w));
    term2 from_centre = mul(left(c->v), offset);
    mask closing = faces_next(rows, needed, c, from_centre, from_centre);
    /* At the centre itself, the ends are as near as any other point. */
    mask centred = sign_within(rows, but_not(needed, closing), offset).zero;
    closing =
        either(closing, either(sign_within(rows, centred, cross(c->v, start_tangent(c->shape))).positive,
                               sign_within(rows, centred, cross(c->v, end_tangent(c->shape))).positive));
    real t = real_div(negate(half(rounded(c->slope))), rounded(c->growth));
    offer(rows, best, touch_of_side(closing, t, mask_none(), mask_all()));
}

/* In the gap between the ends, it peaks halfway, at offsets / (2 along) times right(d) from their middle. */
INLINE void offer_peak_in_gap(lanes *rows, mask needed, const trajectory *c, first_touch *best) {
    sign way = sign_within(rows, needed, c->along);
    term speed = negate_where(way.negative, c->along), past = negate_where(way.negative, past_middle(c));
    term offsets = negate_where(way.negative, add(c->start_offset, c->end_offset));
    needed = sign_within(rows, either(way.positive, way.negative), past).negative;
    needed = sign_within(rows, needed, dot(c->shape.turn, ((term2){speed, offsets}))).negative;
    if (!any(needed))
        return;
    term reach = sub(square(term_twice(mul(c->r, speed))),
                     mul(square(c->shape.chord), square(((term2){speed, offsets}))));
    needed = at_least_zero(sign_within(rows, needed, reach));
    needed = sign_within(rows, needed, sub(square(speed), mul(offsets, c->across))).positive;
    term at_deadline = add(past, term_twice(mul(speed, c->limit.time)));
    needed = but_not(needed, sign_within(rows, both(needed, c->limit.limited), at_deadline).negative);
    real t = real_div(negate(half(rounded(past))), rounded(speed));
    real2 away = add(choose(way.negative, rounded(c->u), rounded(c->w)), mul(rounded(c->v), t));
    offer(rows, best, (first_touch){t, unit(away), needed, mask_all(), mask_none(), mask_all()});
}

#endif
