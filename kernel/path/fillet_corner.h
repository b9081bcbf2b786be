/* The circle that touches both edges of one corner. It is found from their directions and curvatures, and
 * not by the fit queries, whose circles need a centre that a nearly straight arc does not have. */
#ifndef GRAZE_PATH_FILLET_CORNER_H
#define GRAZE_PATH_FILLET_CORNER_H

#include "plane/vec2.h"

enum { BEFORE, AFTER };

/* A right turn is kept as its mirror image. */
typedef struct corner {
    vec2 half_turn; /* A unit vector. */
    double curvature[2];
    double side;    /* 1 for a left turn, and -1 for a right one. */
    double largest; /* The radius at which the circle fills the lens between the edges, or infinity. */
} corner;

/* The directions are unit vectors. `shorter` is the length of the shorter edge. */
corner graze_corner_between(const vec2 direction[2], const double curvature[2], double shorter);

/* How much of the edge BEFORE or AFTER a fillet takes, as 4 tan(angle / 4) / curvature. On a straight edge
 * that is the length. The radius is at most the corner's largest. */
double graze_corner_cut(const corner *at, int edge, double radius);

/* The largest radius, up to `radius`, whose fillet passes within `reach` of the corner. */
double graze_corner_radius_within(const corner *at, double radius, double reach);

#endif
