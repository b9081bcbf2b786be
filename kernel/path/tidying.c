#include "path/tidying.h"

#include <stdlib.h>

/* The line or circle that a piece would lie on without its grains. */
typedef struct carrier {
    offset_edge edge;
    uint32_t tag;
} carrier;

typedef struct tidier {
    const drawing *d;
    ARRAY_OF(edge2) edges; /* Of the loop in hand. */
    bool is_out_of_memory, has_strayed;
} tidier;

static bool is_join(const carrier *c) { return kind_of_piece(c->tag) == JOIN; }

static carrier carrier_of(const drawing *d, uint32_t tag) {
    const edge2 edge = span_of_course(d, course_of_piece(tag));
    return (carrier){kind_of_piece(tag) == JOIN ? (offset_edge){.shape = edge} : offset_edge_of(edge), tag};
}

static inline signed_distance gap_from(const drawing *d, const carrier *c, vec2 point) {
    signed_distance gap;
    if (is_join(c)) {
        const vec2 way = vec2_sub(point, c->edge.shape.start);
        gap.distance = greater(0x1p-500, vec2_length(way));
        gap.normal = (vec2){way.x / gap.distance, way.y / gap.distance};
    } else {
        gap = signed_distance_from(&c->edge, point);
    }
    gap.distance -= d->reach;
    return gap;
}

static vec2 onto(const drawing *d, const carrier *c, vec2 point) {
    const signed_distance gap = gap_from(d, c, point);
    return vec2_along(point, gap.normal, -gap.distance);
}

/* Beside an end of its edge. Where that serves, it is taken, so that drawn numbers come out as drawn. */
static vec2 end_of(const drawing *d, const carrier *side, bool is_last) {
    const offset_edge *edge = &side->edge;
    return vec2_along(is_last ? edge->shape.end : edge->shape.start,
                      vec2_right(is_last ? edge->arriving : edge->leaving), d->reach);
}

/* An arc with a radius of under a grain counts as straight. */
static double curvature_of(const drawing *d, const carrier *c) {
    const double k = c->edge.curvature, curvature = is_join(c) ? 1 / d->reach : k / (1 + k * d->reach);
    return fabs(curvature) * d->grain < 1 ? curvature : 0;
}

/* What a tie has let through, such as the top of a circle that touches a line from within, is up to a grain
 * off. The point need only be near `own`. */
static bool agree_at(const drawing *d, const carrier *own, const carrier *other, vec2 point) {
    const signed_distance ours = gap_from(d, own, point);
    const signed_distance theirs = gap_from(d, other, vec2_along(point, ours.normal, -ours.distance));
    return fabs(theirs.distance) <= 1.25 * d->grain && vec2_dot(theirs.normal, ours.normal) > 0;
}

/* Parts in a row on one carrier. */
typedef struct run {
    carrier first, last;
    vec2 from, to;
    double length; /* Within 2%. */
    size_t end;
} run;

static double rough_length(edge2 part) {
    return vec2_length(edge_chord(part)) * (1 + 0.6 * part.bulge * part.bulge);
}

static double rough_sweep(const drawing *d, const run *whole) {
    return whole->length * fabs(curvature_of(d, &whole->first));
}

/* A loop's parts, from any of them on. */
typedef struct ring {
    const tree_edge *parts;
    size_t count, start;
} ring;

static const tree_edge *part_of(ring loop, size_t at) {
    at += loop.start;
    return &loop.parts[at < loop.count ? at : at - loop.count];
}

/* The first test is a quick one, which settles nearly all. */
static bool goes_on(const drawing *d, const run *so_far, const carrier *own, edge2 part) {
    return fabs(gap_from(d, &so_far->first, part.end).distance) < 4 * d->grain &&
           agree_at(d, own, &so_far->first, part.end) &&
           agree_at(d, own, &so_far->first, edge_midpoint(part));
}

/* Of two carriers that part slowly, the one that is followed for much longer is kept. */
static bool takes_over(const drawing *d, const run *so_far, const carrier *own, edge2 part) {
    const carrier *kept = &so_far->first;
    return !is_within(part.start, part.end, 4 * so_far->length) &&
           fabs(gap_from(d, own, so_far->from).distance) < 4 * d->grain && rough_sweep(d, so_far) < 2 &&
           agree_at(d, kept, own, so_far->from) && agree_at(d, kept, own, so_far->to) &&
           agree_at(d, kept, own, vec2_scale(vec2_add(so_far->from, so_far->to), 0.5));
}

/* `own` comes as the carrier of the part at `first`, and leaves as that of the part after the run. */
static void find_run(const drawing *d, ring loop, size_t first, carrier *own, run *found) {
    found->first = found->last = *own;
    const edge2 opening = part_of(loop, first)->shape;
    found->from = opening.start, found->to = opening.end, found->length = rough_length(opening);
    for (found->end = first + 1; found->end < loop.count; found->end++) {
        const edge2 part = part_of(loop, found->end)->shape;
        *own = carrier_of(d, part_of(loop, found->end)->tag);
        if (!goes_on(d, found, own, part)) {
            if (!takes_over(d, found, own, part))
                return;
            found->first = *own;
        }
        found->last = *own;
        found->to = part.end;
        found->length += rough_length(part);
    }
}

typedef struct junction {
    const run *before, *after;
    double sine; /* Between their normals, where they were found to meet. */
} junction;

/* Taking the grains out slides a corner by them over the sine: what is further is another crossing. In a thin
 * wedge a third edge could be in the way, which sounding shows unless the reach is next to nothing. */
static bool may_move(const drawing *d, const junction *at, vec2 to) {
    const double free_move = 8 * d->grain, room = lesser(at->before->length, at->after->length) / 4;
    if (is_within(to, at->after->from, lesser(free_move, room)))
        return true;
    const double move = vec2_length(vec2_sub(to, at->after->from));
    if (move > free_move &&
        (move > 0x1p12 * free_move || move * fabs(at->sine) > free_move || move > greater(room, d->reach)))
        return false;
    return is_at_reach(d, to, d->grain / 16);
}

static bool is_on(const drawing *d, const carrier *c, vec2 point) {
    return fabs(gap_from(d, c, point).distance) < d->grain / 256;
}

static vec2 corner_between(const drawing *d, const run *before, const run *after) {
    const carrier *in = &before->last, *out = &after->first;
    vec2 corner = after->from;
    signed_distance a = gap_from(d, in, corner), b = gap_from(d, out, corner);
    const junction at = {before, after, vec2_cross(a.normal, b.normal)};
    for (int k = 0; k < 2; k++) {
        const vec2 end = end_of(d, k ? in : out, k);
        if (!is_join(k ? in : out) && is_within(end, corner, 0x1p15 * d->grain) &&
            is_on(d, k ? out : in, end) && may_move(d, &at, end))
            return end;
    }
    /* Newton's step squares the error. */
    const double bend = fabs(curvature_of(d, in)) + fabs(curvature_of(d, out));
    for (int step = 0; step < 3 && fabs(vec2_cross(a.normal, b.normal)) > 0x1p-16; step++) {
        const vec2 move = vec2_scale(
            vec2_left(vec2_sub(vec2_scale(b.normal, a.distance), vec2_scale(a.normal, b.distance))),
            1 / vec2_cross(a.normal, b.normal));
        corner = vec2_add(corner, move);
        if (vec2_dot(move, move) * bend < 0x1p-54) {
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
static double bulge_on(const drawing *d, const carrier *c, edge2 edge, bool is_minor) {
    const vec2 chord = edge_chord(edge);
    const double length = vec2_length(chord), sine = greater(lesser(curvature_of(d, c) * length / 2, 1), -1);
    const double cosine = vec2_dot(gap_from(d, c, edge.start).normal, vec2_right(chord)) / length;
    const double bulge = is_minor || cosine > 0 ? sine / (1 + fabs(cosine)) : (1 - cosine) / sine;
    const double drawn = is_join(c) ? 1 : c->edge.shape.bulge;
    return fabs(bulge - drawn) < 0x1p-44 * fabs(drawn) ? drawn : bulge;
}

/* An edge's middle moves with either end and with the bulge. */
static void add_edge(tidier *t, const carrier *c, edge2 edge) {
    t->has_strayed |=
        !(fabs(gap_from(t->d, c, edge_midpoint(edge)).distance) <= MOST_GRAINS_OFF * t->d->grain);
    t->is_out_of_memory |= !ARRAY_PUSH(t->edges, edge);
}

/* An arc of over half a turn magnifies the errors of its ends by its bulge, so it may have to be two. */
static void add_major_arc(tidier *t, const run *whole, edge2 edge) {
    const drawing *d = t->d;
    const carrier *c = &whole->first;
    const signed_distance start = gap_from(d, c, edge.start), end = gap_from(d, c, edge.end);
    const double error = fabs(start.distance) + fabs(end.distance) + d->rounding;
    edge.bulge = is_within(edge.start, edge.end, d->grain) ? 0 : bulge_on(d, c, edge, false);
    const double size = fabs(edge.bulge);
    if (size > 0.4 && (size < 1.5 || size * error < 4 * d->grain)) {
        add_edge(t, c, edge);
        return;
    }
    const vec2 back = vec2_add(start.normal, end.normal);
    const vec2 across = vec2_add(start.normal, vec2_scale(back, 1 / vec2_length(back)));
    vec2 middle = vec2_along(onto(d, c, edge.start), across, -1 / curvature_of(d, c));
    if (!is_join(c) && is_within(middle, end_of(d, c, true), d->grain / 256))
        middle = end_of(d, c, true);
    const edge2 halves[] = {{edge.start, middle, 0}, {middle, edge.end, 0}};
    for (int k = 0; k < 2; k++)
        add_edge(t, c, (edge2){halves[k].start, halves[k].end, bulge_on(d, c, halves[k], false)});
}

/* From *pen, which stays if the run has shrunk to nothing. */
static void add_run(tidier *t, const run *whole, vec2 *pen, vec2 to) {
    edge2 edge = {*pen, to, 0};
    if (rough_sweep(t->d, whole) > 2.6) {
        add_major_arc(t, whole, edge);
    } else {
        if (is_within(edge.start, edge.end, t->d->grain) ||
            vec2_dot(edge_chord(edge), vec2_sub(whole->to, whole->from)) <= 0)
            return;
        if (curvature_of(t->d, &whole->first) != 0)
            edge.bulge = bulge_on(t->d, &whole->first, edge, true);
        add_edge(t, &whole->first, edge);
    }
    *pen = to;
}

/* Drops the parts that exist only by their grains, and starts at the longest. */
static ring ring_of(const drawing *d, tree_edge *parts, size_t count) {
    ring loop = {parts, 0, 0};
    vec2 kept = parts[0].shape.start;
    double most = 0;
    for (size_t at = 0; at < count; at++) {
        const vec2 chord = edge_chord(parts[at].shape);
        if (kind_of_piece(parts[at].tag) == STUB || is_within(parts[at].shape.end, kept, 4.5 * d->grain))
            continue;
        if (vec2_dot(chord, chord) > most * 1.001)
            most = vec2_dot(chord, chord), loop.start = loop.count;
        kept = parts[at].shape.end;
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
    vec2 first_corner = {0, 0}, pen = {0, 0};
    for (int turn = 0; before->end < loop.count; turn ^= 1) {
        find_run(d, loop, before->end, &own, &runs[turn]);
        const vec2 corner = corner_between(d, before, &runs[turn]);
        if (before == &opening)
            first_corner = pen = corner;
        else
            add_run(t, before, &pen, corner);
        before = &runs[turn];
    }
    const vec2 last_corner = corner_between(d, before, &opening);
    if (before == &opening)
        first_corner = pen = last_corner;
    else
        add_run(t, before, &pen, last_corner);
    add_run(t, &opening, &pen, first_corner);
    if (t->edges.count > 0)
        t->edges.items[t->edges.count - 1].end = t->edges.items[0].start;
}

/* An edge there and back: what is left between two that are twice the reach apart, give or take the grains.
 */
static bool is_sliver(const tidier *t) {
    const edge2 *edges = t->edges.items;
    return t->edges.count < 2 ||
           (t->edges.count == 2 && is_within(edge_midpoint(edges[0]), edge_midpoint(edges[1]), t->d->grain));
}

static void write_path(const tidier *t, path_set *outline) {
    const size_t count = t->edges.count;
    for (size_t at = 0; at < count; at++) {
        const edge2 edge = t->d->shrinks ? edge_reversed(t->edges.items[count - 1 - at]) : t->edges.items[at];
        path_set_add(outline, edge.start, edge.bulge);
    }
    path_set_add(outline, t->edges.items[0].start, 0);
    path_set_end_path(outline);
}

graze_error graze_tidy(const drawing *d, edge_tree *loops, path_set *outline) {
    tidier t = {.d = d};
    for (size_t chain = 0; chain < loops->ends.count && !t.is_out_of_memory; chain++) {
        const uint32_t first = start_of_chain(loops, chain);
        const ring loop = ring_of(d, loops->edges.items + first, loops->ends.items[chain] - first);
        t.edges.count = 0;
        t.is_out_of_memory = !ARRAY_RESERVE(t.edges, loop.count);
        if (loop.count > 0)
            find_edges(&t, loop);
        if (!is_sliver(&t))
            write_path(&t, outline);
    }
    free(t.edges.items);
    if (t.is_out_of_memory || outline->is_out_of_memory)
        return GRAZE_ERROR_OUT_OF_MEMORY;
    return t.has_strayed ? GRAZE_ERROR_UNRESOLVED : GRAZE_OK;
}
