/* The nearest point of a disc is the point itself, or else on the rim toward it. */
#include "formula/answer.h"
#include "formula/gap.h"
#include "formula/operands.h"

INLINE answer nearest_in_circle(lanes *rows) {
    term2 point = take_point(rows);
    circle disc = take_circle(rows);

    term2 outward = sub(point, disc.centre);
    distance apart = length_of(outward);
    mask outside = compare_exactly(rows, mask_all(), disc.r, apart).negative;
    require_not_tiny_where(rows, outside, rounded(apart.squared));

    real length = real_sqrt(rounded(apart.squared)), r = rounded(disc.r);
    real2 at = choose(outside, add(rounded(disc.centre), mul(rounded(outward), real_div(r, length))),
                      rounded(point));
    return (answer){one_or_none(mask_all()), {keep(outside, not_below_zero(sub(length, r))), at.x, at.y}};
}
