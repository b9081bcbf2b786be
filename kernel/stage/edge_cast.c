/* The kernel of the cast at an edge, which is as long to compile as a family. */
#include "edge/sweep_circle_edge.h"

#include "stage/lane_loop.h"

EDGE_CAST_QUERIES(DEFINE_KERNEL)
