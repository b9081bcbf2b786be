#include "path/raw_offset.h"

typedef struct builder {
    const drawing *d;
    const uint8_t *salts;
    chains *pieces;
} builder;

typedef struct leg {
    rail edge;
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
    const rail edge = rail_of(span_of_course(b->d, course));
    const double stretch = 1 + edge.curvature * (b->d->reach + 2.25 * b->d->grain);
    return (leg){edge, course, edge.chord * greater(stretch, 0)};
}

/* A stub slants away from its own shape, so that those of two like edges do not lie on one line. */
static vector foot_of_stub(const builder *b, vector corner, vector tangent, double slant) {
    return step_from(step_from(corner, right_of(tangent), b->d->reach), tangent, b->d->grain * slant);
}

static void end_with_stub(const builder *b, vector end, vector tangent, vector corner, uint32_t course) {
    const vector foot = foot_of_stub(b, corner, tangent, (1 + 3 * chance(b, course, course, 2)) / 16);
    add_strand(b->pieces, (span){end, foot, 0}, tag_of(STUB, course));
}

static void start_with_stub(const builder *b, vector start, vector tangent, vector corner, uint32_t course) {
    const vector foot = foot_of_stub(b, corner, tangent, -(1 + 3 * chance(b, course, course, 3)) / 16);
    add_strand(b->pieces, (span){foot, start, 0}, tag_of(STUB, course));
}

/* The shape of an arc that is too tight ends at its centre, which may yet be just beyond the reach. */
static void add_tip(const builder *b, const leg *tight) {
    const rail *edge = &tight->edge;
    const double radius = -1 / edge->curvature, grain = b->d->grain;
    if (radius < b->d->reach + grain / 2)
        return;
    const vector centre = step_from(edge->shape.from, right_of(edge->leaving), radius);
    const double beyond = grain * (1 + chance(b, tight->course, tight->course, 4)) / 4;
    const vector tip = step_from(centre, right_of(chord_of(edge->shape)), beyond / edge->chord);
    start_with_stub(b, tip, edge->leaving, edge->shape.from, tight->course);
    end_with_stub(b, tip, edge->arriving, edge->shape.to, tight->course);
}

typedef struct joint {
    enum { SHARED, ROUND, BROKEN } kind;
    vector end, start; /* Of the pieces before and after. */
    double reach;
} joint;

/* Whether a piece's end can slide back by `trim` with its bulge kept, and stay within a grain / 32. */
static bool can_trim(const builder *b, const leg *side, double trim) {
    return trim < 0.45 * side->length && trim * fabs(side->edge.shape.bulge) < b->d->grain / 32;
}

static joint joint_of(const builder *b, const leg *before, const leg *after) {
    const vector corner = after->edge.shape.from, in = before->edge.arriving, out = after->edge.leaving;
    const double sine = outer(in, out), cosine = inner(in, out);
    const double reach = reach_at(b, before->course, after->course, 0);
    if (cosine > -0.9) {
        const double trim = -reach * sine / (1 + cosine);
        if (trim > -b->d->grain / 32 && can_trim(b, before, fabs(trim)) && can_trim(b, after, fabs(trim))) {
            const vector mitre = step_from(corner, right_of(plus(in, out)), reach / (1 + cosine));
            return (joint){SHARED, mitre, mitre, reach};
        }
    }
    /* A cusp may turn either way for all that its tangents tell, and going round it does no harm. */
    const bool is_round = cosine < 0 ? sine > -0x1p-20 : reach * sine > b->d->grain / 64;
    const double next_reach = is_round ? reach : reach_at(b, before->course, after->course, 1);
    return (joint){is_round ? ROUND : BROKEN, step_from(corner, right_of(in), reach),
                   step_from(corner, right_of(out), next_reach), reach};
}

static void add_arc(const builder *b, vector from, vector to, vector in, vector out, uint32_t course) {
    const double bulge = norm(minus(out, in)) / (2 + norm(plus(out, in)));
    add_strand(b->pieces, (span){from, to, bulge}, tag_of(JOIN, course));
}

static void add_join(const builder *b, const joint *round, vector corner, vector in, vector out,
                     uint32_t course) {
    if (inner(in, out) > -0.5) {
        add_arc(b, round->end, round->start, in, out, course);
        return;
    }
    const vector ahead = times(minus(in, out), 1 / norm(minus(in, out)));
    const vector middle = step_from(corner, ahead, round->reach);
    add_arc(b, round->end, middle, in, left_of(ahead), course);
    add_arc(b, middle, round->start, left_of(ahead), out, course);
}

static void add_joint(const builder *b, const joint *made, const leg *before, const leg *after) {
    const vector corner = after->edge.shape.from, in = before->edge.arriving, out = after->edge.leaving;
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
    vector start = joint_of(b, &before, &own).start;
    for (uint32_t k = 1; k <= count; k++) {
        before = own;
        own = k == count ? opening : leg_of(b, k < ahead ? 2 * (first + k) : 2 * (first + count - k) - 1);
        const joint made = joint_of(b, &before, &own);
        if (before.length > 0)
            add_strand(b->pieces, (span){start, made.end, before.edge.shape.bulge},
                       tag_of(SIDE, before.course));
        else
            add_tip(b, &before);
        add_joint(b, &made, &before, &own);
        start = made.start;
    }
    graze_chains_end_chain(b->pieces);
}

static void add_circle(const builder *b, vector centre, uint32_t course) {
    const vector way = {reach_at(b, course, course, 0), 0};
    add_strand(b->pieces, (span){plus(centre, way), minus(centre, way), 1}, tag_of(JOIN, course));
    add_strand(b->pieces, (span){minus(centre, way), plus(centre, way), 1}, tag_of(JOIN, course));
    graze_chains_end_chain(b->pieces);
}

void graze_raw_offset(const drawing *d, const uint8_t *salts, chains *pieces) {
    const builder b = {d, salts, pieces};
    /* For a side and a join, both ways. With one block this large, glibc also keeps its heap between calls.
     */
    pieces->is_out_of_memory |= !HAS_ROOM(pieces->strands, 4 * d->edges.strands.count);
    for (size_t chain = 0; chain < d->edges.ends.count; chain++) {
        const uint32_t first = start_of_chain(&d->edges, chain), count = d->edges.ends.at[chain] - first;
        const span opening = d->edges.strands.at[first].shape;
        if (is_same(opening.from, opening.to)) {
            add_circle(&b, opening.from, 2 * first);
        } else if (!is_loop(d, chain)) {
            add_tour(&b, first, count, count);
        } else {
            if (d->sides.at[chain] & ON_RIGHT)
                add_tour(&b, first, count, 0);
            if (d->sides.at[chain] & ON_LEFT)
                add_tour(&b, first, 0, count);
        }
    }
}
