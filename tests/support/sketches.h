/* Ways to draw a row for any query, from the kinds of its columns. A sketch is about 16 wide and
 * lies around the origin, unless its sizes are the point of it. */
#ifndef GRAZE_TESTS_SKETCHES_H
#define GRAZE_TESTS_SKETCHES_H

#include "support/random.h"
#include "support/rows.h"

typedef row sketch(const question *asked, generator *random);

sketch sketch_scattered;
/* Exact tangents, shared centres, parallels and shared ends. */
sketch sketch_integers;
/* The same coincidences, turned and stretched so that rounding decides them. */
sketch sketch_turned_integers;
/* The same, missed by a few floats. */
sketch sketch_nudged_integers;
/* The same, with some zeros made so tiny that they vanish from every rounded sum. */
sketch sketch_dusty_integers;

/* Exact tangents along an axis, whose products do not fit the type. */
sketch sketch_axis_tangents;
/* A few steps of a grid whose step is no float, such as 0.1, along the axes or turned by 3:4. */
sketch sketch_decimals;
sketch sketch_turned_decimals;
/* Operands that nearly repeat each other: almost one circle, almost parallel lines. */
sketch sketch_twins;
/* Radii, lengths, velocities and time limits of 0. */
sketch sketch_zeros;
/* One circle is huge and its rim passes the others, or it is tiny. */
sketch sketch_speck_and_planet;
/* A line, segment or mover that starts far off and is aimed at the rest. */
sketch sketch_long_shot;
/* A mover or edge that passes the start of an edge, nearly along it. */
sketch sketch_skims;
/* Each value, or each operand, has its own exponent. */
sketch sketch_wild_values;
sketch sketch_wild_operands;
/* One value is special, and often makes the row invalid. */
sketch sketch_spoiled;

/* Multiplies every length of the scene by `scale`, then moves it by (x, y). */
void move_scene(const graze_query *query, row *inputs, double scale, double x, double y);

/* Multiplies each direction, normal and velocity by its own power of two, up to 2^reach either way. */
void stretch_directions(const graze_query *query, row *inputs, generator *random, int reach);

enum { SPECIAL_VALUE_COUNT = 12 };
double special_value(const precision *type, size_t index);

#endif
