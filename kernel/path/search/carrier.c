#include "path/search/carrier.h"

#include "path/search/terms.h"

int graze_side_of_carrier(const edge2 *edge, vec2 point, scratch *room) {
    int sign;
    return FIND_SIGN(sign, room, side(room, edge, point));
}

/* The terms of the side's Taylor series, from the largest. */
int graze_side_of_nudge(const edge2 *edge, vec2 point, scratch *room) {
    int sign;
    if (FIND_SIGN(sign, room, normal(room, edge, point).x))
        return sign;
    if (edge->bulge != 0)
        return edge->bulge > 0 ? -1 : 1;
    return edge->end.x > edge->start.x ? 1 : -1;
}

int graze_inwardness(const edge2 *edge, vec2 point, scratch *room) {
    int sign;
    return FIND_SIGN(sign, room, inwardness(room, edge, point));
}

bool graze_carriers_agree(const edge2 *a, const edge2 *b, scratch *room) {
    int sign;
    return FIND_SIGN(sign, room, agreement(room, a, b)) > 0;
}

int graze_clear_side(const edge2 *edge, const edge2 *other, double margin) {
    const vec2 chord = edge_chord(*other);
    /* Near the carrier, the side grows by |w| times the chord for each unit of distance. */
    const double slack = 0x1p48 * margin * (fabs(chord.x) + fabs(chord.y)) *
                         (1 + other->bulge * other->bulge) * (1 + edge->bulge * edge->bulge);
    const bool are_straight = edge->bulge == 0 && other->bulge == 0;
    rounded_quadratic q = are_straight ? (rounded_quadratic){.first = rounded_side(NULL, other, edge->start),
                                                             .last = rounded_side(NULL, other, edge->end)}
                                       : rounded_side_along(NULL, edge, other);
    q.first[MAGNITUDE] += slack, q.middle[MAGNITUDE] += 2 * slack, q.last[MAGNITUDE] += slack;
    const int side = rounded_sign(q.first);
    if (side == IN_DOUBT || rounded_sign(q.last) != side)
        return 0;
    return are_straight || rounded_sign(q.middle) == side || rounded_sign(rounded_discriminant(q)) < 0 ? side
                                                                                                       : 0;
}

/* The side goes from `from` to its opposite at a root that lies so. */
static inline location crossing_from(int from, int first, int middle, int last, int discriminant) {
    if (first == 0 && middle == -from)
        return AT_START;
    if (last == 0 && middle == from)
        return AT_END;
    const bool changes_early = first == from && middle == -from,
               changes_late = middle == from && last == -from;
    if (first * last > 0)
        return (changes_early || changes_late) && discriminant > 0 ? BETWEEN_ENDS : NOWHERE;
    return changes_early || changes_late || (first == from && last == -from) ? BETWEEN_ENDS : NOWHERE;
}

/* Descartes' rule of signs, for the roots from 0 to infinity. */
static inline meetings from_signs(int first, int middle, int last, int discriminant) {
    location touch = NOWHERE;
    if (first * last > 0)
        touch = middle == -first && discriminant == 0 ? BETWEEN_ENDS : NOWHERE;
    else if (middle == 0 && first + last != 0)
        touch = first ? AT_END : AT_START;
    return (meetings){{crossing_from(1, first, middle, last, discriminant), touch,
                       crossing_from(-1, first, middle, last, discriminant)},
                      first ? first : last,
                      first == 0 && middle == 0 && last == 0};
}

__attribute__((noinline)) static meetings exact_meetings(const edge2 *edge, const edge2 *other,
                                                         scratch *room) {
    room->used = 0;
    const exact_quadratic q = exact_side_along(room, edge, other);
    return from_signs(exact_sign(q.first), exact_sign(q.middle), exact_sign(q.last),
                      exact_sign(exact_discriminant(q)));
}

meetings graze_meetings_with(const edge2 *edge, const edge2 *other, scratch *room) {
    if (edge->bulge == 0 && other->bulge == 0) {
        /* The quadratic is (first + last u) (1 + u). */
        int first, last;
        FIND_SIGN(first, room, side(room, other, edge->start));
        FIND_SIGN(last, room, side(room, other, edge->end));
        return first * last > 0 ? (meetings){0} : from_signs(first, first ? first : last, last, 1);
    }
    const rounded_quadratic q = rounded_side_along(room, edge, other);
    const int first = rounded_sign(q.first), middle = rounded_sign(q.middle), last = rounded_sign(q.last);
    if (first != IN_DOUBT && last != IN_DOUBT) {
        if (first * last < 0 || (middle != IN_DOUBT && (first * last == 0 || middle != -first)))
            return from_signs(first, middle, last, 1);
        const int discriminant = rounded_sign(rounded_discriminant(q));
        if (discriminant < 0 || (discriminant == 1 && middle != IN_DOUBT))
            return from_signs(first, middle, last, discriminant);
    }
    return exact_meetings(edge, other, room);
}
