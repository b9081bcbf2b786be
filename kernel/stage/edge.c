/* The kernels of the queries on edges, but for the cast. */
#include "edge/circle_edge_contact.h"
#include "edge/edge_edge.h"
#include "edge/nearest_on_edge.h"

#include "stage/lane_loop.h"

EDGE_QUERIES(DEFINE_KERNEL)
