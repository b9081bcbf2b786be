/* The sign of r - |P - C|. */
#include "formula/answer.h"
#include "formula/gap.h"
#include "formula/operands.h"

INLINE answer point_in_circle(lanes *rows) {
    term2 point = take_point(rows);
    circle given = take_circle(rows);

    sign depth = compare(rows, given.r, length_of(sub(point, given.centre)));
    real status = status_where(depth.positive, GRAZE_INSIDE, status_lanes(GRAZE_OUTSIDE));
    return (answer){.outcome = {status_where(depth.zero, GRAZE_ON, status), mask_none(), mask_none()}};
}
