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
    const size_t first = start_of_chain(from, chain), count = from->ends.items[chain] - first;
    edge_tree_reserve(set, count);
    if (set->is_out_of_memory)
        return;
    memcpy(set->edges.items + set->edges.count, from->edges.items + first, count * sizeof(tree_edge));
    set->edges.count += count;
    graze_edge_tree_end_chain(set);
}

void graze_edge_tree_add_all(edge_tree *set, const edge_tree *from) {
    set->is_out_of_memory |= from->is_out_of_memory;
    for (size_t chain = 0; chain < from->ends.count; chain++)
        graze_edge_tree_add_chain(set, from, chain);
}

void graze_edge_tree_reverse_from(edge_tree *set, size_t first) {
    tree_edge *all = set->edges.items;
    for (size_t low = first, high = set->edges.count; low < high--; low++) {
        const tree_edge held = tree_edge_reversed(all[low]);
        all[low] = tree_edge_reversed(all[high]);
        all[high] = held;
    }
}

/* The area between an arc and its chord c is c^2 b / 3, and up to b^2 / 5 of that more. Each term is rounded
 * a few times, and then once for each edge, of which there are under 2^29. */
int graze_direction_of_loop(const edge_tree *set, size_t chain) {
    const vec2 pivot = set->edges.items[start_of_chain(set, chain)].shape.start;
    double area = 0, doubt = 0x1p-1000;
    for (uint32_t at = start_of_chain(set, chain); at < set->ends.items[chain]; at++) {
        const edge2 edge = set->edges.items[at].shape;
        const vec2 chord = edge_chord(edge), arm = vec2_sub(edge.start, pivot);
        const double cap = vec2_dot(chord, chord) * edge.bulge / 3;
        area += vec2_cross(arm, chord) / 2 + cap;
        doubt += (fabs(arm.x * chord.y) + fabs(arm.y * chord.x)) * 0x1p-23 +
                 fabs(cap) * (edge.bulge * edge.bulge / 5 + 0x1p-23);
    }
    return fabs(area) > doubt ? COMPARE(area, 0) : 0;
}

/* Bits 0 to 3 are for rising in x, y, x + y and x - y, and the next four for falling. The margin is 2^20
 * times the rounding of a tangent. What overflows or underflows has no heading. */
static inline unsigned headings_of_tangent(vec2 way) {
    const double x = fabs(way.x), y = fabs(way.y), margin = (x + y) * 0x1p-30 + 0x1p-1000;
    /* In each octant a way heads along four directions. Near a border it loses those that may be square to
     * it. */
    static const uint8_t by_octant[] = {0x0F, 0x87, 0xD2, 0x96, 0x2D, 0x69, 0xF0, 0x78};
    const unsigned all =
        by_octant[(unsigned)(way.y < 0) << 2 | (unsigned)(way.x < 0) << 1 | (unsigned)(y > x)];
    return all & ((x > margin ? 0x11 : 0) | (y > margin ? 0x22 : 0) | (fabs(x - y) > margin ? 0xCC : 0));
}

/* Under half a turn, the tangents lie between those at the ends. */
static inline uint8_t headings_of(edge2 edge) {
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
                                    all[one].chain,
                                    first < end ? all[one].headings & all[other].headings : 0});
}

static uint32_t build_over_edges(edge_tree *set, uint32_t chain, uint32_t first, uint32_t end) {
    if (end - first > LEAF_SIZE) {
        const uint32_t middle = first + (end - first + LEAF_SIZE - 1) / LEAF_SIZE / 2 * LEAF_SIZE;
        const uint32_t front = build_over_edges(set, chain, first, middle);
        return join(set, front, build_over_edges(set, chain, middle, end), first, end);
    }
    box2 box = EMPTY_BOX;
    uint8_t headings = UINT8_MAX, *const all_headings = set->headings;
    const tree_edge *const all = set->edges.items;
    for (uint32_t at = first; at < end; at++) {
        const edge2 edge = all[at].shape;
        const uint8_t own = headings_of(edge);
        box = box_union(box, edge_conservative_box(edge));
        headings &= own, all_headings[at] = own;
    }
    return add_branch(set, (branch){box_grown(box, set->margin), first, end, {0, 0}, chain, headings});
}

static uint32_t build_over_chains(edge_tree *set, const centre *order, size_t count) {
    if (count == 1)
        return set->chain_roots[order->index] = build_over_edges(
                   set, order->index, start_of_chain(set, order->index), set->ends.items[order->index]);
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
