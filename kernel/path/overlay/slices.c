#include "path/overlay/slices.h"

#include "path/overlay/arc_measures.h"

/* Lines give better points than arcs, and short edges than long ones. */
static bool is_better(const edge2 *a, const edge2 *b) {
    if ((a->bulge == 0) != (b->bulge == 0))
        return a->bulge == 0;
    return vec2_dot(edge_chord(*a), edge_chord(*a)) < vec2_dot(edge_chord(*b), edge_chord(*b));
}

/* Between two lines it divides last, so that a crossing on a grid comes out exact. */
static vec2 point_at(place *at, scratch *room) {
    const edge2 *edge = at->edge, *other = at->other;
    const vec2 point = point_along(*edge, graze_place_ratio(at, room));
    if (edge->bulge != 0 || other->bulge != 0)
        return point;
    const double behind = vec2_cross(edge_chord(*other), vec2_sub(other->start, edge->start));
    const vec2 plain = vec2_add(edge->start, vec2_divide(vec2_scale(edge_chord(*edge), behind),
                                                         vec2_cross(edge_chord(*other), edge_chord(*edge))));
    return is_within(plain, point, 0x1p-50) ? plain : point;
}

/* It depends on the vertex alone, so that all its slices end at the same point. */
static vec2 point_of_vertex(overlay *o, uint32_t vertex) {
    const uint32_t *ring = o->rings + o->ring_starts[vertex],
                   count = o->ring_starts[vertex + 1] - o->ring_starts[vertex];
    place *best = &o->cuts[ring[0] / 2].at;
    vec2 on_axes = {NAN, NAN};
    for (uint32_t k = 0; k < count; k++) {
        if (ring[k] % 2 && half_edge_exists(o, ring[k] - 1))
            continue;
        place *at = &o->cuts[ring[k] / 2].at;
        if (is_at_an_end(at))
            return end_at(at);
        best = is_better(at->edge, best->edge) ? at : best;
        if (at->edge->bulge == 0 && at->edge->start.x == at->edge->end.x)
            on_axes.x = at->edge->start.x;
        if (at->edge->bulge == 0 && at->edge->start.y == at->edge->end.y)
            on_axes.y = at->edge->start.y;
    }
    const vec2 point = point_at(best, &o->room);
    return (vec2){isnan(on_axes.x) ? point.x : on_axes.x, isnan(on_axes.y) ? point.y : on_axes.y};
}

void graze_add_slices(overlay *o, uint32_t first, uint32_t last, bool is_backward, edge_tree *made) {
    place *from = &o->cuts[first].at, *to = &o->cuts[last].at;
    const uint32_t final = edge_arriving_at(o, last);
    const size_t opening = made->edges.count;
    /* A run that starts and ends on one edge may still go all the way round. */
    bool must_go_round = last <= first && edge_number(o, first) == final && to->kind != OWN_START;
    bool is_first = true;
    for (uint32_t at = edge_number(o, first);; at = o->edges->edges.items[at].next) {
        const tree_edge *whole = &o->edges->edges.items[at];
        const bool is_last = at == final && !must_go_round;
        const bool is_cut_behind = is_first && from->kind != OWN_START,
                   is_cut_ahead = is_last && to->kind < OWN_START;
        edge2 part = whole->shape;
        if (is_cut_behind)
            part.start = point_of_vertex(o, o->cuts[first].vertex);
        if (is_cut_ahead)
            part.end = point_of_vertex(o, o->cuts[last].vertex);
        if (part.bulge != 0 && (is_cut_behind || is_cut_ahead))
            part.bulge = bulge_between(whole->shape, is_cut_behind ? graze_place_ratio(from, &o->room) : 0,
                                       is_cut_ahead ? graze_place_ratio(to, &o->room) : 1);
        if (!vec2_equal(part.start, part.end))
            edge_tree_add(made, part, whole->source);
        if (is_last)
            break;
        is_first = must_go_round = false;
    }
    if (is_backward)
        graze_edge_tree_reverse_from(made, opening);
}
