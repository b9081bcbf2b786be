#include "path/tidying.h"

#include <stdlib.h>

/* The line or circle that a piece would lie on without its grains. */
typedef struct carrier {
    rail edge;
    uint32_t tag;
} carrier;

typedef struct tidier {
    const drawing *d;
    LIST_OF(span) edges; /* Of the loop in hand. */
    bool is_out_of_memory, has_strayed;
} tidier;

static bool is_join(const carrier *c) { return kind_of_piece(c->tag) == JOIN; }

static carrier carrier_of(const drawing *d, uint32_t tag) {
    const span edge = span_of_course(d, course_of_piece(tag));
    return (carrier){kind_of_piece(tag) == JOIN ? (rail){.shape = edge} : rail_of(edge), tag};
}

static inline bearing gap_from(const drawing *d, const carrier *c, vector point) {
    bearing gap;
    if (is_join(c)) {
        const vector way = minus(point, c->edge.shape.from);
        gap.distance = greater(0x1p-500, norm(way));
        gap.normal = (vector){way.x / gap.distance, way.y / gap.distance};
    } else {
        gap = bearing_from(&c->edge, point);
    }
    gap.distance -= d->reach;
    return gap;
}

static vector onto(const drawing *d, const carrier *c, vector point) {
    const bearing gap = gap_from(d, c, point);
    return step_from(point, gap.normal, -gap.distance);
}

/* Beside an end of its edge. Where that serves, it is taken, so that drawn numbers come out as drawn. */
static vector end_of(const drawing *d, const carrier *side, bool is_last) {
    const rail *edge = &side->edge;
    return step_from(is_last ? edge->shape.to : edge->shape.from,
                     right_of(is_last ? edge->arriving : edge->leaving), d->reach);
}

/* An arc with a radius of under a grain counts as straight. */
static double curvature_of(const drawing *d, const carrier *c) {
    const double k = c->edge.curvature, curvature = is_join(c) ? 1 / d->reach : k / (1 + k * d->reach);
    return fabs(curvature) * d->grain < 1 ? curvature : 0;
}

/* What a tie has let through, such as the top of a circle that touches a line from within, is up to a grain
 * off. The point need only be near `own`. */
static bool agree_at(const drawing *d, const carrier *own, const carrier *other, vector point) {
    const bearing ours = gap_from(d, own, point);
    const bearing theirs = gap_from(d, other, step_from(point, ours.normal, -ours.distance));
    return fabs(theirs.distance) <= 1.25 * d->grain && inner(theirs.normal, ours.normal) > 0;
}

/* Parts in a row on one carrier. */
typedef struct run {
    carrier first, last;
    vector from, to;
    double length; /* Within 2%. */
    size_t end;
} run;

static double rough_length(span part) { return norm(chord_of(part)) * (1 + 0.6 * part.bulge * part.bulge); }

static double rough_sweep(const drawing *d, const run *whole) {
    return whole->length * fabs(curvature_of(d, &whole->first));
}

/* A loop's parts, from any of them on. */
typedef struct ring {
    const strand *parts;
    size_t count, start;
} ring;

static const strand *part_of(ring loop, size_t at) {
    at += loop.start;
    return &loop.parts[at < loop.count ? at : at - loop.count];
}

/* The first test is a quick one, which settles nearly all. */
static bool goes_on(const drawing *d, const run *so_far, const carrier *own, span part) {
    return fabs(gap_from(d, &so_far->first, part.to).distance) < 4 * d->grain &&
           agree_at(d, own, &so_far->first, part.to) && agree_at(d, own, &so_far->first, middle_of(part));
}

/* Of two carriers that part slowly, the one that is followed for much longer is kept. */
static bool takes_over(const drawing *d, const run *so_far, const carrier *own, span part) {
    const carrier *kept = &so_far->first;
    return !is_within(part.from, part.to, 4 * so_far->length) &&
           fabs(gap_from(d, own, so_far->from).distance) < 4 * d->grain && rough_sweep(d, so_far) < 2 &&
           agree_at(d, kept, own, so_far->from) && agree_at(d, kept, own, so_far->to) &&
           agree_at(d, kept, own, times(plus(so_far->from, so_far->to), 0.5));
}

/* `own` comes as the carrier of the part at `first`, and leaves as that of the part after the run. */
static void find_run(const drawing *d, ring loop, size_t first, carrier *own, run *found) {
    found->first = found->last = *own;
    const span opening = part_of(loop, first)->shape;
    found->from = opening.from, found->to = opening.to, found->length = rough_length(opening);
    for (found->end = first + 1; found->end < loop.count; found->end++) {
        const span part = part_of(loop, found->end)->shape;
        *own = carrier_of(d, part_of(loop, found->end)->tag);
        if (!goes_on(d, found, own, part)) {
            if (!takes_over(d, found, own, part))
                return;
            found->first = *own;
        }
        found->last = *own;
        found->to = part.to;
        found->length += rough_length(part);
    }
}

typedef struct junction {
    const run *before, *after;
    double sine; /* Between their normals, where they were found to meet. */
} junction;

/* Taking the grains out slides a corner by them over the sine: what is further is another crossing. In a thin
 * wedge a third edge could be in the way, which sounding shows unless the reach is next to nothing. */
static bool may_move(const drawing *d, const junction *at, vector to) {
    const double free_move = 8 * d->grain, room = lesser(at->before->length, at->after->length) / 4;
    if (is_within(to, at->after->from, lesser(free_move, room)))
        return true;
    const double move = norm(minus(to, at->after->from));
    if (move > free_move &&
        (move > 0x1p12 * free_move || move * fabs(at->sine) > free_move || move > greater(room, d->reach)))
        return false;
    return is_at_reach(d, to, d->grain / 16);
}

static bool is_on(const drawing *d, const carrier *c, vector point) {
    return fabs(gap_from(d, c, point).distance) < d->grain / 256;
}

static vector corner_between(const drawing *d, const run *before, const run *after) {
    const carrier *in = &before->last, *out = &after->first;
    vector corner = after->from;
    bearing a = gap_from(d, in, corner), b = gap_from(d, out, corner);
    const junction at = {before, after, outer(a.normal, b.normal)};
    for (int k = 0; k < 2; k++) {
        const vector end = end_of(d, k ? in : out, k);
        if (!is_join(k ? in : out) && is_within(end, corner, 0x1p15 * d->grain) &&
            is_on(d, k ? out : in, end) && may_move(d, &at, end))
            return end;
    }
    /* Newton's step squares the error. */
    const double bend = fabs(curvature_of(d, in)) + fabs(curvature_of(d, out));
    for (int step = 0; step < 3 && fabs(outer(a.normal, b.normal)) > 0x1p-16; step++) {
        const vector move = times(left_of(minus(times(b.normal, a.distance), times(a.normal, b.distance))),
                                  1 / outer(a.normal, b.normal));
        corner = plus(corner, move);
        if (inner(move, move) * bend < 0x1p-54) {
            if (may_move(d, &at, corner))
                return corner;
            break;
        }
        a = gap_from(d, in, corner), b = gap_from(d, out, corner);
    }
    return onto(d, curvature_of(d, out) == 0 ? out : in, after->from);
}

/* The bulge of an arc of the carrier. Half its sweep has its sine from the chord and its cosine from a
 * normal, so it is as good for a flat arc as for half a turn. */
static double bulge_on(const drawing *d, const carrier *c, span edge, bool is_minor) {
    const vector chord = chord_of(edge);
    const double length = norm(chord), sine = greater(lesser(curvature_of(d, c) * length / 2, 1), -1);
    const double cosine = inner(gap_from(d, c, edge.from).normal, right_of(chord)) / length;
    const double bulge = is_minor || cosine > 0 ? sine / (1 + fabs(cosine)) : (1 - cosine) / sine;
    const double drawn = is_join(c) ? 1 : c->edge.shape.bulge;
    return fabs(bulge - drawn) < 0x1p-44 * fabs(drawn) ? drawn : bulge;
}

/* An edge's middle moves with either end and with the bulge. */
static void add_edge(tidier *t, const carrier *c, span edge) {
    t->has_strayed |= !(fabs(gap_from(t->d, c, middle_of(edge)).distance) <= MOST_GRAINS_OFF * t->d->grain);
    t->is_out_of_memory |= !PUSH(t->edges, edge);
}

/* An arc of over half a turn magnifies the errors of its ends by its bulge, so it may have to be two. */
static void add_major_arc(tidier *t, const run *whole, span edge) {
    const drawing *d = t->d;
    const carrier *c = &whole->first;
    const bearing start = gap_from(d, c, edge.from), end = gap_from(d, c, edge.to);
    const double error = fabs(start.distance) + fabs(end.distance) + d->rounding;
    edge.bulge = is_within(edge.from, edge.to, d->grain) ? 0 : bulge_on(d, c, edge, false);
    const double size = fabs(edge.bulge);
    if (size > 0.4 && (size < 1.5 || size * error < 4 * d->grain)) {
        add_edge(t, c, edge);
        return;
    }
    const vector back = plus(start.normal, end.normal);
    const vector across = plus(start.normal, times(back, 1 / norm(back)));
    vector middle = step_from(onto(d, c, edge.from), across, -1 / curvature_of(d, c));
    if (!is_join(c) && is_within(middle, end_of(d, c, true), d->grain / 256))
        middle = end_of(d, c, true);
    const span halves[] = {{edge.from, middle, 0}, {middle, edge.to, 0}};
    for (int k = 0; k < 2; k++)
        add_edge(t, c, (span){halves[k].from, halves[k].to, bulge_on(d, c, halves[k], false)});
}

/* From *pen, which stays if the run has shrunk to nothing. */
static void add_run(tidier *t, const run *whole, vector *pen, vector to) {
    span edge = {*pen, to, 0};
    if (rough_sweep(t->d, whole) > 2.6) {
        add_major_arc(t, whole, edge);
    } else {
        if (is_within(edge.from, edge.to, t->d->grain) ||
            inner(chord_of(edge), minus(whole->to, whole->from)) <= 0)
            return;
        if (curvature_of(t->d, &whole->first) != 0)
            edge.bulge = bulge_on(t->d, &whole->first, edge, true);
        add_edge(t, &whole->first, edge);
    }
    *pen = to;
}

/* Drops the parts that exist only by their grains, and starts at the longest. */
static ring ring_of(const drawing *d, strand *parts, size_t count) {
    ring loop = {parts, 0, 0};
    vector kept = parts[0].shape.from;
    double most = 0;
    for (size_t at = 0; at < count; at++) {
        const vector chord = chord_of(parts[at].shape);
        if (kind_of_piece(parts[at].tag) == STUB || is_within(parts[at].shape.to, kept, 4.5 * d->grain))
            continue;
        if (inner(chord, chord) > most * 1.001)
            most = inner(chord, chord), loop.start = loop.count;
        kept = parts[at].shape.to;
        parts[loop.count++] = parts[at];
    }
    return loop;
}

static void find_edges(tidier *t, ring loop) {
    const drawing *d = t->d;
    run runs[2], opening;
    /* Where the longest part's run ends, another surely starts. */
    carrier own = carrier_of(d, part_of(loop, 0)->tag);
    find_run(d, loop, 0, &own, &opening);
    loop.start = (loop.start + opening.end) % loop.count;
    own = carrier_of(d, part_of(loop, 0)->tag);
    find_run(d, loop, 0, &own, &opening);

    /* The opening run is drawn last, when its start is known. */
    const run *before = &opening;
    vector first_corner = {0, 0}, pen = {0, 0};
    for (int turn = 0; before->end < loop.count; turn ^= 1) {
        find_run(d, loop, before->end, &own, &runs[turn]);
        const vector corner = corner_between(d, before, &runs[turn]);
        if (before == &opening)
            first_corner = pen = corner;
        else
            add_run(t, before, &pen, corner);
        before = &runs[turn];
    }
    const vector last_corner = corner_between(d, before, &opening);
    if (before == &opening)
        first_corner = pen = last_corner;
    else
        add_run(t, before, &pen, last_corner);
    add_run(t, &opening, &pen, first_corner);
    if (t->edges.count > 0)
        t->edges.at[t->edges.count - 1].to = t->edges.at[0].from;
}

/* An edge there and back: what is left between two that are twice the reach apart, give or take the grains.
 */
static bool is_sliver(const tidier *t) {
    const span *edges = t->edges.at;
    return t->edges.count < 2 ||
           (t->edges.count == 2 && is_within(middle_of(edges[0]), middle_of(edges[1]), t->d->grain));
}

static void write_path(const tidier *t, path_set *outline) {
    const size_t count = t->edges.count;
    for (size_t at = 0; at < count; at++) {
        const span edge = t->d->shrinks ? reversed(t->edges.at[count - 1 - at]) : t->edges.at[at];
        graze_path_set_add(outline, edge.from, edge.bulge);
    }
    graze_path_set_add(outline, t->edges.at[0].from, 0);
    graze_path_set_end_path(outline);
}

graze_error graze_tidy(const drawing *d, chains *loops, path_set *outline) {
    tidier t = {.d = d};
    for (size_t chain = 0; chain < loops->ends.count && !t.is_out_of_memory; chain++) {
        const uint32_t first = start_of_chain(loops, chain);
        const ring loop = ring_of(d, loops->strands.at + first, loops->ends.at[chain] - first);
        t.edges.count = 0;
        t.is_out_of_memory = !HAS_ROOM(t.edges, loop.count);
        if (loop.count > 0)
            find_edges(&t, loop);
        if (!is_sliver(&t))
            write_path(&t, outline);
    }
    free(t.edges.at);
    if (t.is_out_of_memory || outline->is_out_of_memory)
        return GRAZE_ERROR_OUT_OF_MEMORY;
    return t.has_strayed ? GRAZE_ERROR_UNRESOLVED : GRAZE_OK;
}
