#include "path/raw_offset.h"

typedef struct builder {
    const drawing *d;
    const uint8_t *salts;
    edge_tree *pieces;
} builder;

typedef struct leg {
    offset_edge edge;
    uint32_t course;
    double length; /* Of its piece's chord. 0 if its arc is too tight to have one. */
} leg;

/* From 0 to 1, by the finaliser of SplitMix64. `use` tells the amounts of one joint apart. */
static double chance(const builder *b, uint32_t before, uint32_t after, unsigned use) {
    const uint64_t salt = (uint64_t)b->salts[before / 2] + b->salts[after / 2];
    uint64_t bits = ((salt << 32 | after) << 3 | use) * UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return (double)(int64_t)((bits ^ bits >> 31) >> 11) * 0x1p-53;
}

static double reach_at(const builder *b, uint32_t before, uint32_t after, unsigned use) {
    return b->d->reach + b->d->grain * (1 + chance(b, before, after, use));
}

static leg leg_of(const builder *b, uint32_t course) {
    const offset_edge edge = offset_edge_of(span_of_course(b->d, course));
    const double stretch = 1 + edge.curvature * (b->d->reach + 2.25 * b->d->grain);
    return (leg){edge, course, edge.chord * greater(stretch, 0)};
}

/* A stub slants away from its own shape, so that those of two like edges do not lie on one line. */
static vec2 foot_of_stub(const builder *b, vec2 corner, vec2 tangent, double slant) {
    return vec2_along(vec2_along(corner, vec2_right(tangent), b->d->reach), tangent, b->d->grain * slant);
}

static void end_with_stub(const builder *b, vec2 end, vec2 tangent, vec2 corner, uint32_t course) {
    const vec2 foot = foot_of_stub(b, corner, tangent, (1 + 3 * chance(b, course, course, 2)) / 16);
    edge_tree_add(b->pieces, (edge2){end, foot, 0}, tag_of(STUB, course));
}

static void start_with_stub(const builder *b, vec2 start, vec2 tangent, vec2 corner, uint32_t course) {
    const vec2 foot = foot_of_stub(b, corner, tangent, -(1 + 3 * chance(b, course, course, 3)) / 16);
    edge_tree_add(b->pieces, (edge2){foot, start, 0}, tag_of(STUB, course));
}

/* The shape of an arc that is too tight ends at its centre, which may yet be just beyond the reach. */
static void add_tip(const builder *b, const leg *tight) {
    const offset_edge *edge = &tight->edge;
    const double radius = -1 / edge->curvature, grain = b->d->grain;
    if (radius < b->d->reach + grain / 2)
        return;
    const vec2 centre = vec2_along(edge->shape.start, vec2_right(edge->leaving), radius);
    const double beyond = grain * (1 + chance(b, tight->course, tight->course, 4)) / 4;
    const vec2 tip = vec2_along(centre, vec2_right(edge_chord(edge->shape)), beyond / edge->chord);
    start_with_stub(b, tip, edge->leaving, edge->shape.start, tight->course);
    end_with_stub(b, tip, edge->arriving, edge->shape.end, tight->course);
}

typedef struct joint {
    enum { SHARED, ROUND, BROKEN } kind;
    vec2 end, start; /* Of the pieces before and after. */
    double reach;
} joint;

/* Whether a piece's end can slide back by `trim` with its bulge kept, and stay within a grain / 32. */
static bool can_trim(const builder *b, const leg *side, double trim) {
    return trim < 0.45 * side->length && trim * fabs(side->edge.shape.bulge) < b->d->grain / 32;
}

static joint joint_of(const builder *b, const leg *before, const leg *after) {
    const vec2 corner = after->edge.shape.start, in = before->edge.arriving, out = after->edge.leaving;
    const double sine = vec2_cross(in, out), cosine = vec2_dot(in, out);
    const double reach = reach_at(b, before->course, after->course, 0);
    if (cosine > -0.9) {
        const double trim = -reach * sine / (1 + cosine);
        if (trim > -b->d->grain / 32 && can_trim(b, before, fabs(trim)) && can_trim(b, after, fabs(trim))) {
            const vec2 mitre = vec2_along(corner, vec2_right(vec2_add(in, out)), reach / (1 + cosine));
            return (joint){SHARED, mitre, mitre, reach};
        }
    }
    /* A cusp may turn either way for all that its tangents tell, and going round it does no harm. */
    const bool is_round = cosine < 0 ? sine > -0x1p-20 : reach * sine > b->d->grain / 64;
    const double next_reach = is_round ? reach : reach_at(b, before->course, after->course, 1);
    return (joint){is_round ? ROUND : BROKEN, vec2_along(corner, vec2_right(in), reach),
                   vec2_along(corner, vec2_right(out), next_reach), reach};
}

static void add_arc(const builder *b, vec2 from, vec2 to, vec2 in, vec2 out, uint32_t course) {
    const double bulge = vec2_length(vec2_sub(out, in)) / (2 + vec2_length(vec2_add(out, in)));
    edge_tree_add(b->pieces, (edge2){from, to, bulge}, tag_of(JOIN, course));
}

static void add_join(const builder *b, const joint *round, vec2 corner, vec2 in, vec2 out, uint32_t course) {
    if (vec2_dot(in, out) > -0.5) {
        add_arc(b, round->end, round->start, in, out, course);
        return;
    }
    const vec2 ahead = vec2_scale(vec2_sub(in, out), 1 / vec2_length(vec2_sub(in, out)));
    const vec2 middle = vec2_along(corner, ahead, round->reach);
    add_arc(b, round->end, middle, in, vec2_left(ahead), course);
    add_arc(b, middle, round->start, vec2_left(ahead), out, course);
}

static void add_joint(const builder *b, const joint *made, const leg *before, const leg *after) {
    const vec2 corner = after->edge.shape.start, in = before->edge.arriving, out = after->edge.leaving;
    const double idle = idle_depth(b->d);
    if (made->kind == ROUND) {
        if (before->length == 0 && !comes_within(&before->edge, made->end, idle))
            start_with_stub(b, made->end, in, corner, after->course);
        add_join(b, made, corner, in, out, after->course);
        if (after->length == 0 && !comes_within(&after->edge, made->start, idle))
            end_with_stub(b, made->start, out, corner, before->course);
    } else if (made->kind == BROKEN) {
        if (before->length > 0 && !comes_within(&after->edge, made->end, idle))
            end_with_stub(b, made->end, in, corner, before->course);
        if (after->length > 0 && !comes_within(&before->edge, made->start, idle))
            start_with_stub(b, made->start, out, corner, after->course);
    }
}

/* A closed tour: `ahead` edges forwards from `first`, and then `back` edges backwards down to it. */
static void add_tour(const builder *b, uint32_t first, uint32_t ahead, uint32_t back) {
    const uint32_t count = ahead + back, last = back ? 2 * first + 1 : 2 * (first + ahead - 1);
    leg before = leg_of(b, last), own = leg_of(b, ahead ? 2 * first : 2 * (first + back) - 1);
    const leg opening = own;
    vec2 start = joint_of(b, &before, &own).start;
    for (uint32_t k = 1; k <= count; k++) {
        before = own;
        own = k == count ? opening : leg_of(b, k < ahead ? 2 * (first + k) : 2 * (first + count - k) - 1);
        const joint made = joint_of(b, &before, &own);
        if (before.length > 0)
            edge_tree_add(b->pieces, (edge2){start, made.end, before.edge.shape.bulge},
                          tag_of(SIDE, before.course));
        else
            add_tip(b, &before);
        add_joint(b, &made, &before, &own);
        start = made.start;
    }
    graze_edge_tree_end_chain(b->pieces);
}

static void add_circle(const builder *b, vec2 centre, uint32_t course) {
    const vec2 way = {reach_at(b, course, course, 0), 0};
    edge_tree_add(b->pieces, (edge2){vec2_add(centre, way), vec2_sub(centre, way), 1}, tag_of(JOIN, course));
    edge_tree_add(b->pieces, (edge2){vec2_sub(centre, way), vec2_add(centre, way), 1}, tag_of(JOIN, course));
    graze_edge_tree_end_chain(b->pieces);
}

void graze_raw_offset(const drawing *d, const uint8_t *salts, edge_tree *pieces) {
    const builder b = {d, salts, pieces};
    /* For a side and a join, both ways. With one block this large, glibc also keeps its heap between calls.
     */
    pieces->is_out_of_memory |= !ARRAY_RESERVE(pieces->edges, 4 * d->edges.edges.count);
    for (size_t chain = 0; chain < d->edges.ends.count; chain++) {
        const uint32_t first = start_of_chain(&d->edges, chain), count = d->edges.ends.items[chain] - first;
        const edge2 opening = d->edges.edges.items[first].shape;
        if (vec2_equal(opening.start, opening.end)) {
            add_circle(&b, opening.start, 2 * first);
        } else if (!is_loop(d, chain)) {
            add_tour(&b, first, count, count);
        } else {
            if (d->sides.items[chain] & ON_RIGHT)
                add_tour(&b, first, count, 0);
            if (d->sides.items[chain] & ON_LEFT)
                add_tour(&b, first, 0, count);
        }
    }
}
