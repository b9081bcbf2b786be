#include "formats/outline/forks.h"

#include <stdlib.h>

static int compare_spokes(const void *first, const void *second) {
    const spoke *a = first, *b = second;
    int orders[] = {ORDER(a->node, b->node), ORDER(a->label, b->label), ORDER(a->heading, b->heading),
                    ORDER(a->side, b->side), ORDER(a->end, b->end)};
    size_t i = 0;
    while (i + 1 < LENGTH_OF(orders) && !orders[i])
        i++;
    return orders[i];
}

static spoke spoke_at(const forks *all, size_t end) {
    const outlines *paths = all->paths;
    size_t model = end, original = all->originals[end / 2];
    int side = 0;
    if (original != end / 2) {
        xy start = outlines_end_point(paths, end - end % 2);
        bool is_reversed = xy_distance(start, outlines_end_point(paths, 2 * original + 1)) <
                           xy_distance(start, outlines_end_point(paths, 2 * original));
        model = 2 * original + (end % 2 != is_reversed);
        side = model % 2 ? -1 : 1;
    }
    /* A little way along, which tells an arc from its tangent. */
    double heading = remainder(outline_edge_heading(outlines_leaving(paths, model), 1.0 / 128), 2 * M_PI);
    return (spoke){all->nodes[model], all->by_label ? paths->labels[end / 2] : 0, heading, side, .end = end};
}

void forks_arrange(forks *all, const bool *is_chosen) {
    spoke *spokes = all->spokes;
    all->count = 0;
    for (size_t end = 0; end < 2 * all->paths->count; end++)
        if (is_chosen[end / 2])
            spokes[all->count++] = spoke_at(all, end);
    qsort(spokes, all->count, sizeof *spokes, compare_spokes);
    for (size_t first = 0, stop = 0; first < all->count; first = stop) {
        while (stop < all->count && spokes[stop].node == spokes[first].node &&
               spokes[stop].label == spokes[first].label)
            stop++;
        for (size_t at = first; at < stop; at++) {
            spokes[at].first = first;
            spokes[at].stop = stop;
            all->spoke_of[spokes[at].end] = at;
        }
    }
}
