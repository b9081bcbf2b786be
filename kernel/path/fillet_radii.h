/* Chooses the radii where corners compete for an edge, by progressive filling. All fillets grow together,
 * each in proportion to the radius that it wants. When an edge is used up its two fillets stop, and the
 * others go on. */
#ifndef GRAZE_PATH_FILLET_RADII_H
#define GRAZE_PATH_FILLET_RADII_H

#include "path/fillet_corner.h"
#include "plane/paths.h"

/* An edge, and the corner at its start. The last edge of a path leads to the corner of the first. */
typedef struct fillet_edge {
    edge2 edge;
    size_t source;         /* The number of the edge. */
    size_t point;          /* The number of the corner. */
    double full_cut;       /* All of the edge, as graze_corner_cut measures it. */
    double rounding_error; /* As a portion of that. */
    corner start;
    double wanted, radius;
    double allowed;  /* What the corner would get if its edges had no end. */
    bool is_settled; /* Whether the radius is final. */
    double growth;   /* The part of their wanted radii at which the edge's fillets use it up. */
} fillet_edge;

/* The portion of its `full_cut` that a corner takes of the edge BEFORE or AFTER it. */
static inline double portion_taken(const fillet_edge *of, const corner *by, int edge, double radius) {
    return graze_corner_cut(by, edge, radius) / of->full_cut;
}

/* Portions add by the addition formula of the tangent. This is 1 where the two use up the edge. */
static inline double combined_portion(const fillet_edge *of, double first, double second) {
    return first + second + first * of->edge.bulge * second * of->edge.bulge;
}

/* Gives a radius to each corner that is not settled. False if memory runs out. */
bool graze_choose_fillet_radii(fillet_edge *edges, size_t count);

#endif
