/* The least distance between two edges, for a batch of pairs. Used by edges.c. */
#ifndef GRAZE_GCODE_GEOMETRY_GAPS_H
#define GRAZE_GCODE_GEOMETRY_GAPS_H

#include "gcode/geometry/batch.h"
#include "gcode/geometry/curve.h"

typedef struct edge_rows {
    batch_column sx, sy, ex, ey, bulge;
} edge_rows;

typedef struct gap_batch {
    edge_rows first, second;
    size_t count;

    batch_column distance;
    vec2 at[BATCH_ROWS]; /* On the second. */
} gap_batch;

void gaps_measure(gap_batch *gaps);

#endif
