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
    mask closing; /* Known where that decides a start, and in the later stages where it hits. */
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

/* A hit in a lane whose tmax was taken for +inf stands only if it must come before HORIZON. The time as
 * computed can cancel, so this asks instead whether the mover covers the most that it can have to go. */
INLINE void require_before_horizon(lanes *rows, mask hits, deadline limit, real most_way2, real speed2) {
    doubt_unless(rows, but_not(hits, limit.limited),
                 less(most_way2, mul(speed2, real_splat(HORIZON * HORIZON / 4))));
}

typedef struct approach {
    term2 w, v;
    term r, speed2, along, offset, discriminant; /* N, b, h and D */
} approach;

#if IS_FIRST_STAGE
/* The point is nearest to the centre at the time b / N, clamped to the range from 0 to tmax. If b lies g
 * outside that range times N, the point is then within the circle where D > g^2. So one sign decides. */
INLINE impact decide_impact(lanes *rows, mask moves, const approach *a, sign apart, deadline limit) {
    term end = tight_estimate(mul(limit.tmax, rounded(a->speed2)), a->speed2.roundings + 1, true, true);
    term depth = sub(a->discriminant, square(term_outside_range(a->along, end)));
    /* A point at rest has a depth of 0 or NaN, so it does not arrive. */
    mask sure = rows->sure, arrives = both(apart.positive, sign_of(rows, depth).positive),
         closing = mask_none();
    require_not_tiny(rows, rounded(a->speed2));
    confine_doubts(rows, moves, sure);
    if (rows->skip_leaving)
        closing = sign_within(rows, both(moves, apart.negative), a->along).positive;
    return impact_from(rows, apart, closing, arrives);
}
#else
/* Each question has a sign of its own, which has a low degree or an axis to show a tie by. */
INLINE impact decide_impact(lanes *rows, mask moves, const approach *a, sign apart, deadline limit) {
    sign depth = compare_within(rows, both(apart.positive, moves), a->r, from_line(a->v, a->w, a->offset));
    mask meets = at_least_zero(depth);
    /* From outside, a path that meets the circle cannot be perpendicular to w. So this sign is asked for
     * after that one, and only where it cannot be a tie. */
    mask at_rim = both(moves, rows->skip_leaving ? at_most_zero(apart) : apart.zero);
    mask closing = sign_within(rows, either(meets, at_rim), a->along).positive;
    mask arrives = both(meets, closing);
    if (any(limit.limited)) {
        /* Too late if the nearest approach is still ahead at tmax, by more than half the chord. */
        term ahead = sub(a->along, mul(limit.time, a->speed2));
        mask is_short = sign_within(rows, both(arrives, limit.limited), ahead).positive;
        arrives = but_not(arrives, sign_within(rows, is_short, sub(square(ahead), a->discriminant)).positive);
    }
    require_not_tiny_where(rows, arrives, rounded(a->speed2));
    require_before_horizon(rows, arrives, limit, rounded(square(a->w)), rounded(a->speed2));
    impact result = impact_from(rows, apart, closing, arrives);
    result.grazes = depth.zero;
    return result;
}
#endif

typedef struct offset_and_root {
    real offset, root;
} offset_and_root;

/* h and sqrt(D). At the start the root is |w| instead, so that one root and one division serve both cases. */
INLINE offset_and_root offset_and_root_of(const approach *a, const impact *found) {
    real h = rounded(a->offset), d = rounded(a->discriminant), distance2 = rounded(square(a->w));
    if (!IS_COMPENSATED)
        return (offset_and_root){h, real_sqrt(choose(found->at_start, distance2, d))};
    /* Rounding may have put a path that grazes outside the circle, where h^2 + D is not r^2 N, and the normal
     * would not have length 1. Such a path is taken to be the tangent, which has |h| = r sqrt(N). */
    mask is_tangent = but_not(either(found->grazes, is_negative(d)), found->at_start);
    real reach2 = mul(rounded(a->speed2), square(rounded(a->r)));
    real root = real_sqrt(choose(found->at_start, distance2, choose(is_tangent, reach2, d)));
    return (offset_and_root){choose(is_tangent, negate_where(is_negative(h), root), h),
                             keep(mask_not(is_tangent), root)};
}

/* Lanes that are not needed have no hit. */
INLINE impact circle_impact(lanes *rows, mask needed, term2 w, term2 v, term r, deadline limit) {
    term offset = across_of(v, w);
    const approach a = {w, v, r, square(v), along_of(v, w), offset, shortfall(from_line(v, w, offset), r)};
    sign apart = opposite(compare_within(rows, needed, r, length_of(w)));
    impact result = decide_impact(rows, but_not(needed, is_zero_vector(rounded(v))), &a, apart, limit);

    real n = rounded(a.speed2), b = rounded(a.along), radius = rounded(r), distance2 = rounded(square(w));
    require_not_huge(rows, add(add(n, distance2), rounded(square(r))));
    require_not_tiny_where(rows, needed, distance2);

    /* The normal is -w / |w| at the start, and -(h left(v) + sqrt(D) v) / (N r) later. */
    offset_and_root sides = offset_and_root_of(&a, &result);
    real h = sides.offset, root = sides.root;
    /* Only the later stages get r = 0 and w = 0. */
    mask no_direction = IS_FIRST_STAGE ? mask_none() : is_zero(choose(result.at_start, root, radius));
    if (!IS_FIRST_STAGE)
        radius = choose(no_direction, one(), radius);
    real scale = inverse(choose(result.at_start, root, mul(n, radius)));
    real2 inward = add(left(mul(rounded(v), h)), mul(rounded(v), root));
    result.normal = sub(((real2){zero(), zero()}), mul(choose(result.at_start, rounded(w), inward), scale));
    /* No stage comes after the reference, so that uses a form that cannot cancel. */
    real t = IS_REFERENCE ? real_div(rounded(excess(length_of(w), r)), add(b, root))
                          : mul(sub(b, root), mul(radius, scale));

    /* Near a graze, rounding can put the time out of range. The normal must then follow it back. */
    t = keep(but_not(result.hits, result.at_start), t);
    result.t = IS_FIRST_STAGE ? t : time_within(limit, t);
    mask is_aimed_again = no_direction;
    if (!IS_REFERENCE) {
        mask in_range = both(less_equal(zero(), t), less_equal(t, limit.tmax));
        is_aimed_again = either(is_aimed_again, unless_first_stage(rows, mask_not(in_range)));
    }
    if (any(is_aimed_again)) {
        real2 outward = choose(no_direction, negate(rounded(v)), sub(mul(rounded(v), result.t), rounded(w)));
        result.normal = choose(is_aimed_again, unit(outward), result.normal);
    }
    return result;
}

INLINE answer hit_answer(impact found, real2 point) {
    outcome result = one_or_none(found.hits);
    result.status = code_where(found.inside, GRAZE_INSIDE, result.status);
    return (answer){result, {found.t, point.x, point.y, found.normal.x, found.normal.y}};
}

/* The point of a sweep's hit is on the mover's rim. */
INLINE answer sweep_answer(circle mover, term2 velocity, impact found) {
    real2 way = sub(mul(rounded(velocity), found.t), mul(found.normal, rounded(mover.r)));
    return hit_answer(found, add(rounded(mover.centre), way));
}

#endif
