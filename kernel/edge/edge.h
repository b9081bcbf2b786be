/* An edge, in terms that never go through its centre, so that a bulge of 0 is no special case.
 *
 * With the chord d = e - s and the bulge b, turn = (1 - b^2, 2 b) points along half of the angle that the
 * edge turns through, and has the length k = 1 + b^2. A point is given by u = P - s and w = P - e. */
#ifndef GRAZE_EDGE_EDGE_H
#define GRAZE_EDGE_EDGE_H

#include "formula/answer.h"
#include "formula/gap.h"
#include "formula/operands.h"

/* `curved` is a constant once the formula is inlined. Where it is false, the turn is (1, 0) and unused. */
#define DEFINE_BEND(bend, pair, number)                                                                      \
    typedef struct bend {                                                                                    \
        pair chord, turn;                                                                                    \
        number k;                                                                                            \
        bool curved;                                                                                         \
    } bend;                                                                                                  \
    /* 2 b (|P - C|^2 - R^2): 0 on the edge's circle or line, and positive to its right. */                  \
    INLINE number bend##_power(bend e, pair u, pair w) {                                                     \
        return e.curved ? cross(((pair){dot(u, w), cross(e.chord, u)}), e.turn) : cross(u, e.chord);         \
    }                                                                                                        \
    /* The gradient of the power: 4 b (P - C), which has the length k |d| on the circle. */                  \
    INLINE pair bend##_gradient(bend e, pair u, pair w) {                                                    \
        return e.curved ? add(mul(add(u, w), e.turn.y), mul(right(e.chord), e.turn.x)) : right(e.chord);     \
    }                                                                                                        \
    /* For a point of the circle or line: -k |u| |w| on the edge, and k |u| |w| off it. */                   \
    INLINE number bend##_overshoot(bend e, pair u, pair w) {                                                 \
        return e.curved ? dot(((pair){dot(u, w), cross(e.chord, u)}), e.turn) : dot(u, w);                   \
    }

DEFINE_BEND(bend, term2, term)
DEFINE_BEND(real_bend, real2, real)

typedef struct edge {
    term2 start, end;
    term bulge; /* 0 if the edge is a point. */
} edge;

INLINE edge take_edge(lanes *rows) {
    segment ends = take_segment(rows);
    real bulge = take_column(rows);
    demand(rows, less(real_abs(bulge), real_splat(INFINITY)));
    real2 s = rounded(ends.start), e = rounded(ends.end);
    mask is_point = both(equal(s.x, e.x), equal(s.y, e.y));
    return (edge){ends.start, ends.end, term_input(rows, keep(mask_not(is_point), bulge))};
}

INLINE mask is_straight(edge e) { return term_is_zero(e.bulge); }

INLINE bend bend_of(lanes *rows, edge e, bool curved) {
    term2 chord = sub(e.end, e.start);
    if (!curved)
        return (bend){chord, chord, e.bulge, false};
    term unity = term_nonnegative_input(rows, one()), b2 = square(e.bulge);
    return (bend){chord, {sub(unity, b2), term_twice(e.bulge)}, add(unity, b2), true};
}

INLINE real_bend rounded_bend(bend e) {
    return (real_bend){rounded(e.chord), rounded(e.turn), e.curved ? rounded(e.k) : one(), e.curved};
}

/* The directions in which the edge leaves its start and reaches its end, of length k |d|. */
INLINE term2 start_tangent(bend e) {
    return e.curved ? add(mul(e.chord, e.turn.x), mul(right(e.chord), e.turn.y)) : e.chord;
}

INLINE term2 end_tangent(bend e) {
    return e.curved ? add(mul(e.chord, e.turn.x), mul(left(e.chord), e.turn.y)) : e.chord;
}

/* Whether a point's foot on the circle or line is on the edge, given that it is past the normal at the
 * start, and short of that at the end. More than a half circle needs only one of the two. */
INLINE mask within_normals(edge e, mask past_start, mask short_of_end) {
    mask is_major = less(one(), real_abs(rounded(e.bulge)));
    return either(both(past_start, short_of_end), both(is_major, either(past_start, short_of_end)));
}

INLINE mask faces(lanes *rows, mask needed, edge e, bend shape, term2 u, term2 w) {
    if (!worth_doing(needed))
        return needed;
    mask past_start = at_least_zero(sign_within(rows, needed, dot(start_tangent(shape), u)));
    mask short_of_end = at_most_zero(sign_within(rows, needed, dot(end_tangent(shape), w)));
    return shape.curved ? within_normals(e, past_start, short_of_end) : both(past_start, short_of_end);
}

/* Returns the answer for each lane's own kind of edge. A vector of one kind skips the other, and neither can
 * leave a doubt in the other's lanes, so a row does not depend on its neighbours. */
#define RETURN_BY_KIND(rows, straight_lanes, if_straight, if_curved)                                         \
    mask straight = (straight_lanes), sure = (rows)->sure;                                                   \
    answer result = {.outcome = one_or_none(mask_none())};                                                   \
    if (any(straight)) {                                                                                     \
        result = (if_straight);                                                                              \
        confine_doubts(rows, straight, sure);                                                                \
    }                                                                                                        \
    if (any(mask_not(straight))) {                                                                           \
        sure = (rows)->sure;                                                                                 \
        result = chosen_answer(straight, result, if_curved);                                                 \
        confine_doubts(rows, mask_not(straight), sure);                                                      \
    }                                                                                                        \
    return result

#endif
