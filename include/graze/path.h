/* Paths: whole outlines of lines and arcs, in f64.
 *
 * A path is a list of points, each with the bulge of the edge that leaves it (see graze_edges_f64). The
 * bulge of its last point is ignored. It is closed if it has two points or more and its last is its first.
 * Points are numbered through all paths, and an edge has the number of the point that it leaves.
 *
 * Unlike the batch queries, these calls allocate. They run on the calling thread, keep no state, and
 * ignore the options' tolerance. With GRAZE_ERROR_INVALID_EDGE the options' report has the number of the
 * point at fault, and with GRAZE_ERROR_BAD_STARTS that of the path. */
#ifndef GRAZE_PATH_H
#define GRAZE_PATH_H

#include <graze/shapes.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A view of `count` paths. Path i has the points from starts[i] up to, and without, starts[i + 1]. */
typedef struct graze_paths_f64 {
    const double *x, *y;
    const double *bulge;  /* NULL means straight edges. */
    const size_t *starts; /* count + 1 numbers that never fall. May be NULL if the count is 0. */
    size_t count;
} graze_paths_f64;

/* Paths that a call has made. */
typedef struct graze_path_set_f64 graze_path_set_f64;

/* Valid until the set is destroyed. Its `starts` begin with 0. NULL gives no paths. */
GRAZE_API graze_paths_f64 graze_path_set_view_f64(const graze_path_set_f64 *set);

/* Takes NULL too. */
GRAZE_API void graze_path_set_destroy_f64(graze_path_set_f64 *set);

/* The closed paths bound a region by the even-odd rule, whatever their direction. A positive distance
 * adds to it all that lies within that distance of any edge, and a negative one takes that away. Open
 * paths alone give all that lies within |distance| of them. 0 gives the region's own outline.
 *
 * The result is closed paths with round joins, which have the material on their left, and may touch.
 * Each of its points is |distance| from the input, within 1e-9 of the drawing's size or of the
 * distance, or a few roundings of the coordinates, whichever is most. It is checked before it is
 * returned: see GRAZE_ERROR_UNRESOLVED. On an error *result is NULL. */
GRAZE_API graze_error graze_paths_offset_f64(const graze_paths_f64 *paths, double distance,
                                             graze_path_set_f64 **result, const graze_options *options);

/* Rounds the corners. Path i of the result is path i of the input, in the same direction. `radius` has one
 * value for all corners, or one for each point, where 0 leaves the corner as it is.
 *
 * A fillet touches the two edges of its corner, and may use them up. Where they are too short, fillets
 * shrink by one factor until they fit, and each gets the largest radius that the others leave room for.
 * A joint that turns by less than 1e-6 is no corner. Repeated points are dropped: their corner is at the
 * first of them, and a closed path's is at its first point.
 *
 * Unless it is NULL, `radii` gets for each point the radius that it was given, or the empty value if the
 * point is no corner. It is 0 where none fits, as on the tip of a spike of no width. On an error *result
 * is NULL, and `radii` holds nothing of use. */
GRAZE_API graze_error graze_paths_fillet_f64(const graze_paths_f64 *paths, const graze_column_f64 *radius,
                                             graze_path_set_f64 **result, double *radii,
                                             const graze_options *options);

/* Room for crossings, sorted by edge1, then edge2, then along edge1. Any column may be NULL. */
typedef struct graze_path_crossings_f64 {
    uint32_t *path1, *edge1, *path2, *edge2; /* edge1 is less than edge2. */
    uint8_t *status; /* ONE, or OVERFLOW. INFINITE where the edges share a length, with a point of it. */
    double *x, *y;
    size_t capacity;
    size_t
        limit; /* If not 0, the search is given up at one more than this, with GRAZE_ERROR_TOO_MANY_ROWS. */
} graze_path_crossings_f64;

/* All places where paths cross or touch themselves or each other, as graze_edge_edge finds them. The point
 * that joins an edge to the next is none. A meeting at a joint is listed for the edge that leaves it, and
 * not for the one that arrives. Edges of no length are passed over.
 *
 * *found is the number of crossings. If that is over the capacity the call returns GRAZE_ERROR_NO_ROOM
 * and the columns hold nothing of use: call again with room for *found. */
GRAZE_API graze_error graze_paths_find_crossings_f64(const graze_paths_f64 *paths,
                                                     const graze_path_crossings_f64 *crossings, size_t *found,
                                                     const graze_options *options);

/* A row for each path. Either column may be NULL. */
typedef struct graze_path_measures_f64 {
    double *length;
    double *area; /* Positive counter-clockwise. An open path is closed by a straight edge for this. */
    size_t count;
} graze_path_measures_f64;

/* These use the C library's atan, so their last bits may differ between platforms. */
GRAZE_API graze_error graze_paths_measure_f64(const graze_paths_f64 *paths,
                                              const graze_path_measures_f64 *measures,
                                              const graze_options *options);

#ifdef __cplusplus
}
#endif

#endif
