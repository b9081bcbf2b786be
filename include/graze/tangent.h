/* Tangent lines. graze.h has the rules that all queries share.
 *
 * A returned line a x + b y + c = 0 has a unit normal n = (a, b). For a circle (C, r) that it
 * touches, n.C + c = r, and the touching point is C - r n. */
#ifndef GRAZE_TANGENT_H
#define GRAZE_TANGENT_H

#include <graze/shapes.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Two tangents of a circle, each with its touching point (x, y). */
typedef struct graze_tangents_f32 {
    uint8_t *status;
    float *a1, *b1, *c1, *x1, *y1;
    float *a2, *b2, *c2, *x2, *y2;
    float *discriminant; /* graze_tangents_from_point only: D, with its exact sign. */
    size_t count;
} graze_tangents_f32;

typedef struct graze_tangents_f64 {
    uint8_t *status;
    double *a1, *b1, *c1, *x1, *y1, *a2, *b2, *c2, *x2, *y2, *discriminant;
    size_t count;
} graze_tangents_f64;

/* Two tangents of two circles, each touching the first at (sx, sy) and the second at (ex, ey). */
typedef struct graze_common_tangents_f32 {
    uint8_t *status;
    float *a1, *b1, *c1, *sx1, *sy1, *ex1, *ey1;
    float *a2, *b2, *c2, *sx2, *sy2, *ex2, *ey2;
    float *discriminant; /* D, with its exact sign, for every valid row. */
    size_t count;
} graze_common_tangents_f32;

typedef struct graze_common_tangents_f64 {
    uint8_t *status;
    double *a1, *b1, *c1, *sx1, *sy1, *ex1, *ey1, *a2, *b2, *c2, *sx2, *sy2, *ex2, *ey2, *discriminant;
    size_t count;
} graze_common_tangents_f64;

/* The tangents through a point P; tangent 1 touches left of P -> C. D = |C - P|^2 - r^2.
 * A circle of radius 0 has TWO, one line with opposite normals, or INFINITE if it is P. */
GRAZE_API graze_error graze_tangents_from_point_f32(const graze_points_f32 *points,
                                                    const graze_circles_f32 *circles,
                                                    const graze_tangents_f32 *tangents,
                                                    const graze_options *options);
GRAZE_API graze_error graze_tangents_from_point_f64(const graze_points_f64 *points,
                                                    const graze_circles_f64 *circles,
                                                    const graze_tangents_f64 *tangents,
                                                    const graze_options *options);

/* The tangents at right angles to a line. Always TWO; normal 1 is along (b, -a). */
GRAZE_API graze_error graze_tangents_normal_to_line_f32(const graze_implicit_lines_f32 *lines,
                                                        const graze_circles_f32 *circles,
                                                        const graze_tangents_f32 *tangents,
                                                        const graze_options *options);
GRAZE_API graze_error graze_tangents_normal_to_line_f64(const graze_implicit_lines_f64 *lines,
                                                        const graze_circles_f64 *circles,
                                                        const graze_tangents_f64 *tangents,
                                                        const graze_options *options);

/* The radii are signed: one sign gives the outer pair, opposite signs the crossing pair. Tangent 1
 * has the normal that points to the right of C1 -> C2. D = |C2 - C1|^2 - (r2 - r1)^2.
 * With one centre: INFINITE if r1 = r2, else NONE. */
GRAZE_API graze_error graze_tangents_between_circles_f32(const graze_circles_f32 *first,
                                                         const graze_circles_f32 *second,
                                                         const graze_common_tangents_f32 *tangents,
                                                         const graze_options *options);
GRAZE_API graze_error graze_tangents_between_circles_f64(const graze_circles_f64 *first,
                                                         const graze_circles_f64 *second,
                                                         const graze_common_tangents_f64 *tangents,
                                                         const graze_options *options);

#ifdef __cplusplus
}
#endif

#endif
