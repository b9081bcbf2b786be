/* A disc touches an edge if it holds an end, or else if it faces the edge and its rim meets the edge's
 * circle or line. */
#include "edge/nearest.h"

/* The sign of the discriminant. */
INLINE sign rims_meet(lanes *rows, mask needed, bend shape, term2 u, term2 w, term r) {
    term power = bend_power(shape, u, w);
    if (!shape.curved)
        return compare_within(rows, needed, r, from_line(shape.chord, u, power));
    term level = sub(power, mul(shape.turn.y, square(r)));
    return sign_within(rows, needed, sub(mul(square(mul(r, shape.k)), square(shape.chord)), square(level)));
}

INLINE answer edge_contact(lanes *rows, circle disc, edge e, bool curved) {
    bend shape = bend_of(rows, e, curved);
    term2 u = sub(disc.centre, e.start), w = sub(disc.centre, e.end);
    mask touches = at_least_zero(compare_exactly(rows, mask_all(), disc.r, length_of(u)));
    touches = either(touches, at_least_zero(compare_within(rows, mask_not(touches), disc.r, length_of(w))));
    mask open = but_not(mask_not(touches), is_zero_vector(rounded(shape.chord)));
    if (worth_doing(open)) {
        mask meets = at_least_zero(rims_meet(rows, open, shape, u, w, disc.r));
        touches = either(touches, faces(rows, meets, e, shape, u, w));
    }

    real r = rounded(disc.r);
    require_not_huge(rows, square(r));
    nearest found = nearest_to(rows, rounded_bend(shape), rounded(u), rounded(w));
    real2 normal = sub(((real2){zero(), zero()}), found.away);
    real2 point = add(rounded(disc.centre), mul(normal, half(add(r, found.distance))));
    return (answer){one_or_none(touches),
                    {not_below_zero(sub(r, found.distance)), point.x, point.y, normal.x, normal.y}};
}

INLINE answer circle_edge_contact(lanes *rows) {
    circle disc = take_circle(rows);
    edge e = take_edge(rows);
    RETURN_BY_KIND(rows, is_straight(e), edge_contact(rows, disc, e, false),
                   edge_contact(rows, disc, e, true));
}
