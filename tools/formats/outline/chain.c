#include "formats/outline/chain.h"

#include "formats/outline/doubles.h"
#include "formats/outline/links.h"
#include "formats/outline/nodes.h"

#include <stdlib.h>

static const double half_turn = 1.001; /* Its bulge, and a little for rounding. */

typedef struct chainer {
    const outlines *pieces;
    const size_t *links;
    bool *is_taken;
    outlines chains;
    chain_report *report;
} chainer;

static void set_point(outlines *paths, size_t point, xy to) {
    paths->x[point] = to.x;
    paths->y[point] = to.y;
}

/* Joins the last chain to the edge that comes next. Returns whether that edge's start must move to the
 * chain's end. A line gives way to an arc. An arc of over half a turn would swing far, so it never does. */
static bool close_gap(chainer *work, outline_edge next) {
    outlines *chains = &work->chains;
    size_t last = chains->point_count - 1;
    double gap = xy_distance(outlines_point(chains, last), next.start), bulge = chains->bulge[last - 1];
    chain_report *report = work->report;
    if (gap > 1e-9 * fmax(fabs(next.start.x) + fabs(next.start.y), xy_distance(next.start, next.end))) {
        report->gap_count++;
        report->widest_place = gap > report->widest_gap ? next.start : report->widest_place;
        report->widest_gap = fmax(report->widest_gap, gap);
    }
    if (fabs(next.bulge) <= fmin(fabs(bulge), half_turn))
        return true;
    if (fabs(bulge) <= half_turn)
        set_point(chains, last, next.start);
    else
        outlines_add_edge(chains, next.start, 0, chains->lines[last]);
    return false;
}

static void add_piece(chainer *work, size_t end, bool is_first) {
    const outlines *pieces = work->pieces;
    size_t first = pieces->starts[end / 2], last = outlines_last(pieces, end / 2);
    work->is_taken[end / 2] = true;
    for (size_t i = 0; i < last - first; i++) {
        size_t point = end % 2 ? last - 1 - i : first + i;
        outline_edge edge = outlines_edge(pieces, point);
        edge = end % 2 ? outline_edge_reversed(edge) : edge;
        if (i == 0 && is_first)
            outlines_add_point(&work->chains, edge.start, 0, pieces->lines[point]);
        else if (i == 0 && work->chains.point_count > work->chains.starts[work->chains.count - 1] + 1)
            close_gap(work, edge);
        outlines_add_edge(&work->chains, edge.end, edge.bulge, pieces->lines[point]);
    }
}

static void add_chain(chainer *work, size_t piece) {
    outlines *chains = &work->chains;
    const size_t *links = work->links;
    size_t start = 2 * piece;
    while (links[start] != NO_LINK && links[start] != 2 * piece + 1)
        start = links[start] ^ 1;
    bool is_loop = links[start] != NO_LINK;
    start = is_loop ? 2 * piece : start;
    outlines_begin(chains, work->pieces->labels[piece]);
    for (size_t end = start; end != NO_LINK && !work->is_taken[end / 2]; end = links[end ^ 1])
        add_piece(work, end, end == start);
    /* A single short edge that would be closed on itself stays as it is. */
    size_t first = chains->starts[chains->count - 1];
    if (!is_loop || (chains->point_count < first + 3 && fabs(chains->bulge[first]) <= half_turn))
        return;
    if (close_gap(work, outlines_edge(chains, first)))
        set_point(chains, first, outlines_point(chains, chains->point_count - 1));
}

static void join_pieces(outlines *paths, double reach, bool by_label, chain_report *report) {
    doubles_drop_copies(paths, reach, by_label, &report->doubles);
    size_t *nodes = nodes_find(paths, reach);
    size_t *links = links_find(paths, nodes, by_label);
    chainer work = {paths, links, allocate(paths->count, sizeof(bool)), {0}, report};
    for (size_t piece = 0; piece < paths->count; piece++) {
        if (links[2 * piece] == NO_LINK && links[2 * piece + 1] == NO_LINK)
            outlines_add_path(&work.chains, paths, piece);
        else if (!work.is_taken[piece])
            add_chain(&work, piece);
    }
    free(nodes);
    free(links);
    free(work.is_taken);
    outlines_replace(paths, &work.chains);
}

void chain_outlines(outlines *paths, double reach, chain_report *report) {
    /* A loop on one layer needs nothing from another, and loses no side to it. */
    if (!outlines_have_one_label(paths))
        join_pieces(paths, reach, true, report);
    join_pieces(paths, reach, false, report);
    doubles_drop_copies(paths, reach, false, &report->doubles);
    doubles_drop_covered(paths, reach, &report->doubles);
}
