/* The macros that rows.h is written in. Each expands to a list of EACH_COLUMN(name, kind, optional, sign,
 * default), which the including file defines. */
#ifndef GRAZE_QUERY_OPERANDS_H
#define GRAZE_QUERY_OPERANDS_H

// clang-format off
#define COLUMN(name, kind) EACH_COLUMN(name, GRAZE_KIND_##kind, false, 0, 0)
#define OPTIONAL(name, kind, otherwise) EACH_COLUMN(name, GRAZE_KIND_##kind, true, 0, otherwise)
#define FLIPPED(name, kind, sign) EACH_COLUMN(name, GRAZE_KIND_##kind, false, sign, 0)

/* Each takes the text before and after the letter that tells its columns apart. */
#define XY(p, k) COLUMN(p "x" k, X), COLUMN(p "y" k, Y)
#define DIRECTION(p, k) COLUMN(p "x" k, DIRECTION_X), COLUMN(p "y" k, DIRECTION_Y)
#define VELOCITY(p, k) COLUMN(p "x" k, VELOCITY_X), COLUMN(p "y" k, VELOCITY_Y)
#define ABC(k, sign) FLIPPED("a" k, LINE_A, sign), FLIPPED("b" k, LINE_B, sign), FLIPPED("c" k, LINE_C, sign)
#define RIM(k) XY("c", k), COLUMN("r" k, LENGTH)
#define TMAX OPTIONAL("tmax", TMAX, INFINITY)

/* An operand is (its struct in shapes.h, its graze_shape, its columns...). */
#define POINT(k) (points, GRAZE_SHAPE_POINT, XY("p", k))
#define LINE (lines, GRAZE_SHAPE_LINE, XY("o", ""), DIRECTION("d", ""))
#define SIDED_LINE(k, sign) (implicit_lines, GRAZE_SHAPE_IMPLICIT_LINE, ABC(k, sign))
#define IMPLICIT_LINE SIDED_LINE("", 0)
#define CIRCLE(k) (circles, GRAZE_SHAPE_CIRCLE, RIM(k))
#define SIGNED_CIRCLE(k, sign) (circles, GRAZE_SHAPE_CIRCLE, XY("c", k), FLIPPED("r" k, SIGNED_RADIUS, sign))
#define SEGMENT (segments, GRAZE_SHAPE_SEGMENT, XY("s", ""), XY("e", ""))
#define ARC(k) (arcs, GRAZE_SHAPE_ARC, RIM(k), DIRECTION("u", k), DIRECTION("v", k))
#define EDGE(k) (edges, GRAZE_SHAPE_EDGE, XY("s", k), XY("e", k), OPTIONAL("bulge" k, BULGE, 0))
#define RAY (rays, GRAZE_SHAPE_RAY, XY("o", ""), VELOCITY("d", ""), TMAX)
#define MOVING_CIRCLE(k) (moving_circles, GRAZE_SHAPE_MOVING_CIRCLE, RIM(k), VELOCITY("v", k))
#define NUMBER(only_column) (column, GRAZE_SHAPE_NUMBER, only_column)
#define RADIUS NUMBER(COLUMN("radius", LENGTH))
#define TIME_LIMIT NUMBER(TMAX)

/* Outputs. */
#define CHORD_END(k) COLUMN("t" k, PARAMETER), XY("", k)
#define CROSSING(k) XY("", k)
#define TANGENT(k) ABC(k, 0), XY("", k)
#define COMMON_TANGENT(k) ABC(k, 0), XY("s", k), XY("e", k)
#define TOUCH(p, k) OPTIONAL(p "x" k, X, 0), OPTIONAL(p "y" k, Y, 0)
#define FIT(k) XY("", k), TOUCH("s", k), TOUCH("e", k)
#define TWO(slot) slot("1"), slot("2")
#define HIT COLUMN("t", PARAMETER), XY("", ""), DIRECTION("n", "")
#define CONTACT COLUMN("depth", LENGTH), XY("", ""), DIRECTION("n", "")
#define NEAREST COLUMN("distance", LENGTH), XY("", "")
#define DISCRIMINANT OPTIONAL("discriminant", DISCRIMINANT, 0)

enum { NO_OPTION, TOLERANCE, SKIP_LEAVING };

#define UNWRAP(...) __VA_ARGS__
#define APPLY(macro, ...) macro(__VA_ARGS__)

/* DO(number, struct, shape, columns...) for each of two or three operands, with commas between. */
#define EACH_OPERAND(DO, operands) APPLY(OF_OPERANDS, DO, UNWRAP operands)
#define OF_OPERANDS(DO, ...) FOURTH(__VA_ARGS__, OF_THREE, OF_TWO, )(DO, __VA_ARGS__)
#define FOURTH(a, b, c, d, ...) d
#define OF_TWO(DO, a, b) OF_ONE(DO, 1, UNWRAP a), OF_ONE(DO, 2, UNWRAP b)
#define OF_THREE(DO, a, b, c) OF_TWO(DO, a, b), OF_ONE(DO, 3, UNWRAP c)
#define OF_ONE(DO, ...) DO(__VA_ARGS__)
// clang-format on

#endif
