/* The broad phase: covers curves with discs, and lets a scene find those that may be near each other. */
#ifndef GRAZE_GCODE_GEOMETRY_DISCS_H
#define GRAZE_GCODE_GEOMETRY_DISCS_H

#include "gcode/geometry/probe.h"

#include <graze/graze.h>

/* Starts zeroed. */
typedef struct discs {
    double *x, *y, *r;
    uint32_t *owners;
    size_t count, capacity;
    graze_scene_f64 *scene; /* Built when it is first needed, after which no disc may be added. */
    uint32_t *last_met;     /* For each owner, the last that it was paired with, plus 1. */
} discs;

/* Owners must not decrease. */
void discs_add(discs *cover, vec2 centre, double radius, uint32_t owner);

/* The length of piece that covers `count` curves with at most two discs each, on average. */
double discs_piece_length(double total_length, size_t count, double margin);

/* Covers all within `margin` of the curve. */
void discs_cover(discs *cover, const curve *path, double piece_length, double margin, uint32_t owner);

/* `first` is an owner in `asking`, and `second` one in `indexed`. */
typedef void pair_visitor(void *context, pair_tag owners);

/* Visits, once each, the owners whose discs overlap. The two sets may be one. */
void discs_visit_pairs(const discs *asking, discs *indexed, pair_visitor *visit, void *context);

void discs_free(discs *cover);

#endif
