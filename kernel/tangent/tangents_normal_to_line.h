/* The tangents whose normals run along a line, both ways. The line's c plays no part. */
#include "tangent/common_tangents.h"

INLINE answer tangents_normal_to_line(lanes *rows) {
    implicit_line line = take_implicit_line(rows);
    circle given = take_circle(rows);

    real2 along = right(rounded(line.normal));
    require_not_tiny(rows, square(along));
    require_not_huge(rows, add(add(square(along), real_abs(rounded(line.c))), size_of(given)));

    real2 normal = mul(along, inverse(real_sqrt(square(along))));
    tangent_pair pair = {one_or_two(mask_none(), mask_all()), tangent_with(normal, given),
                         tangent_with(negate(normal), given), zero()};
    return tangents_of_one(pair, given);
}
