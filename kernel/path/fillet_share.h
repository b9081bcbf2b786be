/* How the corners of a path share its edges. All fillets grow together, each in proportion to the radius
 * that it wants. When an edge is used up its two fillets stop, and the others go on. */
#ifndef GRAZE_PATH_FILLET_SHARE_H
#define GRAZE_PATH_FILLET_SHARE_H

#include "path/fillet_corner.h"
#include "path/span.h"

/* An edge, and the corner at its start. The last leg of a path leads to the corner of the first. */
typedef struct leg {
    span edge;
    size_t point; /* The number of the corner. */
    double whole; /* All of the edge, as graze_corner_cut measures it. */
    double slack; /* The share of it that is lost in rounding. */
    corner start;
    double wanted, radius;
    bool is_settled; /* Whether the radius is final. */
    double growth;   /* The part of their wanted radii at which the edge's fillets use it up. */
} leg;

/* The share of the edge's `whole` that a corner takes, to which it is the edge BEFORE or AFTER. */
static inline double share_taken(const leg *of, const corner *by, int edge, double radius) {
    return graze_corner_cut(by, edge, radius) / of->whole;
}

/* Shares add as tangents do. This is 1 where the two use up the edge. */
static inline double joint_share(const leg *of, double first, double second) {
    return first + second + first * of->edge.bulge * second * of->edge.bulge;
}

/* Gives a radius to each leg that is not settled. False if memory runs out. */
bool graze_share_edges(leg *legs, size_t count);

#endif
