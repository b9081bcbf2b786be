/* The kernels of the formulas in which, near a tie, rounding could slide a point off the end of an arc or a
 * wall. The compensated stage computes their values too. */
#define IS_HEAVY true

#include "collide/sweep_circle_segment.h"
#include "edge/edge_edge.h"
#include "edge/sweep_circle_edge.h"
#include "intersect/arc_arc.h"
#include "intersect/segment_arc.h"

#include "stage/define_kernel.h"

DEFINE_KERNEL(segment_arc, segments_miss_arcs, 330)
DEFINE_KERNEL(arc_arc, arcs_miss, 400)
DEFINE_KERNEL(sweep_circle_segment, sweeps_miss_segments, 360)
DEFINE_KERNEL(edge_edge, edges_miss, 170)

/* Few terms of this degree fit two floats, so f32 rows lose nothing by going straight to the stage in f64. */
#if IS_COMPENSATED && GRAZE_BITS == 32
const second_stage KERNEL_OF(sweep_circle_edge) = {NULL, NULL};
#else
DEFINE_KERNEL(sweep_circle_edge, sweeps_miss_edges, 400)
#endif

#undef IS_HEAVY
