/* Two edges meet at an intersection of their circles or lines that is on both. Where the power along the
 * first edge rises through 0, that along the second falls. So passage.h names the same two roots for each
 * edge, and they can be matched without computing them. */
#include "edge/edge.h"
#include "edge/passage.h"

/* One edge as it runs through the other's circle or line. */
typedef struct run {
    edge own;
    bend shape;
    term2 u, w; /* Its start, from the other's ends. */
    term at_start, at_end, slope;
    sign start, middle, end;
    passage through;
} run;

/* At the other edge's end, w and the power are 0. That is set directly, since cross(d, u) may have too many
 * digits for a stage to prove it. */
INLINE term power_at(bend shape, term2 u, term2 w) {
    return known_zero_where(is_zero_vector(rounded(w)), bend_power(shape, u, w));
}

INLINE run run_through(lanes *rows, mask needed, edge own, bend shape, edge other, bend other_shape) {
    run r = {.own = own, .shape = shape, .u = sub(own.start, other.start), .w = sub(own.start, other.end)};
    r.at_start = power_at(other_shape, r.u, r.w);
    r.at_end = power_at(other_shape, sub(own.end, other.start), sub(own.end, other.end));
    r.start = sign_within(rows, needed, r.at_start);
    r.end = sign_within(rows, needed, r.at_end);
    mask open = needs_middle(needed, r.start, r.end);
    if (shape.curved) {
        r.slope = dot(bend_gradient(other_shape, r.u, r.w), start_tangent(shape));
        r.middle = sign_within(rows, open, add(term_twice(mul(shape.turn.x, r.at_start)), r.slope));
    } else {
        r.middle =
            (sign){both(open, either(r.start.negative, r.end.negative)), both(r.start.zero, r.end.zero),
                   both(open, either(r.start.positive, r.end.positive))};
    }
    r.through = passage_of(r.start, r.middle, r.end);
    return r;
}

INLINE mask lies_along(const run *r) { return both(both(r->start.zero, r->end.zero), r->middle.zero); }

/* Points of one edge's circle are s + q (T + 2 b q left(T)) / (1 + (2 b q)^2), with T its start tangent.
 * The other's power there has the sign of c0 + c1 q + c2 q^2. */
typedef struct quadratic_along_circle {
    real2 start, tangent;
    real sine;
    term c0, c1, c2, discriminant;
} quadratic_along_circle;

INLINE term leading_coefficient(const run *r, bend other) {
    term sine = r->shape.turn.y, sideways = cross(start_tangent(r->shape), bend_gradient(other, r->u, r->w));
    return add(mul(sine, add(mul(sine, r->at_start), sideways)),
               mul(other.turn.y, square(mul(r->shape.chord, r->shape.k))));
}

/* The point is found on the circle of smaller radius, since the other circle's power then suffers the least
 * cancellation. */
INLINE mask is_tighter(bend a, bend b) {
    real_bend p = rounded_bend(a), q = rounded_bend(b);
    return less(mul(mul(real_abs(q.turn.y), p.k), taxicab_length(p.chord)),
                mul(mul(real_abs(p.turn.y), q.k), taxicab_length(q.chord)));
}

INLINE quadratic_along_circle circling_of(mask on_first, const run *a, const run *b) {
    quadratic_along_circle c = {
        choose(on_first, rounded(a->own.start), rounded(b->own.start)),
        choose(on_first, rounded(start_tangent(a->shape)), rounded(start_tangent(b->shape))),
        choose(on_first, rounded(a->shape.turn.y), rounded(b->shape.turn.y)),
        choose(on_first, a->at_start, b->at_start),
        choose(on_first, a->slope, b->slope),
        .c2 = choose(on_first, leading_coefficient(a, b->shape), leading_coefficient(b, a->shape))};
    c.discriminant = sub(square(c.c1), mul(term_twice(c.c0), term_twice(c.c2)));
    return c;
}

/* A place, as a step from the start of one of the edges. */
typedef struct edge_step {
    mask on_first;
    real2 way;
} edge_step;

INLINE real2 way_round(lanes *rows, mask needed, const quadratic_along_circle *c, mask rising) {
    fraction q = root_of(rounded(c->c0), rounded(c->c1), rounded(c->c2), rounded(c->discriminant), rising);
    real sideways = mul(c->sine, q.over), norm = add(square(q.under), square(sideways));
    doubt_unless(rows, needed, both(less_equal(rows->smallest, norm), less_equal(norm, rows->largest)));
    real scale = real_div(q.over, norm);
    return add(mul(c->tangent, mul(q.under, scale)), mul(left(c->tangent), mul(sideways, scale)));
}

/* At a shallow angle, rounding can slide a point along both circles and off an end. */
INLINE void require_on_edge(lanes *rows, mask needed, bend shape, real2 u, real slack) {
    real_bend e = rounded_bend(shape);
    real2 w = sub(u, e.chord);
    real reach = mul(slack, real_max(largest_part(u), largest_part(w)));
    doubt_unless(rows, needed, less_equal(real_bend_overshoot(e, u, w), e.curved ? mul(reach, e.k) : reach));
}

INLINE real2 place_of(lanes *rows, mask needed, const run *a, const run *b, edge_step to) {
    real2 between = rounded(a->u);
    real slack = mul(real_max(largest_part(to.way), largest_part(between)), real_splat(4 * UNIT_ROUNDOFF));
    if (a->shape.curved)
        require_on_edge(rows, needed, a->shape, choose(to.on_first, to.way, sub(to.way, between)), slack);
    require_on_edge(rows, needed, b->shape, choose(to.on_first, add(to.way, between), to.way), slack);
    return add(choose(to.on_first, rounded(a->own.start), rounded(b->own.start)), to.way);
}

/* A root that is an end is returned as that end, bit for bit. */
typedef struct known_place {
    mask known;
    real2 at;
} known_place;

INLINE known_place or_own_end(known_place so_far, const run *r, mask rising) {
    mask starts = both(r->start.zero, either(r->middle.zero, differ(rising, r->middle.negative)));
    mask ends = both(r->end.zero, either(r->middle.zero, differ(rising, r->middle.positive)));
    return (known_place){either(so_far.known, either(starts, ends)),
                         choose(starts, rounded(r->own.start), choose(ends, rounded(r->own.end), so_far.at))};
}

INLINE known_place end_at_root(const run *a, const run *b, mask rising) {
    known_place none = {mask_none(), {zero(), zero()}};
    return IS_FIRST_STAGE ? none : or_own_end(or_own_end(none, b, mask_not(rising)), a, rising);
}

INLINE answer lines_cross(lanes *rows, mask meet, const run *a, const run *b) {
    known_place end = end_at_root(a, b, a->through.rises);
    mask needed = but_not(meet, end.known);
    real fall = sub(rounded(a->at_start), rounded(a->at_end));
    require_not_tiny_where(rows, needed, real_abs(fall));
    edge_step to = {mask_all(), mul(rounded(a->shape.chord), real_div(rounded(a->at_start), fall))};
    real2 at = choose(end.known, end.at, place_of(rows, needed, a, b, to));
    return (answer){one_or_none(meet), {at.x, at.y, at.x, at.y}};
}

INLINE answer circles_cross(lanes *rows, mask rises, mask falls, const run *a, const run *b) {
    mask on_first = is_tighter(a->shape, b->shape);
    quadratic_along_circle c = circling_of(on_first, a, b);
    mask unsettled = both(either(rises, falls), both(a->through.if_real, b->through.if_real));
    sign depth = sign_within(rows, unsettled, c.discriminant);
    mask grazes = either(depth.zero, either(a->through.grazes_end, b->through.grazes_end));
    mask meet = but_not(either(rises, falls), depth.negative);
    mask twice = but_not(both(meet, both(rises, falls)), grazes);

    /* root_of would take a discriminant that has overflowed for 0. */
    doubt_unless(rows, meet, less(real_abs(rounded(c.discriminant)), real_splat(INFINITY)));

    answer result = {.outcome = one_or_two(but_not(meet, twice), twice)};
    mask rising = but_not(rises, both(twice, a->through.falls_first));
#pragma GCC unroll 2
    for (size_t slot = 0; slot < 2; slot++, rising = mask_not(rising)) {
        known_place end = end_at_root(a, b, rising);
        mask needed = but_not(slot ? twice : meet, end.known);
        edge_step to = {on_first, way_round(rows, needed, &c, mask_not(differ(rising, on_first)))};
        real2 at = choose(end.known, end.at, place_of(rows, needed, a, b, to));
        result.values[2 * slot] = at.x;
        result.values[2 * slot + 1] = at.y;
    }
    return result;
}

INLINE sign overshoot_of(lanes *rows, mask needed, term2 point, const run *other) {
    term2 w = sub(point, other->own.end);
    term overshoot = bend_overshoot(other->shape, sub(point, other->own.start), w);
    return sign_within(rows, needed, known_zero_where(is_zero_vector(rounded(w)), overshoot));
}

/* Edges of one circle or line share a length if an end of one is within the other, or if they are the same.
 * An edge that is a point comes here too, if it is on the other's circle. */
INLINE answer meet_along(lanes *rows, mask needed, const run *a, const run *b) {
    sign a_start = overshoot_of(rows, needed, a->own.start, b),
         a_end = overshoot_of(rows, needed, a->own.end, b);
    sign b_start = overshoot_of(rows, needed, b->own.start, a),
         b_end = overshoot_of(rows, needed, b->own.end, a);
    mask a_is_point = is_zero_vector(rounded(a->shape.chord)),
         b_is_point = is_zero_vector(rounded(b->shape.chord));
    real same_bulge = negate_where(is_zero_vector(rounded(a->w)), rounded(b->own.bulge));
    mask is_same = both(both(a_start.zero, a_end.zero), equal(rounded(a->own.bulge), same_bulge));
    mask overlap = either(
        either(either(a_start.negative, a_end.negative), either(b_start.negative, b_end.negative)), is_same);
    overlap = but_not(overlap, either(a_is_point, b_is_point));

    mask starts = at_most_zero(a_start), ends = but_not(at_most_zero(a_end), a_is_point);
    mask twice = both(starts, ends), meet = either(either(starts, ends), b_start.negative);
    real2 first =
        choose(starts, rounded(a->own.start), choose(ends, rounded(a->own.end), rounded(b->own.start)));
    real2 second = rounded(a->own.end);
    return (answer){or_infinite(one_or_two(but_not(meet, twice), twice), overlap),
                    {first.x, first.y, second.x, second.y}};
}

INLINE answer edges_meet(lanes *rows, edge first, edge second, bool curved) {
    bend first_shape = bend_of(rows, first, curved), second_shape = bend_of(rows, second, curved);
    run a = run_through(rows, mask_all(), first, first_shape, second, second_shape);
    run b =
        run_through(rows, either(a.through.rises, a.through.falls), second, second_shape, first, first_shape);
    real size2 =
        add(add(square(rounded(a.shape.chord)), square(rounded(b.shape.chord))), square(rounded(a.u)));
    require_not_huge(rows, size2);

    mask along = both(lies_along(&a), lies_along(&b));
    mask rises = but_not(both(a.through.rises, b.through.falls), either(lies_along(&a), lies_along(&b)));
    mask falls = but_not(both(a.through.falls, b.through.rises), either(lies_along(&a), lies_along(&b)));
    answer result = {.outcome = one_or_none(mask_none())};
    if (worth_doing(either(rises, falls)))
        result = curved ? circles_cross(rows, rises, falls, &a, &b)
                        : lines_cross(rows, either(rises, falls), &a, &b);
    if (any(unless_first_stage(rows, along)))
        result = chosen_answer(along, meet_along(rows, along, &a, &b), result);
    return result;
}

INLINE answer edge_edge(lanes *rows) {
    edge first = take_edge(rows);
    edge second = take_edge(rows);
    RETURN_BY_KIND(rows, both(is_straight(first), is_straight(second)),
                   edges_meet(rows, first, second, false), edges_meet(rows, first, second, true));
}
