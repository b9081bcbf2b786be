/* The kernels of the queries on segments and arcs. */
#include "intersect/arc_arc.h"
#include "intersect/segment_arc.h"

#include "stage/lane_loop.h"

ARC_QUERIES(DEFINE_KERNEL)
