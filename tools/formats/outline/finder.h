/* Finds the nearest edge of some paths, through one of the library's scenes. */
#ifndef GRAZE_FORMATS_OUTLINE_FINDER_H
#define GRAZE_FORMATS_OUTLINE_FINDER_H

#include "formats/outline/outlines.h"

#include <graze/scene.h>

/* Starts zeroed. */
typedef struct edge_finder {
    graze_scene_f64 *scene;
    size_t *paths; /* Of each member. */
} edge_finder;

/* Of `count` paths from the first, or only of the closed ones among them. */
edge_finder edge_finder_make(const outlines *paths, size_t first, size_t count, bool only_closed);
void edge_finder_free(edge_finder *finder);

/* The nearest member within reach, or GRAZE_NO_INDEX. */
uint32_t edge_finder_nearest(const edge_finder *finder, xy point, double reach);

/* For calls that are given nothing invalid, and so can only run out of room: ends the command if so. */
void require_room(graze_error error);

#endif
