/* The circles of a given radius R that touch two operands. graze.h has the rules that all queries
 * share, and graze_query_solve_all in query.h tries every side and sign.
 *
 * A given circle's r is signed: positive to touch it from outside, negative to lie within it or
 * enclose it. Either way the centre is |R + r| from its centre. R is 0 or more. */
#ifndef GRAZE_FIT_H
#define GRAZE_FIT_H

#include <graze/shapes.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Up to two circles: the centre (x, y), and where it touches the first operand (sx, sy) and the
 * second (ex, ey). */
typedef struct graze_fits_f32 {
    uint8_t *status;
    float *x1, *y1, *sx1, *sy1, *ex1, *ey1;
    float *x2, *y2, *sx2, *sy2, *ex2, *ey2;
    float *discriminant; /* Only where no operand is a line: the D of graze_circle_circle. */
    size_t count;
} graze_fits_f32;

typedef struct graze_fits_f64 {
    uint8_t *status;
    double *x1, *y1, *sx1, *sy1, *ex1, *ey1, *x2, *y2, *sx2, *sy2, *ex2, *ey2, *discriminant;
    size_t count;
} graze_fits_f64;

/* The one circle in the corner of two lines, and where it touches each. */
typedef struct graze_corner_fits_f32 {
    uint8_t *status;
    float *x, *y, *sx, *sy, *ex, *ey;
    size_t count;
} graze_corner_fits_f32;

typedef struct graze_corner_fits_f64 {
    uint8_t *status;
    double *x, *y, *sx, *sy, *ex, *ey;
    size_t count;
} graze_corner_fits_f64;

/* As graze_circle_circle of (P1, R) and (P2, R). */
GRAZE_API graze_error graze_fit_point_point_f32(const graze_points_f32 *first, const graze_points_f32 *second,
                                                const graze_column_f32 *radius, const graze_fits_f32 *fits,
                                                const graze_options *options);
GRAZE_API graze_error graze_fit_point_point_f64(const graze_points_f64 *first, const graze_points_f64 *second,
                                                const graze_column_f64 *radius, const graze_fits_f64 *fits,
                                                const graze_options *options);

/* On P's side of the line; centre 1 lies left of the perpendicular from P to the line. With P on
 * the line there is one on each side, and centre 1 is on the normal's. */
GRAZE_API graze_error graze_fit_point_line_f32(const graze_points_f32 *points,
                                               const graze_implicit_lines_f32 *lines,
                                               const graze_column_f32 *radius, const graze_fits_f32 *fits,
                                               const graze_options *options);
GRAZE_API graze_error graze_fit_point_line_f64(const graze_points_f64 *points,
                                               const graze_implicit_lines_f64 *lines,
                                               const graze_column_f64 *radius, const graze_fits_f64 *fits,
                                               const graze_options *options);

/* ONE, on the sides that the normals point to. Parallel lines give INFINITE if their offsets by R
 * coincide, else NONE. */
GRAZE_API graze_error graze_fit_line_line_f32(const graze_implicit_lines_f32 *first,
                                              const graze_implicit_lines_f32 *second,
                                              const graze_column_f32 *radius,
                                              const graze_corner_fits_f32 *fits,
                                              const graze_options *options);
GRAZE_API graze_error graze_fit_line_line_f64(const graze_implicit_lines_f64 *first,
                                              const graze_implicit_lines_f64 *second,
                                              const graze_column_f64 *radius,
                                              const graze_corner_fits_f64 *fits,
                                              const graze_options *options);

/* As graze_circle_circle of (P, R) and (C, |R + r|). */
GRAZE_API graze_error graze_fit_point_circle_f32(const graze_points_f32 *points,
                                                 const graze_circles_f32 *circles,
                                                 const graze_column_f32 *radius, const graze_fits_f32 *fits,
                                                 const graze_options *options);
GRAZE_API graze_error graze_fit_point_circle_f64(const graze_points_f64 *points,
                                                 const graze_circles_f64 *circles,
                                                 const graze_column_f64 *radius, const graze_fits_f64 *fits,
                                                 const graze_options *options);

/* On the side that the normal points to; centre 1 lies toward (b, -a). */
GRAZE_API graze_error graze_fit_line_circle_f32(const graze_implicit_lines_f32 *lines,
                                                const graze_circles_f32 *circles,
                                                const graze_column_f32 *radius, const graze_fits_f32 *fits,
                                                const graze_options *options);
GRAZE_API graze_error graze_fit_line_circle_f64(const graze_implicit_lines_f64 *lines,
                                                const graze_circles_f64 *circles,
                                                const graze_column_f64 *radius, const graze_fits_f64 *fits,
                                                const graze_options *options);

/* As graze_circle_circle of (C1, |R + r1|) and (C2, |R + r2|). */
GRAZE_API graze_error graze_fit_circle_circle_f32(const graze_circles_f32 *first,
                                                  const graze_circles_f32 *second,
                                                  const graze_column_f32 *radius, const graze_fits_f32 *fits,
                                                  const graze_options *options);
GRAZE_API graze_error graze_fit_circle_circle_f64(const graze_circles_f64 *first,
                                                  const graze_circles_f64 *second,
                                                  const graze_column_f64 *radius, const graze_fits_f64 *fits,
                                                  const graze_options *options);

#ifdef __cplusplus
}
#endif

#endif
