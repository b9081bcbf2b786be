/* Finds the nearest edges of some paths, and their crossings, through the library. */
#ifndef GRAZE_FORMATS_OUTLINE_FINDER_H
#define GRAZE_FORMATS_OUTLINE_FINDER_H

#include "formats/outline/outlines.h"

#include <graze/scene.h>

enum { FINDER_MOST_FOUND = 8 };

typedef enum path_kinds { OPEN_PATHS = 1, CLOSED_PATHS = 2, ALL_PATHS = 3 } path_kinds;

/* Starts zeroed. */
typedef struct edge_finder {
    graze_scene_f64 *scene;
    size_t *paths, *points; /* Of each member. */
} edge_finder;

typedef struct found_edge {
    size_t path, point;
    xy foot; /* Its nearest point. */
} found_edge;

/* Of `count` paths from the first. */
edge_finder edge_finder_make(const outlines *paths, size_t first, size_t count, path_kinds kinds);
void edge_finder_free(edge_finder *finder);

/* Lists those within reach, the nearest first, and returns how many. The room is up to FINDER_MOST_FOUND. */
size_t edge_finder_nearest(const edge_finder *finder, xy point, double reach, found_edge *found, size_t room);

/* For each end, whether it is open and many before it lie there too. A search there would pass all their
 * edges. Release with free. */
bool *find_crowded_ends(const outlines *paths, double reach);

/* Makes room for them. Free them whether or not this succeeds. */
graze_error crossings_find(const outlines *paths, size_t limit, graze_path_crossings_f64 *found,
                           size_t *count);
void crossings_free(const graze_path_crossings_f64 *found);

/* For calls that are given nothing invalid, and so can only run out of room: ends the command if so. */
void require_room(graze_error error);

#endif
