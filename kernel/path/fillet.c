#include "path/fillet.h"

#include <float.h>
#include <stdlib.h>

#include "path/fillet_share.h"

/* In radians. A joint that turns by less is smooth: a bulge with six decimals is off by nearly as much. */
static const double least_turn = 1e-6;
/* These keep squares in range. Beside a greater bulge no fillet is made. */
static const double most_radius = 0x1p100, most_bulge = 0x1p60;

/* The work on one path, whose lengths are scaled by a power of two to about 1. */
typedef struct filleting {
    const graze_paths_f64 *paths;
    const graze_column_f64 *radius;
    path_set *made;
    double *radii;
    LIST_OF(leg) legs;
    double scale;
    double grain; /* A few roundings of a coordinate. */
} filleting;

static void choose_scale(filleting *run, size_t first, size_t end) {
    double size = DBL_MIN;
    for (size_t point = first; point < end; point++)
        size = greater(size, greater(fabs(run->paths->x[point]), fabs(run->paths->y[point])));
    int exponent = 0;
    frexp(lesser(size, 0x1p1000), &exponent);
    run->scale = ldexp(1, -exponent);
    run->grain = 4 * DBL_EPSILON * (size * run->scale);
}

static vector scaled_chord(const filleting *run, span edge) {
    return minus(times(edge.to, run->scale), times(edge.from, run->scale));
}

static double radius_asked(const filleting *run, size_t point) {
    return run->radius->values[run->radius->count == 1 ? 0 : point];
}

/* Points that differ by rounding alone are one corner, which has the number of the first. */
static bool list_legs(filleting *run, size_t first, size_t end) {
    run->legs.count = 0;
    for (size_t point = first, start = first; point + 1 < end; point++) {
        const span edge = span_at(run->paths, point);
        const double chord = norm(scaled_chord(run, edge));
        if (chord * greater(1, fabs(edge.bulge)) <= run->grain)
            continue;
        const leg next = {.edge = edge,
                          .point = start,
                          .whole = chord * (1 + edge.bulge * edge.bulge),
                          .slack = lesser(1e-12 + run->grain / chord, 1e-3),
                          .is_settled = true};
        if (!PUSH(run->legs, next))
            return false;
        start = point + 1;
    }
    return true;
}

/* At the end of the edge BEFORE a corner, or at the start of the one AFTER it. */
static vector direction_of(const filleting *run, const leg *of, int edge) {
    const vector chord = scaled_chord(run, of->edge);
    const double bulge = greater(-most_bulge, lesser(of->edge.bulge, most_bulge));
    return turned(times(chord, 1 / norm(chord)), half_sweep_of(edge == BEFORE ? bulge : -bulge));
}

static void find_corner(filleting *run, const leg *before, leg *after) {
    const vector direction[] = {direction_of(run, before, BEFORE), direction_of(run, after, AFTER)};
    if (norm(minus(direction[AFTER], direction[BEFORE])) <= least_turn + before->slack + after->slack)
        return;
    if (run->radii)
        run->radii[after->point] = 0;
    if (greater(fabs(before->edge.bulge), fabs(after->edge.bulge)) > most_bulge)
        return;
    const double curvature[] = {4 * before->edge.bulge / before->whole, 4 * after->edge.bulge / after->whole};
    after->start = graze_corner_between(direction, curvature, lesser(before->whole, after->whole));
    after->wanted = lesser(radius_asked(run, after->point) * run->scale, most_radius);
    after->is_settled = after->wanted == 0 || after->start.largest == 0;
}

/* A fillet, and the shares that it takes of its edges. A corner that stays has the ends of those. */
typedef struct rounding {
    span arc;
    double share[2];
} rounding;

/* From the corner to where the fillet touches the edge. */
static vector reach_along(const filleting *run, const leg *of, int edge, double share) {
    const double sign = edge == BEFORE ? -1 : 1, bulge = share * of->edge.bulge;
    return times(turned(direction_of(run, of, edge), half_sweep_of(sign * bulge)),
                 sign * share * of->whole / (1 + bulge * bulge));
}

static rounding round_corner(const filleting *run, const leg *before, const leg *after) {
    const rounding sharp = {{before->edge.to, after->edge.from, 0}, {0, 0}};
    if (after->radius == 0)
        return sharp;
    const corner *at = &after->start;
    const double back = lesser(share_taken(before, at, BEFORE, after->radius), 1);
    const double ahead = lesser(share_taken(after, at, AFTER, after->radius), 1);
    const vector from = reach_along(run, before, BEFORE, back), to = reach_along(run, after, AFTER, ahead);
    if (norm(minus(to, from)) <= 4 * run->grain)
        return sharp;
    /* The fillet turns as far as the corner and the two parts that it replaces. */
    vector half_sweep = {at->half_turn.x, at->side * at->half_turn.y};
    half_sweep = turned(half_sweep, half_sweep_of(back * before->edge.bulge));
    half_sweep = turned(half_sweep, half_sweep_of(ahead * after->edge.bulge));
    if (run->radii)
        run->radii[after->point] =
            after->radius == after->wanted ? radius_asked(run, after->point) : after->radius / run->scale;
    const span arc = {times(step_from(from, before->edge.to, run->scale), 1 / run->scale),
                      ahead >= 1 - after->slack
                          ? after->edge.to
                          : times(step_from(to, after->edge.from, run->scale), 1 / run->scale),
                      half_sweep.y / (1 + half_sweep.x)};
    return (rounding){arc, {back, ahead}};
}

/* Adds the edge that leads from the pen to a point, unless the pen is there. */
static void draw_to(path_set *made, vector *pen, vector to, double bulge) {
    if (!is_same(*pen, to))
        graze_path_set_add(made, *pen, bulge);
    *pen = to;
}

static double bulge_left(const leg *of, double first, double second) {
    const double bulge = of->edge.bulge, either = first + second - first * second;
    return either == 0 ? bulge : bulge * (1 - joint_share(of, first, second)) / (1 + either * bulge * bulge);
}

/* An open path is taken as closed by a corner that stays, and is not drawn. */
static void draw_path(filleting *run, size_t path) {
    const leg *legs = run->legs.at;
    const size_t count = run->legs.count;
    const rounding closing = round_corner(run, &legs[count - 1], &legs[0]);
    const bool is_closing_round = closing.share[AFTER] > 0;
    const vector first = is_closing_round ? closing.arc.to : point_at(run->paths, run->paths->starts[path]);
    vector pen = first;
    draw_to(run->made, &pen, closing.arc.to, 0);
    rounding start = closing;
    for (size_t i = 0; i < count; i++) {
        const bool is_last = i + 1 == count;
        rounding end = is_last ? closing : round_corner(run, &legs[i], &legs[i + 1]);
        const double at_start = start.share[AFTER], at_end = end.share[BEFORE];
        if (joint_share(&legs[i], at_start, at_end) < 1 - legs[i].slack)
            draw_to(run->made, &pen, end.arc.from, bulge_left(&legs[i], at_start, at_end));
        if (is_last && !is_closing_round)
            end.arc.to = point_at(run->paths, run->paths->starts[path + 1] - 1);
        draw_to(run->made, &pen, end.arc.to, end.arc.bulge);
        start = end;
    }
    graze_path_set_add(run->made, pen, 0);
}

static bool fillet_path(filleting *run, size_t path) {
    const size_t first = run->paths->starts[path], end = run->paths->starts[path + 1];
    for (size_t point = first; run->radii && point < end; point++)
        run->radii[point] = NAN;
    choose_scale(run, first, end);
    if (!list_legs(run, first, end))
        return false;
    leg *legs = run->legs.at;
    const size_t count = run->legs.count;
    for (size_t i = is_closed(run->paths, path) ? 0 : 1; i < count; i++)
        find_corner(run, &legs[(i + count - 1) % count], &legs[i]);
    if (!graze_share_edges(legs, count))
        return false;
    if (count > 0)
        draw_path(run, path);
    for (size_t point = first; count == 0 && point < end; point++)
        graze_path_set_add(run->made, point_at(run->paths, point), 0);
    graze_path_set_end_path(run->made);
    return !run->made->is_out_of_memory;
}

graze_error graze_fillet_paths(const graze_paths_f64 *paths, const graze_column_f64 *radius, path_set *made,
                               double *radii) {
    filleting run = {.paths = paths, .radius = radius, .made = made};
    run.radii = radii;
    bool has_room = true;
    for (size_t path = 0; path < paths->count && has_room; path++)
        has_room = fillet_path(&run, path);
    free(run.legs.at);
    if (!has_room)
        return GRAZE_ERROR_OUT_OF_MEMORY;
    for (size_t point = 0; point < made->x.count; point++)
        if (!isfinite(made->x.at[point]) || !isfinite(made->y.at[point]))
            return GRAZE_ERROR_OVERFLOW;
    return GRAZE_OK;
}
