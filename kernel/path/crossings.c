/* An edge's end belongs to the next edge, if it has one. So a joint is no crossing, and a crossing at a joint
 * comes once. */
#include "path/crossings.h"

#include <graze/edge.h>

#include "path/search/edge_pairs.h"

enum { QUEUE_SIZE = 128, EDGE_COLUMNS = 5 };

typedef struct intersection {
    uint32_t edges[2]; /* The lower comes first. */
    vec2 at;
    bool is_overlap; /* They share a length, which the point is on. */
    size_t number;   /* Two of one pair are found in order along its first edge. */
} intersection;

typedef struct pair_queue {
    double columns[2][EDGE_COLUMNS][QUEUE_SIZE];
    uint32_t pairs[QUEUE_SIZE][2];
    size_t count;
} pair_queue;

typedef struct search {
    const edge_tree *set;
    const graze_options *options;
    ARRAY_OF(intersection) kept;
    size_t found, capacity, limit;
    bool has_ended;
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

/* Past the caller's capacity it only counts. */
static void report(search *s, intersection found) {
    found.number = ++s->found;
    s->has_ended |= s->found > s->limit || (s->found <= s->capacity && !ARRAY_PUSH(s->kept, found));
}

static void report_point(search *s, const uint32_t pair[2], vec2 point) {
    if (!belongs_to_next(s, pair[0], pair[1], point) && !belongs_to_next(s, pair[1], pair[0], point))
        report(s, (intersection){.edges = {pair[0], pair[1]}, point, false});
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
            report(s, (intersection){.edges = {pair[0], pair[1]}, point, true});
            continue;
        }
        report_point(s, pair, (vec2){x1[row], y1[row]});
        if (status[row] == GRAZE_TWO)
            report_point(s, pair, (vec2){x2[row], y2[row]});
    }
    queue->count = 0;
}

static bool try_pair(void *context, uint32_t lower, uint32_t higher) {
    search *s = context;
    const uint32_t pair[2] = {lower, higher};
    const tree_edge *a = &s->set->edges.items[lower], *b = &s->set->edges.items[higher];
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
    return !s->has_ended;
}

static int by_edges(const void *one, const void *other) {
    const intersection *a = one, *b = other;
    for (int k = 0; k < 2; k++)
        if (a->edges[k] != b->edges[k])
            return COMPARE(a->edges[k], b->edges[k]);
    return COMPARE(a->number, b->number);
}

static void write_row(const graze_paths_f64 *paths, const edge_tree *set, const intersection *found,
                      const graze_path_crossings_f64 *out, size_t row) {
    uint32_t *const path_columns[] = {out->path1, out->path2}, *const edge_columns[] = {out->edge1,
                                                                                        out->edge2};
    for (int k = 0; k < 2; k++) {
        const uint32_t edge = set->edges.items[found->edges[k]].source.point;
        if (path_columns[k])
            path_columns[k][row] = (uint32_t)path_of_point(paths, edge);
        if (edge_columns[k])
            edge_columns[k][row] = edge;
    }
    const graze_status of_point = isnan(found->at.x) ? GRAZE_OVERFLOW : GRAZE_ONE;
    if (out->status)
        out->status[row] = found->is_overlap ? GRAZE_INFINITE : of_point;
    if (out->x)
        out->x[row] = found->at.x;
    if (out->y)
        out->y[row] = found->at.y;
}

graze_error graze_list_crossings(const graze_paths_f64 *paths, const graze_path_crossings_f64 *crossings,
                                 size_t *found, const graze_options *options) {
    search *s = calloc(1, sizeof *s);
    if (!s)
        return GRAZE_ERROR_OUT_OF_MEMORY;
    edge_tree set = {0};
    for (size_t path = 0; path < paths->count; path++)
        graze_edge_tree_add_path(&set, paths, path);
    s->set = &set, s->options = options;
    s->capacity = crossings->capacity, s->limit = crossings->limit ? crossings->limit : SIZE_MAX;
    s->has_ended |= !graze_edge_tree_build(&set, 0) || !graze_visit_edge_pairs(&set, NO_EDGE, try_pair, s);
    for (int kind = 0; kind < 2 && !s->has_ended; kind++)
        flush(s, &s->queues[kind]);
    graze_error error = s->found > s->limit ? GRAZE_ERROR_TOO_MANY_ROWS : GRAZE_ERROR_OUT_OF_MEMORY;
    if (!s->has_ended) {
        *found = s->found;
        error = s->found > s->capacity ? GRAZE_ERROR_NO_ROOM : GRAZE_OK;
    }
    if (!error && s->kept.count > 0) {
        qsort(s->kept.items, s->kept.count, sizeof *s->kept.items, by_edges);
        for (size_t row = 0; row < s->kept.count; row++)
            write_row(paths, &set, &s->kept.items[row], crossings, row);
    }
    free(s->kept.items);
    free(s);
    graze_edge_tree_free(&set);
    return error;
}
