#include "path/chains.h"

#include <stdlib.h>

#define GRAZE_BITS 64
#include "scene/tree/order.h"

void graze_chains_end_chain(chains *set) {
    const uint32_t first = start_of_chain(set, set->ends.count), end = (uint32_t)set->strands.count;
    strand *all = set->strands.at;
    for (uint32_t at = first; at < end; at++) {
        const uint32_t after = at + 1 < end ? at + 1 : first;
        all[at].next = is_same(all[at].shape.to, all[after].shape.from) ? after : NO_STRAND;
    }
    if (first < end && !PUSH(set->ends, end))
        set->is_out_of_memory = true;
}

/* The margin is 2^20 times the rounding of a tangent. What overflows or underflows has no heading. */
static unsigned headings_of_tangent(vector way) {
    const double margin = (fabs(way.x) + fabs(way.y)) * 0x1p-30 + 0x1p-1000;
    const double along[] = {way.x, way.y, way.x + way.y, way.x - way.y};
    unsigned headings = 0;
    for (int k = 0; k < 4; k++)
        headings |= ((unsigned)(along[k] > margin) | (unsigned)(along[k] < -margin) << 4) << k;
    return headings;
}

/* Under half a turn, the tangents lie between those at the ends. */
static uint8_t headings_of(span edge) {
    const vector chord = chord_of(edge);
    if (edge.bulge == 0)
        return (uint8_t)headings_of_tangent(chord);
    const vector ahead = times(chord, 1 - edge.bulge * edge.bulge),
                 aside = times(left_of(chord), 2 * edge.bulge);
    const unsigned at_ends =
        headings_of_tangent(minus(ahead, aside)) & headings_of_tangent(plus(ahead, aside));
    return fabs(edge.bulge) < 1 ? (uint8_t)at_ends : 0;
}

static uint32_t add_branch(chains *set, branch made) {
    set->branches.at[set->branches.count] = made;
    return (uint32_t)set->branches.count++;
}

static uint32_t join(chains *set, uint32_t one, uint32_t other, uint32_t first, uint32_t end) {
    const branch *all = set->branches.at;
    const bool is_unbroken = first < end && set->strands.at[all[one].end - 1].next == all[one].end;
    return add_branch(set, (branch){both_bounds(all[one].box, all[other].box),
                                    first,
                                    end,
                                    {one, other},
                                    is_unbroken ? all[one].headings & all[other].headings : 0});
}

static uint32_t index_strands(chains *set, uint32_t first, uint32_t end) {
    if (end - first > LEAF_SIZE) {
        const uint32_t middle = first + (end - first + LEAF_SIZE - 1) / LEAF_SIZE / 2 * LEAF_SIZE;
        const uint32_t front = index_strands(set, first, middle);
        return join(set, front, index_strands(set, middle, end), first, end);
    }
    bounds box = bounds_around((vector){0, 0}, -INFINITY);
    uint8_t headings = UINT8_MAX;
    for (uint32_t at = first; at < end; at++) {
        set->headings.at[at] = headings_of(set->strands.at[at].shape);
        headings &= at + 1 == end || set->strands.at[at].next == at + 1 ? set->headings.at[at] : 0;
        box = both_bounds(box, bounds_of(set->strands.at[at].shape));
    }
    return add_branch(set, (branch){box, first, end, {0, 0}, headings});
}

static uint32_t index_chains(chains *set, const centre *order, size_t count) {
    if (count == 1)
        return index_strands(set, start_of_chain(set, order->index), set->ends.at[order->index]);
    const size_t half = count > FAN_OUT ? first_half_of(count) : count / 2;
    const uint32_t front = index_chains(set, order, half);
    return join(set, front, index_chains(set, order + half, count - half), 0, 0);
}

bool graze_chains_index(chains *set) {
    const size_t count = set->ends.count;
    set->branches.count = 0;
    if (set->is_out_of_memory || count == 0)
        return !set->is_out_of_memory;
    centre *order = calloc(count, sizeof *order);
    const bool has_room = order && HAS_ROOM(set->headings, set->strands.count) &&
                          HAS_ROOM(set->branches, 2 * (set->strands.count / LEAF_SIZE + count));
    if (has_room) {
        for (uint32_t chain = 0; chain < count; chain++) {
            const vector place = set->strands.at[set->ends.at[chain] - 1].shape.from;
            order[chain] = (centre){.along = {place.x, place.y}, .index = chain};
        }
        graze_tree_order_f64(order, count);
        index_chains(set, order, count);
    }
    free(order);
    return has_room;
}

void graze_chains_free(chains *set) {
    free(set->strands.at);
    free(set->ends.at);

    free(set->headings.at);
    free(set->branches.at);
    *set = (chains){0};
}
