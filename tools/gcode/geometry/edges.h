/* Converts curves to the library's edges, and finds which of them cross, touch a circle or come close. */
#ifndef GRAZE_GCODE_GEOMETRY_EDGES_H
#define GRAZE_GCODE_GEOMETRY_EDGES_H

#include "gcode/geometry/curve.h"

#include <graze/graze.h>

/* The part of a curve that an edge is. `owner` is the caller's number for the curve. */
typedef struct edge_tag {
    uint32_t owner;
    float from, to;
} edge_tag;

/* Starts zeroed. Nothing may be added after a visit. */
typedef struct edge_list {
    double *sx, *sy, *ex, *ey, *bulge;
    edge_tag *tags;
    size_t count, capacity;
    vec2 heading; /* Zero at first. Once set, the columns have been rotated to make this their X axis. */
    graze_scene_f64 *scene;
} edge_list;

/* An arc is split into several edges, each close to its chord, so that their boxes are tight. */
void edges_add(edge_list *list, const curve *path, uint32_t owner);
void edges_free(edge_list *list);

typedef struct edge_contact {
    edge_tag first, second;
    double distance;
    vec2 at; /* On the second. */
} edge_contact;

typedef void contact_visitor(void *context, const edge_contact *found);

/* Where two edges cross or touch, but for the joints of a chain. The first is the earlier. */
void edges_visit_crossings(edge_list *list, contact_visitor *visit, void *context);

/* The edges that touch each circle. The first's owner is the circle's row, and `at` is its centre. */
void edges_visit_touches(const graze_circles_f64 *circles, edge_list *list, contact_visitor *visit,
                         void *context);

/* The pairs that are nearer than `reach`, with the place where they are nearest. */
void edges_visit_near(edge_list *first, edge_list *second, double reach, contact_visitor *visit,
                      void *context);

#endif
