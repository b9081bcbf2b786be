/* A point that moves by v against a circle of radius r at w from it, which every cast comes down to.
 * With N = v.v, b = v.w, h = cross(v, w) and D = r^2 N - h^2, it arrives at t = (b - sqrt(D)) / N. */
#ifndef GRAZE_COLLIDE_IMPACT_H
#define GRAZE_COLLIDE_IMPACT_H

#include "formula/answer.h"
#include "formula/gap.h"
#include "formula/operands.h"

typedef struct impact {
    mask inside;   /* Overlaps at the start, and that is the answer. */
    mask hits;     /* Has an answer: `inside`, or a touch at t. */
    mask at_start; /* Overlaps or touches at the start. */
    mask overlaps;
    mask closing; /* Known where it hits, and where that decides a start. */
    mask grazes;
    real t;
    real2 normal;
} impact;

/* `arrives` is for the lanes that start apart. */
INLINE impact impact_from(lanes *rows, sign apart, mask closing, mask arrives) {
    mask inside = rows->skip_leaving ? both(apart.negative, closing) : apart.negative;
    mask hits = either(either(inside, both(apart.zero, closing)), arrives);
    return (impact){.inside = inside,
                    .hits = hits,
                    .at_start = at_most_zero(apart),
                    .overlaps = apart.negative,
                    .closing = closing};
}

/* Requires that a time of arrival of up to way / speed is well short of HORIZON. */
INLINE void require_soon(lanes *rows, mask needed, real way, real speed) {
    doubt_unless(rows, needed, less_equal(way, mul(speed, real_splat(HORIZON / 4))));
}

/* Lanes that are not needed have no hit. */
INLINE impact circle_impact(lanes *rows, mask needed, term2 w, term2 v, term r, deadline limit) {
    term speed2 = square(v), approach = along_of(v, w), offset = across_of(v, w);
    term distance2 = square(w), clearance = excess(length_of(w), r);
    term discriminant = shortfall(from_line(v, w, offset), r);

    sign apart = sign_within(rows, needed, clearance);
    /* From outside, a path that meets the circle cannot be perpendicular to w. So this sign is asked for
     * last, and only where it cannot be a tie. */
    mask moves = mask_not(is_zero_vector(rounded(v)));
    sign depth = sign_within(rows, both(apart.positive, moves), discriminant);
    mask meets = at_least_zero(depth);
    mask at_rim = both(moves, rows->skip_leaving ? at_most_zero(apart) : apart.zero);
    mask closing = sign_within(rows, either(meets, at_rim), approach).positive;
    mask arrives = both(meets, closing);
    if (any(limit.limited)) {
        /* Too late if the nearest approach is still ahead at tmax, by more than half the chord. */
        term ahead = sub(approach, mul(limit.time, speed2));
        term lateness = sub(negate_where(is_negative(rounded(ahead)), square(ahead)), discriminant);
        arrives = but_not(arrives, sign_within(rows, both(arrives, limit.limited), lateness).positive);
    }
    impact result = impact_from(rows, apart, closing, arrives);
    result.grazes = depth.zero;

    real n = rounded(speed2), b = rounded(approach), radius = rounded(r);
    require_not_huge(rows, add(add(n, rounded(distance2)), rounded(square(r))));
    require_not_tiny_where(rows, result.hits, choose(result.at_start, rounded(distance2), n));
    require_soon(rows, arrives, b, n);

    /* One root and one division serve both cases: the normal is -w / |w| at the start, and
     * -(h left(v) + sqrt(D) v) / (N r) later. */
    real root = real_sqrt(choose(result.at_start, rounded(distance2), rounded(discriminant)));
    real scale = inverse(choose(result.at_start, root, mul(n, radius)));
    real2 inward = add(left(mul(rounded(v), rounded(offset))), mul(rounded(v), root));
    result.normal = sub(((real2){zero(), zero()}), mul(choose(result.at_start, rounded(w), inward), scale));
    real t;
    if (IS_FIRST_STAGE) {
        t = mul(sub(b, root), mul(radius, scale));
    } else {
        /* These stages also get r = 0 and w = 0, and have the digits for a form that cannot cancel. */
        t = IS_REFERENCE ? real_div(rounded(clearance), add(b, root)) : real_div(sub(b, root), n);
        mask no_direction = is_zero(choose(result.at_start, root, radius));
        result.normal = choose(no_direction, unit(negate(rounded(v))), result.normal);
    }
    result.t = keep(arrives, clamp(t, zero(), limit.tmax));
    return result;
}

INLINE real2 point_on_mover(circle mover, term2 velocity, impact found) {
    real2 way = sub(mul(rounded(velocity), found.t), mul(found.normal, rounded(mover.r)));
    return add(rounded(mover.centre), way);
}

INLINE answer hit_answer(impact found, real2 point) {
    outcome result = one_or_none(found.hits);
    result.status = code_where(found.inside, GRAZE_INSIDE, result.status);
    return (answer){result, {found.t, point.x, point.y, found.normal.x, found.normal.y}};
}

#endif
