/* Finds the intersections among the edges of a tree, as graze_edge_edge gives them. An edge's end belongs to
 * the next edge, if it has one. So a joint is no intersection, and an intersection at a joint comes once. */
#ifndef GRAZE_PATH_INTERSECTIONS_H
#define GRAZE_PATH_INTERSECTIONS_H

#include "path/edge_tree.h"

typedef struct intersection {
    uint32_t edges[2]; /* The lower comes first. Two intersections of one pair come in order along it. */
    vec2 at;
    bool is_overlap; /* They share a length, which the point is on. */
} intersection;

/* Returns false to end the search. */
typedef bool intersection_visitor(void *context, const intersection *found);

typedef struct intersection_search {
    intersection_visitor *visit;
    void *context;
    size_t work_limit; /* If not 0, the search ends once it has tried more pairs than this for each edge. */
} intersection_search;

/* GRAZE_ERROR_NO_ROOM if the search was ended early. */
graze_error graze_find_intersections(const edge_tree *set, intersection_search wanted,
                                     const graze_options *options);

#endif
