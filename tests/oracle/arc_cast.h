/* A disc that moves against an edge which is an arc. */
#ifndef GRAZE_ORACLE_ARC_CAST_H
#define GRAZE_ORACLE_ARC_CAST_H

#include "oracle/edge.h"

typedef struct arc_cast {
    circle mover;
    vector velocity;
    edge arc;
    number limit; /* NULL for none. */
} arc_cast;

void expect_arc_cast(row_check *t, const arc_cast *c);

#endif
