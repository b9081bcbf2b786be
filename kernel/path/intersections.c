#include "path/intersections.h"

#include <graze/edge.h>
#include <stdlib.h>

enum { QUEUE_SIZE = 128, EDGE_COLUMNS = 5, SPARE_TRIES = 2048 };

typedef struct pair_queue {
    double columns[2][EDGE_COLUMNS][QUEUE_SIZE];
    uint32_t pairs[QUEUE_SIZE][2];
    size_t count;
} pair_queue;

typedef struct near_list {
    box2 boxes[LEAF_SIZE];
    uint32_t edges[LEAF_SIZE];
    size_t count;
} near_list;

typedef struct search {
    const edge_tree *set;
    intersection_search wanted;
    const graze_options *options;
    size_t tried, passed; /* Counts of pairs, and of edges. */
    bool has_ended;
    near_list near[2];
    /* Straight pairs have their own queue, since lanes without an arc are far quicker. */
    pair_queue queues[2];
} search;

static bool lies_on(const search *s, vec2 point, edge2 edge) {
    uint8_t status = GRAZE_NONE;
    const graze_edges_f64 dot = {&point.x, &point.y, &point.x, &point.y, NULL, 1};
    const graze_edges_f64 other = {&edge.start.x, &edge.start.y, &edge.end.x, &edge.end.y, &edge.bulge, 1};
    graze_edge_edge_f64(&dot, &other, &(graze_crossings_f64){.status = &status, .count = 1}, s->options);
    return status != GRAZE_NONE;
}

/* A crossing just short of the end may round to it. The next edge does not find that one, so it is kept
 * here. */
static bool belongs_to_next(const search *s, uint32_t own, uint32_t other, vec2 point) {
    const tree_edge *all = s->set->edges.items;
    return all[own].next != NO_EDGE && vec2_equal(point, all[own].shape.end) &&
           (all[own].next == other || lies_on(s, point, all[other].shape));
}

static void report(search *s, intersection found) {
    if (!s->has_ended && !s->wanted.visit(s->wanted.context, &found))
        s->has_ended = true;
}

static void report_point(search *s, const uint32_t pair[2], vec2 point) {
    if (!belongs_to_next(s, pair[0], pair[1], point) && !belongs_to_next(s, pair[1], pair[0], point))
        report(s, (intersection){{pair[0], pair[1]}, point, false});
}

/* A shared length holds the middle of one edge, or else an end of each. */
static vec2 point_in_common(const search *s, edge2 a, edge2 b) {
    if (lies_on(s, a.start, b) && !vec2_equal(a.start, b.end) && !vec2_equal(a.start, b.start))
        return a.start;
    if (lies_on(s, a.end, b) && !vec2_equal(a.end, b.end) && !vec2_equal(a.end, b.start))
        return a.end;
    return lies_on(s, b.start, a) ? b.start : b.end;
}

static void flush(search *s, pair_queue *queue) {
    graze_edges_f64 edges[2];
    for (int k = 0; k < 2; k++) {
        double(*in)[QUEUE_SIZE] = queue->columns[k];
        edges[k] = (graze_edges_f64){in[0], in[1], in[2], in[3], in[4], queue->count};
    }
    uint8_t status[QUEUE_SIZE];
    double x1[QUEUE_SIZE], y1[QUEUE_SIZE], x2[QUEUE_SIZE], y2[QUEUE_SIZE];
    const graze_crossings_f64 out = {
        .status = status, .x1 = x1, .y1 = y1, .x2 = x2, .y2 = y2, .count = queue->count};
    graze_edge_edge_f64(&edges[0], &edges[1], &out, s->options);
    for (size_t row = 0; row < queue->count; row++) {
        const uint32_t *pair = queue->pairs[row];
        if (status[row] == GRAZE_NONE)
            continue;
        if (status[row] == GRAZE_INFINITE) {
            const tree_edge *all = s->set->edges.items;
            const vec2 point = point_in_common(s, all[pair[0]].shape, all[pair[1]].shape);
            report(s, (intersection){{pair[0], pair[1]}, point, true});
            continue;
        }
        report_point(s, pair, (vec2){x1[row], y1[row]});
        if (status[row] == GRAZE_TWO)
            report_point(s, pair, (vec2){x2[row], y2[row]});
    }
    queue->count = 0;
}

static void try_pair(search *s, uint32_t one, uint32_t other) {
    const uint32_t pair[2] = {one < other ? one : other, one < other ? other : one};
    const tree_edge *a = &s->set->edges.items[pair[0]], *b = &s->set->edges.items[pair[1]];
    const uint8_t *headings = s->set->headings.items;
    if ((a->next == pair[1] || b->next == pair[0]) && (headings[one] & headings[other]))
        return;
    pair_queue *queue = &s->queues[a->shape.bulge != 0 || b->shape.bulge != 0];
    const size_t row = queue->count++;
    for (int k = 0; k < 2; k++) {
        const edge2 *edge = k ? &b->shape : &a->shape;
        double(*in)[QUEUE_SIZE] = queue->columns[k];
        in[0][row] = edge->start.x, in[1][row] = edge->start.y;
        in[2][row] = edge->end.x, in[3][row] = edge->end.y;
        in[4][row] = edge->bulge;
        queue->pairs[row][k] = pair[k];
    }
    if (queue->count == QUEUE_SIZE)
        flush(s, queue);
}

/* Lists the edges of a leaf whose boxes overlap `box`, without a branch to mispredict. Computing the boxes
 * again is faster than loading them from memory. */
static void list_near(const edge_tree *set, const branch *leaf, const box2 *box, near_list *near) {
    size_t count = 0;
    for (uint32_t at = leaf->first; at < leaf->end; at++) {
        const box2 own = edge_conservative_box(set->edges.items[at].shape);
        near->boxes[count] = own, near->edges[count] = at;
        count += boxes_overlap(&own, box);
    }
    near->count = count;
}

static void try_leaves(search *s, const branch *a, const branch *b) {
    near_list *of_a = &s->near[0], *of_b = &s->near[a != b];
    list_near(s->set, a, &b->box, of_a);
    if (of_a->count == 0)
        return;
    if (a != b)
        list_near(s->set, b, &a->box, of_b);
    uint64_t met = 0;
    for (size_t i = 0; i < of_a->count; i++)
        for (size_t j = a == b ? i + 1 : 0; j < of_b->count; j++)
            met |= (uint64_t)boxes_overlap(&of_a->boxes[i], &of_b->boxes[j]) << (i * LEAF_SIZE + j);
    for (; met; met &= met - 1, s->tried++) {
        const int pair = __builtin_ctzll(met);
        try_pair(s, of_a->edges[pair / LEAF_SIZE], of_b->edges[pair % LEAF_SIZE]);
    }
    if (s->wanted.work_limit && s->tried > s->wanted.work_limit * s->passed + SPARE_TRIES)
        s->has_ended = true;
}

static void search_between(search *s, const branch *a, const branch *b) {
    if (s->has_ended || !boxes_overlap(&a->box, &b->box))
        return;
    if (is_leaf(a) && is_leaf(b)) {
        try_leaves(s, a, b);
        return;
    }
    const bool opens_a =
        is_leaf(b) || (!is_leaf(a) && box_half_perimeter(a->box) > box_half_perimeter(b->box));
    for (int half = 0; half < 2; half++)
        search_between(s, &s->set->branches.items[(opens_a ? a : b)->halves[half]], opens_a ? b : a);
}

static void search_within(search *s, const branch *part) {
    if (is_leaf(part) || part->headings)
        s->passed += part->end - part->first;
    if (s->has_ended || part->headings)
        return;
    if (is_leaf(part)) {
        try_leaves(s, part, part);
        return;
    }
    const branch *front = &s->set->branches.items[part->halves[0]],
                 *back = &s->set->branches.items[part->halves[1]];
    search_within(s, front);
    search_within(s, back);
    search_between(s, front, back);
}

graze_error graze_find_intersections(const edge_tree *set, intersection_search wanted,
                                     const graze_options *options) {
    if (set->branches.count == 0)
        return GRAZE_OK;
    search *s = calloc(1, sizeof *s);
    if (!s)
        return GRAZE_ERROR_OUT_OF_MEMORY;
    s->set = set, s->wanted = wanted, s->options = options;
    search_within(s, root_of(set));
    for (int kind = 0; kind < 2 && !s->has_ended; kind++)
        flush(s, &s->queues[kind]);
    const bool has_ended = s->has_ended;
    free(s);
    return has_ended ? GRAZE_ERROR_NO_ROOM : GRAZE_OK;
}
