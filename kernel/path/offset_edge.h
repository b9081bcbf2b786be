/* An edge of at most half a turn, with its directions and curvature. Its chord's square must fit a double. */
#ifndef GRAZE_PATH_OFFSET_EDGE_H
#define GRAZE_PATH_OFFSET_EDGE_H

#include "plane/paths.h"

typedef struct offset_edge {
    edge2 shape;
    vec2 leaving, arriving;  /* Unit tangents. */
    double chord, curvature; /* The curvature is positive to the left. */
} offset_edge;

static inline offset_edge offset_edge_of(edge2 edge) {
    const vec2 chord = edge_chord(edge);
    const double length = vec2_length(chord);
    /* By division, so that along an axis it is exact. */
    const vec2 along = length > 0 ? (vec2){chord.x / length, chord.y / length} : (vec2){1, 0};
    if (edge.bulge == 0)
        return (offset_edge){edge, along, along, length, 0};
    const vec2 turn = bulge_half_sweep(edge.bulge);
    return (offset_edge){edge, vec2_rotate(along, vec2_conjugate(turn)), vec2_rotate(along, turn), length,
                         2 * turn.y / length};
}

/* How far a point is to the right of a curve, and the unit vector in which that grows. */
typedef struct signed_distance {
    double distance;
    vec2 normal;
} signed_distance;

/* From the edge's whole line or circle. */
static inline signed_distance signed_distance_from(const offset_edge *edge, vec2 point) {
    const vec2 way = vec2_sub(point, edge->shape.start), right = vec2_right(edge->leaving);
    if (edge->curvature == 0)
        return (signed_distance){vec2_dot(way, right), right};
    const vec2 gradient = vec2_along(right, way, edge->curvature);
    const double size = greater(vec2_length(gradient), 0x1p-500);
    return (signed_distance){vec2_dot(way, vec2_add(gradient, right)) / (1 + size),
                             vec2_scale(gradient, 1 / size)};
}

/* Whether the point is on a normal of the edge, short of an arc's centre. */
static inline bool projects_onto(const offset_edge *edge, vec2 point) {
    return vec2_dot(vec2_sub(point, edge->shape.start), edge->leaving) >= 0 &&
           vec2_dot(vec2_sub(point, edge->shape.end), edge->arriving) <= 0;
}

static inline bool is_within(vec2 a, vec2 b, double reach) {
    const vec2 way = vec2_sub(a, b);
    return vec2_dot(way, way) < reach * fabs(reach);
}

static inline bool comes_within(const offset_edge *edge, vec2 point, double reach) {
    return is_within(edge->shape.start, point, reach) || is_within(edge->shape.end, point, reach) ||
           (projects_onto(edge, point) && fabs(signed_distance_from(edge, point).distance) < reach);
}

/* The offset gives a place on an edge as a chord ratio from 0 to 1: its distance from the start, over the sum
 * of its distances from both ends. Unlike a fraction of the length, that needs no trigonometry, and so has
 * the same bits on every platform. In complex numbers the place is start + chord * ratio * e / weight, where
 * e turns back by half the sweep, and the weight is 1 - ratio + ratio * e. */
static inline double chord_ratio_of(edge2 edge, vec2 point) {
    const double gone = vec2_length(vec2_sub(point, edge.start));
    return gone / (gone + vec2_length(vec2_sub(point, edge.end)));
}

/* The weight, mirrored. */
static inline vec2 weight_at(vec2 half_sweep, double ratio) {
    return vec2_along((vec2){1 - ratio, 0}, half_sweep, ratio);
}

static inline vec2 point_along(edge2 edge, double ratio) {
    if (edge.bulge == 0)
        return vec2_along(edge.start, edge_chord(edge), ratio);
    const vec2 turn = bulge_half_sweep(edge.bulge), weight = weight_at(turn, ratio);
    return vec2_along(edge.start, vec2_rotate(vec2_rotate(edge_chord(edge), vec2_conjugate(turn)), weight),
                      ratio / vec2_dot(weight, weight));
}

/* Between half the chord and the chord in length. */
static inline vec2 tangent_along(edge2 edge, double ratio) {
    if (edge.bulge == 0)
        return edge_chord(edge);
    const vec2 turn = bulge_half_sweep(edge.bulge), weight = weight_at(turn, ratio);
    return vec2_rotate(vec2_rotate(edge_chord(edge), vec2_conjugate(turn)), vec2_rotate(weight, weight));
}

static inline double bulge_between(edge2 edge, double first_ratio, double last_ratio) {
    if (edge.bulge == 0 || last_ratio - first_ratio == 1)
        return edge.bulge;
    const vec2 turn = bulge_half_sweep(edge.bulge);
    const vec2 part = {vec2_dot(weight_at(turn, first_ratio), weight_at(turn, last_ratio)),
                       turn.y * (last_ratio - first_ratio)};
    return part.y / (vec2_length(part) + part.x);
}

#endif
