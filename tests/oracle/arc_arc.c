/* Two arcs, of two circles or of one. */
#include "oracle/arc.h"
#include "oracle/rules.h"

/* How two arcs of one circle lie where one of them starts. */
typedef enum joint { APART, JOINED, OVERLAPPING } joint;

static joint exact_joint(const arc *starting, const arc *other) {
    if (is_same_direction(starting->from, other->to) && !is_same_direction(other->from, other->to)) {
        return JOINED;
    }
    return spans_direction(other, starting->from) ? OVERLAPPING : APART;
}

static number turning_of(const arc *a) {
    bool is_whole = is_same_direction(a->from, a->to);
    return is_whole ? doubled(turn_between(a->from, reversed(a->from))) : turn_between(a->from, a->to);
}

static joint tolerant_joint(row_check *t, const arc *starting, const arc *other) {
    joint exact = exact_joint(starting, other);
    if (exact == JOINED || !has_tolerance(t)) {
        return exact;
    }
    number small = lesser(starting->rim.r, other->rim.r);
    number large = greater(starting->rim.r, other->rim.r);
    number past_end = sub(turn_between(other->from, starting->from), turning_of(other));
    number angle = magnitude(past_end);
    number half_turn = turn_between(other->from, reversed(other->from));
    number least = chord_of(small, lesser(angle, half_turn));
    /* Across a gap both arcs reach out, so it may be twice as wide. */
    return is_span_tolerated(t, exact == APART ? halved(least) : least, mul(large, angle)) ? JOINED : exact;
}

static bool is_stub(const row_check *t, const arc *a) {
    return has_tolerance(t) &&
           is_less(mul(a->rim.r, turning_of(a)), add(mul(exactly(4), tolerance_of(t)), margin_of(t)));
}

/* An arc hardly longer than the tolerance has no two ends to tell apart, so any contact will do. */
static void expect_any_contact(row_check *t, const arc *first, const arc *second) {
    graze_status finite = either(t) ? GRAZE_ONE : GRAZE_TWO;
    bool is_infinite = either(t);
    for (size_t slot = 0; slot < 2 && expect_status(t, is_infinite ? GRAZE_INFINITE : finite); slot++) {
        vector p = output_vector(t, rim_point(first->rim, first->from));
        number off_first = magnitude(height_over_rim(first->rim, p));
        require_short(t, "a point is off the circle",
                      lesser(off_first, magnitude(height_over_rim(second->rim, p))));
    }
}

static void expect_arcs_of_one_circle(row_check *t, const arc *first, const arc *second) {
    if (count_as_point(t, first->rim, second->rim)) {
        for (size_t slot = 0; slot < 2 && expect_status(t, GRAZE_ONE); slot++) {
            output_shared_point(t, first->rim.centre, second->rim.centre);
        }
        return;
    }
    joint at_start = tolerant_joint(t, first, second);
    joint at_end = tolerant_joint(t, second, first);
    if (at_start == APART && at_end == APART) {
        expect_status(t, GRAZE_NONE);
    } else if ((is_stub(t, first) || is_stub(t, second)) && either(t)) {
        expect_any_contact(t, first, second);
    } else if (at_start == OVERLAPPING || at_end == OVERLAPPING) {
        expect_status(t, GRAZE_INFINITE);
    } else {
        for (size_t slot = 0; slot < 2 && expect_status(t, at_start == at_end ? GRAZE_TWO : GRAZE_ONE);
             slot++) {
            bool is_start = at_end == APART || (at_start == JOINED && slot == 0);
            output_shared_point(t, rim_point(first->rim, is_start ? first->from : first->to),
                                rim_point(second->rim, is_start ? second->to : second->from));
        }
    }
}

static bool lies_on_arcs(row_check *t, const intersection *m, solution where, const void *context) {
    const arc *arcs = context;
    return reaches_spot(t, &arcs[0], m, where) && reaches_spot(t, &arcs[1], m, where);
}

void arc_arc_rule(row_check *t) {
    arc arcs[2];
    arcs[0] = take_arc(t);
    arcs[1] = take_arc(t);
    if (count_as_same(t, arcs[0].rim, arcs[1].rim)) {
        expect_arcs_of_one_circle(t, &arcs[0], &arcs[1]);
        return;
    }
    intersection m = meet_circles(arcs[0].rim, arcs[1].rim);
    solutions found = filtered_solutions(t, &m, lies_on_arcs, arcs);
    for (size_t slot = 0; slot < 2 && expect_solutions(t, found); slot++) {
        output_solution(t, &m, spot_in_slot(found, slot));
    }
}
