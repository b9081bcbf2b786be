/* An arc counts as its chord, and once more for a point between the two. */
#include "path/search/winding.h"

#include "path/search/carrier.h"
#include "path/search/partition.h"

#define GRAZE_BITS 64
#include "scene/bvh/order.h"

/* Past this many boxes for each point, a tour through the points is quicker than a ray from each. */
enum { WORK_PER_POINT = 512, WORK_PER_EDGE = 16 };

/* What an edge says of a nudged point. */
typedef struct sighting {
    int chord_side;
    int cap; /* The winding number of the edge and its reversed chord. */
} sighting;

static int nudged_side(const edge2 *edge, vec2 point, bool *is_on, scratch *room) {
    const int side = graze_side_of_carrier(edge, point, room);
    if (side)
        return side;
    *is_on |= graze_inwardness(edge, point, room) >= 0;
    return graze_side_of_nudge(edge, point, room);
}

static sighting sight(const edge2 *edge, vec2 point, bool *is_on, scratch *room) {
    const int side = nudged_side(edge, point, is_on, room);
    if (edge->bulge == 0)
        return (sighting){side, 0};
    const int chord_side = nudged_side(&(edge2){edge->start, edge->end, 0}, point, &(bool){false}, room);
    return (sighting){chord_side, side != chord_side && (side > 0) == (edge->bulge > 0) ? side : 0};
}

/* 1 if a run of edges ends above the point and starts below it, and -1 the other way round. */
static int rise_past(vec2 point, vec2 from, vec2 to) { return (to.y > point.y) - (from.y > point.y); }

static bool holds(const box2 *box, vec2 point) { return boxes_overlap(box, &(box2){point, point}); }

/* Counts the crossings of the ray towards +x, and returns the work that it took. */
static size_t cast_ray(const winding_search *s, const branch *part, point_winding *row) {
    const tree_edge *all = s->set->edges.items;
    const vec2 point = row->point;
    int32_t *count = &row->around.of[part->first >= s->second_operand];
    if (part->first < part->end && part->chain + 1 == row->skipped)
        return 1;
    if (!holds(&part->box, point)) {
        if (part->first < part->end && point.x < part->box.low.x)
            *count += rise_past(point, all[part->first].shape.start, all[part->end - 1].shape.end);
        return 1;
    }
    if (!is_leaf(part))
        return 1 + cast_ray(s, &s->set->branches[part->halves[0]], row) +
               cast_ray(s, &s->set->branches[part->halves[1]], row);
    for (uint32_t at = part->first; at < part->end; at++) {
        const edge2 *edge = &all[at].shape;
        const box2 box = edge_conservative_box(*edge);
        const int rise = rise_past(point, edge->start, edge->end);
        const sighting seen = holds(&box, point) ? sight(edge, point, &row->is_on_an_edge, s->room)
                                                 : (sighting){point.x < box.low.x ? rise : 0, 0};
        *count += seen.cap + (seen.chord_side == rise ? rise : 0);
    }
    return LEAF_SIZE;
}

void graze_find_winding_of_chain(const winding_search *search, size_t chain, point_winding *row) {
    cast_ray(search, &search->set->branches[search->set->chain_roots[chain]], row);
}

typedef struct tour {
    const winding_search *search;
    point_winding *rows;
    centre *order;
    edge2 *steps; /* Each leads to the point that has its place in the order. */
} tour;

/* To nudge the step is to nudge the point the other way. */
static int side_of_step(const edge2 *step, vec2 point, scratch *room) {
    const int side = graze_side_of_carrier(step, point, room);
    return side ? side : -graze_side_of_nudge(step, point, room);
}

/* Adds what one edge changes on the step to a point from the one before it. */
static bool count_on_step(void *context, uint32_t stop, uint32_t number) {
    const tour *t = context;
    scratch *room = t->search->room;
    point_winding *to = &t->rows[t->order[stop].index];
    const edge2 step = t->steps[stop], *edge = &t->search->set->edges.items[number].shape;
    const sighting before = sight(edge, step.start, &(bool){false}, room),
                   after = sight(edge, step.end, &to->is_on_an_edge, room);
    const bool crosses_chord = before.chord_side != after.chord_side &&
                               side_of_step(&step, edge->start, room) != side_of_step(&step, edge->end, room);
    to->around.of[number >= t->search->second_operand] +=
        after.cap - before.cap + (crosses_chord ? after.chord_side : 0);
    return true;
}

static void follow_tour(tour *t, size_t count, boxed_edge *steps, boxed_edge *edges) {
    const winding_search *s = t->search;
    point_winding *rows = t->rows;
    centre *order = t->order;
    for (uint32_t k = 0; k < count; k++)
        order[k] = (centre){.along = {rows[k].point.x, rows[k].point.y}, .index = k};
    graze_bvh_order_f64(order, count);
    size_t step_count = 0;
    for (uint32_t k = 1; k < count; k++) {
        const edge2 step = t->steps[k] =
            (edge2){rows[order[k - 1].index].point, rows[order[k].index].point, 0};
        if (!vec2_equal(step.start, step.end))
            steps[step_count++] = (boxed_edge){edge_conservative_box(step), &t->steps[k], k};
    }
    graze_partition_between(&(partition){count_on_step, t, 0}, steps, step_count, edges, s->set->edges.count);
    point_winding sum = {.point = rows[order[0].index].point};
    cast_ray(s, root_of(s->set), &sum);
    for (size_t k = 0; k < count; k++) {
        point_winding *row = &rows[order[k].index], own = {.point = row->point};
        if (row->skipped)
            graze_find_winding_of_chain(s, row->skipped - 1, &own);
        for (int operand = 0; operand < 2; operand++) {
            sum.around.of[operand] += row->around.of[operand];
            row->around.of[operand] = sum.around.of[operand] - own.around.of[operand];
        }
        row->is_on_an_edge |= sum.is_on_an_edge && vec2_equal(sum.point, row->point);
        sum.point = row->point, sum.is_on_an_edge = row->is_on_an_edge;
    }
}

static bool find_by_tour(const winding_search *s, point_winding *rows, size_t count) {
    tour t = {s, rows, calloc(count, sizeof(centre)), calloc(count, sizeof(edge2))};
    boxed_edge *steps = calloc(count, sizeof *steps), *edges = graze_boxed_edges(s->set);
    const bool has_room = t.order && t.steps && steps && edges;
    if (has_room)
        follow_tour(&t, count, steps, edges);
    free(t.order);
    free(t.steps);
    free(steps);
    free(edges);
    return has_room;
}

bool graze_find_windings(const winding_search *search, point_winding *rows, size_t count) {
    const edge_tree *set = search->set;
    uint64_t work = 0;
    for (size_t k = 0; k < count && set->edges.count > 0; k++) {
        if (work > (uint64_t)WORK_PER_POINT * k + (uint64_t)WORK_PER_EDGE * set->edges.count)
            return find_by_tour(search, rows + k, count - k);
        work += cast_ray(search, root_of(set), &rows[k]);
    }
    return true;
}
