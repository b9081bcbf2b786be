/* A segment against a circle or an arc. */
#include "oracle/arc.h"
#include "oracle/rules.h"

typedef struct pieces {
    segment straight;
    arc curved;
} pieces;

/* How far a point lies past the nearer end, along the segment; 0 if it is between them. */
static number overshoot(segment s, vector p) {
    vector along = unit(step_of(s));
    return greater(greater(dot(along, minus(s.start, p)), dot(along, minus(p, s.end))), exactly(0));
}

static bool lies_on_pieces(row_check *t, const intersection *m, solution where, const void *context) {
    const pieces *both = context;
    segment s = both->straight;
    number excess = overshoot(s, position_of(m, where));
    bool is_between = where.is_midway ? is_zero(excess)
                                      : exact_side(m, where, s.start, step_of(s)) >= 0 &&
                                            exact_side(m, where, s.end, step_of(s)) <= 0;
    return (is_between || is_tolerated(t, excess)) && reaches_spot(t, &both->curved, m, where);
}

static void require_parameters(row_check *t, const number times[2]) {
    require(t, "0 <= t1 <= t2 <= 1 does not hold",
            !is_negative(times[0]) && !is_less(times[1], times[0]) && !is_less(exactly(1), times[1]));
}

static void expect_point_on_arc(row_check *t, vector p, const arc *curved) {
    circle rim = curved->rim;
    bool is_on_rim = exact_sign(sub(length_squared(minus(p, rim.centre)), squared(rim.r))) == 0 ||
                     is_tolerated(t, height_over_rim(rim, p));
    if (!expect_status(t, is_on_rim && reaches_point(t, curved, p) ? GRAZE_ONE : GRAZE_NONE)) {
        return;
    }
    number times[2];
    for (size_t slot = 0; slot < 2; slot++) {
        times[slot] = output_number(t, exactly(0));
        vector point = output_vector(t, p);
        require_short(t, "the point is off the segment", distance(point, p));
        require_short(t, "the point is off the circle", height_over_rim(rim, point));
    }
    require_parameters(t, times);
}

/* Returns t. Clamping it moves the point that it stands for, by as much as the true point overshoots. */
static number output_chord_end(row_check *t, const intersection *m, solution where, segment s) {
    vector truth = position_of(m, where);
    number along = quotient(dot(step_of(s), minus(truth, s.start)), m->divisor);
    number time = output_number(t, clamped(along, exactly(0), exactly(1)));
    vector reached = moved(s.start, step_of(s), time);
    number excess = overshoot(s, truth);
    number off_circle = sub(magnitude(height_over_rim(m->rim, reached)), excess);
    number off_point = sub(distance(reached, output_solution(t, m, where)), excess);
    require_short(t, "S + t (E - S) is off the circle", greater(off_circle, exactly(0)));
    require_short(t, "S + t (E - S) is not the point", greater(off_point, exactly(0)));
    return time;
}

static void expect_segment_on_arc(row_check *t, pieces both) {
    segment s = both.straight;
    circle rim = both.curved.rim;
    if (is_null(step_of(s))) {
        expect_point_on_arc(t, s.start, &both.curved);
        return;
    }
    intersection m = meet_line(line_through(s.start, step_of(s)), exactly(0), rim);
    solutions found = filtered_solutions(t, &m, lies_on_pieces, &both);
    if (expect_solutions(t, found)) {
        number times[2];
        for (size_t slot = 0; slot < 2; slot++) {
            times[slot] = output_chord_end(t, &m, spot_in_slot(found, slot), s);
        }
        require_parameters(t, times);
    }
}

void segment_circle_rule(row_check *t) {
    segment straight = take_segment(t);
    vector east = {exactly(1), exactly(0)};
    expect_segment_on_arc(t, (pieces){straight, {take_circle(t), east, east}});
}

void segment_arc_rule(row_check *t) {
    segment straight = take_segment(t);
    expect_segment_on_arc(t, (pieces){straight, take_arc(t)});
}
