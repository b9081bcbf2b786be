/* A piece of curve is halved until a line, an arc or a biarc stays close to it. Nothing depends on the
 * curve's direction, so a copy that runs the other way gets the same arcs. */
#include "formats/outline/bezier.h"

#include <string.h>

enum { MOST_HALVINGS = 60 };

typedef struct fitter {
    double within;
    outlines *paths;
    size_t line;
} fitter;

static xy control(const bezier *curve, size_t i) { return unweighted(curve->points[i]); }

static xy point_at(const bezier *curve, double share) {
    weighted_point points[BEZIER_MOST_DEGREE + 1];
    memcpy(points, curve->points, (curve->degree + 1) * sizeof *points);
    for (size_t count = curve->degree; count; count--)
        for (size_t i = 0; i < count; i++)
            points[i] = weighted_between(points[i], points[i + 1], share);
    return unweighted(points[0]);
}

static void halve(const bezier *curve, bezier *first, bezier *second) {
    *first = *second = *curve;
    for (size_t step = 1; step <= curve->degree; step++) {
        for (size_t i = 0; i + step <= curve->degree; i++)
            second->points[i] = weighted_between(second->points[i], second->points[i + 1], 0.5);
        first->points[step] = second->points[0];
    }
}

static outline_box hull_of(const bezier *curve) {
    outline_box box = OUTLINE_NO_BOX;
    for (size_t i = 0; i <= curve->degree; i++)
        outline_box_add_point(&box, control(curve, i));
    return box;
}

/* The samples must also be spread along the curve, which uneven weights can prevent. */
static bool stays_close(const bezier *curve, const outline_edge *arcs, size_t count, double within) {
    size_t samples = 8 + 4 * curve->degree;
    xy last = arcs[0].start;
    double longest_step = xy_distance(last, arcs[count - 1].end) / 4;
    for (size_t i = 1; i <= samples; i++) {
        xy point = point_at(curve, (double)i / (double)samples);
        if (xy_distance(point, last) > longest_step ||
            !(outline_edge_distance(arcs[0], point) <= within ||
              outline_edge_distance(arcs[count - 1], point) <= within))
            return false;
        last = point;
    }
    return true;
}

static bool is_straight(const bezier *curve, outline_edge chord, double within) {
    double allowed = fmin(within, fmax(1e-3 * within, 1e-7 * xy_distance(chord.start, chord.end)));
    for (size_t i = 1; i < curve->degree; i++)
        if (outline_edge_distance(chord, control(curve, i)) > allowed)
            return false;
    return true;
}

/* From the chord to the tangent at an end. A control point may lie on its end. */
static double tangent_angle(const bezier *curve, outline_edge chord, bool at_end) {
    xy end = at_end ? chord.end : chord.start, next = end;
    double least = 1e-6 * xy_distance(chord.start, chord.end);
    for (size_t i = 1; i <= curve->degree && xy_distance(end, next) <= least; i++)
        next = control(curve, at_end ? curve->degree - i : i);
    double heading = at_end ? xy_heading(next, end) : xy_heading(end, next);
    return remainder(heading - xy_heading(chord.start, chord.end), 2 * M_PI);
}

/* One arc or two with the curve's tangents, or none if it turns too far. Two have chords of one length. */
static size_t propose_arcs(const bezier *curve, outline_edge chord, outline_edge *arcs) {
    double first = tangent_angle(curve, chord, false), last = tangent_angle(curve, chord, true);
    if (fmax(fabs(first), fabs(last)) > 1.2)
        return 0;
    double bend = (last - first) / 4;
    arcs[0] = (outline_edge){chord.start, chord.end, tan(bend)};
    if (fabs(first + last) < 1e-6)
        return 1;
    xy joint = outline_edge_point(arcs[0], 0.5);
    arcs[0] = (outline_edge){chord.start, joint, tan((-bend - first) / 2)};
    arcs[1] = (outline_edge){joint, chord.end, tan((last - bend) / 2)};
    return 2;
}

static bool fit(const fitter *work, const bezier *curve, int halvings) {
    outline_edge chord = {control(curve, 0), control(curve, curve->degree), 0}, arcs[2] = {chord};
    size_t count = 1;
    if (!is_straight(curve, chord, work->within)) {
        count = propose_arcs(curve, chord, arcs);
        /* The margin is for what lies between the samples. */
        if (count && !stays_close(curve, arcs, count, 0.9 * work->within))
            count = 0;
    }
    /* Halving never gets rid of a cusp. */
    if (!count && outline_box_size(hull_of(curve)) <= work->within) {
        arcs[0] = chord;
        count = 1;
    }
    for (size_t i = 0; i < count; i++)
        outlines_add_edge(work->paths, arcs[i].end, arcs[i].bulge, work->line);
    if (count || halvings == MOST_HALVINGS)
        return count;
    bezier first, second;
    halve(curve, &first, &second);
    return fit(work, &first, halvings + 1) && fit(work, &second, halvings + 1);
}

bool bezier_fit(const bezier *curve, double within, outlines *paths, size_t line) {
    for (size_t i = 0; i <= curve->degree; i++)
        if (!(1e-12 * (fabs(control(curve, i).x) + fabs(control(curve, i).y)) <= within))
            return false;
    return 1e-9 * outline_box_size(hull_of(curve)) <= within && fit(&(fitter){within, paths, line}, curve, 0);
}
