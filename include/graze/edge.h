/* Queries on edges: segments and arcs that are given by their ends, so that a chain of them has no
 * cracks. graze.h has the rules that all queries share. These ignore the tolerance. */
#ifndef GRAZE_EDGE_H
#define GRAZE_EDGE_H

#include <graze/collide.h>
#include <graze/intersect.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The points are in order along the first edge, and one that is an end of either has that end's bits.
 * INFINITE if the edges share a length. The discriminant must be NULL. */
GRAZE_API graze_error graze_edge_edge_f32(const graze_edges_f32 *first, const graze_edges_f32 *second,
                                          const graze_crossings_f32 *crossings, const graze_options *options);
GRAZE_API graze_error graze_edge_edge_f64(const graze_edges_f64 *first, const graze_edges_f64 *second,
                                          const graze_crossings_f64 *crossings, const graze_options *options);

/* Any of several equally near points serves. */
GRAZE_API graze_error graze_nearest_on_edge_f32(const graze_points_f32 *points, const graze_edges_f32 *edges,
                                                const graze_nearest_points_f32 *nearest,
                                                const graze_options *options);
GRAZE_API graze_error graze_nearest_on_edge_f64(const graze_points_f64 *points, const graze_edges_f64 *edges,
                                                const graze_nearest_points_f64 *nearest,
                                                const graze_options *options);

/* ONE if the disc touches or overlaps the edge. The depth is r less the distance, the normal points from
 * the centre C to the edge's nearest point, and (x, y) is midway between that and C + r n. */
GRAZE_API graze_error graze_circle_edge_contact_f32(const graze_circles_f32 *circles,
                                                    const graze_edges_f32 *edges,
                                                    const graze_contacts_f32 *contacts,
                                                    const graze_options *options);
GRAZE_API graze_error graze_circle_edge_contact_f64(const graze_circles_f64 *circles,
                                                    const graze_edges_f64 *edges,
                                                    const graze_contacts_f64 *contacts,
                                                    const graze_options *options);

/* A cast, as in collide.h; with r = 0, a ray against a wall. A NULL `tmax` means +inf.
 *
 * An arc is hollow, so a disc that leaves it can meet it again. One that just touches at the start and is
 * not closing gets its next touch. With skip_leaving, one that starts in overlap and is not closing answers
 * ONE at the first time when it touches or overlaps and is closing. Closing means that the distance is
 * about to shrink, as it is along the tangent of a hollow. */
GRAZE_API graze_error graze_sweep_circle_edge_f32(const graze_moving_circles_f32 *movers,
                                                  const graze_edges_f32 *edges, const graze_column_f32 *tmax,
                                                  const graze_hits_f32 *hits, const graze_options *options);
GRAZE_API graze_error graze_sweep_circle_edge_f64(const graze_moving_circles_f64 *movers,
                                                  const graze_edges_f64 *edges, const graze_column_f64 *tmax,
                                                  const graze_hits_f64 *hits, const graze_options *options);

#ifdef __cplusplus
}
#endif

#endif
