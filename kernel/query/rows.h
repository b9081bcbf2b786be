/* The one list of queries. Each row is
 *
 *   QUERY(formula, name, the option it uses, (operands),
 *         its struct of outputs, slots, (output columns), summary, example) */
#ifndef GRAZE_QUERY_ROWS_H
#define GRAZE_QUERY_ROWS_H

#include "query/operands.h"

// clang-format off
#define GRAZE_QUERIES(QUERY) \
    QUERY(line_circle, "line-circle", TOLERANCE, (LINE, CIRCLE("")), \
          chords, 2, (TWO(CHORD_END), DISCRIMINANT), \
          "where the line O + t d meets a circle", "-8,3,1,0,0,0,5") \
    QUERY(implicit_line_circle, "implicit-line-circle", TOLERANCE, (IMPLICIT_LINE, CIRCLE("")), \
          crossings, 2, (TWO(CROSSING), DISCRIMINANT), \
          "where the line a x + b y + c = 0 meets a circle", "0,1,-3,0,0,5") \
    QUERY(circle_circle, "circle-circle", TOLERANCE, (CIRCLE("1"), CIRCLE("2")), \
          crossings, 2, (TWO(CROSSING), DISCRIMINANT), \
          "where two circles meet", "0,0,15,25,0,20") \
    QUERY(radical_line, "radical-line", TOLERANCE, (CIRCLE("1"), CIRCLE("2")), \
          radical_lines, 1, (ABC("", 0)), \
          "the line of points with equal power to two circles", "0,0,5,8,0,1") \
    QUERY(point_in_circle, "point-in-circle", TOLERANCE, (POINT(""), CIRCLE("")), \
          statuses, 0, (COLUMN("", X)), \
          "whether a point is inside, on or outside a circle", "3,4,0,0,5") \
    QUERY(circle_at_angle, "circle-at-angle", NO_OPTION, (CIRCLE(""), NUMBER(COLUMN("angle", ANGLE))), \
          rim_points, 1, (XY("", "")), \
          "the point of a circle at an angle in radians", "0,0,2,1") \
    QUERY(circle_at_half_angle, "circle-at-half-angle", NO_OPTION, (CIRCLE(""), NUMBER(COLUMN("t", PARAMETER))), \
          rim_points, 1, (XY("", "")), \
          "the point of a circle at t = tan(angle / 2)", "0,0,5,0.5") \
    \
    QUERY(tangents_from_point, "tangents-from-point", TOLERANCE, (POINT(""), CIRCLE("")), \
          tangents, 2, (TWO(TANGENT), DISCRIMINANT), \
          "the tangents of a circle through a point", "-25,0,0,0,15") \
    QUERY(tangents_normal_to_line, "tangents-normal-to-line", NO_OPTION, (IMPLICIT_LINE, CIRCLE("")), \
          tangents, 2, (TWO(TANGENT)), \
          "the tangents of a circle at right angles to a line", "0,1,8,0,0,5") \
    QUERY(tangents_between_circles, "tangents-between-circles", TOLERANCE, (SIGNED_CIRCLE("1", 0), SIGNED_CIRCLE("2", 2)), \
          common_tangents, 2, (TWO(COMMON_TANGENT), DISCRIMINANT), \
          "the outer or, for radii of opposite signs, crossing tangents of two circles", "0,0,4,25,0,11") \
    \
    QUERY(fit_point_point, "fit-point-point", TOLERANCE, (POINT("1"), POINT("2"), RADIUS), \
          fits, 2, (TWO(FIT), DISCRIMINANT), \
          "the circles of a given radius through two points", "-4,0,4,0,5") \
    QUERY(fit_point_line, "fit-point-line", TOLERANCE, (POINT(""), IMPLICIT_LINE, RADIUS), \
          fits, 2, (TWO(FIT)), \
          "the circles of a given radius through a point that touch a line", "0,8,0,1,0,5") \
    QUERY(fit_line_line, "fit-line-line", TOLERANCE, (SIDED_LINE("1", 1), SIDED_LINE("2", 2), RADIUS), \
          corner_fits, 1, (FIT("")), \
          "the circle of a given radius that touches two lines", "0,1,0,4,-3,0,2") \
    QUERY(fit_point_circle, "fit-point-circle", TOLERANCE, (POINT(""), SIGNED_CIRCLE("", 2), RADIUS), \
          fits, 2, (TWO(FIT), DISCRIMINANT), \
          "the circles of a given radius through a point that touch a circle", "0,0,21,0,7,13") \
    QUERY(fit_line_circle, "fit-line-circle", TOLERANCE, (SIDED_LINE("", 1), SIGNED_CIRCLE("", 2), RADIUS), \
          fits, 2, (TWO(FIT)), \
          "the circles of a given radius that touch a line and a circle", "0,1,0,0,5,3,2") \
    QUERY(fit_circle_circle, "fit-circle-circle", TOLERANCE, (SIGNED_CIRCLE("1", 1), SIGNED_CIRCLE("2", 2), RADIUS), \
          fits, 2, (TWO(FIT), DISCRIMINANT), \
          "the circles of a given radius that touch two circles", "0,0,4,21,0,11,9") \
    \
    QUERY(segment_circle, "segment-circle", TOLERANCE, (SEGMENT, CIRCLE("")), \
          chords, 2, (TWO(CHORD_END)), \
          "where a segment meets a circle", "-6,3,10,3,0,0,5") \
    QUERY(segment_arc, "segment-arc", TOLERANCE, (SEGMENT, ARC("")), \
          chords, 2, (TWO(CHORD_END)), \
          "where a segment meets an arc", "-6,3,10,3,0,0,5,1,0,-1,0") \
    QUERY(arc_arc, "arc-arc", TOLERANCE, (ARC("1"), ARC("2")), \
          crossings, 2, (TWO(CROSSING)), \
          "where two arcs meet", "0,0,15,0,-1,0,1,25,0,20,0,1,0,-1") \
    \
    QUERY(ray_circle, "ray-circle", SKIP_LEAVING, (RAY, CIRCLE("")), \
          hits, 1, (HIT), \
          "when a moving point first touches a circle", "-12,3,2,0,10,0,0,5") \
    QUERY(circle_contact, "circle-contact", NO_OPTION, (CIRCLE("1"), CIRCLE("2")), \
          contacts, 1, (CONTACT), \
          "whether two discs touch, and how deeply", "0,0,7,8,6,5") \
    QUERY(sweep_circle_circle, "sweep-circle-circle", SKIP_LEAVING, (MOVING_CIRCLE("1"), MOVING_CIRCLE("2"), TIME_LIMIT), \
          hits, 1, (HIT), \
          "when two moving circles first touch", "0,3,2,3,0,24,0,3,-2,0,10") \
    QUERY(sweep_circle_segment, "sweep-circle-segment", SKIP_LEAVING, (MOVING_CIRCLE(""), SEGMENT, TIME_LIMIT), \
          hits, 1, (HIT), \
          "when a moving circle first touches a segment", "0,6,2,2,-1,2,0,14,0,10") \
    QUERY(nearest_in_circle, "nearest-in-circle", NO_OPTION, (POINT(""), CIRCLE("")), \
          nearest_points, 1, (NEAREST), \
          "the nearest point of a disc", "6,8,0,0,5") \
    \
    QUERY(edge_edge, "edge-edge", NO_OPTION, (EDGE("1"), EDGE("2")), \
          crossings, 2, (TWO(CROSSING)), \
          "where two edges meet", "-6,3,10,3,0,5,0,-5,0,1") \
    QUERY(nearest_on_edge, "nearest-on-edge", NO_OPTION, (POINT(""), EDGE("")), \
          nearest_points, 1, (NEAREST), \
          "the nearest point of an edge", "6,8,5,0,-5,0,1") \
    QUERY(circle_edge_contact, "circle-edge-contact", NO_OPTION, (CIRCLE(""), EDGE("")), \
          contacts, 1, (CONTACT), \
          "whether a disc touches an edge, and how deeply", "0,7,3,5,0,-5,0,1") \
    \
    QUERY(sweep_circle_edge, "sweep-circle-edge", SKIP_LEAVING, (MOVING_CIRCLE(""), EDGE(""), TIME_LIMIT), \
          hits, 1, (HIT), \
          "when a moving circle first touches an edge", "3,-6,5,0,2,10,0,-10,0,1,10")
// clang-format on

#endif
