/* Straight moves and arcs in G-code's centre form, in millimetres. Unlike an edge with a bulge, it can hold a
 * full circle or several turns of a helix. This file measures one curve at a time; crossing.h and edges.h ask
 * the library about pairs. */
#ifndef GRAZE_GCODE_GEOMETRY_CURVE_H
#define GRAZE_GCODE_GEOMETRY_CURVE_H

#include "plane/edge.h"

/* As in G-code, an arc's ends may lie at slightly different distances from its centre. */
typedef struct curve {
    vec2 start, end;
    vec2 centre;
    double turning; /* Radians, counter-clockwise, of any size. 0 for a straight move. */
} curve;

static inline curve curve_line(vec2 start, vec2 end) { return (curve){.start = start, .end = end}; }
static inline bool curve_is_arc(const curve *path) { return path->turning != 0; }
static inline double curve_sense(const curve *path) { return path->turning < 0 ? -1 : 1; }
static inline bool curve_is_point(const curve *path) {
    return !curve_is_arc(path) && vec2_equal(path->start, path->end);
}

/* The arc of at most one turn, with sense 1 for counter-clockwise or -1. Equal ends make a circle. */
curve curve_arc(vec2 start, vec2 end, vec2 centre, double sense);

/* The centre form of an edge with a bulge. A straight edge gets its midpoint as its centre. */
curve curve_from_edge(edge2 edge);

double curve_radius(const curve *arc);
double curve_length(const curve *path);

/* Positive to the left. */
double curve_curvature(const curve *path);

/* The direction of travel at a point of the curve, of length 1; zero if there is none. */
vec2 curve_direction(const curve *path, vec2 at);

/* How far the direction turns to the left where one curve leads into the next. */
double curve_turn(const curve *before, const curve *after);

/* How far `to` lies ahead of `from` along the curve or its extension, within half a turn. */
double curve_advance(const curve *path, vec2 from, vec2 to);

/* Places along a curve are fractions, from 0 to 1. */
vec2 curve_point(const curve *path, double fraction);
curve curve_part(const curve *path, double from, double to);
double curve_fraction_nearest(const curve *path, vec2 point);
double curve_distance(const curve *path, vec2 point);

/* The length that is left with new ends on the curve; negative if they have passed each other. */
double curve_length_between(const curve *path, vec2 start, vec2 end);

/* The curve with those ends. Straight if they have passed each other. */
curve curve_between(const curve *path, vec2 start, vec2 end);

/* The arc about the nearest centre from which both ends are equally far. The ends must differ. */
curve curve_recentred(const curve *arc);

/* The signed area that a line from `origin` sweeps as it follows the curve: a term of the shoelace
 * formula. */
double curve_area(const curve *path, vec2 origin);

/* Gives an arc a new start, and keeps its end, its direction there and its sense. False if none can. */
bool curve_bend_to_start(curve *arc, vec2 start);

#endif
