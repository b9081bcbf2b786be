/* Inputs: views of the caller's columns, which need no alignment or padding.
 *
 * Each column holds `count` values. An operand whose count is 1 is broadcast to every row;
 * otherwise its count must be that of the output. Every value must be finite, unless noted. */
#ifndef GRAZE_SHAPES_H
#define GRAZE_SHAPES_H

#include <graze/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/* One number for each row: a radius, an angle, a time limit. */
typedef struct graze_column_f32 {
    const float *values;
    size_t count;
} graze_column_f32;

typedef struct graze_column_f64 {
    const double *values;
    size_t count;
} graze_column_f64;

typedef struct graze_points_f32 {
    const float *x, *y;
    size_t count;
} graze_points_f32;

typedef struct graze_points_f64 {
    const double *x, *y;
    size_t count;
} graze_points_f64;

/* The lines (x, y) + t (dx, dy). */
typedef struct graze_lines_f32 {
    const float *x, *y;
    const float *dx, *dy; /* Any length but 0. */
    size_t count;
} graze_lines_f32;

typedef struct graze_lines_f64 {
    const double *x, *y, *dx, *dy;
    size_t count;
} graze_lines_f64;

/* The lines a x + b y + c = 0. */
typedef struct graze_implicit_lines_f32 {
    const float *a, *b; /* The normal: any length but 0. */
    const float *c;
    size_t count;
} graze_implicit_lines_f32;

typedef struct graze_implicit_lines_f64 {
    const double *a, *b, *c;
    size_t count;
} graze_implicit_lines_f64;

typedef struct graze_circles_f32 {
    const float *x, *y; /* The centre. */
    const float *r;     /* 0 or more, unless the query calls it signed. */
    size_t count;
} graze_circles_f32;

typedef struct graze_circles_f64 {
    const double *x, *y, *r;
    size_t count;
} graze_circles_f64;

/* Closed segments, which may have no length. */
typedef struct graze_segments_f32 {
    const float *sx, *sy; /* The start, where t is 0. */
    const float *ex, *ey; /* The end, where t is 1. */
    size_t count;
} graze_segments_f32;

typedef struct graze_segments_f64 {
    const double *sx, *sy, *ex, *ey;
    size_t count;
} graze_segments_f64;

/* The part of a circle that runs counter-clockwise from direction u to direction v, ends included.
 * One direction given twice is the whole circle. */
typedef struct graze_arcs_f32 {
    const float *x, *y, *r;
    const float *ux, *uy, *vx, *vy; /* Any length but 0. */
    size_t count;
} graze_arcs_f32;

typedef struct graze_arcs_f64 {
    const double *x, *y, *r, *ux, *uy, *vx, *vy;
    size_t count;
} graze_arcs_f64;

/* Segments and arcs from s to e, ends included, as in DXF. With s = e an edge is a point. */
typedef struct graze_edges_f32 {
    const float *sx, *sy, *ex, *ey;
    /* The tangent of a quarter of the angle that it turns through, positive counter-clockwise: 0 is
     * straight, and 1 a half circle. Any finite value is valid. NULL means 0. */
    const float *bulge;
    size_t count;
} graze_edges_f32;

typedef struct graze_edges_f64 {
    const double *sx, *sy, *ex, *ey, *bulge;
    size_t count;
} graze_edges_f64;

/* The points (x, y) + t (dx, dy), for t from 0 to tmax. */
typedef struct graze_rays_f32 {
    const float *x, *y;
    const float *dx, *dy;   /* A velocity, so it may be 0. */
    const float *tmax;      /* 0 or more, and may be +inf. NULL means +inf. */
    const float *radius;    /* Scenes only: sweeps a disc in place of a point. May be NULL. */
    const uint32_t *ignore; /* Scenes only: a member's index to pass through. May be NULL. */
    size_t count;
    const uint32_t *mask; /* Scenes only: the layers that it sees. NULL means all. */
} graze_rays_f32;

typedef struct graze_rays_f64 {
    const double *x, *y, *dx, *dy, *tmax, *radius;
    const uint32_t *ignore;
    size_t count;
    const uint32_t *mask;
} graze_rays_f64;

/* Circles whose centre is at (x, y) + t (vx, vy) at time t. */
typedef struct graze_moving_circles_f32 {
    const float *x, *y, *r;
    const float *vx, *vy; /* May be 0. */
    size_t count;
} graze_moving_circles_f32;

typedef struct graze_moving_circles_f64 {
    const double *x, *y, *r, *vx, *vy;
    size_t count;
} graze_moving_circles_f64;

#ifdef __cplusplus
}
#endif

#endif
