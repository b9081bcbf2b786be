#include "path/overlay/cuts.h"

#include "path/overlay/merge_sort.h"
#include "path/search/edge_pairs.h"
#include "plane/union_find.h"

/* Meeting m has the places 2 m and 2 m + 1. The end of a chain counts as a meeting with itself. */
typedef struct collection {
    overlay *o;
    ARRAY_OF(place) places;
    size_t most_places;
} collection;

static bool add_meeting(collection *all, place on_one, place on_other) {
    return all->places.count < all->most_places && ARRAY_PUSH(all->places, on_one) &&
           ARRAY_PUSH(all->places, on_other);
}

/* An end of the other edge is a simpler name for the place than a root. */
static place place_of(const edge2 *edge, location where, const edge2 *other, location where_on_other,
                      unsigned kind) {
    if (where != BETWEEN_ENDS)
        return place_at_end(edge, where == AT_END);
    return graze_place_on(edge, other,
                          where_on_other == AT_START ? OTHER_START
                          : where_on_other == AT_END ? OTHER_END
                                                     : kind);
}

/* An edge's end belongs to the next edge, if there is one. So a joint is no meeting, and a meeting at a joint
 * comes once. */
static bool is_own(const tree_edge *edge, location where) {
    return where != NOWHERE && (where != AT_END || edge->next == NO_EDGE);
}

static bool add_if_own(collection *all, const tree_edge *a, location on_a, const tree_edge *b, location on_b,
                       unsigned kind) {
    return !is_own(a, on_a) || !is_own(b, on_b) ||
           add_meeting(all, place_of(&a->shape, on_a, &b->shape, on_b, kind),
                       place_of(&b->shape, on_b, &a->shape, on_a, TO_LEFT - kind));
}

/* Edges of one carrier meet where an end of one is on the other. */
static bool add_ends_on(collection *all, const tree_edge *a, const tree_edge *b, bool takes_shared_ends) {
    for (int is_end = 0; is_end < 2; is_end++) {
        const vec2 point = is_end ? a->shape.end : a->shape.start;
        const int inwardness = graze_inwardness(&b->shape, point, &all->o->room);
        location on_b = inwardness > 0 ? BETWEEN_ENDS : NOWHERE;
        if (inwardness == 0 && takes_shared_ends)
            on_b = vec2_equal(point, b->shape.start) ? AT_START : AT_END;
        if (!add_if_own(all, a, is_end ? AT_END : AT_START, b, on_b, TOUCHING))
            return false;
    }
    return true;
}

/* The tip of a spike is a vertex, so that its two sides are two slices. */
static bool add_tip(collection *all, const tree_edge *before, uint32_t after) {
    const edge2 *shape = &all->o->edges->edges.items[after].shape;
    return before->next != after || graze_carriers_agree(&before->shape, shape, &all->o->room) ||
           add_meeting(all, place_at_end(shape, false), place_at_end(shape, false));
}

static bool add_meetings(void *context, uint32_t one, uint32_t other) {
    collection *all = context;
    const tree_edge *a = &all->o->edges->edges.items[one], *b = &all->o->edges->edges.items[other];
    if (!all->o->has_near_edges && (graze_clear_side(&a->shape, &b->shape, all->o->margin) ||
                                    graze_clear_side(&b->shape, &a->shape, all->o->margin)))
        return true;
    all->o->has_near_edges = true;
    const meetings on_a = graze_meetings_with(&a->shape, &b->shape, &all->o->room);
    if (on_a.has_same_carrier)
        return add_ends_on(all, a, b, true) && add_ends_on(all, b, a, false) && add_tip(all, a, other) &&
               add_tip(all, b, one);
    if (!is_own(a, on_a.where[TO_RIGHT]) && !is_own(a, on_a.where[TOUCHING]) &&
        !is_own(a, on_a.where[TO_LEFT]))
        return true;
    const meetings on_b = graze_meetings_with(&b->shape, &a->shape, &all->o->room);
    for (unsigned kind = TO_RIGHT; kind <= TO_LEFT; kind++)
        if (!add_if_own(all, a, on_a.where[kind], b, on_b.where[TO_LEFT - kind], kind))
            return false;
    return true;
}

static bool add_ends_of_chains(collection *all) {
    const edge_tree *set = all->o->edges;
    for (size_t chain = 0; chain < set->ends.count; chain++) {
        const place start = place_at_end(&set->edges.items[start_of_chain(set, chain)].shape, false);
        const place end = place_at_end(&set->edges.items[set->ends.items[chain] - 1].shape, true);
        if (!add_meeting(all, start, start) || (!is_loop(set, chain) && !add_meeting(all, end, end)))
            return false;
    }
    return true;
}

static int along_the_edge(void *context, uint32_t a, uint32_t b) {
    const collection *all = context;
    return graze_compare_places(&all->places.items[a], &all->places.items[b], &all->o->room);
}

static size_t number_of_edge(const collection *all, uint32_t at) {
    return (size_t)((const tree_edge *)all->places.items[at].edge - all->o->edges->edges.items);
}

/* A counting sort by edge, and then an exact one along each. `starts` is zeroed, and is spare afterwards. */
static void sort_places(collection *all, uint32_t *order, uint32_t *starts) {
    const uint32_t count = (uint32_t)all->places.count;
    for (uint32_t k = 0; k < count; k++)
        starts[number_of_edge(all, k) + 1]++;
    for (size_t edge = 0; edge < all->o->edges->edges.count; edge++)
        starts[edge + 1] += starts[edge];
    for (uint32_t k = 0; k < count; k++)
        order[starts[number_of_edge(all, k)]++] = k;
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        while (end < count && all->places.items[order[end]].edge == all->places.items[order[first]].edge)
            end++;
        merge_sort(order + first, end - first, starts, along_the_edge, all);
    }
}

/* Places that are equal become one cut, and their meetings one vertex. */
static uint32_t merge_places(collection *all, const uint32_t *order, size_t *parents) {
    chain_cut *cuts = all->o->cuts;
    uint32_t count = 0;
    for (size_t k = 0; k < all->places.count; k++) {
        const place *at = &all->places.items[order[k]];
        chain_cut *last = count ? &cuts[count - 1] : NULL;
        if (!last || last->at.edge != at->edge || graze_compare_places(&last->at, at, &all->o->room) != 0) {
            cuts[count++] = (chain_cut){*at, .vertex = order[k] / 2};
            continue;
        }
        parents[find_root(parents, order[k] / 2)] = find_root(parents, last->vertex);
        if (is_at_an_end(at))
            last->at = *at;
    }
    return count;
}

static void link_cuts(overlay *o, uint32_t count) {
    const edge_tree *set = o->edges;
    for (uint32_t chain = 0, at = 0; chain < set->ends.count; chain++) {
        const uint32_t first = at;
        for (; at < count && edge_number(o, at) < set->ends.items[chain]; at++)
            o->cuts[at].chain = chain, o->cuts[at].neighbours[0] = at + 1, o->cuts[at].neighbours[1] = at - 1;
        o->cuts[first].neighbours[1] = is_loop(set, chain) ? at - 1 : NO_CUT;
        o->cuts[at - 1].neighbours[0] = is_loop(set, chain) ? first : NO_CUT;
        o->first_cuts[chain + 1] = at;
    }
}

static void make_cuts(collection *all) {
    overlay *o = all->o;
    const size_t count = all->places.count;
    uint32_t *order = arena_allocate(&o->memory, count, sizeof *order);
    uint32_t *spare = arena_allocate(&o->memory, count + o->edges->edges.count + 1, sizeof *spare);
    size_t *parents = arena_allocate(&o->memory, count / 2, sizeof *parents);
    o->cuts = arena_allocate(&o->memory, count, sizeof *o->cuts);
    o->first_cuts = arena_allocate(&o->memory, o->edges->ends.count + 1, sizeof *o->first_cuts);
    if (o->memory.is_out_of_memory)
        return;
    make_singletons(parents, count / 2);
    sort_places(all, order, spare);
    link_cuts(o, merge_places(all, order, parents));
    for (size_t meeting = 0; meeting < count / 2; meeting++)
        spare[meeting] = parents[meeting] == meeting ? o->vertex_count++ : 0;
    for (uint32_t at = 0; at < cut_count(o); at++)
        o->cuts[at].vertex = spare[find_root(parents, o->cuts[at].vertex)];
}

graze_error graze_find_cuts(overlay *o, size_t most_meetings) {
    collection all = {o, .most_places = 2 * (most_meetings + 2 * o->edges->ends.count)};
    const bool is_whole =
        add_ends_of_chains(&all) &&
        graze_visit_edge_pairs(o->edges, o->is_clipping ? o->second_operand : NO_EDGE, add_meetings, &all);
    if (is_whole)
        make_cuts(&all);
    free(all.places.items);
    if (!is_whole && all.places.count >= all.most_places)
        return GRAZE_ERROR_TOO_MANY_CROSSINGS;
    return is_whole && !o->memory.is_out_of_memory ? GRAZE_OK : GRAZE_ERROR_OUT_OF_MEMORY;
}
