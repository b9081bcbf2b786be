/* A curve is halved by de Casteljau's algorithm until a line, an arc or a biarc stays close to each part.
 * Nothing depends on the curve's direction, so a copy that runs the other way gets the same arcs. */
#include "path/biarc.h"

#include <string.h>

enum { MOST_HALVINGS = 60 };

static vec2 control_point(const bezier *curve, size_t i) { return unweighted(curve->points[i]); }

static vec2 evaluate(const bezier *curve, double t) {
    weighted_point points[LENGTH_OF(curve->points)];
    memcpy(points, curve->points, (curve->degree + 1) * sizeof *points);
    for (size_t count = curve->degree; count; count--)
        for (size_t i = 0; i < count; i++)
            points[i] = weighted_lerp(points[i], points[i + 1], t);
    return unweighted(points[0]);
}

static void halve(const bezier *curve, bezier *first, bezier *second) {
    *first = *second = *curve;
    for (size_t step = 1; step <= curve->degree; step++) {
        for (size_t i = 0; i + step <= curve->degree; i++)
            second->points[i] = weighted_lerp(second->points[i], second->points[i + 1], 0.5);
        first->points[step] = second->points[0];
    }
}

/* The curve lies within the box of its control points. */
static double size_bound(const bezier *curve) {
    box2 box = EMPTY_BOX;
    for (size_t i = 0; i <= curve->degree; i++)
        box_add_point(&box, control_point(curve, i));
    return box_diagonal(box);
}

/* Judges by samples. They must also be spread along the curve, which uneven weights can prevent. */
static bool stays_close(const bezier *curve, const edge2 *arcs, size_t count, double within) {
    const size_t samples = 8 + 4 * curve->degree;
    vec2 last = arcs[0].start;
    const double longest_step = vec2_robust_distance(last, arcs[count - 1].end) / 4;
    for (size_t i = 1; i <= samples; i++) {
        const vec2 point = evaluate(curve, (double)i / (double)samples);
        if (vec2_robust_distance(point, last) > longest_step ||
            !(edge_distance(arcs[0], point) <= within || edge_distance(arcs[count - 1], point) <= within))
            return false;
        last = point;
    }
    return true;
}

/* Far stricter than `within`, since a line does not keep the curve's tangents. */
static bool is_straight(const bezier *curve, edge2 chord, double within) {
    const double allowed = fmin(within, fmax(1e-3 * within, 1e-7 * edge_chord_length(chord)));
    for (size_t i = 1; i < curve->degree; i++)
        if (edge_distance(chord, control_point(curve, i)) > allowed)
            return false;
    return true;
}

/* The angle from the chord to the tangent at an end. Control points that lie on that end are skipped. */
static double tangent_angle(const bezier *curve, edge2 chord, bool at_end) {
    const vec2 end = at_end ? chord.end : chord.start;
    const double least = 1e-6 * edge_chord_length(chord);
    vec2 next = end;
    for (size_t i = 1; i <= curve->degree && vec2_robust_distance(end, next) <= least; i++)
        next = control_point(curve, at_end ? curve->degree - i : i);
    const vec2 tangent = at_end ? vec2_sub(end, next) : vec2_sub(next, end);
    return wrap_angle(vec2_heading(tangent) - vec2_heading(edge_chord(chord)));
}

/* Gives one arc or an equal-chord biarc with the curve's end tangents, and returns the number of arcs. It
 * gives none if the curve turns too far. */
static size_t propose_arcs(const bezier *curve, edge2 chord, edge2 *arcs) {
    const double first = tangent_angle(curve, chord, false), last = tangent_angle(curve, chord, true);
    if (fmax(fabs(first), fabs(last)) > 1.2)
        return 0;
    const double quarter_sweep = (last - first) / 4;
    arcs[0] = (edge2){chord.start, chord.end, tan(quarter_sweep)};
    if (fabs(first + last) < 1e-6)
        return 1;
    const vec2 joint = edge_point(arcs[0], 0.5);
    arcs[0] = (edge2){chord.start, joint, tan((-quarter_sweep - first) / 2)};
    arcs[1] = (edge2){joint, chord.end, tan((last - quarter_sweep) / 2)};
    return 2;
}

/* Adds the start of each edge. */
static bool add_edges(const bezier *curve, double within, path_set *made, int halvings) {
    const edge2 chord = {control_point(curve, 0), control_point(curve, curve->degree), 0};
    edge2 arcs[2] = {chord};
    size_t count = 1;
    if (!is_straight(curve, chord, within)) {
        count = propose_arcs(curve, chord, arcs);
        /* The margin is for what lies between the samples. */
        if (count && !stays_close(curve, arcs, count, 0.9 * within))
            count = 0;
    }
    /* Halving never gets rid of a cusp, so a part that is small enough becomes its chord. */
    if (!count && size_bound(curve) <= within) {
        arcs[0] = chord;
        count = 1;
    }
    for (size_t i = 0; i < count; i++)
        path_set_add(made, arcs[i].start, arcs[i].bulge);
    if (count || halvings == MOST_HALVINGS)
        return count;
    bezier first, second;
    halve(curve, &first, &second);
    return add_edges(&first, within, made, halvings + 1) && add_edges(&second, within, made, halvings + 1);
}

bool graze_approximate_bezier(const bezier *curve, double within, path_set *made) {
    for (size_t i = 0; i <= curve->degree; i++)
        if (!(1e-12 * (fabs(control_point(curve, i).x) + fabs(control_point(curve, i).y)) <= within))
            return false;
    if (!(1e-9 * size_bound(curve) <= within) || !add_edges(curve, within, made, 0))
        return false;
    path_set_add(made, control_point(curve, curve->degree), 0);
    path_set_end_path(made);
    return true;
}
