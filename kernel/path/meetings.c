#include "path/meetings.h"

#include <graze/edge.h>
#include <stdlib.h>

enum { QUEUE_SIZE = 128, EDGE_COLUMNS = 5, SPARE_TRIES = 2048 };

typedef struct pair_queue {
    double columns[2][EDGE_COLUMNS][QUEUE_SIZE];
    uint32_t pairs[QUEUE_SIZE][2];
    size_t count;
} pair_queue;

typedef struct near_list {
    bounds boxes[LEAF_SIZE];
    uint32_t strands[LEAF_SIZE];
    size_t count;
} near_list;

typedef struct search {
    const chains *set;
    meeting_search wanted;
    const graze_options *options;
    size_t tried, passed; /* Pairs, and strands. */
    bool has_ended;
    near_list near[2];
    pair_queue queues[2]; /* Straight pairs go apart, as lanes without an arc are far quicker. */
} search;

static bool lies_on(const search *s, vector point, span edge) {
    uint8_t status = GRAZE_NONE;
    const graze_edges_f64 dot = {&point.x, &point.y, &point.x, &point.y, NULL, 1};
    const graze_edges_f64 other = {&edge.from.x, &edge.from.y, &edge.to.x, &edge.to.y, &edge.bulge, 1};
    graze_edge_edge_f64(&dot, &other, &(graze_crossings_f64){.status = &status, .count = 1}, s->options);
    return status != GRAZE_NONE;
}

/* A crossing just short of the end may round to it, and the next strand would not have that one. */
static bool belongs_to_next(const search *s, uint32_t own, uint32_t other, vector point) {
    const strand *all = s->set->strands.at;
    return all[own].next != NO_STRAND && is_same(point, all[own].shape.to) &&
           (all[own].next == other || lies_on(s, point, all[other].shape));
}

static void report(search *s, meeting found) {
    if (!s->has_ended && !s->wanted.visit(s->wanted.context, &found))
        s->has_ended = true;
}

static void report_point(search *s, const uint32_t pair[2], vector point) {
    if (!belongs_to_next(s, pair[0], pair[1], point) && !belongs_to_next(s, pair[1], pair[0], point))
        report(s, (meeting){{pair[0], pair[1]}, point, false});
}

/* A shared length holds the middle of one edge, or else an end of each. */
static vector point_in_common(const search *s, span a, span b) {
    if (lies_on(s, a.from, b) && !is_same(a.from, b.to) && !is_same(a.from, b.from))
        return a.from;
    if (lies_on(s, a.to, b) && !is_same(a.to, b.to) && !is_same(a.to, b.from))
        return a.to;
    return lies_on(s, b.from, a) ? b.from : b.to;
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
            const strand *all = s->set->strands.at;
            const vector point = point_in_common(s, all[pair[0]].shape, all[pair[1]].shape);
            report(s, (meeting){{pair[0], pair[1]}, point, true});
            continue;
        }
        report_point(s, pair, (vector){x1[row], y1[row]});
        if (status[row] == GRAZE_TWO)
            report_point(s, pair, (vector){x2[row], y2[row]});
    }
    queue->count = 0;
}

static void try_pair(search *s, uint32_t one, uint32_t other) {
    const uint32_t pair[2] = {one < other ? one : other, one < other ? other : one};
    const strand *a = &s->set->strands.at[pair[0]], *b = &s->set->strands.at[pair[1]];
    const uint8_t *headings = s->set->headings.at;
    if ((a->next == pair[1] || b->next == pair[0]) && (headings[one] & headings[other]))
        return;
    pair_queue *queue = &s->queues[a->shape.bulge != 0 || b->shape.bulge != 0];
    const size_t row = queue->count++;
    for (int k = 0; k < 2; k++) {
        const span *edge = k ? &b->shape : &a->shape;
        double(*in)[QUEUE_SIZE] = queue->columns[k];
        in[0][row] = edge->from.x, in[1][row] = edge->from.y;
        in[2][row] = edge->to.x, in[3][row] = edge->to.y;
        in[4][row] = edge->bulge;
        queue->pairs[row][k] = pair[k];
    }
    if (queue->count == QUEUE_SIZE)
        flush(s, queue);
}

/* Lists the strands of a leaf whose boxes meet `box`, without a branch to mispredict. Boxes are worked out
 * anew, which takes less time than the memory to keep them. */
static void list_near(const chains *set, const branch *leaf, const bounds *box, near_list *near) {
    size_t count = 0;
    for (uint32_t at = leaf->first; at < leaf->end; at++) {
        const bounds own = bounds_of(set->strands.at[at].shape);
        near->boxes[count] = own, near->strands[count] = at;
        count += bounds_meet(&own, box);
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
            met |= (uint64_t)bounds_meet(&of_a->boxes[i], &of_b->boxes[j]) << (i * LEAF_SIZE + j);
    for (; met; met &= met - 1, s->tried++) {
        const int pair = __builtin_ctzll(met);
        try_pair(s, of_a->strands[pair / LEAF_SIZE], of_b->strands[pair % LEAF_SIZE]);
    }
    if (s->wanted.patience && s->tried > s->wanted.patience * s->passed + SPARE_TRIES)
        s->has_ended = true;
}

static double girth_of(const branch *part) {
    return (part->box.high.x - part->box.low.x) + (part->box.high.y - part->box.low.y);
}

static void search_between(search *s, const branch *a, const branch *b) {
    if (s->has_ended || !bounds_meet(&a->box, &b->box))
        return;
    if (is_leaf(a) && is_leaf(b)) {
        try_leaves(s, a, b);
        return;
    }
    const bool opens_a = is_leaf(b) || (!is_leaf(a) && girth_of(a) > girth_of(b));
    for (int half = 0; half < 2; half++)
        search_between(s, &s->set->branches.at[(opens_a ? a : b)->halves[half]], opens_a ? b : a);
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
    const branch *front = &s->set->branches.at[part->halves[0]],
                 *back = &s->set->branches.at[part->halves[1]];
    search_within(s, front);
    search_within(s, back);
    search_between(s, front, back);
}

graze_error graze_find_meetings(const chains *set, meeting_search wanted, const graze_options *options) {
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
