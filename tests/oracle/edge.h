/* Edges, by way of their centres. A centre is a fraction, so exact work is done on a copy of the scene
 * that is enlarged until it is whole. */
#ifndef GRAZE_ORACLE_EDGE_H
#define GRAZE_ORACLE_EDGE_H

#include "oracle/row_check.h"

typedef struct edge {
    segment chord;
    number bulge;
    bool is_arc;
    vector weighted_centre; /* The centre times the weight, which is positive. */
    number weight;
} edge;

edge edge_of(segment chord, number bulge);
edge take_edge(row_check *t);
edge enlarged(const edge *e, number factor);

/* Both times the weight, and so exact. */
vector from_centre(const edge *arc, vector p);
number radius_squared(const edge *arc);

/* Whether the arc has a point in this direction from its centre. */
bool has_direction(const edge *arc, vector direction);

/* The exact sign of p's distance from the edge, less r. */
int gap_sign(const edge *e, vector p, number r);

vector nearer_end(const edge *e, vector p);
vector nearest_on(const edge *e, vector p);
static inline number distance_to(const edge *e, vector p) { return distance(p, nearest_on(e, p)); }

/* The points that two edges share, in order along the first. The count is exact. */
enum { ENDLESS = 3 };
typedef struct shared_points {
    size_t count;
    vector at[2];
} shared_points;

shared_points points_shared(const edge *first, const edge *second);

#endif
