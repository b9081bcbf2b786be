#include "path/overlay/rings.h"

#include "path/overlay/merge_sort.h"

/* Angles are measured counter-clockwise from a way that leaves the vertex, over 0 and up to a whole turn. */
typedef struct protractor {
    overlay *o;
    place zero;
    bool is_zero_backward;
} protractor;

/* The place at which a half-edge leaves, on the edge that it leaves by. */
static place place_of_half(const overlay *o, uint32_t half) {
    const place *at = &o->cuts[half / 2].at;
    if (half % 2 && at->kind == OWN_START)
        return place_at_end(&o->edges->edges.items[edge_arriving_at(o, half / 2)].shape, true);
    return *at;
}

static turn_side turn_to(overlay *o, const place *from, bool is_backward, uint32_t half) {
    return graze_turn_between(from, is_backward, place_of_half(o, half).edge, half % 2, &o->room);
}

static turn_side turn_between(overlay *o, uint32_t from, uint32_t to) {
    const place at = place_of_half(o, from);
    return turn_to(o, &at, from % 2, to);
}

/* The kinds of turn are in the order of their angles, and two of one kind are under half a turn apart. */
static int by_angle(void *context, uint32_t a, uint32_t b) {
    const protractor *from = context;
    const turn_side to_a = turn_to(from->o, &from->zero, from->is_zero_backward, a);
    const turn_side to_b = turn_to(from->o, &from->zero, from->is_zero_backward, b);
    if (to_a != to_b || to_a == ALONGSIDE)
        return COMPARE(to_a, to_b);
    const turn_side between = turn_between(from->o, a, b);
    return (between == ON_THE_RIGHT) - (between == ON_THE_LEFT);
}

/* Where two edges simply cross, the kind of their meeting has told the order already. */
static bool sort_plain_crossing(const overlay *o, uint32_t *ring, uint32_t count) {
    const place *a = &o->cuts[ring[0] / 2].at, *b = &o->cuts[ring[count - 1] / 2].at;
    if (count != 4 || (a->kind != TO_LEFT && a->kind != TO_RIGHT) || is_at_an_end(b))
        return false;
    const uint32_t a_back = ring[1], b_ahead = ring[2];
    ring[1] = b_ahead + (a->kind == TO_LEFT), ring[2] = a_back, ring[3] = b_ahead + (a->kind == TO_RIGHT);
    return true;
}

/* One cut alone has no order to find, but it may be the tip of a spike. The tangents are then opposite. */
static bool may_be_tip(const overlay *o, uint32_t cut) {
    if (o->cuts[cut].at.kind != OWN_START || !half_edge_exists(o, 2 * cut + 1))
        return false;
    const edge2 *before = place_of_half(o, 2 * cut + 1).edge, *after = o->cuts[cut].at.edge;
    return vec2_dot(edge_tangent(*before, true), edge_tangent(*after, false)) <= 0;
}

static void sort_ring(overlay *o, uint32_t *ring, uint32_t count, uint32_t *spare) {
    if (ring[0] / 2 == ring[count - 1] / 2 ? !may_be_tip(o, ring[0] / 2)
                                           : sort_plain_crossing(o, ring, count))
        return;
    merge_sort(ring, count, spare, by_angle, &(protractor){o, place_of_half(o, ring[0]), ring[0] % 2});
    uint32_t lowest = ring[0];
    for (uint32_t k = 1; k < count; k++) {
        const bool is_copy = turn_between(o, ring[k - 1], ring[k]) == ALONGSIDE;
        const bool is_lowest = !is_copy || slice_of(o, ring[k]) < slice_of(o, lowest);
        o->halves[ring[k - 1]].has_copy_on_left = is_copy;
        if (is_copy)
            o->halves[is_lowest ? lowest : ring[k]].is_copy = true;
        lowest = is_lowest ? ring[k] : lowest;
    }
}

void graze_sort_rings(overlay *o) {
    const uint32_t count = 2 * cut_count(o);
    o->halves = arena_allocate(&o->memory, count, sizeof *o->halves);
    o->rings = arena_allocate(&o->memory, count + count / 2, sizeof *o->rings);
    o->ring_starts = arena_allocate(&o->memory, o->vertex_count + 2, sizeof *o->ring_starts);
    if (o->memory.is_out_of_memory)
        return;
    for (uint32_t half = 0; half < count; half++)
        o->ring_starts[origin_of(o, half) + 2] += half_edge_exists(o, half);
    for (uint32_t vertex = 0; vertex < o->vertex_count; vertex++)
        o->ring_starts[vertex + 2] += o->ring_starts[vertex + 1];
    for (uint32_t half = 0; half < count; half++)
        if (half_edge_exists(o, half))
            o->rings[o->ring_starts[origin_of(o, half) + 1]++] = half;
    for (uint32_t vertex = 0; vertex < o->vertex_count; vertex++) {
        const uint32_t first = o->ring_starts[vertex], end = o->ring_starts[vertex + 1];
        sort_ring(o, o->rings + first, end - first, o->rings + count);
        for (uint32_t at = first; at < end; at++)
            o->halves[o->rings[at]].position = at;
    }
}

/* The nudged point is just to the left of the ray towards +x, so the largest angle from that ray is wanted.
 */
uint32_t graze_half_edge_below_nudge(overlay *o, uint32_t cut) {
    const vec2 point = o->cuts[cut].at.edge->start;
    const edge2 ray = {point, {point.x + fabs(point.x) + 1, point.y}, 0};
    protractor from = {o, place_at_end(&ray, false), false};
    const uint32_t vertex = o->cuts[cut].vertex;
    uint32_t last = o->rings[o->ring_starts[vertex]];
    for (uint32_t at = o->ring_starts[vertex] + 1; at < o->ring_starts[vertex + 1]; at++)
        if (by_angle(&from, o->rings[at], last) > 0)
            last = o->rings[at];
    return last;
}
