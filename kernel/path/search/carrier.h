/* Exact predicates on an edge's carrier, which is its whole line or circle. No edge may end where it starts.
 */
#ifndef GRAZE_PATH_SEARCH_CARRIER_H
#define GRAZE_PATH_SEARCH_CARRIER_H

#include "path/search/exact.h"
#include "plane/edge.h"

/* 1 if the point is to the left of the carrier, -1 if it is to the right, and 0 if it is on it. */
int graze_side_of_carrier(const edge2 *edge, vec2 point, scratch *room);

/* The same for a point on the carrier, once it is nudged along +x by an infinitesimal, and along +y by far
 * less. It is never 0. */
int graze_side_of_nudge(const edge2 *edge, vec2 point, scratch *room);

/* For a point on the carrier: 1 between the edge's ends, 0 at one, and -1 beyond them. */
int graze_inwardness(const edge2 *edge, vec2 point, scratch *room);

/* For carriers that touch: whether they run the same way there. */
bool graze_carriers_agree(const edge2 *a, const edge2 *b, scratch *room);

/* The side of another's carrier on which all of an edge plainly lies, by about `margin` or more, or else 0.
 */
int graze_clear_side(const edge2 *edge, const edge2 *other, double margin);

/* How an edge meets another's carrier. Two carriers have at most one point of each kind in common, and where
 * one crosses to the left the other crosses to the right. */
typedef enum meeting_kind { TO_RIGHT, TOUCHING, TO_LEFT } meeting_kind;

typedef enum location { NOWHERE, AT_START, BETWEEN_ENDS, AT_END } location;

typedef struct meetings {
    location where[3]; /* A location on the edge, for each kind. */
    int side;          /* If it is TOUCHING, the side on which the rest of it lies. */
    bool has_same_carrier;
} meetings;

meetings graze_meetings_with(const edge2 *edge, const edge2 *other, scratch *room);

#endif
