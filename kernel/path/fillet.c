#include "path/fillet.h"

#include <float.h>
#include <stdlib.h>

#include "path/fillet_radii.h"

/* In radians. A joint that turns by less is smooth: a bulge with six decimals is off by nearly as much. */
static const double least_turn = 1e-6;
/* These keep squares in range. Beside a greater bulge no fillet is made. */
static const double most_radius = 0x1p100, most_bulge = 0x1p60;

/* The work on one path, whose lengths are scaled by a power of two to about 1. */
typedef struct filleting {
    const graze_paths_f64 *paths;
    const graze_column_f64 *radius;
    graze_fillet_settings_f64 settings;
    path_set *made;
    double *radii;
    ARRAY_OF(fillet_edge) edges;
    double scale;
    double epsilon; /* A few roundings of a coordinate. */
} filleting;

static void choose_scale(filleting *run, size_t first, size_t end) {
    double size = DBL_MIN;
    for (size_t point = first; point < end; point++)
        size = greater(size, greater(fabs(run->paths->x[point]), fabs(run->paths->y[point])));
    int exponent = 0;
    frexp(lesser(size, 0x1p1000), &exponent);
    run->scale = ldexp(1, -exponent);
    run->epsilon = 4 * DBL_EPSILON * (size * run->scale);
}

static vec2 scaled_chord(const filleting *run, edge2 edge) {
    return vec2_sub(vec2_scale(edge.end, run->scale), vec2_scale(edge.start, run->scale));
}

static double radius_asked(const filleting *run, size_t point) {
    return run->radius->values[run->radius->count == 1 ? 0 : point];
}

/* Points that differ by rounding alone are one corner, which has the number of the first. */
static bool list_edges(filleting *run, size_t first, size_t end) {
    run->edges.count = 0;
    for (size_t point = first, start = first; point + 1 < end; point++) {
        const edge2 edge = paths_edge(run->paths, point);
        const double chord = vec2_length(scaled_chord(run, edge));
        if (chord * greater(1, fabs(edge.bulge)) <= run->epsilon)
            continue;
        const fillet_edge next = {.edge = edge,
                                  .source = point,
                                  .point = start,
                                  .full_cut = chord * (1 + edge.bulge * edge.bulge),
                                  .rounding_error = lesser(1e-12 + run->epsilon / chord, 1e-3),
                                  .is_settled = true};
        if (!ARRAY_PUSH(run->edges, next))
            return false;
        start = point + 1;
    }
    return true;
}

/* At the end of the edge BEFORE a corner, or at the start of the one AFTER it. */
static vec2 direction_of(const filleting *run, const fillet_edge *of, int edge) {
    const vec2 chord = scaled_chord(run, of->edge);
    const double bulge = greater(-most_bulge, lesser(of->edge.bulge, most_bulge));
    return vec2_rotate(vec2_scale(chord, 1 / vec2_length(chord)),
                       bulge_half_sweep(edge == BEFORE ? bulge : -bulge));
}

static void find_corner(filleting *run, const fillet_edge *before, fillet_edge *after) {
    const vec2 direction[] = {direction_of(run, before, BEFORE), direction_of(run, after, AFTER)};
    if (vec2_length(vec2_sub(direction[AFTER], direction[BEFORE])) <=
        least_turn + before->rounding_error + after->rounding_error)
        return;
    /* A joint that turns by just the least angle is a corner, however its numbers were rounded. */
    const double least_angle = run->settings.min_angle - before->rounding_error - after->rounding_error;
    if (least_angle > 0 && fabs(vec2_angle(direction[BEFORE], direction[AFTER])) < least_angle)
        return;
    if (run->radii)
        run->radii[after->point] = 0;
    if (greater(fabs(before->edge.bulge), fabs(after->edge.bulge)) > most_bulge)
        return;
    const double curvature[] = {4 * before->edge.bulge / before->full_cut,
                                4 * after->edge.bulge / after->full_cut};
    after->start = graze_corner_between(direction, curvature, lesser(before->full_cut, after->full_cut));
    after->wanted = lesser(radius_asked(run, after->point) * run->scale, most_radius);
    after->allowed = lesser(after->wanted, after->start.largest);
    if (run->settings.reach > 0)
        after->allowed =
            graze_corner_radius_within(&after->start, after->allowed, run->settings.reach * run->scale);
    after->is_settled = after->allowed == 0;
}

/* A fillet, and the portions that it takes of its two edges. For a corner that stays sharp, the arc has their
 * ends. */
typedef struct placed_fillet {
    edge2 arc;
    double portion[2];
} placed_fillet;

/* From the corner to where the fillet touches the edge. */
static vec2 reach_along(const filleting *run, const fillet_edge *of, int edge, double portion) {
    const double sign = edge == BEFORE ? -1 : 1, bulge = portion * of->edge.bulge;
    return vec2_scale(vec2_rotate(direction_of(run, of, edge), bulge_half_sweep(sign * bulge)),
                      sign * portion * of->full_cut / (1 + bulge * bulge));
}

static placed_fillet round_corner(const filleting *run, const fillet_edge *before, const fillet_edge *after) {
    const placed_fillet sharp = {{before->edge.end, after->edge.start, 0}, {0, 0}};
    if (after->radius == 0)
        return sharp;
    const corner *at = &after->start;
    const double back = lesser(portion_taken(before, at, BEFORE, after->radius), 1);
    const double ahead = lesser(portion_taken(after, at, AFTER, after->radius), 1);
    const vec2 from = reach_along(run, before, BEFORE, back), to = reach_along(run, after, AFTER, ahead);
    if (vec2_length(vec2_sub(to, from)) <= 4 * run->epsilon)
        return sharp;
    /* The fillet turns as far as the corner and the two parts that it replaces. */
    vec2 half_sweep = {at->half_turn.x, at->side * at->half_turn.y};
    half_sweep = vec2_rotate(half_sweep, bulge_half_sweep(back * before->edge.bulge));
    half_sweep = vec2_rotate(half_sweep, bulge_half_sweep(ahead * after->edge.bulge));
    if (run->radii)
        run->radii[after->point] =
            after->radius == after->wanted ? radius_asked(run, after->point) : after->radius / run->scale;
    const edge2 arc = {vec2_scale(vec2_along(from, before->edge.end, run->scale), 1 / run->scale),
                       ahead >= 1 - after->rounding_error
                           ? after->edge.end
                           : vec2_scale(vec2_along(to, after->edge.start, run->scale), 1 / run->scale),
                       half_sweep.y / (1 + half_sweep.x)};
    return (placed_fillet){arc, {back, ahead}};
}

/* The end of what has been drawn, and the source of the edge that led there. */
typedef struct path_end {
    vec2 point;
    size_t source;
    bool is_corner;
} path_end;

/* Adds the edge that leads from the pen to a point, unless the pen is there. */
static void draw_to(path_set *made, path_end *pen, path_end to, double bulge) {
    if (!vec2_equal(pen->point, to.point)) {
        path_set_add_from_either(made, pen->point, bulge, to.source, to.is_corner);
        *pen = to;
    }
}

static double bulge_left(const fillet_edge *of, double first, double second) {
    const double bulge = of->edge.bulge, either = first + second - first * second;
    return either == 0 ? bulge
                       : bulge * (1 - combined_portion(of, first, second)) / (1 + either * bulge * bulge);
}

/* An open path is treated as closed by a corner that stays sharp, and that is not drawn. */
static void draw_path(filleting *run, size_t path) {
    const fillet_edge *edges = run->edges.items;
    const size_t count = run->edges.count;
    const placed_fillet closing = round_corner(run, &edges[count - 1], &edges[0]);
    const bool is_closing_round = closing.portion[AFTER] > 0;
    const size_t first = run->paths->starts[path];
    path_end pen = {is_closing_round ? closing.arc.end : paths_point(run->paths, first), first, false};
    draw_to(run->made, &pen, (path_end){closing.arc.end, first, false}, 0);
    placed_fillet start = closing;
    for (size_t i = 0; i < count; i++) {
        const bool is_last = i + 1 == count;
        placed_fillet end = is_last ? closing : round_corner(run, &edges[i], &edges[i + 1]);
        const double at_start = start.portion[AFTER], at_end = end.portion[BEFORE];
        if (combined_portion(&edges[i], at_start, at_end) < 1 - edges[i].rounding_error)
            draw_to(run->made, &pen, (path_end){end.arc.start, edges[i].source, false},
                    bulge_left(&edges[i], at_start, at_end));
        if (is_last && !is_closing_round)
            end.arc.end = paths_point(run->paths, run->paths->starts[path + 1] - 1);
        /* At a sharp corner, this bridges the edges that were dropped for being as short as a rounding. */
        const bool is_round = end.portion[AFTER] > 0;
        const size_t source = is_round ? edges[(i + 1) % count].point : edges[i].source + 1;
        draw_to(run->made, &pen, (path_end){end.arc.end, source, is_round}, end.arc.bulge);
        start = end;
    }
    path_set_add_from_either(run->made, pen.point, 0, pen.source, pen.is_corner);
}

static bool fillet_path(filleting *run, size_t path) {
    const size_t first = run->paths->starts[path], end = run->paths->starts[path + 1];
    for (size_t point = first; run->radii && point < end; point++)
        run->radii[point] = NAN;
    choose_scale(run, first, end);
    if (!list_edges(run, first, end))
        return false;
    fillet_edge *edges = run->edges.items;
    const size_t count = run->edges.count;
    for (size_t i = path_is_closed(run->paths, path) ? 0 : 1; i < count; i++)
        find_corner(run, &edges[(i + count - 1) % count], &edges[i]);
    if (!graze_choose_fillet_radii(edges, count))
        return false;
    if (count > 0)
        draw_path(run, path);
    for (size_t point = first; count == 0 && point < end; point++)
        path_set_add_from_either(run->made, paths_point(run->paths, point), 0, first, false);
    path_set_end_path_from(run->made, path);
    return !run->made->is_out_of_memory;
}

graze_error graze_fillet_paths(const graze_paths_f64 *paths, const graze_column_f64 *radius,
                               graze_fillet_settings_f64 settings, path_set *made, double *radii) {
    filleting run = {.paths = paths, .radius = radius, .settings = settings, .made = made};
    run.radii = radii;
    bool has_room = true;
    for (size_t path = 0; path < paths->count && has_room; path++)
        has_room = fillet_path(&run, path);
    free(run.edges.items);
    if (!has_room)
        return GRAZE_ERROR_OUT_OF_MEMORY;
    return path_set_is_finite(made) ? GRAZE_OK : GRAZE_ERROR_OVERFLOW;
}
