/* Finds the edges of some paths that are nearest to a point, through a scene. */
#ifndef GRAZE_PATH_EDGE_FINDER_H
#define GRAZE_PATH_EDGE_FINDER_H

#include <graze/scene.h>

#include "plane/arena.h"
#include "plane/paths.h"

enum { MOST_NEAR_EDGES = 8 };

typedef enum path_kinds { OPEN_PATHS = 1, CLOSED_PATHS = 2, ALL_PATHS = 3 } path_kinds;

/* Set the options, and zero the rest. */
typedef struct edge_finder {
    const graze_options *options;
    graze_scene_f64 *scene;
    size_t *paths, *points; /* For each member of the scene. */
    arena memory;
} edge_finder;

typedef struct near_edge {
    size_t path, point;
    vec2 nearest_point;
} near_edge;

/* Takes in `count` paths from the first. Free the finder whether or not this succeeds. */
graze_error graze_edge_finder_build(edge_finder *finder, const graze_paths_f64 *paths, size_t first,
                                    size_t count, path_kinds kinds);
void graze_edge_finder_free(edge_finder *finder);

/* Lists up to `most` edges, nearest first, and returns how many. `most` is at most MOST_NEAR_EDGES. */
size_t graze_edge_finder_nearest(const edge_finder *finder, vec2 point, double max_distance, near_edge *found,
                                 size_t most);

#endif
