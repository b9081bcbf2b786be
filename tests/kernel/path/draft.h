/* Paths that a test draws, and the kinds of drawing that users have. */
#ifndef GRAZE_TESTS_PATH_DRAFT_H
#define GRAZE_TESTS_PATH_DRAFT_H

#include <graze/path.h>

#include "support/random.h"

/* A zeroed one is empty. */
typedef struct draft {
    double *x, *y, *bulge;
    size_t *starts;
    size_t points, paths;
    double distance; /* One that suits the drawing. */
    bool is_rough;
} draft;

void draft_add(draft *drawn, double x, double y, double bulge);
void draft_end(draft *drawn);
void draft_close(draft *drawn);

/* Counter-clockwise, with corners rounded by `radius`. */
void draft_box(draft *drawn, double x, double y, double width, double height, double radius);
void draft_circle(draft *drawn, double x, double y, double radius);

/* A wavy ring of short lines with three decimals. */
void draft_tracing(draft *drawn, generator *random, size_t edges, double radius);

/* Points as "x y bulge", with "z" after a closed path and a semicolon after an open one. */
draft draft_of(const char *text, double distance);

/* The bulge of a quarter turn, for such a text. */
#define Q " 0.41421356237309503 "

/* The paths may come in any order, and start anywhere. Their points must have the same bits. */
void assert_same_paths(const graze_path_set_f64 *set, const char *text);

draft draft_from(const graze_paths_f64 *paths);
void draft_append(draft *drawn, const graze_paths_f64 *paths);

graze_paths_f64 draft_view(const draft *drawn);
void draft_print(const draft *drawn);
void draft_destroy(draft *drawn);

typedef draft drafter(generator *random);

/* Any points and bulges, in paths that are open or closed and cross freely. */
drafter scribbles;

/* The same on a grid, with repeated points, spikes, and bulges of 1e-9, 1 and 50. */
drafter grid_scribbles;

/* Boxes, rounded boxes and circles on a grid: shared sides, doubles, slots and radii that the offset just
 * fills. */
drafter plates;

/* Outlines that do not cross themselves, with holes and islands. */
drafter nested_stars;

/* Regular polygons and rings of dots, shrunk or grown until all sides meet. */
drafter rosettes;

/* One of those five. */
drafter any_kind;

/* Puts lines and arcs from 1e-15 to 1e-3 long at its corners. Some have the distance as their radius. */
void add_tiny_edges(draft *drawn, generator *random);

/* Turns the drawing, splits its corners, and moves its points and its distance by up to `noise`. */
void roughen(draft *drawn, generator *random, double noise);

/* Scales the drawing and its distance, and then moves it. */
void displace(draft *drawn, double scale, double x, double y);

#endif
