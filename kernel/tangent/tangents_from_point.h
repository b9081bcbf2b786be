/* The tangents through a point are those shared with a circle of radius 0 there. */
#include "tangent/common_tangents.h"

INLINE answer tangents_from_point(lanes *rows) {
    term2 point = take_point(rows);
    circle given = take_circle(rows);
    return tangents_of_one(common_tangents(rows, point, given.r, given), given);
}
