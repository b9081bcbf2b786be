/* An edge is a line segment or a circular arc, given by its ends and its bulge. Nothing here computes an
 * arc's centre, which may be far off or at infinity, so a bulge of 1e-9 is as accurate as one of 0. */
#ifndef GRAZE_PLANE_EDGE_H
#define GRAZE_PLANE_EDGE_H

#include "plane/box.h"

/* The bulge is the tangent of a quarter of the sweep, which is the angle that it turns counter-clockwise. */
typedef struct edge2 {
    vec2 start, end;
    double bulge;
} edge2;

static inline edge2 edge_reversed(edge2 edge) { return (edge2){edge.end, edge.start, -edge.bulge}; }

static inline vec2 edge_chord(edge2 edge) { return vec2_sub(edge.end, edge.start); }

static inline vec2 edge_midpoint(edge2 edge) {
    const vec2 chord = edge_chord(edge);
    return vec2_along(vec2_along(edge.start, chord, 0.5), vec2_left(chord), -0.5 * edge.bulge);
}

/* The rotation from the chord to the tangent at the end, which is half the sweep. */
static inline vec2 bulge_half_sweep(double bulge) {
    const double scale = 1 / (1 + bulge * bulge);
    return (vec2){(1 - bulge * bulge) * scale, 2 * bulge * scale};
}

/* At the start or the end. It is as long as the chord. */
static inline vec2 edge_tangent(edge2 edge, bool is_at_end) {
    if (edge.bulge == 0)
        return edge_chord(edge);
    return vec2_rotate(edge_chord(edge), bulge_half_sweep(is_at_end ? edge.bulge : -edge.bulge));
}

/* The bulge of each half of an edge. */
static inline double bulge_of_half(double bulge) {
    return fabs(bulge) < 0x1p60 ? bulge / (1 + sqrt(1 + bulge * bulge)) : copysign(1, bulge);
}

/* A box that is sure to hold the edge, and may be loose. An arc is within its sagitta of its chord, and up
 * to half a turn it does not overhang the chord's ends. The margin covers the six roundings of a side, each
 * at most 2^-53 of the sizes that are summed for it, or a subnormal's. */
static inline box2 edge_conservative_box(edge2 edge) {
    const box2 ends = box_union((box2){edge.start, edge.start}, (box2){edge.end, edge.end});
    if (edge.bulge == 0)
        return ends;
    const vec2 rise = vec2_scale(vec2_left(edge_chord(edge)), -0.5 * edge.bulge);
    const double height = fabs(rise.x) + fabs(rise.y),
                 size =
                     height + fabs(edge.start.x) + fabs(edge.start.y) + fabs(edge.end.x) + fabs(edge.end.y);
    if (!(size < 0x1p1020))
        return box_around((vec2){0, 0}, INFINITY);
    const double margin = size * 0x1p-50 + 0x1p-1020 + (fabs(edge.bulge) > 1 ? height : 0);
    return (box2){{ends.low.x + lesser(rise.x, 0) - margin, ends.low.y + lesser(rise.y, 0) - margin},
                  {ends.high.x + greater(rise.x, 0) + margin, ends.high.y + greater(rise.y, 0) + margin}};
}

/* The rest use the C library's hypot and trigonometry, whose last bits differ between platforms. A place on
 * an edge is a `fraction` of its length, from 0 at the start to 1 at the end. */

static inline double edge_chord_length(edge2 edge) { return vec2_robust_length(edge_chord(edge)); }

static inline double edge_length(edge2 edge) {
    const double chord = edge_chord_length(edge), b = fabs(edge.bulge);
    return b < 0x1p-30 ? chord : (chord / b + chord * b) * atan(b);
}

/* The signed area between the chord and the arc. The closed form cancels for a flat arc, so that takes the
 * Taylor series. */
static inline double edge_segment_area(edge2 edge) {
    const double chord = edge_chord_length(edge), b = edge.bulge, b2 = b * b;
    if (fabs(b) < 0x1p-5)
        return chord * b * chord *
               (1.0 / 3 + b2 * (1.0 / 15 - b2 * (1.0 / 105 - b2 * (1.0 / 315 - b2 / 693))));
    const double radius = (chord / b + chord * b) / 4, apothem = (chord / b - chord * b) / 4;
    return 2 * radius * radius * atan(b) - chord * apothem / 2;
}

/* The signed area that a line from `pivot` sweeps as it follows the edge: a term of the shoelace formula. */
static inline double edge_swept_area(edge2 edge, vec2 pivot) {
    const double triangle = vec2_cross(vec2_sub(edge.start, pivot), edge_chord(edge)) / 2;
    return edge.bulge == 0 ? triangle : triangle + edge_segment_area(edge);
}

static inline vec2 edge_point(edge2 edge, double fraction) {
    if (fraction == 1)
        return edge.end;
    const vec2 half_chord = vec2_half_sub(edge.end, edge.start);
    double ahead = 2 * fraction, right = 0;
    if (fabs(edge.bulge) > 1e-20) {
        /* The chord from the start to the point: its length in half chords, and its angle to the edge's. */
        const double half_sweep = 2 * atan(edge.bulge);
        const double length = sin(fraction * half_sweep) * (edge.bulge + 1 / edge.bulge);
        ahead = length * cos((1 - fraction) * half_sweep);
        right = length * sin((1 - fraction) * half_sweep);
    }
    return vec2_along(vec2_along(edge.start, half_chord, ahead), vec2_right(half_chord), right);
}

/* The heading of its tangent. */
static inline double edge_heading(edge2 edge, double fraction) {
    return vec2_heading(edge_chord(edge)) + (4 * fraction - 2) * atan(edge.bulge);
}

/* How far the tangent turns to the left where one edge leads into the next. */
static inline double edge_turn(edge2 before, edge2 after) {
    return wrap_angle(edge_heading(after, 0) - edge_heading(before, 1));
}

/* The part between two fractions. */
static inline edge2 edge_slice(edge2 edge, double from, double to) {
    return (edge2){edge_point(edge, from), edge_point(edge, to),
                   to - from == 1 ? edge.bulge : tan((to - from) * atan(edge.bulge))};
}

/* The fraction at which a point of the edge lies. */
static inline double edge_fraction(edge2 edge, vec2 point) {
    const double behind = vec2_robust_distance(edge.start, point),
                 ahead = vec2_robust_distance(point, edge.end);
    const double half_sweep = fmax(2 * atan(fabs(edge.bulge)), 1e-20);
    return fmin(atan2(behind * sin(half_sweep), ahead + behind * cos(half_sweep)) / half_sweep, 1);
}

static inline double edge_distance(edge2 edge, vec2 point) {
    const double half = edge_chord_length(edge) / 2, b = edge.bulge;
    if (half == 0)
        return vec2_robust_distance(edge.start, point);
    /* The point in half chords from the chord's middle: along the chord, and to its left. */
    const vec2 axis = vec2_divide(vec2_scale(edge_chord(edge), 0.5), half);
    const vec2 step = vec2_divide(vec2_sub(point, edge.start), half);
    const double along = vec2_dot(step, axis) - 1, left = vec2_cross(axis, step);
    const double sine = 2 * b / (1 + b * b), cosine = (1 - b * b) / (1 + b * b);
    const bool is_past_an_end = (fabs(along) - 1) * cosine + left * sine > 0;
    if (is_past_an_end)
        return half * hypot(fabs(along) - 1, left);
    /* The power of the point with respect to the circle, times the curvature. */
    const double power = sine * (along * along + left * left - 1) - 2 * left * cosine;
    return half * fabs(power) / (1 + hypot(sine * along, sine * left - cosine));
}

/* Grows the box tightly: an arc is at an extreme wherever its tangent is parallel to an axis. */
static inline void box_add_edge(box2 *box, edge2 edge) {
    box_add_point(box, edge.start);
    box_add_point(box, edge.end);
    if (edge.bulge == 0)
        return;
    if (edge.bulge < 0)
        edge = edge_reversed(edge);
    /* The sweep, and the heading at the start, in quarter turns. */
    const double quarters = atan(edge.bulge) / (PI / 8);
    const double first = vec2_heading(edge_chord(edge)) / (PI / 2) - quarters / 2;
    for (int i = 1; floor(first) + i < first + quarters; i++)
        box_add_point(box, edge_point(edge, (floor(first) + i - first) / quarters));
}

#endif
