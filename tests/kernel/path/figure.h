/* Paths as plain curves in complex numbers, to hold results against. It shares no code with the library. */
#ifndef GRAZE_TESTS_PATH_FIGURE_H
#define GRAZE_TESTS_PATH_FIGURE_H

#include <complex.h>
#include <graze/path.h>

typedef struct curve {
    double complex from, to, heading;
    double half_sweep, length, curvature;
    bool is_of_closed;
    int side;     /* For the caller: 1 if its offset is to the left, -1 to the right, and 0 to both. */
    size_t next;  /* The first of its path, if it is the last. */
    size_t point; /* The one that it leaves. */
} curve;

/* The caller frees the curves. */
typedef struct figure {
    curve *curves;
    size_t count;
    bool has_closed, has_open;
} figure;

/* Figures are measured from the origin, and in the unit, so that no length overflows. */
typedef struct viewpoint {
    double complex origin;
    double unit;
} viewpoint;

/* For paths that have a point, and a length beside them. */
viewpoint viewpoint_for(const graze_paths_f64 *paths, double length);

figure figure_of(const viewpoint *view, const graze_paths_f64 *paths);

double size_of(double complex z);

/* A share is a fraction of the curve's length. */
double complex point_along(const curve *c, double share);
double complex left_normal(const curve *c, double share);

double distance_to_carrier(const curve *c, double complex point);
double distance_to(const figure *f, double complex point);

/* Of the closed paths. */
long winding_of(const figure *f, double complex point);

/* The longer side of its box. */
double extent_of(const figure *f);

#endif
