/* A cast at an edge. A straight one is a segment. On an arc, the first of up to four touches counts. */
#include "collide/segment_impact.h"
#include "edge/arc_closing.h"
#include "edge/nearest.h"
#include "edge/passage.h"

/* A ring is an arc with the same bulge, so it has a passage through the path: it falls where the centre
 * enters the ring's circle, and rises where it leaves. Those are the touches of the outer and the inner one.
 * `start` is the centre's side of the ring. A graze does not count in the `strict` lanes. */
INLINE first_touch touch_of_ring(lanes *rows, mask needed, mask strict, const trajectory *c, bool outer,
                                 sign start) {
    term cosine = c->shape.turn.x, sine = c->shape.turn.y, k = c->shape.k, r = toward(!outer, c->r);
    term ahead = mul(cosine, c->along), aside = mul(sine, c->across);
    sign first = sign_with_chord(rows, needed, c, mul(r, add(ahead, aside)), mul(k, c->start_offset));
    sign last = sign_with_chord(rows, needed, c, mul(r, sub(ahead, aside)), mul(k, c->end_offset));
    sign middle = sign_with_chord(rows, needs_middle(needed, first, last), c,
                                  term_twice(mul(toward(!outer, c->ring), c->along)),
                                  sub(mul(cosine, add(c->start_offset, c->end_offset)), mul(sine, c->along)));
    passage through = passage_of(first, middle, last);
    mask found = outer ? through.falls : through.rises;
    sign depth =
        sign_with_chord(rows, both(found, through.if_real), c, c->common, toward(outer, c->ring_offset));
    found = but_not(found, either(depth.negative, both(strict, either(depth.zero, through.grazes_end))));
    found = but_not(found, at_least_zero(sign_within(rows, but_not(found, start.negative), c->slope)));

    if (any(c->limit.limited)) {
        mask timed = both(found, c->limit.limited);
        term level = add(c->level, mul(c->limit.time, add(c->slope, mul(c->growth, c->limit.time))));
        sign then = sign_with_chord(rows, timed, c, level, toward(!outer, c->ring));
        mask short_of =
            sign_within(rows, outer ? then.positive : at_least_zero(then), slope_at_deadline(c)).negative;
        found = but_not(found, outer ? short_of : either(short_of, then.negative));
    }
    term chord2 = square(c->shape.chord);
    fraction t =
        root_of(rounded_with_root(c->level, toward(!outer, c->ring), chord2), rounded(c->slope),
                rounded(c->growth), rounded_with_root(c->common, toward(outer, c->ring_offset), chord2),
                outer ? mask_none() : mask_all());
    return touch_of_side(found, real_div(t.over, t.under), outer ? mask_all() : mask_none(), mask_none());
}

/* The time of a shallow touch is inaccurate, so a vector stage measures the gap that is left at that time. */
INLINE real2 normal_at(lanes *rows, const trajectory *c, first_touch touch, mask has_side) {
    real2 way = mul(rounded(c->v), touch.t), u = rounded(c->u), w = rounded(c->w);
    nearest there = nearest_to(rows, rounded_bend(c->shape), add(u, way), add(w, way));
    real r = rounded(c->r), gap = sub(there.distance, r);
    real size = real_max(real_max(largest_part(u), largest_part(w)), real_max(largest_part(way), r));
    doubt_unless(
        rows, touch.found,
        less_equal(choose(touch.in_overlap, gap, real_abs(gap)), mul(size, real_splat(8 * UNIT_ROUNDOFF))));
    mask by_side = both(has_side, either(there.is_foot, is_zero(r)));
    return choose(touch.has_normal, touch.normal,
                  choose(by_side, negate_where(mask_not(touch.from_outside), there.outward), there.away));
}

INLINE impact arc_impact(lanes *rows, circle mover, term2 v, edge given, deadline limit) {
    const trajectory c = trajectory_of(rows, mover, v, given, limit);
    mask has_size = mask_not(term_is_zero(c.r)), moves = mask_not(is_zero_vector(rounded(v)));
    real speed2 = square(rounded(v));
    require_not_huge(rows, add(speed2, square(rounded(c.r))));
    doubt_unless(rows, moves, less_equal(rows->smallest, mul(speed2, square(rounded(c.shape.chord)))));

    /* A point needs no caps, since the rings hold their ends. */
    impact caps[2] = {{.hits = mask_none()}, {.hits = mask_none()}};
    if (any(has_size)) {
        mask sure = rows->sure;
        caps[0] = circle_impact(rows, has_size, negate(c.u), v, c.r, limit);
        caps[1] = circle_impact(rows, has_size, negate(c.w), v, c.r, limit);
        confine_doubts(rows, has_size, sure);
    }
    mask overlaps = either(caps[0].overlaps, caps[1].overlaps);
    mask open = rows->skip_leaving ? mask_all() : mask_not(overlaps);
    sign outer = sign_with_chord(rows, open, &c, c.level, negate(c.ring));
    sign inner = sign_with_chord(rows, at_most_zero(outer), &c, c.level, c.ring);
    inner.positive = either(inner.positive, outer.positive);
    mask beside = faces(rows, both(has_size, both(at_most_zero(outer), at_least_zero(inner))), c.arc, c.shape,
                        c.u, c.w);
    overlaps = either(overlaps, both(beside, both(outer.negative, inner.positive)));
    mask touches = either(either(caps[0].at_start, caps[1].at_start), beside);

    mask stays = rows->skip_leaving ? mask_none() : overlaps;
    first_touch best = touch_of_side(stays, zero(), mask_none(), mask_all());
    mask asks = unless_first_stage(rows, both(moves, but_not(touches, stays)));
    if (!IS_FIRST_STAGE && any(asks))
        offer_closing_start(rows, asks, &c, caps, &best);
    impact result = {.inside = both(overlaps, best.found)};

    open = but_not(moves, best.found);
    if (worth_doing(open)) {
        mask leaving = both(asks, both(open, overlaps));
        term hollow =
            sub(mul(square(c.shape.k), square(c.shape.chord)), square(term_twice(mul(c.shape.turn.y, c.r))));
        mask has_inner_ring = sign_within(rows, open, hollow).positive;
        mask enters[2] = {both(open, but_not(caps[0].hits, caps[0].at_start)),
                          both(open, but_not(caps[1].hits, caps[1].at_start))};
        if (!IS_FIRST_STAGE && any(leaving)) {
            mask alone[2] = {enters_cap_alone(rows, but_not(both(leaving, enters[0]), caps[0].grazes), &c,
                                              c.start_offset, start_tangent(c.shape), c.shape.chord),
                             enters_cap_alone(rows, but_not(both(leaving, enters[1]), caps[1].grazes), &c,
                                              c.end_offset, negate(end_tangent(c.shape)),
                                              negate(c.shape.chord))};
            enters[0] = mask_choose(leaving, alone[0], enters[0]);
            enters[1] = mask_choose(leaving, alone[1], enters[1]);
            offer_peak_in_hollow(rows, leaving, &c, has_inner_ring, &best);
            offer_peak_in_gap(rows, leaving, &c, &best);
        }
        offer(rows, &best, touch_of_cap(enters[0], caps[0]));
        offer(rows, &best, touch_of_cap(enters[1], caps[1]));
        if (worth_doing(both(open, outer.positive)))
            offer(rows, &best, touch_of_ring(rows, both(open, outer.positive), leaving, &c, true, outer));
        if (worth_doing(has_inner_ring))
            offer(rows, &best, touch_of_ring(rows, has_inner_ring, leaving, &c, false, inner));
    }
    best.t = keep(best.found, time_within(limit, best.t));
    result.hits = best.found;
    result.t = best.t;
    /* No point of the arc is further from its start than |d| (1 + b). */
    real extent = mul(taxicab_length(rounded(c.shape.chord)), add(one(), rounded(c.arc.bulge)));
    real reach = add(add(taxicab_length(rounded(c.u)), extent), rounded(c.r));
    require_before_horizon(rows, both(open, best.found), limit, square(reach), speed2);
    result.normal = normal_at(rows, &c, best, mask_not(stays));
    return result;
}

INLINE answer sweep_circle_edge(lanes *rows) {
    circle mover = take_circle(rows);
    term2 velocity = take_point(rows);
    edge wall = take_edge(rows);
    deadline limit = take_deadline(rows);
    segment ends = {wall.start, wall.end};
    RETURN_BY_KIND(rows, is_straight(wall),
                   sweep_answer(mover, velocity, segment_impact(rows, mover, velocity, ends, limit)),
                   sweep_answer(mover, velocity, arc_impact(rows, mover, velocity, wall, limit)));
}
