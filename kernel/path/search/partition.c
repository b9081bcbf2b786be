#include "path/search/partition.h"

#include "path/search/carrier.h"

/* These choices affect only the time. */
enum { SAMPLES = 12, CARRIERS_TRIED = 4, FEW_PAIRS = 256 };

typedef struct range {
    boxed_edge *edges;
    size_t count;
} range;

typedef struct splitter {
    enum { ALONG_X, ALONG_Y, BY_CARRIER } kind;
    edge2 shape; /* An axis is split at its start. */
} splitter;

/* The counts of edges on the two sides of a splitter. The rest straddle it. */
typedef struct sides {
    size_t left, right;
} sides;

static int side_of(const partition *how, const splitter *by, const boxed_edge *edge) {
    switch (by->kind) {
    case ALONG_X: return (edge->box.low.x > by->shape.start.x) - (edge->box.high.x < by->shape.start.x);
    case ALONG_Y: return (edge->box.low.y > by->shape.start.y) - (edge->box.high.y < by->shape.start.y);
    default: return graze_clear_side(edge->shape, &by->shape, how->margin);
    }
}

/* Steps of the golden ratio spread evenly, and keep in time with no pattern of the drawing. */
static const boxed_edge *sample_of(range from, uint32_t k) {
    return &from.edges[(uint64_t)((k + 1) * UINT32_C(0x9E3779B9)) * from.count >> 32];
}

static sides sample_sides(const partition *how, const splitter *by, range from) {
    sides found = {0, 0};
    for (uint32_t k = 0; k < SAMPLES; k++) {
        const int side = side_of(how, by, sample_of(from, k));
        found.left += side > 0, found.right += side < 0;
    }
    return found;
}

static double pairs_parted(sides a, sides b) {
    return (double)a.left * (double)b.right + (double)a.right * (double)b.left;
}

/* The best of a few, judged on samples. False if none is of use. */
static bool choose_splitter(const partition *how, range a, range b, splitter *best) {
    vec2 middle = {0, 0};
    for (uint32_t k = 0; k < SAMPLES; k++)
        middle = vec2_along(middle, sample_of(k % 2 ? a : b, k)->shape->start, 1.0 / SAMPLES);
    double most = 0;
    for (uint32_t k = 0; k < 2 + CARRIERS_TRIED && most < SAMPLES * SAMPLES / 3.0; k++) {
        const splitter by = k < 2 ? (splitter){k ? ALONG_Y : ALONG_X, {.start = middle}}
                                  : (splitter){BY_CARRIER, *sample_of(k % 2 ? a : b, SAMPLES + k)->shape};
        const sides of_a = sample_sides(how, &by, a);
        const double parted = pairs_parted(of_a, a.edges == b.edges ? of_a : sample_sides(how, &by, b));
        if (parted > most)
            most = parted, *best = by;
    }
    return most > 0;
}

static void swap(boxed_edge *a, boxed_edge *b) {
    const boxed_edge held = *a;
    *a = *b, *b = held;
}

/* Puts those on the left first, then those on the right, and last those that straddle. */
static sides split(const partition *how, const splitter *by, range all) {
    size_t left = 0, at = 0;
    for (size_t end = all.count; at < end;) {
        const int side = side_of(how, by, &all.edges[at]);
        if (side == 0)
            swap(&all.edges[at], &all.edges[--end]);
        else if (side > 0)
            swap(&all.edges[at++], &all.edges[left++]);
        else
            at++;
    }
    return (sides){left, at - left};
}

/* A split that parts fewer of the pairs than this could recur too deeply. */
static bool is_worth_it(sides a, sides b, double pairs) { return pairs_parted(a, b) >= pairs / 32; }

static bool visit_each(const partition *how, const boxed_edge *one, const boxed_edge *others, size_t count) {
    for (size_t k = 0; k < count; k++)
        if (boxes_overlap(&one->box, &others[k].box) &&
            !how->visit(how->context, one->number, others[k].number))
            return false;
    return true;
}

bool graze_partition_between(const partition *how, boxed_edge *a, size_t a_count, boxed_edge *b,
                             size_t b_count) {
    const double pairs = (double)a_count * (double)b_count;
    if (pairs <= FEW_PAIRS || a_count <= 2 || b_count <= 2) {
        for (size_t k = 0; k < a_count && b_count > 0; k++)
            if (!visit_each(how, &a[k], b, b_count))
                return false;
        return true;
    }
    splitter by;
    if (choose_splitter(how, (range){a, a_count}, (range){b, b_count}, &by)) {
        const sides p = split(how, &by, (range){a, a_count}), q = split(how, &by, (range){b, b_count});
        const size_t a_clear = p.left + p.right, b_clear = q.left + q.right;
        if (is_worth_it(p, q, pairs))
            return graze_partition_between(how, a, p.left, b, q.left) &&
                   graze_partition_between(how, a + p.left, p.right, b + q.left, q.right) &&
                   graze_partition_between(how, a, a_clear, b + b_clear, b_count - b_clear) &&
                   graze_partition_between(how, a + a_clear, a_count - a_clear, b, b_count);
    }
    if (a_count > b_count)
        return graze_partition_between(how, a, a_count / 2, b, b_count) &&
               graze_partition_between(how, a + a_count / 2, a_count - a_count / 2, b, b_count);
    return graze_partition_between(how, a, a_count, b, b_count / 2) &&
           graze_partition_between(how, a, a_count, b + b_count / 2, b_count - b_count / 2);
}

bool graze_partition_within(const partition *how, boxed_edge *edges, size_t count) {
    const double pairs = (double)count * (double)count;
    if (pairs <= FEW_PAIRS) {
        for (size_t k = 1; k < count; k++)
            if (!visit_each(how, &edges[k], edges, k))
                return false;
        return true;
    }
    const range all = {edges, count};
    splitter by;
    sides parts = choose_splitter(how, all, all, &by) ? split(how, &by, all) : (sides){0, 0};
    if (!is_worth_it(parts, parts, pairs))
        parts = (sides){count / 2, 0};
    const size_t clear = parts.left + parts.right;
    return graze_partition_within(how, edges, parts.left) &&
           graze_partition_within(how, edges + parts.left, parts.right) &&
           graze_partition_within(how, edges + clear, count - clear) &&
           graze_partition_between(how, edges, clear, edges + clear, count - clear);
}

boxed_edge *graze_boxed_edges(const edge_tree *set) {
    boxed_edge *all = calloc(set->edges.count, sizeof *all);
    for (uint32_t at = 0; all && at < set->edges.count; at++)
        all[at] = (boxed_edge){box_of_tree_edge(set, at), &set->edges.items[at].shape, at};
    return all;
}
