#include "path/search/edge_tree.h"

#include <stdlib.h>

#define GRAZE_BITS 64
#include "scene/bvh/order.h"

void graze_edge_tree_end_chain(edge_tree *set) {
    const uint32_t first = start_of_chain(set, set->ends.count), end = (uint32_t)set->edges.count;
    tree_edge *all = set->edges.items;
    if (first == end || set->is_out_of_memory)
        return;
    for (uint32_t at = first; at + 1 < end; at++)
        all[at].next = at + 1;
    all[end - 1].next = vec2_equal(all[end - 1].shape.end, all[first].shape.start) ? first : NO_EDGE;
    set->is_out_of_memory = !ARRAY_PUSH(set->ends, end);
}

void graze_edge_tree_add_path(edge_tree *set, const graze_paths_f64 *paths, size_t path) {
    for (size_t point = paths->starts[path]; point + 1 < paths->starts[path + 1]; point++)
        if (!vec2_equal(paths_point(paths, point), paths_point(paths, point + 1)))
            edge_tree_add(set, paths_edge(paths, point), (provenance){.point = (unsigned)point});
    graze_edge_tree_end_chain(set);
}

void graze_edge_tree_add_chain(edge_tree *set, const edge_tree *from, size_t chain) {
    for (uint32_t at = start_of_chain(from, chain); at < from->ends.items[chain]; at++)
        edge_tree_add(set, from->edges.items[at].shape, from->edges.items[at].source);
    graze_edge_tree_end_chain(set);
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
    set->branches[set->branch_count] = made;
    return set->branch_count++;
}

static uint32_t join(edge_tree *set, uint32_t one, uint32_t other, uint32_t first, uint32_t end) {
    const branch *all = set->branches;
    return add_branch(set, (branch){box_union(all[one].box, all[other].box),
                                    first,
                                    end,
                                    {one, other},
                                    0,
                                    first < end ? all[one].headings & all[other].headings : 0});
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
        headings &= set->headings[at] = headings_of(set->edges.items[at].shape);
        box = box_union(box, box_of_tree_edge(set, at));
    }
    return add_branch(set, (branch){box, first, end, {0, 0}, 0, headings});
}

static uint32_t build_over_chains(edge_tree *set, const centre *order, size_t count) {
    if (count == 1) {
        const uint32_t root =
            build_over_edges(set, start_of_chain(set, order->index), set->ends.items[order->index]);
        set->branches[root].chain = order->index;
        return set->chain_roots[order->index] = root;
    }
    const size_t half = count > FAN_OUT ? first_half_of(count) : count / 2;
    const uint32_t front = build_over_chains(set, order, half);
    return join(set, front, build_over_chains(set, order + half, count - half), 0, 0);
}

bool graze_edge_tree_build(edge_tree *set, double margin) {
    const size_t count = set->ends.count, most_branches = 2 * (set->edges.count / LEAF_SIZE + count);
    if (set->is_out_of_memory || count == 0)
        return !set->is_out_of_memory;
    const uint64_t size = (uint64_t)most_branches * sizeof(branch) +
                          (uint64_t)count * (sizeof(centre) + sizeof(uint32_t)) + set->edges.count;
    free(set->branches);
    set->branches = size == (size_t)size ? malloc((size_t)size) : NULL;
    if (!set->branches)
        return false;
    centre *order = (centre *)(set->branches + most_branches);
    set->chain_roots = (uint32_t *)(order + count);
    set->headings = (uint8_t *)(set->chain_roots + count);
    set->margin = margin, set->branch_count = 0;
    for (uint32_t chain = 0; chain < count; chain++) {
        const vec2 place = set->edges.items[set->ends.items[chain] - 1].shape.start;
        order[chain] = (centre){.along = {place.x, place.y}, .index = chain};
    }
    if (count > 2)
        graze_bvh_order_f64(order, count);
    build_over_chains(set, order, count);
    return true;
}

void graze_edge_tree_free(edge_tree *set) {
    free(set->edges.items);
    free(set->ends.items);
    free(set->branches);
    *set = (edge_tree){0};
}
