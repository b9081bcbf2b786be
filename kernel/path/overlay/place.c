#include "path/overlay/place.h"

#include "path/search/terms.h"

/* The ratio is behind / (behind + ahead). If each of the two is off by `error` at most, it is off by
 * error / (behind + ahead), and by its own few roundings. */
static void set_ratio(place *at, double behind, double ahead, double error) {
    const double bound = error / (behind + ahead) + 0x1p-50;
    at->ratio = bound < 1 ? behind / (behind + ahead) : 0.5;
    at->error = bound < 1 ? (float)(bound * (1 + 0x1p-20)) : 1;
}

/* Of the two forms of a quadratic's root, this takes the one that does not cancel. */
static void set_root(place *at, rounded_quadratic q, rounded discriminant) {
    double sum = rounded_size(q.middle), error = rounded_error(q.middle);
    if (at->kind != TOUCHING) {
        const double root = sqrt(greater(discriminant[VALUE], 0)), doubt = rounded_error(discriminant);
        sum += root;
        error += doubt < root * root ? doubt / root : sqrt(doubt);
    }
    if ((q.middle[VALUE] < 0) == (at->kind == TO_LEFT))
        set_ratio(at, sum, 2 * rounded_size(q.last), error + 2 * rounded_error(q.last));
    else
        set_ratio(at, 2 * rounded_size(q.first), sum, error + 2 * rounded_error(q.first));
}

place graze_place_on(const edge2 *edge, const edge2 *other, unsigned kind) {
    place at = {edge, other, .kind = (uint8_t)kind};
    if (is_at_an_end(&at)) {
        /* The error is what underflow can take from a length. */
        set_ratio(&at, vec2_distance(edge->start, end_at(&at)), vec2_distance(end_at(&at), edge->end),
                  0x1p-500);
    } else if (edge->bulge == 0 && other->bulge == 0) {
        const rounded first = rounded_side(NULL, other, edge->start),
                      last = rounded_side(NULL, other, edge->end);
        set_ratio(&at, rounded_size(first), rounded_size(last),
                  greater(rounded_error(first), rounded_error(last)));
    } else {
        const rounded_quadratic q = rounded_side_along(NULL, edge, other);
        set_root(&at, q, rounded_discriminant(q));
    }
    return at;
}

/* (rational + factor sqrt(radicand)) / divisor. */
typedef struct surd {
    exact rational, factor, radicand, divisor;
} surd;

/* 1 / u, for the u of carrier_terms.h. It falls along the edge. */
static surd reciprocal_parameter(const place *at, scratch *room) {
    const exact zero = {.room = room};
    if (is_at_an_end(at)) {
        const exact_vector ahead = exact_step(room, end_at(at), at->edge->end);
        return (surd){exact_mul(exact_length_of_w(room, at->edge->bulge), exact_dot(ahead, ahead)), zero,
                      zero, exact_inwardness(room, at->edge, end_at(at))};
    }
    if (at->edge->bulge == 0 && at->other->bulge == 0)
        return (surd){exact_negated(exact_side(room, at->other, at->edge->end)), zero, zero,
                      exact_side(room, at->other, at->edge->start)};
    const exact_quadratic q = exact_side_along(room, at->edge, at->other);
    if (exact_sign(q.first) == 0)
        return (surd){exact_negated(q.last), zero, zero, q.middle};
    return (surd){exact_negated(q.middle), exact_of(room, TOUCHING - at->kind), exact_discriminant(q),
                  exact_add(q.first, q.first)};
}

int graze_compare_places(const place *a, const place *b, scratch *room) {
    if (fabs(a->ratio - b->ratio) > (double)a->error + b->error)
        return a->ratio < b->ratio ? -1 : 1;
    if (a->kind >= OWN_START || b->kind >= OWN_START)
        return a->kind == b->kind ? 0 : a->kind == OWN_START || b->kind == OWN_END ? -1 : 1;
    if (is_at_an_end(a) && is_at_an_end(b) && vec2_equal(end_at(a), end_at(b)))
        return 0;
    room->used = 0;
    const surd x = reciprocal_parameter(a, room), y = reciprocal_parameter(b, room);
    return exact_sign(x.divisor) * exact_sign(y.divisor) *
           graze_sign_with_two_roots(
               exact_sub(exact_mul(y.rational, x.divisor), exact_mul(x.rational, y.divisor)),
               exact_mul(y.factor, x.divisor), y.radicand, exact_negated(exact_mul(x.factor, y.divisor)),
               x.radicand);
}

static rounded scaled_down(exact a, int exponent) {
    int own = 0;
    const double leading = big_leading(&a.value, &own), value = ldexp(leading, own - exponent);
    return (rounded){value, fabs(value)};
}

/* The estimate's error is a bound, and 2^-42 of the size is under a hundredth of a sliver's width. */
double graze_place_ratio(place *at, scratch *room) {
    const vec2 chord = edge_chord(*at->edge);
    if (is_at_an_end(at) || at->error * (fabs(chord.x) + fabs(chord.y)) < 0x1p-42)
        return at->ratio;
    room->used = 0;
    const exact_quadratic q = exact_side_along(room, at->edge, at->other);
    const exact *largest = &q.first;
    if (!largest->value.count ||
        (q.middle.value.count && is_smaller_in_size(&largest->value, &q.middle.value)))
        largest = &q.middle;
    if (q.last.value.count && largest->value.count && is_smaller_in_size(&largest->value, &q.last.value))
        largest = &q.last;
    const int exponent = big_top(&largest->value) * DIGIT_BITS;
    set_root(at,
             (rounded_quadratic){scaled_down(q.first, exponent), scaled_down(q.middle, exponent),
                                 scaled_down(q.last, exponent)},
             scaled_down(exact_discriminant(q), 2 * exponent));
    return at->ratio;
}

/* Which of the edge's meetings with a carrier is at the place. */
static meeting_kind kind_at(const place *at, const edge2 *other, meetings found, scratch *room) {
    const location where = at->kind == OWN_START ? AT_START : at->kind == OWN_END ? AT_END : BETWEEN_ENDS;
    if (found.where[TO_LEFT] != where)
        return found.where[TO_RIGHT] == where ? TO_RIGHT : TOUCHING;
    if (found.where[TO_RIGHT] != where)
        return TO_LEFT;
    const place leftward = graze_place_on(at->edge, other, TO_LEFT),
                rightward = graze_place_on(at->edge, other, TO_RIGHT);
    /* The farther one is most likely told apart without exact numbers. */
    if (fabs(leftward.ratio - at->ratio) > fabs(rightward.ratio - at->ratio))
        return graze_compare_places(at, &leftward, room) ? TO_RIGHT : TO_LEFT;
    return graze_compare_places(at, &rightward, room) ? TO_LEFT : TO_RIGHT;
}

turn_side graze_turn_between(const place *from, bool is_from_backward, const edge2 *to, bool is_to_backward,
                             scratch *room) {
    const bool is_flipped = is_from_backward != is_to_backward;
    if (from->edge == to)
        return is_flipped ? OPPOSITE : ALONGSIDE;
    const meetings found = graze_meetings_with(from->edge, to, room);
    const meeting_kind kind = kind_at(from, to, found, room);
    if (kind != TOUCHING)
        return (kind == TO_LEFT) == is_flipped ? ON_THE_LEFT : ON_THE_RIGHT;
    if (graze_carriers_agree(from->edge, to, room) == is_flipped)
        return OPPOSITE;
    if (found.has_same_carrier)
        return ALONGSIDE;
    return (found.side > 0) == is_to_backward ? ON_THE_LEFT : ON_THE_RIGHT;
}
