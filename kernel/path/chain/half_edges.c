#include "path/chain/half_edges.h"

static int compare_half_edges(const void *first, const void *second) {
    const half_edge *a = first, *b = second;
    const int orders[] = {COMPARE(a->vertex, b->vertex), COMPARE(a->layer, b->layer),
                          COMPARE(a->heading, b->heading), COMPARE(a->side, b->side),
                          COMPARE(a->end, b->end)};
    size_t i = 0;
    while (i + 1 < LENGTH_OF(orders) && !orders[i])
        i++;
    return orders[i];
}

/* A duplicate takes its original's vertex and heading, and lies just beside it. */
static half_edge half_edge_at(const planar_graph *graph, size_t end) {
    const graze_paths_f64 *paths = &graph->all->paths;
    const size_t original = graph->originals[end / 2];
    size_t original_end = end;
    int side = 0;
    if (original != end / 2) {
        const vec2 start = path_end_point(paths, end - end % 2);
        const bool is_reversed = vec2_robust_distance(start, path_end_point(paths, 2 * original + 1)) <
                                 vec2_robust_distance(start, path_end_point(paths, 2 * original));
        original_end = 2 * original + (end % 2 != is_reversed);
        side = original_end % 2 ? -1 : 1;
    }
    /* The heading is taken a little way along, so that an arc differs from a line that is tangent to it. */
    const double heading = wrap_angle(edge_heading(path_end_edge(paths, original_end), 1.0 / 128));
    return (half_edge){graph->vertices[original_end], graph->by_layer ? layer_of(graph->all, end / 2) : 0,
                       heading, side, .end = end};
}

void graze_sort_half_edges(planar_graph *graph, const bool *is_chosen) {
    half_edge *sorted = graph->half_edges;
    graph->count = 0;
    for (size_t end = 0; end < 2 * graph->all->paths.count; end++)
        if (is_chosen[end / 2])
            sorted[graph->count++] = half_edge_at(graph, end);
    qsort(sorted, graph->count, sizeof *sorted, compare_half_edges);
    for (size_t first = 0, stop = 0; first < graph->count; first = stop) {
        while (stop < graph->count && sorted[stop].vertex == sorted[first].vertex &&
               sorted[stop].layer == sorted[first].layer)
            stop++;
        for (size_t at = first; at < stop; at++) {
            sorted[at].first = first;
            sorted[at].stop = stop;
            graph->half_edge_of[sorted[at].end] = at;
        }
    }
}
