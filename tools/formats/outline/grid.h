/* Finds the items that were put near a point. A search takes a bounded time, however they crowd: of a
 * crowd it finds the latest. */
#ifndef GRAZE_FORMATS_OUTLINE_GRID_H
#define GRAZE_FORMATS_OUTLINE_GRID_H

#include "formats/outline/edge.h"

#include <stddef.h>

enum { GRID_MOST_FOUND = 128 };

typedef struct point_grid {
    double reach;
    size_t bucket_count;
    size_t *latest, *earlier; /* Items, each plus 1: in each bucket, and before each item. */
} point_grid;

/* For items below `count`. The reach is more than 0. */
point_grid point_grid_make(size_t count, double reach);
void point_grid_free(point_grid *grid);

void point_grid_add(point_grid *grid, xy point, size_t item);

/* Lists those within reach along both axes, among others, and returns how many it has listed. */
size_t point_grid_find(const point_grid *grid, xy point, size_t found[GRID_MOST_FOUND]);

#endif
