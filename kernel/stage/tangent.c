/* The kernels of the tangents. */
#include "tangent/tangents_between_circles.h"
#include "tangent/tangents_from_point.h"
#include "tangent/tangents_normal_to_line.h"

#include "stage/lane_loop.h"

TANGENT_QUERIES(DEFINE_KERNEL)
