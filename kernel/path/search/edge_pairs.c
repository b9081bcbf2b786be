#include "path/search/edge_pairs.h"

#include <stdlib.h>
#include <string.h>

/* Past this many tests for each edge that it has passed, or pairs for each edge, the boxes are of little use,
 * and a partition is quicker. */
enum { WORK_PER_EDGE = 48, PAIRS_PER_EDGE = 4, SPARE_WORK = 4096 };
enum { CACHED_LEAVES = 16 };

typedef struct edge_pair {
    uint32_t lower, higher;
} edge_pair;

typedef struct near_list {
    box2 boxes[LEAF_SIZE];
    uint32_t edges[LEAF_SIZE];
    size_t count;
} near_list;

/* The search stays among a few leaves for a while. Their boxes would take too much memory to keep for all. */
typedef struct leaf_cache {
    const branch *leaves[CACHED_LEAVES];
    box2 boxes[CACHED_LEAVES][LEAF_SIZE];
} leaf_cache;

typedef struct search {
    const edge_tree *set;
    uint32_t unpaired;
    pair_visitor *visit;
    void *context;
    leaf_cache *cache;
    int64_t work_left;
    ARRAY_OF(edge_pair) found; /* They wait here, since the search may yet be given up. */
    bool is_out_of_memory;
} search;

/* The margin is 2^20 times the rounding. What overflows or underflows is not ahead. */
static bool is_ahead(vec2 way, vec2 axis) {
    return vec2_dot(way, axis) >
           (fabs(way.x) + fabs(way.y)) * (fabs(axis.x) + fabs(axis.y)) * 0x1p-30 + 0x1p-1000;
}

/* Seen from an end, an edge lies between its chord and its tangent. So if those of both edges point ahead
 * along one axis, a line through the joint parts the edges. */
static bool meet_only_at_joints(const edge2 *before, const edge2 *after) {
    const vec2 in = edge_chord(*before), out = edge_chord(*after);
    const vec2 axis = vec2_along(vec2_scale(in, fabs(out.x) + fabs(out.y)), out, fabs(in.x) + fabs(in.y));
    return is_ahead(in, axis) && is_ahead(out, axis) && is_ahead(edge_tangent(*before, true), axis) &&
           is_ahead(edge_tangent(*after, false), axis);
}

static bool is_wanted(const search *s, edge_pair pair) {
    const tree_edge *a = &s->set->edges.items[pair.lower], *b = &s->set->edges.items[pair.higher];
    if (pair.lower >= s->unpaired)
        return false;
    if (a->next != pair.higher && b->next != pair.lower)
        return true;
    if (s->set->headings[pair.lower] & s->set->headings[pair.higher])
        return false;
    /* Two carriers meet at two points at most, and a loop of two edges has its joints at both. So its edges
     * matter only if they lie on each other, or may be within the margin. */
    if (a->next == pair.higher && b->next == pair.lower)
        return a->shape.bulge == -b->shape.bulge ||
               (s->set->margin > 0 && fabs(a->shape.bulge + b->shape.bulge) < 1);
    return a->next == pair.higher ? !meet_only_at_joints(&a->shape, &b->shape)
                                  : !meet_only_at_joints(&b->shape, &a->shape);
}

static edge_pair in_order(uint32_t one, uint32_t other) {
    return one < other ? (edge_pair){one, other} : (edge_pair){other, one};
}

/* Lists the edges of a leaf whose boxes overlap `box`, without a branch to mispredict. */
static void list_near(const search *s, const branch *leaf, const box2 *box, near_list *near) {
    const size_t slot = leaf->first / (LEAF_SIZE / 2) % CACHED_LEAVES;
    box2 *boxes = s->cache->boxes[slot];
    for (uint32_t at = leaf->first; at < leaf->end && s->cache->leaves[slot] != leaf; at++)
        boxes[at - leaf->first] = box_of_tree_edge(s->set, at);
    s->cache->leaves[slot] = leaf;
    size_t count = 0;
    for (uint32_t at = leaf->first; at < leaf->end; at++) {
        near->boxes[count] = boxes[at - leaf->first], near->edges[count] = at;
        count += boxes_overlap(&boxes[at - leaf->first], box);
    }
    near->count = count;
}

static void try_leaves(search *s, const branch *a, const branch *b) {
    near_list near[2], *of_a = &near[0], *of_b = &near[a != b];
    s->work_left -= LEAF_SIZE;
    list_near(s, a, &b->box, of_a);
    if (of_a->count == 0)
        return;
    if (a != b)
        list_near(s, b, &a->box, of_b);
    uint64_t met = 0;
    for (size_t i = 0; i < of_a->count; i++)
        for (size_t j = a == b ? i + 1 : 0; j < of_b->count; j++)
            met |= (uint64_t)boxes_overlap(&of_a->boxes[i], &of_b->boxes[j]) << (i * LEAF_SIZE + j);
    for (; met; met &= met - 1, s->work_left--) {
        const int bit = __builtin_ctzll(met);
        const edge_pair pair = in_order(of_a->edges[bit / LEAF_SIZE], of_b->edges[bit % LEAF_SIZE]);
        s->is_out_of_memory |= is_wanted(s, pair) && !ARRAY_PUSH(s->found, pair);
    }
    if (s->found.count > PAIRS_PER_EDGE * s->set->edges.count + SPARE_WORK)
        s->work_left = -1;
}

static void search_between(search *s, const branch *a, const branch *b) {
    if (s->work_left < 0 || !boxes_overlap(&a->box, &b->box))
        return;
    s->work_left--;
    if (is_leaf(a) && is_leaf(b)) {
        try_leaves(s, a, b);
        return;
    }
    const bool opens_a =
        is_leaf(b) || (!is_leaf(a) && box_half_perimeter(a->box) > box_half_perimeter(b->box));
    for (int half = 0; half < 2; half++)
        search_between(s, &s->set->branches[(opens_a ? a : b)->halves[half]], opens_a ? b : a);
}

static void search_within(search *s, const branch *part) {
    if (s->work_left >= 0 && (part->headings || is_leaf(part)))
        s->work_left += (int64_t)WORK_PER_EDGE * (part->end - part->first);
    if (s->work_left < 0 || part->headings)
        return;
    if (is_leaf(part)) {
        try_leaves(s, part, part);
        return;
    }
    const branch *front = &s->set->branches[part->halves[0]], *back = &s->set->branches[part->halves[1]];
    search_within(s, front);
    search_within(s, back);
    search_between(s, front, back);
}

static bool visit_if_wanted(void *context, uint32_t one, uint32_t other) {
    const search *s = context;
    const edge_pair pair = in_order(one, other);
    return !is_wanted(s, pair) || s->visit(s->context, pair.lower, pair.higher);
}

static bool search_by_partition(search *s) {
    const size_t count = s->set->edges.count, paired = s->unpaired < count ? s->unpaired : count;
    boxed_edge *all = graze_boxed_edges(s->set);
    const partition how = {visit_if_wanted, s, s->set->margin};
    const bool is_whole = all && graze_partition_within(&how, all, paired) &&
                          graze_partition_between(&how, all, paired, all + paired, count - paired);
    free(all);
    return is_whole;
}

bool graze_visit_edge_pairs(const edge_tree *set, uint32_t unpaired, pair_visitor *visit, void *context) {
    if (set->edges.count == 0)
        return true;
    leaf_cache cache;
    memset(cache.leaves, 0, sizeof cache.leaves);
    search s = {set,     unpaired, visit,
                context, &cache,   .work_left = PAIRS_PER_EDGE * (int64_t)set->edges.count + SPARE_WORK};
    search_within(&s, root_of(set));
    bool is_whole = !s.is_out_of_memory;
    for (size_t k = 0; is_whole && s.work_left >= 0 && k < s.found.count; k++)
        is_whole = visit(context, s.found.items[k].lower, s.found.items[k].higher);
    free(s.found.items);
    return is_whole && (s.work_left >= 0 || search_by_partition(&s));
}
