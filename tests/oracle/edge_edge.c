/* Two edges: where their circles or lines meet, and which of those points lie on both. */
#include "oracle/edge.h"
#include "oracle/rules.h"

/* (base + step sqrt(radicand)) / divisor, with a positive divisor. */
typedef struct surd_point {
    vector base, step;
    number radicand, divisor;
} surd_point;

static int side_of(surd_point p, vector from, vector normal) {
    return exact_sign_of_surd(dot(normal, moved(p.base, from, negated(p.divisor))), dot(normal, p.step),
                              p.radicand);
}

/* For a point of its circle or line. */
static bool holds(const edge *e, surd_point p) {
    vector step = step_of(e->chord);
    if (e->is_arc) {
        return exact_sign(e->bulge) * side_of(p, e->chord.start, turned_right(step)) >= 0;
    }
    return side_of(p, e->chord.start, step) >= 0 && side_of(p, e->chord.end, step) <= 0;
}

static bool has_point(const edge *e, vector p) { return gap_sign(e, p, exactly(0)) == 0; }

static bool has_within(const edge *e, vector p) {
    return has_point(e, p) && !is_null(minus(p, e->chord.start)) && !is_null(minus(p, e->chord.end));
}

static vector middle_of(const edge *e) {
    return moved(midpoint(e->chord.start, e->chord.end), turned_right(step_of(e->chord)), halved(e->bulge));
}

static shared_points along_one_curve(const edge *a, const edge *b) {
    if (has_within(a, b->chord.start) || has_within(a, b->chord.end) || has_within(b, a->chord.start) ||
        has_within(b, a->chord.end) || has_point(b, middle_of(a))) {
        return (shared_points){.count = ENDLESS};
    }
    shared_points found = {0};
    const vector ends[] = {a->chord.start, a->chord.end};
    for (size_t k = 0; k < 2; k++) {
        found.at[found.count] = ends[k];
        found.count += has_point(b, ends[k]);
    }
    return found;
}

/* An arc's circle is weight |X|^2 + (this line's value) = 0. */
static line carrier_of(const edge *e) {
    vector s = e->chord.start;
    if (!e->is_arc) {
        return line_through(s, step_of(e->chord));
    }
    vector normal = scaled(e->weighted_centre, exactly(-2));
    return (line){normal, negated(dot(s, moved(normal, s, e->weight)))};
}

static line common_line(const edge *arc, const edge *other) {
    line a = carrier_of(arc);
    line b = carrier_of(other);
    return other->is_arc ? (line){minus(scaled(a.normal, other->weight), scaled(b.normal, arc->weight)),
                                  sub(mul(a.c, other->weight), mul(b.c, arc->weight))}
                         : b;
}

static void add_if_shared(shared_points *found, const edge *a, const edge *b, surd_point p) {
    if (holds(a, p) && holds(b, p)) {
        found->at[found->count++] = divided(moved(p.base, p.step, root(p.radicand)), p.divisor);
    }
}

static shared_points of_segments(const edge *a, const edge *b) {
    shared_points found = {0};
    number height = line_value(carrier_of(b), a->chord.start);
    number fall = sub(height, line_value(carrier_of(b), a->chord.end));
    if (is_zero(fall)) {
        return is_zero(height) ? along_one_curve(a, b) : found;
    }
    vector base = moved(scaled(a->chord.start, magnitude(fall)), step_of(a->chord),
                        signed_by(exact_sign(fall), height));
    add_if_shared(&found, a, b, (surd_point){base, zero_vector(), exactly(0), magnitude(fall)});
    return found;
}

static shared_points with_an_arc(const edge *a, const edge *b) {
    shared_points found = {0};
    const edge *arc = a->is_arc ? a : b;
    line cut = common_line(arc, a->is_arc ? b : a);
    number norm = length_squared(cut.normal);
    if (is_zero(norm)) {
        return is_zero(cut.c) ? along_one_curve(a, b) : found;
    }
    number height = add(dot(cut.normal, arc->weighted_centre), mul(cut.c, arc->weight));
    surd_point p = {moved(scaled(arc->weighted_centre, norm), cut.normal, negated(height)),
                    turned_left(cut.normal), sub(mul(radius_squared(arc), norm), squared(height)),
                    mul(norm, arc->weight)};
    for (int k = 0; k <= exact_sign(p.radicand); k++, p.step = reversed(p.step)) {
        add_if_shared(&found, a, b, p);
    }
    /* The distance from the start over that from the end grows along an edge. */
    segment s = a->chord;
    if (found.count == 2 && is_less(mul(distance(found.at[1], s.start), distance(found.at[0], s.end)),
                                    mul(distance(found.at[0], s.start), distance(found.at[1], s.end)))) {
        return (shared_points){2, {found.at[1], found.at[0]}};
    }
    return found;
}

shared_points points_shared(const edge *first, const edge *second) {
    if (is_null(step_of(first->chord))) {
        return (shared_points){has_point(second, first->chord.start), {first->chord.start}};
    }
    if (is_null(step_of(second->chord))) {
        return (shared_points){has_point(first, second->chord.start), {second->chord.start}};
    }
    return first->is_arc || second->is_arc ? with_an_arc(first, second) : of_segments(first, second);
}

/* A point may slide along both edges, but not across a gap to the other solution. */
static void require_own_solutions(row_check *t, const edge edges[2], const vector truth[2],
                                  const vector points[2]) {
    number lead = dot(unit(minus(truth[1], truth[0])), minus(points[0], points[1]));
    require_short(t, "the points are out of order", greater(lead, exactly(0)));
    number gap = distance_to(&edges[1], nearest_on(&edges[0], midpoint(truth[0], truth[1])));
    for (size_t slot = 0; slot < 2; slot++) {
        number off = distance(points[slot], truth[slot]);
        if (is_less(distance(points[slot], truth[1 - slot]), off)) {
            require_short(t, "a point is the other solution", lesser(gap, off));
        }
    }
}

static void require_ends_kept(row_check *t, const edge edges[2], const vector points[2]) {
    for (size_t k = 0; k < 4; k++) {
        vector end = k % 2 ? edges[k / 2].chord.end : edges[k / 2].chord.start;
        require(t, "an end on the other edge is not returned as it is",
                !has_point(&edges[1 - k / 2], end) || is_null(minus(points[0], end)) ||
                    is_null(minus(points[1], end)));
    }
}

void edge_edge_rule(row_check *t) {
    static const graze_status by_count[] = {GRAZE_NONE, GRAZE_ONE, GRAZE_TWO, [ENDLESS] = GRAZE_INFINITE};
    edge edges[2];
    edges[0] = take_edge(t);
    edges[1] = take_edge(t);
    shared_points truth = points_shared(&edges[0], &edges[1]);
    if (!expect_status(t, by_count[truth.count])) {
        return;
    }
    vector points[2];
    for (size_t slot = 0; slot < 2; slot++) {
        points[slot] = output_vector(t, truth.at[truth.count == 2 ? slot : 0]);
        require_short(t, "a point is off the first edge", distance_to(&edges[0], points[slot]));
        require_short(t, "a point is off the second edge", distance_to(&edges[1], points[slot]));
    }
    require_ends_kept(t, edges, points);
    if (truth.count == 2) {
        require_own_solutions(t, edges, truth.at, points);
    }
}
