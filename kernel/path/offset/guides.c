/* As in Graham's scan, a vertex is dropped if a disc that rests on its neighbours cannot touch it, nor its
 * two edges. The arc of that disc then bridges them. Its radius is the reach, so its offset is one point. */
#include "path/offset/guides.h"

static bool bridge(guide *first, const guide *second, double reach) {
    const edge2 span = {first->edge.shape.start, second->edge.shape.end, 0};
    if (vec2_cross(first->edge.arriving, second->edge.leaving) >= 0 ||
        is_cusp(first->edge.arriving, second->edge.leaving) || !is_within(span.start, span.end, reach) ||
        vec2_cross(edge_chord(span), edge_chord(first->edge.shape)) <= 0)
        return false;
    const measured_edge chord = measure_edge(span);
    const double sine = chord.chord / (2 * reach);
    const vec2 half_sweep = {sqrt(1 - sine * sine), -sine};
    const vec2 leaving = vec2_rotate(chord.leaving, vec2_conjugate(half_sweep)),
               arriving = vec2_rotate(chord.leaving, half_sweep);
    if (vec2_cross(leaving, first->edge.leaving) < 0 || vec2_cross(second->edge.arriving, arriving) < 0)
        return false;
    first->edge = (measured_edge){
        {span.start, span.end, -sine / (1 + half_sweep.x)}, leaving, arriving, chord.chord, -1 / reach};
    first->length += second->length;
    return true;
}

bool graze_add_guides(guide_list *list, const edge_tree *chains, size_t chain, bool is_backward, double reach,
                      double longest_bridge) {
    const size_t first = start_of_chain(chains, chain), count = chains->ends.items[chain] - first;
    if (!ARRAY_RESERVE(*list, count))
        return false;
    guide *const bottom = list->items + list->count, *end = bottom;
    for (size_t k = 0; k < count; k++) {
        const tree_edge edge = is_backward ? tree_edge_reversed(chains->edges.items[first + count - 1 - k])
                                           : chains->edges.items[first + k];
        const measured_edge measured = measure_edge(edge.shape);
        /* The edges at the ends give caps their direction. */
        const bool may_be_bridged = edge.shape.bulge == 0 && k > 0 && k + 1 < count;
        *end++ = (guide){measured, edge.source, false, may_be_bridged ? measured.chord : INFINITY};
        while (end - bottom > 1 && end[-2].length + end[-1].length < longest_bridge &&
               bridge(end - 2, end - 1, reach))
            end--;
    }
    list->count = (size_t)(end - list->items);
    return true;
}
