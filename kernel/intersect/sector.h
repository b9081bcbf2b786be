/* Whether a direction from an arc's centre lies on the arc. */
#ifndef GRAZE_INTERSECT_SECTOR_H
#define GRAZE_INTERSECT_SECTOR_H

#include "formula/gap.h"
#include "formula/operands.h"

/* The directions counter-clockwise from `start` to `end`. */
typedef struct sector {
    term2 start, end;
    mask whole; /* Every direction. */
    mask wide;  /* More than half a turn. */
} sector;

typedef struct arc {
    circle circle;
    term2 u, v;
} arc;

INLINE arc take_arc(lanes *rows) {
    circle given = take_circle(rows);
    term2 u = take_direction(rows);
    term2 v = take_direction(rows);
    real u_size = taxicab_length(rounded(u)), v_size = taxicab_length(rounded(v));
    require_not_tiny(rows, real_min(u_size, v_size));
    require_not_huge(rows, add(u_size, v_size));
    return (arc){given, u, v};
}

/* A rotation, as its cosine and sine times any factor. */
typedef struct turn {
    term cosine, sine;
} turn;

/* The angle whose tangent is x / (1 - 3 x^2 / 8), for x = reach / r. It needs no root, and up to
 * x = 1.25 it lies between the angles at which the arc and at which the chord is as long as the reach. */
INLINE turn turn_by(term reach, term r) {
    term four_r = term_twice(term_twice(r)), reach2 = square(reach);
    return (turn){sub(mul(four_r, term_twice(r)), add(term_twice(reach2), reach2)),
                  mul(four_r, term_twice(reach))};
}

INLINE term2 turned_on(term2 v, turn by) { return add(mul(v, by.cosine), mul(left(v), by.sine)); }
INLINE term2 turned_back(term2 v, turn by) { return sub(mul(v, by.cosine), mul(left(v), by.sine)); }

/* Whole and half circles are common, and the first stage cannot see that their cross product is 0. */
INLINE mask are_equal(term2 a, term2 b) { return is_zero_vector(sub(rounded(a), rounded(b))); }

INLINE sector exact_sector(lanes *rows, mask needed, term2 u, term2 v) {
    mask whole = are_equal(u, v);
    mask open = but_not(needed, either(whole, are_equal(u, negate(v))));
    sign orientation = sign_where(rows, open, cross(u, v));
    mask parallel = both(open, orientation.zero);
    whole = either(whole, both(parallel, sign_where(rows, parallel, dot(u, v)).positive));
    return (sector){u, v, whole, both(open, orientation.negative)};
}

/* Both ends are turned outward, by a right angle at most, unless the tolerance spans the circle. An
 * arc of over half a turn closes if they meet or pass each other. */
INLINE sector widened_sector(lanes *rows, mask needed, arc given) {
    turn reach = turn_by(rows->tolerance, given.circle.r);
    mask obtuse = sign_where(rows, needed, reach.cosine).negative;
    reach.cosine = choose(obtuse, term_input(rows, zero()), reach.cosine);
    term2 start = turned_back(given.u, reach), end = turned_on(given.v, reach);
    mask spanned = at_most_zero(sign_where(rows, needed, sub(term_twice(given.circle.r), rows->tolerance)));
    mask whole = either(are_equal(given.u, given.v), spanned);
    mask open = but_not(needed, whole);
    sign orientation = sign_where(rows, open, cross(start, end));
    mask narrow = both(open, at_least_zero(orientation));
    mask closed = both(narrow, at_most_zero(sign_where(rows, narrow, cross(given.u, given.v))));
    return (sector){start, end, either(whole, closed), orientation.negative};
}

/* The directions that count as on the arc, which reaches the tolerance past its ends. */
INLINE sector sector_of(lanes *rows, mask needed, arc given) {
    if (IS_TOLERANT(rows))
        return widened_sector(rows, needed, given);
    sector exact = exact_sector(rows, needed, given.u, given.v);
    exact.whole = either(exact.whole, is_zero(rounded(given.circle.r)));
    return exact;
}

/* From the signs of cross(start, direction) and cross(end, direction). */
INLINE mask between_ends(sector s, sign by_start, sign by_end) {
    mask past_start = at_least_zero(by_start), short_of_end = at_most_zero(by_end);
    return either(either(s.whole, both(past_start, short_of_end)),
                  both(s.wide, either(past_start, short_of_end)));
}

/* Those of the needed lanes whose direction is in the sector. The zero vector always is. */
INLINE mask sector_holds(lanes *rows, mask needed, sector s, term2 direction) {
    mask open = but_not(needed, s.whole);
    sign by_start = sign_where(rows, open, cross(s.start, direction));
    return both(needed, between_ends(s, by_start, sign_where(rows, open, cross(s.end, direction))));
}

typedef struct mask_pair {
    mask minus, plus;
} mask_pair;

/* The two directions along * axis -+ sqrt(D) left(axis), in which along^2 + D = reach^2 |axis|^2. */
typedef struct root_directions {
    term2 axis;
    term along, reach;
    radical d;
} root_directions;

/* The signs of cross(end, direction), which are those of p -+ q sqrt(D), with p = along cross(end, axis) and
 * q = end.axis. The exact stages need no D: p^2 - q^2 D is |axis|^2 times along^2 |end|^2 - (reach q)^2. */
#if IS_FIRST_STAGE
INLINE sign_pair sides_of(lanes *rows, mask needed, term2 end, root_directions roots) {
    return signs_with_root(rows, needed, mul(roots.along, cross(end, roots.axis)), dot(end, roots.axis),
                           roots.d);
}
#else
INLINE sign_pair sides_of(lanes *rows, mask needed, term2 end, root_directions roots) {
    term ahead = dot(end, roots.axis);
    sign a = sign_where(rows, needed, roots.along),
         b = sign_where(rows, but_not(needed, a.zero), cross(end, roots.axis));
    mask is_zero = either(a.zero, b.zero), opposed = differ(a.negative, b.negative);
    sign p = {but_not(opposed, is_zero), is_zero, mask_not(either(opposed, is_zero))},
         q = sign_where(rows, needed, ahead);
    distance foot = from_implicit_line(end, mul(roots.reach, ahead));
    foot.plain = mul(roots.reach, part_along(end, roots.axis));
    foot.has_plain_divisor = false;
    return signs_of_sums(p, q,
                         compare_exactly(rows, but_not(needed, either(p.zero, q.zero)), roots.along, foot));
}
#endif

/* Which of them are in the sector. */
INLINE mask_pair sector_holds_roots(lanes *rows, mask_pair needed, sector s, root_directions roots) {
    mask open = but_not(either(needed.minus, needed.plus), s.whole);
    if (!worth_doing(open))
        return needed;
    sign_pair by_start = sides_of(rows, open, s.start, roots), by_end = sides_of(rows, open, s.end, roots);
    return (mask_pair){both(needed.minus, between_ends(s, by_start.minus, by_end.minus)),
                       both(needed.plus, between_ends(s, by_start.plus, by_end.plus))};
}

/* Under a tolerance, a crossing so shallow that it counts as a touch still stands if the touching
 * point is not on both shapes. Such roots were tried without knowing that they exist. */
INLINE mask_pair if_roots_exist(lanes *rows, mask_pair roots, mask shallow, term discriminant) {
    if (!IS_TOLERANT(rows))
        return roots;
    mask in_question = both(shallow, either(roots.minus, roots.plus));
    mask missing = both(in_question, at_most_zero(sign_where(rows, in_question, discriminant)));
    return (mask_pair){but_not(roots.minus, missing), but_not(roots.plus, missing)};
}

#endif
