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
    q.first.magnitude += slack, q.middle.magnitude += 2 * slack, q.last.magnitude += slack;
    const int side = rounded_sign(q.first);
    if (side == IN_DOUBT || rounded_sign(q.last) != side)
        return 0;
    return are_straight || rounded_sign(q.middle) == side || rounded_sign(rounded_discriminant(q)) < 0 ? side
                                                                                                       : 0;
}

static meeting_kind towards(int side) { return side > 0 ? TO_LEFT : TO_RIGHT; }

/* Descartes' rule of signs, for the roots from 0 to infinity. */
static meetings from_signs(int first, int middle, int last, int discriminant) {
    meetings found = {.side = (int8_t)(first ? first : last)};
    if (first * last < 0) {
        found.where[towards(last)] = BETWEEN_ENDS;
    } else if (first * last > 0) {
        if (middle == -first && discriminant > 0)
            found.where[TO_LEFT] = found.where[TO_RIGHT] = BETWEEN_ENDS;
        else if (middle == -first && discriminant == 0)
            found.where[TOUCHING] = BETWEEN_ENDS;
    } else if (middle == 0) {
        found.has_same_carrier = first == last;
        found.where[TOUCHING] = first ? AT_END : last ? AT_START : NOWHERE;
    } else {
        found.where[towards(middle)] = first == 0 ? AT_START : first == -middle ? BETWEEN_ENDS : NOWHERE;
        found.where[towards(-middle)] = last == 0 ? AT_END : last == -middle ? BETWEEN_ENDS : NOWHERE;
    }
    return found;
}

meetings graze_meetings_with(const edge2 *edge, const edge2 *other, scratch *room) {
    if (edge->bulge == 0 && other->bulge == 0) {
        /* The quadratic is (first + last u) (1 + u). */
        const int first = graze_side_of_carrier(other, edge->start, room),
                  last = graze_side_of_carrier(other, edge->end, room);
        return from_signs(first, first ? first : last, last, 1);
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
    room->used = 0;
    const exact_quadratic sure = exact_side_along(room, edge, other);
    return from_signs(exact_sign(sure.first), exact_sign(sure.middle), exact_sign(sure.last),
                      exact_sign(exact_discriminant(sure)));
}
