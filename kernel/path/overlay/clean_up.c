#include "path/overlay/clean_up.h"

#include "path/overlay/arc_measures.h"
#include "path/search/edge_pairs.h"

/* Writes what is kept of a chain, perhaps over it, and returns how many edges it now has. */
typedef size_t chain_filter(tree_edge *kept, const tree_edge *edges, size_t count, double width);

static void filter_chains(edge_tree *chains, size_t chain, chain_filter *filter, double width) {
    const size_t count = chains->ends.count;
    tree_edge *all = chains->edges.items;
    chains->edges.count = start_of_chain(chains, chain), chains->ends.count = chain;
    for (size_t first = chains->edges.count; chain < count; chain++) {
        const size_t end = chains->ends.items[chain];
        chains->edges.count += filter(all + chains->edges.count, all + first, end - first, width);
        graze_edge_tree_end_chain(chains);
        first = end;
    }
}

static size_t without_short_edges(tree_edge *kept, const tree_edge *edges, size_t count, double width) {
    const vec2 end = edges[count - 1].shape.end;
    vec2 pen = edges[0].shape.start;
    size_t made = 0;
    for (size_t k = 0; k < count; k++) {
        const tree_edge edge = edges[k];
        if (is_within(pen, edge.shape.end, width))
            continue;
        kept[made] = edge, kept[made++].shape.start = pen;
        pen = edge.shape.end;
    }
    while (made > 0 && is_within(kept[made - 1].shape.start, end, width / 2))
        made--;
    if (made > 0)
        kept[made - 1].shape.end = end;
    return made;
}

void graze_drop_short_edges_from(edge_tree *chains, size_t first, double width) {
    filter_chains(chains, first, without_short_edges, width);
}

/* A loop is followed through `next` here. Cancelling cuts an edge in two, and `rest` lists what is left of
 * it. */
typedef struct node {
    tree_edge edge;
    uint32_t rest;
} node;

typedef struct canceller {
    const edge_tree *loops;
    double width;
    ARRAY_OF(node) nodes; /* Empty until something cancels. */
    bool has_changed;
} canceller;

static bool is_near(const measured_edge *edge, vec2 point, double width) {
    if (is_within(edge->shape.start, point, width) || is_within(edge->shape.end, point, width))
        return true;
    if (distance_to_carrier(edge, point) > width)
        return false;
    /* On the carrier, these are the points that see the chord under the arc's angle. */
    const vec2 behind = vec2_sub(point, edge->shape.start), ahead = vec2_sub(edge->shape.end, point);
    return vec2_dot(vec2_rotate(behind, bulge_half_sweep(edge->shape.bulge)), ahead) > 0;
}

/* Where a stretch that `a` shares with `b` starts on `a`: at its own start, or at the end of the other. */
static bool find_start(const measured_edge *a, const measured_edge *b, double width, vec2 *start) {
    *start = is_near(b, a->shape.start, width) ? a->shape.start : b->shape.end;
    return vec2_equal(*start, a->shape.start) || is_near(a, *start, width);
}

/* The points between which each runs against the other, and the chord ratios of those on each. */
typedef struct overlap {
    vec2 starts[2];
    double from[2], to[2];
} overlap;

static bool find_overlap(edge2 one, edge2 other, double width, overlap *found) {
    if (is_within(one.start, one.end, width) || is_within(other.start, other.end, width))
        return false;
    const measured_edge both[] = {measure_edge(one), measure_edge(other)};
    if (!find_start(&both[0], &both[1], width, &found->starts[0]) ||
        !find_start(&both[1], &both[0], width, &found->starts[1]) ||
        is_within(found->starts[0], found->starts[1], width))
        return false;
    double bulges = 0;
    for (int k = 0; k < 2; k++) {
        found->from[k] = chord_ratio_of(both[k].shape, found->starts[k]);
        found->to[k] = chord_ratio_of(both[k].shape, found->starts[1 - k]);
        if (found->from[k] >= found->to[k])
            return false;
        bulges += bulge_between(both[k].shape, found->from[k], found->to[k]);
    }
    return fabs(bulges) * vec2_distance(found->starts[0], found->starts[1]) <= 2 * width;
}

/* Each edge now goes on into what is left of the other. That parts one loop, or joins two. */
static bool splice(canceller *c, const uint32_t pair[2], const overlap *shared) {
    if (!ARRAY_RESERVE(c->nodes, 2))
        return false;
    const uint32_t tails = (uint32_t)c->nodes.count;
    for (uint32_t k = 0; k < 2; k++) {
        node *head = &c->nodes.items[pair[k]], *tail = &c->nodes.items[c->nodes.count++];
        const edge2 whole = head->edge.shape;
        *tail = *head;
        tail->edge.shape = (edge2){shared->starts[1 - k], whole.end, bulge_between(whole, shared->to[k], 1)};
        head->edge.shape = (edge2){whole.start, shared->starts[k], bulge_between(whole, 0, shared->from[k])};
        head->edge.next = tails + 1 - k;
        if (!is_within(tail->edge.shape.start, whole.end, c->width))
            head->rest = tails + k;
    }
    c->has_changed = true;
    return true;
}

static bool cancel_pair(void *context, uint32_t one, uint32_t other) {
    canceller *c = context;
    const tree_edge *all = c->loops->edges.items;
    overlap shared;
    if (c->nodes.count == 0) {
        if (!find_overlap(all[one].shape, all[other].shape, c->width, &shared))
            return true;
        if (!ARRAY_RESERVE(c->nodes, c->loops->edges.count))
            return false;
        for (size_t k = 0; k < c->loops->edges.count; k++)
            c->nodes.items[c->nodes.count++] = (node){all[k], NO_EDGE};
    }
    for (uint32_t a = one; a != NO_EDGE; a = c->nodes.items[a].rest)
        for (uint32_t b = other; b != NO_EDGE; b = c->nodes.items[b].rest)
            if (find_overlap(c->nodes.items[a].edge.shape, c->nodes.items[b].edge.shape, c->width, &shared) &&
                !splice(c, (uint32_t[]){a, b}, &shared))
                return false;
    return true;
}

static void read_loops(canceller *c, edge_tree *loops) {
    edge_tree_reset(loops);
    for (size_t first = 0; first < c->nodes.count; first++) {
        for (tree_edge *at = &c->nodes.items[first].edge; at->next != NO_EDGE;) {
            const uint32_t next = at->next;
            edge_tree_add(loops, at->shape, at->source);
            at->next = NO_EDGE;
            at = &c->nodes.items[next].edge;
        }
        graze_edge_tree_end_chain(loops);
    }
}

/* A round can bring other edges against each other. Each shortens the outline, so the rounds end. */
void graze_clean_up(edge_tree *loops, double width) {
    for (bool has_changed = true; has_changed && !loops->is_out_of_memory;) {
        graze_drop_short_edges(loops, width);
        canceller c = {.loops = loops, width};
        if (!graze_edge_tree_build(loops, width) || !graze_visit_edge_pairs(loops, NO_EDGE, cancel_pair, &c))
            loops->is_out_of_memory = true;
        else if (c.has_changed)
            read_loops(&c, loops);
        has_changed = c.has_changed;
        free(c.nodes.items);
    }
}

/* A run of edges that have been merged. */
typedef struct run {
    double drift;   /* How far it may be from them. */
    double longest; /* The square of the chord of its source. */
} run;

static double chord_squared(const tree_edge *edge) {
    return vec2_dot(edge_chord(edge->shape), edge_chord(edge->shape));
}

/* The edge that has the tangent of `long_part` at its start, and goes on to `end`. */
static edge2 extended(edge2 long_part, vec2 end) {
    edge2 whole = {long_part.start, end, 0};
    if (long_part.bulge != 0) {
        const vec2 tangent = edge_tangent(long_part, false), chord = edge_chord(whole);
        const vec2 half_sweep = {vec2_dot(tangent, chord), vec2_cross(tangent, chord)};
        whole.bulge = half_sweep.y / (vec2_length(half_sweep) + half_sweep.x);
    }
    return whole;
}

/* The longer of the two takes in the other. So the tiny join of a slight kink goes too. */
static bool merge(tree_edge *into, run *so_far, const tree_edge *next, double width, double most_bulge) {
    const edge2 a = into->shape, b = next->shape;
    const edge2 whole = chord_squared(into) >= chord_squared(next)
                            ? extended(a, b.end)
                            : edge_reversed(extended(edge_reversed(b), a.start));
    const double across = vec2_cross(edge_chord(whole), edge_chord(a)),
                 square = vec2_dot(edge_chord(whole), edge_chord(whole));
    if (whole.bulge == 0 && across * across > width * width * square)
        return false;
    if (!(fabs(whole.bulge) <= most_bulge) || square <= width * width ||
        vec2_dot(edge_tangent(a, true), edge_tangent(b, false)) <= 0 || a.bulge * b.bulge >= 1)
        return false;
    const measured_edge merged = measure_edge(whole);
    double drift = distance_to_carrier(&merged, a.end);
    if (drift <= width)
        drift = greater(drift, greater(distance_to_carrier(&merged, edge_midpoint(a)),
                                       distance_to_carrier(&merged, edge_midpoint(b))));
    /* A run has room for a few such steps, or one bump that it took in would keep it from the rest of its
     * line. */
    if (drift > width || so_far->drift + drift > 4 * width)
        return false;
    into->shape = whole;
    if (chord_squared(next) > so_far->longest)
        into->source = next->source;
    *so_far = (run){so_far->drift + drift, greater(so_far->longest, chord_squared(next))};
    return true;
}

/* An arc grows to 320 degrees. In what may be a circle it grows to 225, so that quarters become halves. */
static double most_bulge_in(const tree_edge *edges, size_t count) {
    for (size_t k = 0; k < count; k++)
        if (edges[k].shape.bulge * edges[0].shape.bulge <= 0)
            return 6;
    return 1.5;
}

static size_t with_edges_merged(tree_edge *kept, const tree_edge *edges, size_t count, double width) {
    const double most_bulge = most_bulge_in(edges, count);
    size_t made = 0;
    run last = {0, 0};
    for (size_t k = 0; k < count; k++)
        if (made == 0 || !merge(&kept[made - 1], &last, &edges[k], width, most_bulge)) {
            last = (run){0, chord_squared(&edges[k])};
            kept[made++] = edges[k];
        }
    if (made > 2 && merge(&kept[made - 1], &last, &kept[0], width, most_bulge))
        kept[0] = kept[--made];
    return made;
}

void graze_merge_edges(edge_tree *loops, double width) { filter_chains(loops, 0, with_edges_merged, width); }
