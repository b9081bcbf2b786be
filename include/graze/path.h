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

/* Where the paths of a set came from. A column is NULL if the set is empty, or its call does not tell. If a
 * call takes two inputs, the second's paths are numbered from the first's count on, and its points from the
 * first's starts[count] on. */
typedef struct graze_path_sources {
    const size_t *path; /* For each path, the number of the input path that it starts from. */
    /* For each point, the number of the input edge that its edge comes from. A path's last point repeats the
     * number before it. */
    const size_t *edge;
    /* For each point, whether its edge is a join, a cap or a fillet. `edge` is then the number of the input
     * point that it goes round. NULL from the calls that make no such edges. */
    const bool *is_corner;
} graze_path_sources;

/* Valid until the set is destroyed. Every call that takes paths and makes a set records them. */
GRAZE_API graze_path_sources graze_path_set_sources_f64(const graze_path_set_f64 *set);

/* Takes NULL too. */
GRAZE_API void graze_path_set_destroy_f64(graze_path_set_f64 *set);

/* The closed paths bound a region by the even-odd rule, whatever their direction. A positive distance
 * adds to it all that lies within that distance of any edge, and a negative one takes that away. Open
 * paths alone give all that lies within |distance| of them. 0 gives the region's own outline.
 *
 * The result is a region, as <graze/region.h> describes it, with round joins. Each of its points is
 * |distance| from the input, within 1e-9 of the drawing's size or of the distance, or a few roundings of the
 * coordinates, whichever is most. Edges that continue each other are merged, and have the source of the
 * longest. On an error *result is NULL. */
GRAZE_API graze_error graze_paths_offset_f64(const graze_paths_f64 *paths, double distance,
                                             graze_path_set_f64 **result, const graze_options *options);

/* What closes the gap outside a corner. */
typedef enum graze_join_style {
    GRAZE_JOIN_ROUND = 0,
    GRAZE_JOIN_MITRE = 1, /* The tangents go on until they meet, or reach the limit. */
    GRAZE_JOIN_BEVEL = 2  /* One line. */
} graze_join_style;

/* What closes the end of an open path. */
typedef enum graze_cap_style {
    GRAZE_CAP_ROUND = 0,
    GRAZE_CAP_FLAT = 1,  /* A line through the end. */
    GRAZE_CAP_SQUARE = 2 /* Half a square. */
} graze_cap_style;

typedef enum graze_offset_side {
    GRAZE_SIDE_BOTH = 0, /* The result is a region. */
    /* Each path is moved to that side by itself, or to the other side if the distance is negative. It keeps
     * its direction, and loses what comes nearer to it than the distance. An open path gives open paths. */
    GRAZE_SIDE_LEFT = 1,
    GRAZE_SIDE_RIGHT = 2
} graze_offset_side;

/* NULL or a zeroed struct means the defaults. */
typedef struct graze_offset_settings_f64 {
    graze_join_style join_style;
    /* A mitre is cut off this many times |distance| from its corner. It is 1 or more, and 0 means 5. */
    double mitre_limit;
    graze_cap_style cap_style;
    graze_offset_side side;
} graze_offset_settings_f64;

GRAZE_API graze_error graze_paths_offset_with_f64(const graze_paths_f64 *paths, double distance,
                                                  const graze_offset_settings_f64 *settings,
                                                  graze_path_set_f64 **result, const graze_options *options);

/* Rounds the corners. Path i of the result is path i of the input, in the same direction. `radius` has one
 * value for all corners, or one for each point, where 0 leaves the corner as it is.
 *
 * A fillet touches the two edges of its corner, and may use them up. Where they are too short, fillets
 * shrink by one factor until they fit, and each gets the largest radius that the others leave room for.
 * A joint that turns by less than 1e-6 is no corner. Repeated points are dropped: their corner is at the
 * first of them, and a closed path's is at its first point.
 *
 * Unless it is NULL, `radii` gets for each point the radius that it was given, or NaN if the
 * point is no corner. It is 0 where none fits, as on the tip of a spike of no width. On an error *result
 * is NULL, and `radii` holds nothing of use. */
GRAZE_API graze_error graze_paths_fillet_f64(const graze_paths_f64 *paths, const graze_column_f64 *radius,
                                             graze_path_set_f64 **result, double *radii,
                                             const graze_options *options);

/* NULL or a zeroed struct means the defaults. */
typedef struct graze_fillet_settings_f64 {
    /* In radians, from 0 to pi. A joint that turns by less is no corner. It counts as at least 1e-6. */
    double min_angle;
    /* Finite. If it is more than 0, a fillet shrinks until it passes within this distance of its corner. */
    double reach;
} graze_fillet_settings_f64;

GRAZE_API graze_error graze_paths_fillet_with_f64(const graze_paths_f64 *paths,
                                                  const graze_column_f64 *radius,
                                                  const graze_fillet_settings_f64 *settings,
                                                  graze_path_set_f64 **result, double *radii,
                                                  const graze_options *options);

/* Room for crossings, sorted by edge1, then edge2, then along edge1. Any column may be NULL. */
typedef struct graze_path_crossings_f64 {
    uint32_t *path1, *edge1, *path2, *edge2; /* edge1 is less than edge2. */
    uint8_t *status; /* ONE, or OVERFLOW. INFINITE where the edges share a length, with a point of it. */
    double *x, *y;
    size_t capacity;
    /* If not 0, the search stops at one more than this, with GRAZE_ERROR_TOO_MANY_ROWS. */
    size_t limit;
} graze_path_crossings_f64;

/* All places where paths cross or touch themselves or each other, as graze_edge_edge finds them. The point
 * that joins an edge to the next does not count. A crossing at a joint is listed for the edge that leaves the
 * joint, and not for the one that arrives. Edges of no length are skipped.
 *
 * *found is the number of crossings. If that is over the capacity the call returns GRAZE_ERROR_NO_ROOM and
 * the columns hold nothing of use: call again with room for *found. */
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

/* The calls below use the C library's trigonometry too, and they judge by tolerances, not exactly. */

/* NULL or a zeroed struct means the defaults. */
typedef struct graze_chain_settings_f64 {
    double max_gap; /* Ends this far apart are joined. 0 joins only ends that are equal. */
    /* A number for each path, or NULL if all are on one layer. A loop that can be closed within one layer
     * takes no piece from another. */
    const size_t *layers;
    /* A number for each point, such as a line of a file, that graze_path_sources gives in place of the
     * edge's own. Edges with the same number merge where one continues the other. May be NULL. */
    const size_t *edge_sources;
} graze_chain_settings_f64;

/* What chaining has mended. */
typedef struct graze_chain_report_f64 {
    graze_path_set_f64 *duplicates; /* The pieces that were dropped. The caller destroys this set. */
    size_t gap_count;               /* The gaps that were closed, without those of mere rounding. */
    double widest_gap, widest_x, widest_y;
} graze_chain_report_f64;

/* Joins open paths end to end, in any order and direction, and drops what was drawn twice. A chain has the
 * direction of its first piece, and that piece's place in the order. Lines that run across an outline come
 * last, and stay open. docs/paths.md has the rules for branches, overlaps and shared sides.
 *
 * `report` may be NULL. On an error it is zeroed, and *result is NULL. */
GRAZE_API graze_error graze_paths_chain_f64(const graze_paths_f64 *paths,
                                            const graze_chain_settings_f64 *settings,
                                            graze_path_set_f64 **result, graze_chain_report_f64 *report,
                                            const graze_options *options);

#define GRAZE_MAX_BEZIER_DEGREE 25

/* `count` Bézier curves. Curve i has the control points from starts[i] up to, and without, starts[i + 1]:
 * 3 for a quadratic, 4 for a cubic, and from 2 to GRAZE_MAX_BEZIER_DEGREE + 1 in general. */
typedef struct graze_beziers_f64 {
    const double *x, *y;
    const double *weight; /* More than 0, for rational curves such as ellipses. NULL means 1. */
    const size_t *starts;
    size_t count;
    bool is_homogeneous; /* Whether x and y are already multiplied by the weight. */
} graze_beziers_f64;

/* Path i of the result follows curve i with lines and arcs that stay `within` of it, which is more than 0.
 * It has the curve's ends, and its arcs meet at common tangents, except at a cusp.
 *
 * With GRAZE_ERROR_INVALID_CURVE and GRAZE_ERROR_TOO_FINE the options' report has the number of the curve.
 * On an error *result is NULL. */
GRAZE_API graze_error graze_paths_from_beziers_f64(const graze_beziers_f64 *curves, double within,
                                                   graze_path_set_f64 **result, const graze_options *options);

/* The most points that flattening adds in one call. */
#define GRAZE_MAX_FLATTEN_POINTS 10000000

/* Path i of the result is path i of the input, with each arc as the fewest equal lines that stay `within` of
 * it, which is more than 0. Their ends are on the arc. No line spans more than a third of a turn, and a
 * closed path that owes most of its area to arcs gets at least two lines for each.
 *
 * Past the limit the call returns GRAZE_ERROR_TOO_FINE before it makes a point, and the options' report has
 * the edge at which the count passed it. On an error *result is NULL. */
GRAZE_API graze_error graze_paths_flatten_f64(const graze_paths_f64 *paths, double within,
                                              graze_path_set_f64 **result, const graze_options *options);

/* Path i of the result follows path i of the input with few lines and arcs, and each stays `within` of the
 * other, which is more than 0. For a closed path that counts as at most 1/32 of its box's diagonal.
 *
 * Each edge replaces a run of input edges, has that run's ends, and has its first edge as its source. It is a
 * line wherever a line will do. Edges need not meet at a tangent, and a closed path may start at another
 * point.
 *
 * Corners are kept. A corner is a joint that turns by more than pi / 6 + within / a + within / b radians,
 * where a and b are the lengths of its edges. On an error *result is NULL. */
GRAZE_API graze_error graze_paths_fit_arcs_f64(const graze_paths_f64 *paths, double within,
                                               graze_path_set_f64 **result, const graze_options *options);

#ifdef __cplusplus
}
#endif

#endif
