/* Approximates Bézier curves by biarcs: pairs of arcs that meet at a common tangent. */
#ifndef GRAZE_PATH_BIARC_H
#define GRAZE_PATH_BIARC_H

#include "plane/bezier.h"
#include "plane/path_set.h"

/* Adds a path that stays `within` of the curve. False if that cannot be reached: see
 * GRAZE_ERROR_TOO_FINE. */
bool graze_approximate_bezier(const bezier *curve, double within, path_set *made);

#endif
