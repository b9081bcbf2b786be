/* An edge of at most half a turn, with its directions and curvature. Its chord's square must fit a double. */
#ifndef GRAZE_PATH_RAIL_H
#define GRAZE_PATH_RAIL_H

#include "path/span.h"

typedef struct rail {
    span shape;
    vector leaving, arriving; /* Unit tangents. */
    double chord, curvature;  /* The curvature is positive to the left. */
} rail;

static inline vector mirrored(vector turn) { return (vector){turn.x, -turn.y}; }
static inline vector right_of(vector a) { return (vector){a.y, -a.x}; }
static inline span reversed(span edge) { return (span){edge.to, edge.from, -edge.bulge}; }

static inline rail rail_of(span edge) {
    const vector chord = chord_of(edge);
    const double length = norm(chord);
    /* By division, so that along an axis it is exact. */
    const vector along = length > 0 ? (vector){chord.x / length, chord.y / length} : (vector){1, 0};
    if (edge.bulge == 0)
        return (rail){edge, along, along, length, 0};
    const vector turn = half_sweep_of(edge.bulge);
    return (rail){edge, turned(along, mirrored(turn)), turned(along, turn), length, 2 * turn.y / length};
}

/* How far a point is to the right of a curve, and the unit vector in which that grows. */
typedef struct bearing {
    double distance;
    vector normal;
} bearing;

/* From the rail's whole line or circle. */
static inline bearing bearing_from(const rail *edge, vector point) {
    const vector way = minus(point, edge->shape.from), right = right_of(edge->leaving);
    if (edge->curvature == 0)
        return (bearing){inner(way, right), right};
    const vector gradient = step_from(right, way, edge->curvature);
    const double size = greater(norm(gradient), 0x1p-500);
    return (bearing){inner(way, plus(gradient, right)) / (1 + size), times(gradient, 1 / size)};
}

/* Whether the point is on a normal of the edge, short of an arc's centre. */
static inline bool is_abreast(const rail *edge, vector point) {
    return inner(minus(point, edge->shape.from), edge->leaving) >= 0 &&
           inner(minus(point, edge->shape.to), edge->arriving) <= 0;
}

static inline bool is_within(vector a, vector b, double reach) {
    const vector way = minus(a, b);
    return inner(way, way) < reach * fabs(reach);
}

static inline bool comes_within(const rail *edge, vector point, double reach) {
    return is_within(edge->shape.from, point, reach) || is_within(edge->shape.to, point, reach) ||
           (is_abreast(edge, point) && fabs(bearing_from(edge, point).distance) < reach);
}

/* A place on an edge is a share from 0 to 1: its distance from the start, over those from both ends. In
 * complex numbers it is start + chord * share * e / weight, where e turns back by half the sweep, and the
 * weight is 1 - share + share * e. */
static inline double share_of(span edge, vector point) {
    const double gone = norm(minus(point, edge.from));
    return gone / (gone + norm(minus(point, edge.to)));
}

/* The weight, mirrored. */
static inline vector weight_at(vector half_sweep, double share) {
    return step_from((vector){1 - share, 0}, half_sweep, share);
}

static inline vector point_along(span edge, double share) {
    if (edge.bulge == 0)
        return step_from(edge.from, chord_of(edge), share);
    const vector turn = half_sweep_of(edge.bulge), weight = weight_at(turn, share);
    return step_from(edge.from, turned(turned(chord_of(edge), mirrored(turn)), weight),
                     share / inner(weight, weight));
}

/* Between half the chord and the chord in length. */
static inline vector tangent_along(span edge, double share) {
    if (edge.bulge == 0)
        return chord_of(edge);
    const vector turn = half_sweep_of(edge.bulge), weight = weight_at(turn, share);
    return turned(turned(chord_of(edge), mirrored(turn)), turned(weight, weight));
}

static inline double bulge_between(span edge, double first_share, double last_share) {
    if (edge.bulge == 0 || last_share - first_share == 1)
        return edge.bulge;
    const vector turn = half_sweep_of(edge.bulge);
    const vector part = {inner(weight_at(turn, first_share), weight_at(turn, last_share)),
                         turn.y * (last_share - first_share)};
    return part.y / (norm(part) + part.x);
}

#endif
