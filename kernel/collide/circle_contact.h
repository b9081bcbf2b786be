/* Two discs touch where r1 + r2 reaches the distance of their centres. */
#include "formula/answer.h"
#include "formula/gap.h"
#include "formula/operands.h"

INLINE answer circle_contact(lanes *rows) {
    circle first = take_circle(rows);
    circle second = take_circle(rows);

    term2 between = sub(second.centre, first.centre);
    term reach = add(first.r, second.r);
    distance apart = length_of(between);
    mask touches = at_least_zero(compare_exactly(rows, mask_all(), reach, apart));
    require_not_tiny(rows, rounded(apart.squared));

    real length = real_sqrt(rounded(apart.squared));
    real2 normal = IS_FIRST_STAGE ? mul(rounded(between), inverse(length)) : unit(rounded(between));
    real2 point = add(rounded(first.centre), mul(normal, half(add(length, rounded(sub(first.r, second.r))))));
    return (answer){one_or_none(touches),
                    {not_below_zero(sub(rounded(reach), length)), point.x, point.y, normal.x, normal.y}};
}
