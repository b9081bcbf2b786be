/* Every formula in a loop over lanes. This file is compiled once for each back end, precision and
 * kind of number. */
#include "stage/kernel.h"

#include "collide/circle_contact.h"
#include "collide/ray_circle.h"
#include "collide/sweep_circle_circle.h"
#include "collide/sweep_circle_segment.h"
#include "fit/fit_line_circle.h"
#include "fit/fit_line_line.h"
#include "fit/fit_point_line.h"
#include "fit/fit_two_circles.h"
#include "intersect/arc_arc.h"
#include "intersect/circle_circle.h"
#include "intersect/implicit_line_circle.h"
#include "intersect/line_circle.h"
#include "intersect/point_in_circle.h"
#include "intersect/radical_line.h"
#include "intersect/rim_point.h"
#include "intersect/segment_arc.h"
#include "tangent/tangents_between_circles.h"
#include "tangent/tangents_from_point.h"
#include "tangent/tangents_normal_to_line.h"

#include "stage/lane_loop.h"

GRAZE_QUERIES(DEFINE_KERNEL)

#define LIST_KERNEL(formula, ...) formula##_kernel,
const stage BACKEND_PART(NUMBER_KIND) = {LANES, {GRAZE_QUERIES(LIST_KERNEL)}};
