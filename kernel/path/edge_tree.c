#include "path/edge_tree.h"

#include <stdlib.h>

#define GRAZE_BITS 64
#include "scene/bvh/order.h"

void graze_edge_tree_end_chain(edge_tree *set) {
    const uint32_t first = start_of_chain(set, set->ends.count), end = (uint32_t)set->edges.count;
    tree_edge *all = set->edges.items;
    for (uint32_t at = first; at < end; at++) {
        const uint32_t after = at + 1 < end ? at + 1 : first;
        all[at].next = vec2_equal(all[at].shape.end, all[after].shape.start) ? after : NO_EDGE;
    }
    if (first < end && !ARRAY_PUSH(set->ends, end))
        set->is_out_of_memory = true;
}

/* The margin is 2^20 times the rounding of a tangent. What overflows or underflows has no heading. */
static unsigned headings_of_tangent(vec2 way) {
    const double margin = (fabs(way.x) + fabs(way.y)) * 0x1p-30 + 0x1p-1000;
    const double along[] = {way.x, way.y, way.x + way.y, way.x - way.y};
    unsigned headings = 0;
    for (int k = 0; k < 4; k++)
        headings |= ((unsigned)(along[k] > margin) | (unsigned)(along[k] < -margin) << 4) << k;
    return headings;
}

/* Under half a turn, the tangents lie between those at the ends. */
static uint8_t headings_of(edge2 edge) {
    const vec2 chord = edge_chord(edge);
    if (edge.bulge == 0)
        return (uint8_t)headings_of_tangent(chord);
    const vec2 ahead = vec2_scale(chord, 1 - edge.bulge * edge.bulge),
               aside = vec2_scale(vec2_left(chord), 2 * edge.bulge);
    const unsigned at_ends =
        headings_of_tangent(vec2_sub(ahead, aside)) & headings_of_tangent(vec2_add(ahead, aside));
    return fabs(edge.bulge) < 1 ? (uint8_t)at_ends : 0;
}

static uint32_t add_branch(edge_tree *set, branch made) {
    set->branches.items[set->branches.count] = made;
    return (uint32_t)set->branches.count++;
}

static uint32_t join(edge_tree *set, uint32_t one, uint32_t other, uint32_t first, uint32_t end) {
    const branch *all = set->branches.items;
    const bool is_unbroken = first < end && set->edges.items[all[one].end - 1].next == all[one].end;
    return add_branch(set, (branch){box_union(all[one].box, all[other].box),
                                    first,
                                    end,
                                    {one, other},
                                    is_unbroken ? all[one].headings & all[other].headings : 0});
}

static uint32_t build_over_edges(edge_tree *set, uint32_t first, uint32_t end) {
    if (end - first > LEAF_SIZE) {
        const uint32_t middle = first + (end - first + LEAF_SIZE - 1) / LEAF_SIZE / 2 * LEAF_SIZE;
        const uint32_t front = build_over_edges(set, first, middle);
        return join(set, front, build_over_edges(set, middle, end), first, end);
    }
    box2 box = EMPTY_BOX;
    uint8_t headings = UINT8_MAX;
    for (uint32_t at = first; at < end; at++) {
        set->headings.items[at] = headings_of(set->edges.items[at].shape);
        headings &= at + 1 == end || set->edges.items[at].next == at + 1 ? set->headings.items[at] : 0;
        box = box_union(box, edge_conservative_box(set->edges.items[at].shape));
    }
    return add_branch(set, (branch){box, first, end, {0, 0}, headings});
}

static uint32_t build_over_chains(edge_tree *set, const centre *order, size_t count) {
    if (count == 1)
        return build_over_edges(set, start_of_chain(set, order->index), set->ends.items[order->index]);
    const size_t half = count > FAN_OUT ? first_half_of(count) : count / 2;
    const uint32_t front = build_over_chains(set, order, half);
    return join(set, front, build_over_chains(set, order + half, count - half), 0, 0);
}

bool graze_edge_tree_build(edge_tree *set) {
    const size_t count = set->ends.count;
    set->branches.count = 0;
    if (set->is_out_of_memory || count == 0)
        return !set->is_out_of_memory;
    centre *order = calloc(count, sizeof *order);
    const bool has_room = order && ARRAY_RESERVE(set->headings, set->edges.count) &&
                          ARRAY_RESERVE(set->branches, 2 * (set->edges.count / LEAF_SIZE + count));
    if (has_room) {
        for (uint32_t chain = 0; chain < count; chain++) {
            const vec2 place = set->edges.items[set->ends.items[chain] - 1].shape.start;
            order[chain] = (centre){.along = {place.x, place.y}, .index = chain};
        }
        graze_bvh_order_f64(order, count);
        build_over_chains(set, order, count);
    }
    free(order);
    return has_room;
}

void graze_edge_tree_free(edge_tree *set) {
    free(set->edges.items);
    free(set->ends.items);

    free(set->headings.items);
    free(set->branches.items);
    *set = (edge_tree){0};
}
