/* A moving circle against a segment is its centre against a capsule: the strip within r of the line,
 * closed by a cap at each end. Where the centre starts in the strip, or else enters it, decides
 * whether a flat side or one of the caps comes first, and only that part is cast against. */
#ifndef GRAZE_COLLIDE_SEGMENT_IMPACT_H
#define GRAZE_COLLIDE_SEGMENT_IMPACT_H

#include "collide/impact.h"

typedef struct capsule_part {
    mask flat;    /* A flat side comes first. */
    mask end_cap; /* If not, the cap at the end rather than at the start. */
    impact on_flat;
} capsule_part;

/* Whether the circle meets the line short of a point (negative) or past it, given the centre's place
 * from that point: the sign of -(side cross(place, v) sqrt(L) + r d.v). */
INLINE sign meets_line_at(lanes *rows, mask needed, term2 place, term2 v, mask on_right, term slide,
                          radical length) {
    return sign_with_root(rows, needed, negate(slide), negate_where(mask_not(on_right), cross(place, v)),
                          length);
}

INLINE capsule_part first_part(lanes *rows, circle mover, term2 v, segment wall, deadline limit) {
    term2 d = sub(wall.end, wall.start);
    term2 from_start = sub(mover.centre, wall.start), from_end = sub(mover.centre, wall.end);
    term length2 = square(d), offset = cross(d, from_start);
    radical length = radical_of(length2);
    mask has_length = mask_not(is_zero_vector(rounded(d)));

    distance from_wall = from_line(d, from_start, offset);
    term clearance = excess(from_wall, mover.r);
    sign apart = opposite(compare_within(rows, has_length, mover.r, from_wall));
    /* Within the strip, the side only turns the normal, unless it decides whether the circle is leaving. */
    sign side = sign_within(rows, rows->skip_leaving ? has_length : at_least_zero(apart), offset);
    mask on_right = is_negative(rounded(offset));
    term height = negate_where(on_right, offset);
    term descent = negate_where(mask_not(on_right), cross(d, v));
    mask has_side = but_not(either(side.negative, side.positive), is_zero_vector(rounded(v)));
    mask closing = sign_within(rows, has_side, descent).positive;

    mask in_strip = at_most_zero(apart), enters = both(apart.positive, closing);
    mask starts_short = at_most_zero(sign_within(rows, in_strip, dot(d, from_start)));
    mask starts_past = at_least_zero(sign_within(rows, in_strip, dot(d, from_end)));
    term slide = mul(mover.r, dot(d, v));
    mask enters_short =
        both(enters, meets_line_at(rows, enters, from_start, v, on_right, slide, length).negative);
    mask enters_past =
        both(enters, meets_line_at(rows, enters, from_end, v, on_right, slide, length).positive);
    mask end_cap = either(starts_past, enters_past);
    mask flat = but_not(has_length, either(end_cap, either(starts_short, enters_short)));

    mask arrives = both(flat, enters);
    if (any(limit.limited)) {
        mask timed = both(arrives, limit.limited);
        sign still_apart =
            sign_with_root(rows, timed, sub(height, mul(limit.time, descent)), negate(mover.r), length);
        arrives = but_not(arrives, both(timed, still_apart.positive));
    }
    impact found = impact_from(
        rows, (sign){both(flat, apart.negative), both(flat, apart.zero), apart.positive}, closing, arrives);

    real l = rounded(length2), speed = rounded(descent);
    require_not_huge(rows, l);
    require_not_tiny_where(rows, found.hits, l);
    require_not_tiny_where(rows, arrives, speed);
    real reach = add(add(taxicab_length(rounded(from_start)), taxicab_length(rounded(d))), rounded(mover.r));
    require_before_horizon(rows, arrives, limit, square(reach), square(rounded(v)));
    real t =
        real_div(rounded(clearance), mul(add(rounded(height), mul(rounded(mover.r), real_sqrt(l))), speed));
    found.t = keep(arrives, time_within(limit, t));
    found.normal = left(mul(rounded(d), negate_where(on_right, inverse(real_sqrt(l)))));

    /* At a shallow angle the rounded time could slide the point off the end. */
    real along = add(rounded(dot(d, from_start)), mul(found.t, rounded(dot(d, v))));
    doubt_unless(rows, arrives, both(less_equal(zero(), along), less_equal(along, l)));
    return (capsule_part){flat, end_cap, found};
}

INLINE impact segment_impact(lanes *rows, circle mover, term2 velocity, segment wall, deadline limit) {
    capsule_part part = first_part(rows, mover, velocity, wall, limit);
    term2 to_cap = sub(choose(part.end_cap, wall.end, wall.start), mover.centre);
    impact on_cap = circle_impact(rows, mask_not(part.flat), to_cap, velocity, mover.r, limit);
    return (impact){.inside = either(part.on_flat.inside, on_cap.inside),
                    .hits = either(part.on_flat.hits, on_cap.hits),
                    .t = choose(part.flat, part.on_flat.t, on_cap.t),
                    .normal = choose(part.flat, part.on_flat.normal, on_cap.normal)};
}

#endif
