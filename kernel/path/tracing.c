#include "path/tracing.h"

#include <stdlib.h>

/* Its parts are on the pieces from that of `start` on. A loop that crosses nothing has no marks. */
typedef struct stretch {
    vec2 sample; /* On its longest part. */
    uint32_t first_piece, sampled_piece;
    uint32_t start, end; /* Marks. */
    uint32_t successor;  /* Or NO_MARK. */
    bool is_short;       /* Too short to tell whether it is exposed. */
    bool is_done;
} stretch;

typedef struct tracer {
    const drawing *d;
    const edge_tree *pieces;
    const marks *crossings;
    ARRAY_OF(stretch) stretches;
    uint32_t *stretch_from; /* For each mark, or NO_MARK. */
    bool is_out_of_memory, has_tie;
} tracer;

/* One part of a stretch after another. */
typedef struct cursor {
    uint32_t piece;
    const mark *from, *to; /* NULL for the piece's own ends. */
} cursor;

static const mark *mark_at(const tracer *t, uint32_t number) {
    return number == NO_MARK ? NULL : &t->crossings->all.items[number];
}

static cursor first_part(const tracer *t, const stretch *s) {
    const mark *from = mark_at(t, s->start);
    return (cursor){s->first_piece, from, from ? mark_at(t, from->following) : NULL};
}

/* False at a mark, at a dead end, or back at the start of a loop without marks. */
static bool advance(const tracer *t, const stretch *s, cursor *part) {
    const uint32_t next = t->pieces->edges.items[part->piece].next;
    if (part->to || next == NO_EDGE || (s->start == NO_MARK && next == s->first_piece))
        return false;
    *part = (cursor){next, NULL, mark_at(t, t->crossings->firsts[next])};
    return true;
}

static edge2 ends_of(const tracer *t, cursor part) {
    const edge2 *piece = &t->pieces->edges.items[part.piece].shape;
    return (edge2){part.from ? part.from->at : piece->start, part.to ? part.to->at : piece->end, 0};
}

static double first_share(cursor part) { return part.from ? part.from->share : 0; }
static double last_share(cursor part) { return part.to ? part.to->share : 1; }

static void add_stretch(tracer *t, uint32_t start, uint32_t first_piece) {
    stretch made = {.first_piece = first_piece, .start = start, .end = NO_MARK};
    cursor part = first_part(t, &made), longest = part;
    double most = 0;
    do {
        const vec2 chord = edge_chord(ends_of(t, part));
        if (vec2_dot(chord, chord) > most)
            most = vec2_dot(chord, chord), longest = part;
    } while (advance(t, &made, &part));
    if (start != NO_MARK) {
        if (!part.to || !(part.to->passage & ENTERS))
            return;
        made.end = (uint32_t)(part.to - t->crossings->all.items);
        t->stretch_from[start] = (uint32_t)t->stretches.count;
    }
    /* Off the middle, where a drawing's symmetry would put something else. */
    const double share = 0.53 * first_share(longest) + 0.47 * last_share(longest);
    made.sample = point_along(t->pieces->edges.items[longest.piece].shape, share);
    made.sampled_piece = longest.piece;
    made.is_short = most < 256 * t->d->grain * t->d->grain;
    t->is_out_of_memory |= !ARRAY_PUSH(t->stretches, made);
}

static bool is_lone_loop(const tracer *t, size_t chain) {
    for (uint32_t at = start_of_chain(t->pieces, chain); at < t->pieces->ends.items[chain]; at++)
        if (t->pieces->edges.items[at].next == NO_EDGE || t->crossings->firsts[at] != NO_MARK)
            return false;
    return true;
}

static void list_stretches(tracer *t) {
    for (size_t chain = 0; chain < t->pieces->ends.count; chain++) {
        const uint32_t first = start_of_chain(t->pieces, chain);
        if (is_lone_loop(t, chain))
            add_stretch(t, NO_MARK, first);
        for (uint32_t piece = first; piece < t->pieces->ends.items[chain]; piece++)
            for (uint32_t at = t->crossings->firsts[piece]; at != NO_MARK; at = mark_at(t, at)->following) {
                t->stretch_from[at] = NO_MARK;
                if (mark_at(t, at)->passage & LEAVES)
                    add_stretch(t, at, piece);
            }
    }
    for (uint32_t at = 0; at < t->stretches.count; at++) {
        stretch *own = &t->stretches.items[at];
        own->successor = own->end == NO_MARK ? at : t->stretch_from[own->end ^ 1];
    }
}

/* How far inside the pieces around it a sample is, at most. One that is not deep may still be in a shape, by
 * up to 5/4 of a grain. */
static double depth_of(const tracer *t, const stretch *s, const branch *part) {
    const double most = 1.4 * t->d->grain;
    const box2 around = box_around(s->sample, most);
    double depth = -most;
    if (!boxes_overlap(&part->box, &around))
        return depth;
    if (!is_leaf(part))
        return greater(depth_of(t, s, &t->pieces->branches.items[part->halves[0]]),
                       depth_of(t, s, &t->pieces->branches.items[part->halves[1]]));
    for (uint32_t at = part->first; at < part->end; at++) {
        const box2 box = edge_conservative_box(t->pieces->edges.items[at].shape);
        if (at == s->sampled_piece || !boxes_overlap(&box, &around))
            continue;
        const offset_edge other = offset_edge_of(t->pieces->edges.items[at].shape);
        const double inside = -signed_distance_from(&other, s->sample).distance;
        if (inside < most && projects_onto(&other, s->sample))
            depth = greater(depth, inside);
    }
    return depth;
}

static bool is_exposed(tracer *t, const stretch *s) {
    if (s->is_short)
        return false;
    const double depth = depth_of(t, s, root_of(t->pieces));
    if (fabs(depth) < PLACE_ERROR / 8)
        t->has_tie = t->crossings->doubted[edge_of_piece(t->pieces->edges.items[s->sampled_piece].tag)] =
            true;
    return depth < 0;
}

static void add_loop(const tracer *t, const stretch *first, edge_tree *loops) {
    const stretch *own = first;
    do {
        cursor part = first_part(t, own);
        do {
            const tree_edge *piece = &t->pieces->edges.items[part.piece];
            edge2 shape = ends_of(t, part);
            shape.bulge = bulge_between(piece->shape, first_share(part), last_share(part));
            edge_tree_add(loops, shape, piece->tag);
        } while (advance(t, own, &part));
        own = &t->stretches.items[own->successor];
    } while (own != first);
    graze_edge_tree_end_chain(loops);
}

/* Follows stretches from `first` until they end or close. False if they are neither all on the outline nor
 * all off it. */
static bool follow(tracer *t, uint32_t first, edge_tree *loops) {
    const stretch *exposed = NULL;
    bool has_deep = false;
    uint32_t at = first;
    for (; at != NO_MARK && !t->stretches.items[at].is_done; at = t->stretches.items[at].successor) {
        stretch *own = &t->stretches.items[at];
        own->is_done = true;
        /* No point of the outline is nearer than the reach and 7/8 of a grain. */
        if (graze_offset_input_comes_within(t->d, own->sample, t->d->reach + 0.75 * t->d->grain))
            has_deep = true;
        else if (!exposed && is_exposed(t, own))
            exposed = own;
    }
    if (!exposed || !graze_offset_input_is_on_offset_side(t->d, exposed->sample))
        return true;
    if (at != first || has_deep)
        return false;
    add_loop(t, &t->stretches.items[first], loops);
    return true;
}

graze_error graze_trace(const drawing *d, const edge_tree *pieces, const marks *crossings, edge_tree *loops) {
    tracer t = {.d = d, .pieces = pieces, .crossings = crossings};
    t.stretch_from = calloc(crossings->all.count + 1, sizeof *t.stretch_from);
    if (!t.stretch_from)
        return GRAZE_ERROR_OUT_OF_MEMORY;
    list_stretches(&t);

    loops->is_out_of_memory |= !ARRAY_RESERVE(loops->edges, pieces->edges.count);
    bool is_whole = true;
    for (uint32_t at = 0; at < t.stretches.count; at++)
        is_whole &= follow(&t, at, loops);
    free(t.stretches.items);
    free(t.stretch_from);
    if (t.is_out_of_memory || loops->is_out_of_memory)
        return GRAZE_ERROR_OUT_OF_MEMORY;
    return is_whole && !t.has_tie ? GRAZE_OK : GRAZE_ERROR_UNRESOLVED;
}
