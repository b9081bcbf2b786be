/* The library's fillets, on chains of curves. */
#ifndef GRAZE_GCODE_GEOMETRY_ROUNDING_H
#define GRAZE_GCODE_GEOMETRY_ROUNDING_H

#include "gcode/geometry/curve.h"

#include <stddef.h>

/* A curve, and the corner at its start. */
typedef struct chain_link {
    const curve *path;
    /* In: the radius wanted, or 0 where a chain begins. Out: the radius used, or 0 if none fits. */
    double radius;
    curve fillet;
} chain_link;

/* No fillet stays farther than `reach` from its corner. */
void chains_round(chain_link *links, size_t count, double reach);

#endif
