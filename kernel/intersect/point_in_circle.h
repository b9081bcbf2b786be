/* The sign of r - |P - C|. */
#include "formula/answer.h"
#include "formula/gap.h"
#include "formula/operands.h"

INLINE answer point_in_circle(lanes *rows) {
    term2 point = take_point(rows);
    circle given = take_circle(rows);

    sign depth = compare(rows, given.r, length_of(sub(point, given.centre)));
    codes status =
        code_where(depth.positive, GRAZE_INSIDE, code_where(depth.negative, GRAZE_OUTSIDE, zero_codes()));
    return (answer){.outcome = {code_where(depth.zero, GRAZE_ON, status), mask_none(), mask_none()}};
}
