/* Directions, distances and places on an edge. Unlike those of plane/edge.h they need no trigonometry, and so
 * have the same bits on every platform. They are for coordinates of about 1 in size, and bulges up to 2. */
#ifndef GRAZE_PATH_OVERLAY_ARC_MEASURES_H
#define GRAZE_PATH_OVERLAY_ARC_MEASURES_H

#include "plane/edge.h"

typedef struct measured_edge {
    edge2 shape;
    vec2 leaving, arriving;  /* Unit tangents. */
    double chord, curvature; /* The curvature is positive to the left. */
} measured_edge;

/* The edge must not end where it starts. */
static inline measured_edge measure_edge(edge2 edge) {
    /* The scale keeps the square of a tiny chord from underflowing. */
    const vec2 chord = vec2_scale(edge_chord(edge), 0x1p480);
    const double scaled = vec2_dot(chord, chord) > 0x1p-900
                              ? vec2_length(chord)
                              : vec2_length(vec2_scale(chord, 0x1p300)) * 0x1p-300;
    /* By division, so that along an axis it is exact. */
    const vec2 along = vec2_divide(chord, scaled);
    const double length = scaled * 0x1p-480;
    if (edge.bulge == 0)
        return (measured_edge){edge, along, along, length, 0};
    const vec2 turn = bulge_half_sweep(edge.bulge);
    return (measured_edge){edge, vec2_rotate(along, vec2_conjugate(turn)), vec2_rotate(along, turn), length,
                           2 * turn.y / length};
}

static inline double distance_to_carrier(const measured_edge *edge, vec2 point) {
    const vec2 way = vec2_sub(point, edge->shape.start), right = vec2_right(edge->leaving);
    if (edge->curvature == 0)
        return fabs(vec2_dot(way, right));
    const vec2 gradient = vec2_along(right, way, edge->curvature);
    return fabs(vec2_dot(way, vec2_add(gradient, right))) / (1 + vec2_length(gradient));
}

static inline bool is_within(vec2 a, vec2 b, double reach) {
    const vec2 way = vec2_sub(a, b);
    return vec2_dot(way, way) <= reach * reach;
}

/* A chord ratio gives a place on an edge, from 0 to 1: its distance from the start, over the sum of its
 * distances from both ends. In complex numbers the place is start + chord * ratio * e / weight, where e turns
 * back by half the sweep, and the weight is 1 - ratio + ratio * e. */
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

static inline double bulge_between(edge2 edge, double first_ratio, double last_ratio) {
    if (edge.bulge == 0 || last_ratio - first_ratio == 1)
        return edge.bulge;
    const vec2 turn = bulge_half_sweep(edge.bulge);
    const vec2 part = {vec2_dot(weight_at(turn, first_ratio), weight_at(turn, last_ratio)),
                       turn.y * (last_ratio - first_ratio)};
    return part.y / (vec2_length(part) + part.x);
}

#endif
