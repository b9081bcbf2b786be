#include "formats/outline/chain.h"

#include "formats/outline/doubles.h"
#include "formats/outline/junctions.h"
#include "formats/outline/links.h"
#include "formats/outline/nodes.h"

#include <stdlib.h>

static const double half_turn = 1.001; /* Its bulge, and a little for rounding. */

typedef struct chainer {
    const outlines *pieces;
    const size_t *links;
    bool *is_taken;
    outlines *chains;
    chain_report *report;
} chainer;

static void set_point(outlines *paths, size_t point, xy to) {
    paths->x[point] = to.x;
    paths->y[point] = to.y;
}

/* Joins the last chain to the edge that comes next. Returns whether that edge's start must move to the
 * chain's end. A line gives way to an arc. An arc of over half a turn would swing far, so it never does. */
static bool close_gap(chainer *work, outline_edge next) {
    outlines *chains = work->chains;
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

/* An edge that was cut at a junction becomes whole again if the chain runs through. */
static outline_edge rejoined(outlines *chains, outline_edge next, size_t line) {
    size_t before = chains->point_count - 2;
    outline_edge last = outlines_edge(chains, before);
    double quarter = atan(last.bulge) + atan(next.bulge);
    outline_edge whole = {last.start, next.end, tan(quarter)};
    if (chains->lines[before] != line || fabs(quarter) > atan(half_turn) ||
        !(fabs(remainder(outline_edge_heading(last, 0) - outline_edge_heading(whole, 0), 2 * M_PI)) < 1e-7) ||
        !(outline_edge_distance(whole, last.end) <= 1e-9 * xy_distance(whole.start, whole.end)))
        return next;
    chains->point_count--;
    return whole;
}

static void add_piece(chainer *work, size_t end, bool is_first) {
    const outlines *pieces = work->pieces;
    size_t first = pieces->starts[end / 2], last = outlines_last(pieces, end / 2);
    work->is_taken[end / 2] = true;
    for (size_t i = 0; i < last - first; i++) {
        size_t point = end % 2 ? last - 1 - i : first + i;
        outline_edge edge = outlines_edge(pieces, point);
        edge = end % 2 ? outline_edge_reversed(edge) : edge;
        if (i == 0 && is_first) {
            outlines_add_point(work->chains, edge.start, 0, pieces->lines[point]);
        } else if (i == 0 && work->chains->point_count > work->chains->starts[work->chains->count - 1] + 1) {
            close_gap(work, edge);
            edge = rejoined(work->chains, edge, pieces->lines[point]);
        }
        outlines_add_edge(work->chains, edge.end, edge.bulge, pieces->lines[point]);
    }
}

static void add_chain(chainer *work, size_t piece) {
    outlines *chains = work->chains;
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

/* What divides a loop is set aside. */
static void join_pieces(outlines *paths, double reach, link_stage stage, outlines *dividers,
                        chain_report *report) {
    size_t *originals = doubles_find_originals(paths, reach, stage != ALL_LINKS);
    size_t *nodes = nodes_find(paths, originals, reach);
    piece_links links = links_find(paths, originals, nodes, stage);
    outlines chains = {0};
    chainer work = {paths, links.partners, allocate(paths->count, sizeof(bool)), NULL, report};
    for (size_t piece = 0; piece < paths->count; piece++) {
        work.chains = links.divides[piece] ? dividers : &chains;
        size_t original = originals[piece];
        /* It may yet turn out to be a shared side. */
        bool is_kept = original == piece || (stage == PLAIN_LOOPS && outlines_is_loose(paths, original) &&
                                             links.partners[2 * original] == NO_LINK);
        if (links.partners[2 * piece] == NO_LINK && links.partners[2 * piece + 1] == NO_LINK)
            outlines_add_path(is_kept ? work.chains : &report->doubles, paths, piece);
        else if (!work.is_taken[piece])
            add_chain(&work, piece);
    }
    free(originals);
    free(nodes);
    free(links.partners);
    free(links.divides);
    free(work.is_taken);
    outlines_replace(paths, &chains);
}

/* A loop on one layer needs nothing from another, and loses no side to it. */
static void join_layers(outlines *paths, double reach, outlines *dividers, chain_report *report) {
    if (!outlines_have_one_label(paths))
        join_pieces(paths, reach, LABEL_LOOPS, dividers, report);
    join_pieces(paths, reach, ALL_LINKS, dividers, report);
}

static bool has_loose(const outlines *paths) {
    for (size_t path = 0; path < paths->count; path++)
        if (outlines_is_loose(paths, path))
            return true;
    return false;
}

void chain_outlines(outlines *paths, double reach, chain_report *report) {
    outlines dividers = {0};
    join_pieces(paths, reach, PLAIN_LOOPS, &dividers, report);
    if (has_loose(paths)) {
        junctions_split_overlaps(paths, reach);
        join_layers(paths, reach, &dividers, report);
        if (junctions_split_tees(paths, reach))
            join_layers(paths, reach, &dividers, report);
    }
    for (size_t path = 0; path < dividers.count; path++)
        outlines_add_path(paths, &dividers, path);
    outlines_free(&dividers);
    doubles_drop(paths, reach, &report->doubles);
}
