/* The kernels of the intersections. */
#include "intersect/circle_circle.h"
#include "intersect/implicit_line_circle.h"
#include "intersect/line_circle.h"
#include "intersect/point_in_circle.h"
#include "intersect/radical_line.h"
#include "intersect/rim_point.h"

#include "stage/lane_loop.h"

INTERSECT_QUERIES(DEFINE_KERNEL)
