/* The kernels of the formulas whose values are accurate enough as the first stage computes them, however near
 * a tie the row is. The compensated stage only finds their signs. */
#define IS_HEAVY false

#include "collide/circle_contact.h"
#include "collide/nearest_in_circle.h"
#include "collide/ray_circle.h"
#include "collide/sweep_circle_circle.h"
#include "edge/circle_edge_contact.h"
#include "edge/nearest_on_edge.h"
#include "fit/fit_line_circle.h"
#include "fit/fit_line_line.h"
#include "fit/fit_point_line.h"
#include "fit/fit_two_circles.h"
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

#include "stage/define_kernel.h"

DEFINE_KERNEL(line_circle, lines_miss, 60)
DEFINE_KERNEL(implicit_line_circle, implicit_lines_miss, 60)
DEFINE_KERNEL(circle_circle, circles_miss, 60)
DEFINE_KERNEL(radical_line, no_cull, 0)
DEFINE_KERNEL(point_in_circle, no_cull, 0)
DEFINE_KERNEL(circle_at_angle, no_cull, 0)
DEFINE_KERNEL(circle_at_half_angle, no_cull, 0)
DEFINE_KERNEL(tangents_from_point, no_cull, 0)
DEFINE_KERNEL(tangents_normal_to_line, no_cull, 0)
DEFINE_KERNEL(tangents_between_circles, no_cull, 0)
DEFINE_KERNEL(fit_point_point, no_cull, 0)
DEFINE_KERNEL(fit_point_line, no_cull, 0)
DEFINE_KERNEL(fit_line_line, no_cull, 0)
DEFINE_KERNEL(fit_point_circle, no_cull, 0)
DEFINE_KERNEL(fit_line_circle, no_cull, 0)
DEFINE_KERNEL(fit_circle_circle, no_cull, 0)
DEFINE_KERNEL(segment_circle, segments_miss, 170)
DEFINE_KERNEL(ray_circle, rays_miss, 100)
DEFINE_KERNEL(circle_contact, circles_miss, 60)
DEFINE_KERNEL(sweep_circle_circle, sweeps_miss, 130)
DEFINE_KERNEL(nearest_in_circle, no_cull, 0)
DEFINE_KERNEL(nearest_on_edge, no_cull, 0)
DEFINE_KERNEL(circle_edge_contact, circles_miss_edges, 180)

#undef IS_HEAVY
