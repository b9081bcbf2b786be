/* Where lines, segments, circles and arcs meet. graze.h has the rules that all queries share. */
#ifndef GRAZE_INTERSECT_H
#define GRAZE_INTERSECT_H

#include <graze/shapes.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Where a line or segment meets a circle: the parameter and the point, with t1 <= t2. */
typedef struct graze_chords_f32 {
    uint8_t *status;
    float *t1, *x1, *y1;
    float *t2, *x2, *y2;
    float *discriminant; /* graze_line_circle only: D, with its exact sign, for every valid row. */
    size_t count;
} graze_chords_f32;

typedef struct graze_chords_f64 {
    uint8_t *status;
    double *t1, *x1, *y1, *t2, *x2, *y2, *discriminant;
    size_t count;
} graze_chords_f64;

/* Up to two points, in the order that the query states. */
typedef struct graze_crossings_f32 {
    uint8_t *status;
    float *x1, *y1, *x2, *y2;
    float *discriminant; /* Not graze_arc_arc: D, with its exact sign, for every valid row. */
    size_t count;
} graze_crossings_f32;

typedef struct graze_crossings_f64 {
    uint8_t *status;
    double *x1, *y1, *x2, *y2, *discriminant;
    size_t count;
} graze_crossings_f64;

/* The lines a x + b y + c = 0, with (a, b) of length 1. */
typedef struct graze_radical_lines_f32 {
    uint8_t *status;
    float *a, *b, *c;
    size_t count;
} graze_radical_lines_f32;

typedef struct graze_radical_lines_f64 {
    uint8_t *status;
    double *a, *b, *c;
    size_t count;
} graze_radical_lines_f64;

typedef struct graze_rim_points_f32 {
    uint8_t *status;
    float *x, *y;
    size_t count;
} graze_rim_points_f32;

typedef struct graze_rim_points_f64 {
    uint8_t *status;
    double *x, *y;
    size_t count;
} graze_rim_points_f64;

/* NONE, ONE or TWO. With origin O, direction d and centre C: D = r^2 (d.d) - cross(d, C - O)^2. */
GRAZE_API graze_error graze_line_circle_f32(const graze_lines_f32 *lines, const graze_circles_f32 *circles,
                                            const graze_chords_f32 *chords, const graze_options *options);
GRAZE_API graze_error graze_line_circle_f64(const graze_lines_f64 *lines, const graze_circles_f64 *circles,
                                            const graze_chords_f64 *chords, const graze_options *options);

/* NONE, ONE or TWO; point 1 lies toward (b, -a). With normal n: D = r^2 (n.n) - (n.C + c)^2. */
GRAZE_API graze_error graze_implicit_line_circle_f32(const graze_implicit_lines_f32 *lines,
                                                     const graze_circles_f32 *circles,
                                                     const graze_crossings_f32 *crossings,
                                                     const graze_options *options);
GRAZE_API graze_error graze_implicit_line_circle_f64(const graze_implicit_lines_f64 *lines,
                                                     const graze_circles_f64 *circles,
                                                     const graze_crossings_f64 *crossings,
                                                     const graze_options *options);

/* NONE, ONE, TWO, or INFINITE for the same circle twice; point 1 lies left of C1 -> C2.
 * With Q = |C2 - C1|^2: D = ((r1 + r2)^2 - Q) (Q - (r1 - r2)^2). */
GRAZE_API graze_error graze_circle_circle_f32(const graze_circles_f32 *first, const graze_circles_f32 *second,
                                              const graze_crossings_f32 *crossings,
                                              const graze_options *options);
GRAZE_API graze_error graze_circle_circle_f64(const graze_circles_f64 *first, const graze_circles_f64 *second,
                                              const graze_crossings_f64 *crossings,
                                              const graze_options *options);

/* The line of points with equal power to both circles, whether or not they meet. Its normal points
 * from C1 to C2. With one centre: INFINITE if the radii are equal, else NONE. */
GRAZE_API graze_error graze_radical_line_f32(const graze_circles_f32 *first, const graze_circles_f32 *second,
                                             const graze_radical_lines_f32 *lines,
                                             const graze_options *options);
GRAZE_API graze_error graze_radical_line_f64(const graze_circles_f64 *first, const graze_circles_f64 *second,
                                             const graze_radical_lines_f64 *lines,
                                             const graze_options *options);

/* INSIDE, ON or OUTSIDE. */
GRAZE_API graze_error graze_point_in_circle_f32(const graze_points_f32 *points,
                                                const graze_circles_f32 *circles,
                                                const graze_statuses *statuses, const graze_options *options);
GRAZE_API graze_error graze_point_in_circle_f64(const graze_points_f64 *points,
                                                const graze_circles_f64 *circles,
                                                const graze_statuses *statuses, const graze_options *options);

/* The point of the rim at an angle in radians, of any size. Always ONE. */
GRAZE_API graze_error graze_circle_at_angle_f32(const graze_circles_f32 *circles,
                                                const graze_column_f32 *angles,
                                                const graze_rim_points_f32 *points,
                                                const graze_options *options);
GRAZE_API graze_error graze_circle_at_angle_f64(const graze_circles_f64 *circles,
                                                const graze_column_f64 *angles,
                                                const graze_rim_points_f64 *points,
                                                const graze_options *options);

/* The point of the rim at t = tan(angle / 2), of any size. Always ONE. */
GRAZE_API graze_error graze_circle_at_half_angle_f32(const graze_circles_f32 *circles,
                                                     const graze_column_f32 *t,
                                                     const graze_rim_points_f32 *points,
                                                     const graze_options *options);
GRAZE_API graze_error graze_circle_at_half_angle_f64(const graze_circles_f64 *circles,
                                                     const graze_column_f64 *t,
                                                     const graze_rim_points_f64 *points,
                                                     const graze_options *options);

/* Where the closed segment meets the rim: NONE, ONE or TWO, with 0 <= t1 <= t2 <= 1. */
GRAZE_API graze_error graze_segment_circle_f32(const graze_segments_f32 *segments,
                                               const graze_circles_f32 *circles,
                                               const graze_chords_f32 *chords, const graze_options *options);
GRAZE_API graze_error graze_segment_circle_f64(const graze_segments_f64 *segments,
                                               const graze_circles_f64 *circles,
                                               const graze_chords_f64 *chords, const graze_options *options);

/* Those points of graze_segment_circle that lie on the arc. */
GRAZE_API graze_error graze_segment_arc_f32(const graze_segments_f32 *segments, const graze_arcs_f32 *arcs,
                                            const graze_chords_f32 *chords, const graze_options *options);
GRAZE_API graze_error graze_segment_arc_f64(const graze_segments_f64 *segments, const graze_arcs_f64 *arcs,
                                            const graze_chords_f64 *chords, const graze_options *options);

/* Those points of graze_circle_circle that lie on both arcs, in its order. Two arcs of one circle
 * are INFINITE if they overlap along a length. Otherwise they meet in their shared ends, and with
 * TWO, point 1 is where the first arc starts. */
GRAZE_API graze_error graze_arc_arc_f32(const graze_arcs_f32 *first, const graze_arcs_f32 *second,
                                        const graze_crossings_f32 *crossings, const graze_options *options);
GRAZE_API graze_error graze_arc_arc_f64(const graze_arcs_f64 *first, const graze_arcs_f64 *second,
                                        const graze_crossings_f64 *crossings, const graze_options *options);

#ifdef __cplusplus
}
#endif

#endif
