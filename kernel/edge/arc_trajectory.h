/* A disc's trajectory past a counter-clockwise arc. Its centre touches where it comes to one of two rings, of
 * radius R + r and R - r, within the arc's normals, or to the cap of radius r around an end. */
#ifndef GRAZE_EDGE_ARC_TRAJECTORY_H
#define GRAZE_EDGE_ARC_TRAJECTORY_H

#include "collide/impact.h"
#include "edge/edge.h"

typedef struct trajectory {
    edge arc;
    bend shape;
    term2 u, w, v;
    term r;
    deadline limit;
    radical chord_length;
    term start_offset, end_offset; /* Of the ends, to the left of the path, times |v|. */
    term along, across;            /* Those parts of the chord, times |v|. */
    /* At time t the centre's power is power + slope t + growth t^2. On the rings it is 2 b r^2 +- r k |d|. */
    term power, slope, growth;
    term level, ring; /* power - 2 b r^2, and r k. */
    /* The discriminant of that quadratic: `on_circle` for the circle, and common +- ring_offset |d| for the
     * rings. */
    term on_circle, common, ring_offset;
} trajectory;

/* The discriminant is written in offsets from the path, which do not cancel however far off it starts. */
INLINE trajectory trajectory_of(lanes *rows, circle mover, term2 v, edge given, deadline limit) {
    mask back = is_negative(rounded(given.bulge));
    edge arc = {choose(back, given.end, given.start), choose(back, given.start, given.end),
                negate_where(back, given.bulge)};
    trajectory c = {arc,
                    bend_of(rows, arc, true),
                    sub(mover.centre, arc.start),
                    sub(mover.centre, arc.end),
                    v,
                    mover.r,
                    .limit = limit};
    term cosine = c.shape.turn.x, sine = c.shape.turn.y;
    c.chord_length = radical_of(square(c.shape.chord));
    c.start_offset = cross(c.u, v);
    c.end_offset = cross(c.w, v);
    c.along = dot(v, c.shape.chord);
    c.across = cross(v, c.shape.chord);
    c.power = bend_power(c.shape, c.u, c.w);
    c.slope = dot(bend_gradient(c.shape, c.u, c.w), v);
    c.growth = mul(sine, square(v));
    term sine_r2 = mul(sine, square(c.r)), offsets = add(c.start_offset, c.end_offset);
    c.level = sub(c.power, sine_r2);
    c.ring = mul(c.r, c.shape.k);
    term bent =
        sub(mul(sine, sub(square(c.along), square(offsets))), term_twice(mul(cosine, mul(offsets, c.along))));
    c.on_circle = add(square(mul(c.shape.k, c.across)), mul(sine, bent));
    term four_growth = term_twice(term_twice(c.growth));
    c.common = add(c.on_circle, mul(four_growth, sine_r2));
    c.ring_offset = mul(four_growth, c.ring);
    return c;
}

INLINE term toward(bool outer, term x) { return outer ? x : negate(x); }

INLINE sign sign_with_chord(lanes *rows, mask needed, const trajectory *c, term p, term q) {
    return within(needed, sign_with_root(rows, needed, p, q, c->chord_length));
}

INLINE term slope_at_deadline(const trajectory *c) {
    return add(c->slope, term_twice(mul(c->growth, c->limit.time)));
}

/* The earliest of the touches found so far. Exact signs decide that each is a touch, and rounded times pick
 * among them. */
typedef struct first_touch {
    real t;
    real2 normal;
    mask found;
    mask has_normal, from_outside; /* Without a normal it is on a ring, or at the start. */
    mask in_overlap;               /* The gap at t may be less than 0. */
} first_touch;

INLINE void offer(lanes *rows, first_touch *best, first_touch other) {
    /* A time that has overflowed cannot be compared with the others. */
    doubt_unless(rows, other.found, less(real_abs(other.t), real_splat(INFINITY)));
    mask wins = but_not(other.found, but_not(best->found, less(other.t, best->t)));
    *best = (first_touch){choose(wins, other.t, best->t),
                          choose(wins, other.normal, best->normal),
                          either(best->found, other.found),
                          mask_choose(wins, other.has_normal, best->has_normal),
                          mask_choose(wins, other.from_outside, best->from_outside),
                          mask_choose(wins, other.in_overlap, best->in_overlap)};
}

INLINE first_touch touch_of_cap(mask found, impact cap) {
    return (first_touch){cap.t, cap.normal, found, mask_all(), mask_none(), cap.at_start};
}

INLINE first_touch touch_of_side(mask found, real t, mask from_outside, mask in_overlap) {
    return (first_touch){t, {zero(), zero()}, found, mask_none(), from_outside, in_overlap};
}

#endif
