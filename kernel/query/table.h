/* The one table of queries. It is a header so that kernels see their columns as constants. */
#ifndef GRAZE_QUERY_TABLE_H
#define GRAZE_QUERY_TABLE_H

#include <graze/query.h>

// clang-format off
#define COLUMN(name, kind) {name, GRAZE_KIND_##kind, false, 0}
#define OPTIONAL(name, kind) {name, GRAZE_KIND_##kind, true, 0}
#define FLIPPED(name, kind, sign) {name, GRAZE_KIND_##kind, false, sign}

/* Each takes the text before and after the letter that tells its columns apart. */
#define POINT(p, k) COLUMN(p "x" k, X), COLUMN(p "y" k, Y)
#define DIRECTION(p, k) COLUMN(p "x" k, DIRECTION_X), COLUMN(p "y" k, DIRECTION_Y)
#define VELOCITY(p, k) COLUMN(p "x" k, VELOCITY_X), COLUMN(p "y" k, VELOCITY_Y)
#define SIDED_LINE(k, sign) FLIPPED("a" k, LINE_A, sign), FLIPPED("b" k, LINE_B, sign), FLIPPED("c" k, LINE_C, sign)
#define LINE(k) SIDED_LINE(k, 0)
#define CIRCLE(k) POINT("c", k), COLUMN("r" k, LENGTH)
#define SIGNED_CIRCLE(k, sign) POINT("c", k), FLIPPED("r" k, SIGNED_RADIUS, sign)
#define ARC(k) CIRCLE(k), DIRECTION("u", k), DIRECTION("v", k)
#define SEGMENT POINT("s", ""), POINT("e", "")
#define RADIUS COLUMN("radius", LENGTH)
#define TMAX OPTIONAL("tmax", TMAX)

#define CHORD_END(k) COLUMN("t" k, PARAMETER), POINT("", k)
#define CROSSING(k) POINT("", k)
#define TANGENT(k) LINE(k), POINT("", k)
#define COMMON_TANGENT(k) LINE(k), POINT("s", k), POINT("e", k)
#define FIT(k) POINT("", k), OPTIONAL("sx" k, X), OPTIONAL("sy" k, Y), OPTIONAL("ex" k, X), OPTIONAL("ey" k, Y)
#define TWO(slot) slot("1"), slot("2")
#define HIT COLUMN("t", PARAMETER), POINT("", ""), DIRECTION("n", "")
#define DISCRIMINANT OPTIONAL("discriminant", DISCRIMINANT)

enum { NO_OPTION, TOLERANCE, SKIP_LEAVING };

/* QUERY(formula, name, slots, the option it uses, (inputs), (outputs), summary) */
#define GRAZE_QUERIES(QUERY) \
    QUERY(line_circle, "line-circle", 2, TOLERANCE, \
          (POINT("o", ""), DIRECTION("d", ""), CIRCLE("")), (TWO(CHORD_END), DISCRIMINANT), \
          "where the line O + t d meets a circle") \
    QUERY(implicit_line_circle, "implicit-line-circle", 2, TOLERANCE, \
          (LINE(""), CIRCLE("")), (TWO(CROSSING), DISCRIMINANT), \
          "where the line a x + b y + c = 0 meets a circle") \
    QUERY(circle_circle, "circle-circle", 2, TOLERANCE, \
          (CIRCLE("1"), CIRCLE("2")), (TWO(CROSSING), DISCRIMINANT), \
          "where two circles meet") \
    QUERY(radical_line, "radical-line", 1, TOLERANCE, \
          (CIRCLE("1"), CIRCLE("2")), (LINE("")), \
          "the line of points with equal power to two circles") \
    QUERY(point_in_circle, "point-in-circle", 0, TOLERANCE, \
          (POINT("p", ""), CIRCLE("")), (COLUMN("", X)), \
          "whether a point is inside, on or outside a circle") \
    QUERY(circle_at_angle, "circle-at-angle", 1, NO_OPTION, \
          (CIRCLE(""), COLUMN("angle", ANGLE)), (POINT("", "")), \
          "the point of a circle at an angle in radians") \
    QUERY(circle_at_half_angle, "circle-at-half-angle", 1, NO_OPTION, \
          (CIRCLE(""), COLUMN("t", PARAMETER)), (POINT("", "")), \
          "the point of a circle at t = tan(angle / 2)") \
    QUERY(tangents_from_point, "tangents-from-point", 2, TOLERANCE, \
          (POINT("p", ""), CIRCLE("")), (TWO(TANGENT), DISCRIMINANT), \
          "the tangents of a circle through a point") \
    QUERY(tangents_normal_to_line, "tangents-normal-to-line", 2, NO_OPTION, \
          (LINE(""), CIRCLE("")), (TWO(TANGENT)), \
          "the tangents of a circle at right angles to a line") \
    QUERY(tangents_between_circles, "tangents-between-circles", 2, TOLERANCE, \
          (SIGNED_CIRCLE("1", 0), SIGNED_CIRCLE("2", 2)), (TWO(COMMON_TANGENT), DISCRIMINANT), \
          "the outer or, for radii of opposite signs, crossing tangents of two circles") \
    QUERY(fit_point_point, "fit-point-point", 2, TOLERANCE, \
          (POINT("p", "1"), POINT("p", "2"), RADIUS), (TWO(FIT), DISCRIMINANT), \
          "the circles of a given radius through two points") \
    QUERY(fit_point_line, "fit-point-line", 2, TOLERANCE, \
          (POINT("p", ""), LINE(""), RADIUS), (TWO(FIT)), \
          "the circles of a given radius through a point that touch a line") \
    QUERY(fit_line_line, "fit-line-line", 1, TOLERANCE, \
          (SIDED_LINE("1", 1), SIDED_LINE("2", 2), RADIUS), (FIT("")), \
          "the circle of a given radius that touches two lines") \
    QUERY(fit_point_circle, "fit-point-circle", 2, TOLERANCE, \
          (POINT("p", ""), SIGNED_CIRCLE("", 2), RADIUS), (TWO(FIT), DISCRIMINANT), \
          "the circles of a given radius through a point that touch a circle") \
    QUERY(fit_line_circle, "fit-line-circle", 2, TOLERANCE, \
          (SIDED_LINE("", 1), SIGNED_CIRCLE("", 2), RADIUS), (TWO(FIT)), \
          "the circles of a given radius that touch a line and a circle") \
    QUERY(fit_circle_circle, "fit-circle-circle", 2, TOLERANCE, \
          (SIGNED_CIRCLE("1", 1), SIGNED_CIRCLE("2", 2), RADIUS), (TWO(FIT), DISCRIMINANT), \
          "the circles of a given radius that touch two circles") \
    QUERY(segment_circle, "segment-circle", 2, TOLERANCE, \
          (SEGMENT, CIRCLE("")), (TWO(CHORD_END)), \
          "where a segment meets a circle") \
    QUERY(segment_arc, "segment-arc", 2, TOLERANCE, \
          (SEGMENT, ARC("")), (TWO(CHORD_END)), \
          "where a segment meets an arc") \
    QUERY(arc_arc, "arc-arc", 2, TOLERANCE, \
          (ARC("1"), ARC("2")), (TWO(CROSSING)), \
          "where two arcs meet") \
    QUERY(ray_circle, "ray-circle", 1, SKIP_LEAVING, \
          (POINT("o", ""), VELOCITY("d", ""), TMAX, CIRCLE("")), (HIT), \
          "when a moving point first touches a circle") \
    QUERY(circle_contact, "circle-contact", 1, NO_OPTION, \
          (CIRCLE("1"), CIRCLE("2")), (COLUMN("depth", LENGTH), POINT("", ""), DIRECTION("n", "")), \
          "whether two discs touch, and how deeply") \
    QUERY(sweep_circle_circle, "sweep-circle-circle", 1, SKIP_LEAVING, \
          (CIRCLE("1"), VELOCITY("v", "1"), CIRCLE("2"), VELOCITY("v", "2"), TMAX), (HIT), \
          "when two moving circles first touch") \
    QUERY(sweep_circle_segment, "sweep-circle-segment", 1, SKIP_LEAVING, \
          (CIRCLE(""), VELOCITY("v", ""), SEGMENT, TMAX), (HIT), \
          "when a moving circle first touches a segment")

#define UNWRAP(...) __VA_ARGS__
#define LENGTH_OF(array) (sizeof(array) / sizeof((array)[0]))

#define DEFINE_COLUMNS(formula, name, slots, option, inputs, outputs, summary) \
    static const graze_column_info formula##_inputs[] = {UNWRAP inputs}; \
    static const graze_column_info formula##_outputs[] = {UNWRAP outputs};
GRAZE_QUERIES(DEFINE_COLUMNS)

/* C has no empty array, so a query without slots lists one output that does not count. */
#define DEFINE_QUERY(formula, name, slots, option, inputs, outputs, summary) \
    {name, summary, formula##_inputs, LENGTH_OF(formula##_inputs), \
     formula##_outputs, (slots) ? LENGTH_OF(formula##_outputs) : 0, \
     slots, (slots) ? LENGTH_OF(formula##_outputs) >> ((slots) == 2) : 0, \
     (option) == TOLERANCE, (option) == SKIP_LEAVING},
static const graze_query query_table[] = {GRAZE_QUERIES(DEFINE_QUERY)};

#define DEFINE_ID(formula, ...) QUERY_##formula,
typedef enum query_id { GRAZE_QUERIES(DEFINE_ID) QUERY_COUNT } query_id;
// clang-format on

#endif
