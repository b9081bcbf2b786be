/* The nearest point of an edge, for values alone. */
#ifndef GRAZE_EDGE_NEAREST_H
#define GRAZE_EDGE_NEAREST_H

#include "edge/edge.h"

typedef struct nearest {
    real distance;
    real2 away;    /* The unit vector from there toward the point. */
    mask is_foot;  /* It is the point's foot on the circle or line. */
    mask is_end;   /* If not, it is the end rather than the start. */
    real2 outward; /* Of an arc: its right-hand normal at the foot. */
} nearest;

INLINE nearest nearest_to(lanes *rows, real_bend e, real2 u, real2 w) {
    real chord2 = square(e.chord), size2 = add(square(u), square(w));
    require_not_tiny(rows, chord2);
    require_not_huge(rows, e.curved ? mul(size2, square(e.k)) : size2);
    nearest found = {.is_end = less(square(w), square(u))};
    real2 from_tip = choose(found.is_end, w, u), gradient = real_bend_gradient(e, u, w);
    real power = real_bend_power(e, u, w);
    if (!e.curved) {
        found.is_foot = both(less(zero(), dot(e.chord, u)), is_negative(dot(e.chord, w)));
        real2 away = choose(found.is_foot, negate_where(is_negative(power), gradient), from_tip);
        real length = real_sqrt(square(away));
        found.away = unit(away);
        found.distance = choose(found.is_foot, real_div(real_abs(power), length), length);
        return found;
    }
    real height = real_div(add(power, power), add(real_sqrt(square(gradient)), mul(e.k, real_sqrt(chord2))));
    found.outward = unit(gradient);
    /* Near the centre the direction is inaccurate, so the test is whether the foot as computed is on the
     * edge. */
    real2 drop = mul(found.outward, height);
    found.is_foot = is_negative(real_bend_overshoot(e, sub(u, drop), sub(w, drop)));
    found.away = choose(found.is_foot, negate_where(is_negative(power), found.outward), unit(from_tip));
    found.distance = choose(found.is_foot, real_abs(height), real_sqrt(square(from_tip)));
    return found;
}

#endif
