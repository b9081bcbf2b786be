/* There is always a nearest point, so this takes no sign. */
#include "edge/nearest.h"

INLINE answer nearest_point(lanes *rows, term2 point, edge e, bool curved) {
    real_bend shape = rounded_bend(bend_of(rows, e, curved));
    real2 u = rounded(sub(point, e.start));
    nearest found = nearest_to(rows, shape, u, rounded(sub(point, e.end)));
    /* From its own start, a level edge keeps its height to the bit. */
    real2 foot =
        curved ? sub(rounded(point), mul(found.away, found.distance))
               : add(rounded(e.start), mul(shape.chord, real_div(dot(shape.chord, u), square(shape.chord))));
    real2 at = choose(found.is_foot, foot, choose(found.is_end, rounded(e.end), rounded(e.start)));
    return (answer){one_or_none(mask_all()), {found.distance, at.x, at.y}};
}

INLINE answer nearest_on_edge(lanes *rows) {
    term2 point = take_point(rows);
    edge e = take_edge(rows);
    RETURN_BY_KIND(rows, is_straight(e), nearest_point(rows, point, e, false),
                   nearest_point(rows, point, e, true));
}
