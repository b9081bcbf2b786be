/* Two arcs of the same circle overlap along a length, share one or two ends, or do not meet. Each
 * arc's start is tried against the other arc, since any common piece begins at one of the two. */
#ifndef GRAZE_INTERSECT_ARCS_OF_ONE_CIRCLE_H
#define GRAZE_INTERSECT_ARCS_OF_ONE_CIRCLE_H

#include "formula/answer.h"
#include "intersect/sector.h"

typedef struct joint {
    mask overlaps; /* Along more than the tolerance. */
    mask meets;    /* In a point. */
    mask is_short; /* The starting arc is no longer than the tolerance. */
    real2 direction;
} joint;

/* Where `starting` begins, as seen from `other`. */
INLINE joint joint_of(lanes *rows, mask needed, arc starting, arc other, turn reach) {
    term2 start = starting.u, end = other.v;
    sector others = exact_sector(rows, needed, other.u, other.v);
    mask within = sector_holds(rows, needed, others, start);
    sign past_end = sign_where(rows, needed, cross(end, start));

    mask shared, is_short = mask_none();
    if (IS_TOLERANT(rows)) {
        /* They overlap by no more than the reach, or each reaches halfway across the gap. */
        sign overlap = sign_where(rows, needed, cross(end, turned_on(start, reach)));
        sign gap = sign_where(rows, needed, cross(turned_back(start, reach), turned_on(end, reach)));
        shared = both(at_least_zero(overlap), at_least_zero(gap));
        sector own = exact_sector(rows, needed, start, starting.v);
        sector near_start = {start, turned_on(start, reach), mask_none(), mask_none()};
        is_short = sector_holds(rows, but_not(needed, own.whole), near_start, starting.v);
    } else {
        shared = both(past_end.zero, sign_where(rows, needed, dot(end, start)).positive);
    }

    mask about_to_end = but_not(both(shared, at_most_zero(past_end)), others.whole);
    real2 direction = unit(rounded(start));
    direction = choose(shared, unit(add(direction, unit(rounded(end)))), direction);
    return (joint){but_not(within, about_to_end), both(needed, either(shared, within)), is_short, direction};
}

/* Lanes that are not needed get NONE. */
INLINE answer arcs_of_one_circle(lanes *rows, mask needed, arc first, arc second) {
    real r1 = rounded(first.circle.r), r2 = rounded(second.circle.r);
    term r = choose(less(r1, r2), second.circle.r, first.circle.r);
    mask has_rim = but_not(needed, is_zero(rounded(r)));
    mask is_speck = both(needed, less_equal(rounded(r), rounded(rows->tolerance)));
    /* The reach stops at the radius, so that three times its angle stays under half a turn. */
    turn reach = turn_by(choose(is_speck, r, rows->tolerance), r);

    joint one_starts = joint_of(rows, has_rim, first, second, reach);
    joint two_starts = joint_of(rows, has_rim, second, first, reach);
    mask any_short = either(one_starts.is_short, two_starts.is_short);
    mask pair = but_not(both(one_starts.meets, two_starts.meets), any_short);
    mask on_rim = either(one_starts.meets, two_starts.meets);
    /* Any two arcs of a circle no larger than the tolerance meet, at its centre if nowhere else. */
    mask single = but_not(either(is_speck, on_rim), pair);
    mask endless = but_not(either(one_starts.overlaps, two_starts.overlaps), any_short);

    real2 centre = add(rounded(first.circle.centre),
                       mul(rounded(sub(second.circle.centre, first.circle.centre)), half(one())));
    real radius = keep(on_rim, half(add(r1, r2)));
    real2 p1 = add(centre, mul(choose(one_starts.meets, one_starts.direction, two_starts.direction), radius));
    real2 p2 = add(centre, mul(two_starts.direction, radius));
    return (answer){or_infinite(one_or_two(single, pair), endless), {p1.x, p1.y, p2.x, p2.y}};
}

#endif
