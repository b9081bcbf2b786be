/* A place on an edge is kept exactly, as what defines it, beside a rounded estimate. */
#ifndef GRAZE_PATH_OVERLAY_PLACE_H
#define GRAZE_PATH_OVERLAY_PLACE_H

#include "path/search/carrier.h"

/* These go on from the kinds of meeting. */
enum { OTHER_START = TO_LEFT + 1, OTHER_END, OWN_START, OWN_END };

typedef struct place {
    const edge2 *edge, *other;
    double ratio; /* A chord ratio: see arc_measures.h. */
    float error;  /* A bound on that of the ratio. */
    uint8_t kind; /* How the edge meets the other's carrier between its own ends, or else which end it is. */
} place;

static inline place place_at_end(const edge2 *edge, bool is_end) {
    return (place){edge, edge, is_end, 0, is_end ? OWN_END : OWN_START};
}

static inline bool is_at_an_end(const place *at) { return at->kind >= OTHER_START; }

/* For a place that is at an end. */
static inline vec2 end_at(const place *at) {
    return at->kind == OTHER_START || at->kind == OWN_START ? at->other->start : at->other->end;
}

/* For a place between the edge's ends. */
place graze_place_on(const edge2 *edge, const edge2 *other, unsigned kind);

/* -1, 0 or 1, as the first of two places on one edge comes before, with or after the second. */
int graze_compare_places(const place *a, const place *b, scratch *room);

/* The ratio, accurate enough for coordinates of about 1 in size. */
double graze_place_ratio(place *at, scratch *room);

/* Where a way that leaves a point lies, seen from another. Ways with one tangent go by their curvature. */
typedef enum turn_side { ON_THE_LEFT, OPPOSITE, ON_THE_RIGHT, ALONGSIDE } turn_side;

/* Both edges pass through the place, and each is followed backwards if that is asked. */
turn_side graze_turn_between(const place *from, bool is_from_backward, const edge2 *to, bool is_to_backward,
                             scratch *room);

#endif
