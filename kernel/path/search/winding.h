/* Exact winding numbers of a tree's loops around points.
 *
 * Each point is first nudged as graze_side_of_nudge says, so that it is on no edge. */
#ifndef GRAZE_PATH_SEARCH_WINDING_H
#define GRAZE_PATH_SEARCH_WINDING_H

#include "path/search/edge_tree.h"
#include "path/search/exact.h"

/* For each of two operands. */
typedef struct winding {
    int32_t of[2];
} winding;

typedef struct point_winding {
    vec2 point;
    uint32_t skipped; /* If not 0, one more than a chain that does not count. */
    winding around;
    bool is_on_an_edge; /* Before the nudge. */
} point_winding;

typedef struct winding_search {
    const edge_tree *set;    /* Built. */
    uint32_t second_operand; /* Its first edge. */
    scratch *room;
} winding_search;

/* Fills in rows that have a finite point, and whose answers are zeroed. False if memory runs out. */
bool graze_find_windings(const winding_search *search, point_winding *rows, size_t count);

/* The same for one row, and one chain alone. */
void graze_find_winding_of_chain(const winding_search *search, size_t chain, point_winding *row);

#endif
