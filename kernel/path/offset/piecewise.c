#include "path/offset/piecewise.h"

#include "path/overlay/clean_up.h"
#include "path/overlay/outline.h"

/* Counts of edges, which affect only the time. */
enum { PIECE_OF_INPUT = 32, LEAST_RAW_PIECE = 8 };

/* An edge of the input gives a raw outline up to this many: a side past its centre, and a mitre, both ways.
 */
enum { RAW_EDGES_PER_EDGE = 10 };

/* Replaces the raw outline by that of the region which it covers. Any further edges that it has are due to
 * the crossings of earlier unions, which count towards the limit. */
static void unite(piecewise *work) {
    edge_tree *edges = &work->raw->edges;
    graze_drop_short_edges(edges, work->shortest_edge);
    edge_tree_reset(&work->united);
    const size_t own = RAW_EDGES_PER_EDGE * work->input_edges, limit = most_crossings_for(work->input_edges);
    const size_t earlier = edges->edges.count > own ? edges->edges.count - own : 0;
    if (!work->error && earlier >= limit)
        work->error = GRAZE_ERROR_TOO_MANY_CROSSINGS;
    if (!work->error)
        work->error = graze_outline_of(&(overlay){edges, NO_EDGE, .most_meetings = limit - earlier},
                                       &(face_choice){.rule = IF_POSITIVE, IN_FIRST_ONLY}, &work->united);
    edge_tree_reset(edges);
    graze_edge_tree_add_all(edges, &work->united);
}

void graze_piecewise_take(piecewise *work) {
    edge_tree *edges = &work->raw->edges;
    if (edges->edges.count < LEAST_RAW_PIECE)
        return;
    unite(work);
    size_t level = 0;
    for (; work->count >> level & 1; level++) {
        graze_edge_tree_add_all(edges, &work->unions[level]);
        edge_tree_reset(&work->unions[level]);
        unite(work);
    }
    work->count++;
    graze_edge_tree_add_all(&work->unions[level], edges);
    edge_tree_reset(edges);
}

/* Pieces share an edge, so that every corner is within one. Where they are cut, a round cap is part of the
 * offset if the joins and the true caps hold discs, and a flat one always is. */
void graze_piecewise_add(piecewise *work, const edge_tree *chains, size_t chain, bool is_backward,
                         const graze_cap_style *caps) {
    const graze_offset_settings_f64 *style = &work->raw->style;
    const bool holds_discs =
        caps && *caps != GRAZE_CAP_FLAT && style->join_style == GRAZE_JOIN_ROUND && !style->side;
    const graze_cap_style inner = holds_discs ? GRAZE_CAP_ROUND : GRAZE_CAP_FLAT;
    const size_t base = start_of_chain(chains, chain), count = chains->ends.items[chain] - base,
                 total = count + !caps;
    for (size_t first = 0, end = 0; end < total && !work->error; first = end - 1) {
        end = first + PIECE_OF_INPUT < total ? first + PIECE_OF_INPUT : total;
        edge_tree_reset(&work->piece);
        for (size_t k = first; k < end; k++)
            edge_tree_add(&work->piece, chains->edges.items[base + k % count].shape,
                          chains->edges.items[base + k % count].source);
        if (is_backward)
            graze_edge_tree_reverse_from(&work->piece, 0);
        graze_edge_tree_end_chain(&work->piece);
        if (work->piece.is_out_of_memory)
            work->error = GRAZE_ERROR_OUT_OF_MEMORY;
        else if (caps)
            graze_raw_add_stroke(
                work->raw, &work->piece, 0,
                (graze_cap_style[]){first == 0 ? caps[0] : inner, end == total ? caps[1] : inner});
        else
            graze_raw_add_strip(work->raw, &work->piece, 0);
        graze_piecewise_take(work);
    }
}

graze_error graze_piecewise_finish(piecewise *work) {
    for (size_t level = 0; level < LENGTH_OF(work->unions); level++) {
        graze_edge_tree_add_all(&work->raw->edges, &work->unions[level]);
        if (work->count >> level & 1)
            unite(work);
        graze_edge_tree_free(&work->unions[level]);
    }
    graze_edge_tree_free(&work->piece);
    graze_edge_tree_free(&work->united);
    return work->error;
}
