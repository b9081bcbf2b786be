/* Each pass finds the duplicates, clusters the ends into vertices, decides which ends to link, and follows
 * the links. Simple loops are joined first, so a clean drawing needs only one pass. */
#include "path/chain/chain.h"

#include "path/chain/duplicates.h"
#include "path/chain/junctions.h"
#include "path/chain/links.h"
#include "path/chain/vertices.h"

/* The bulge of half a turn, and a little for rounding. */
static const double half_turn = 1.001;

typedef struct chainer {
    const pieces *all;
    const size_t *partners;
    bool *is_taken;
    path_set *chains; /* The chain being made is the path that has not been ended. */
    graze_chain_report_f64 *report;
} chainer;

static void report_gap(graze_chain_report_f64 *report, vec2 from, edge2 next) {
    const double gap = vec2_robust_distance(from, next.start);
    const double rounding = 1e-9 * fmax(fabs(next.start.x) + fabs(next.start.y), edge_chord_length(next));
    if (!(gap > rounding))
        return;
    report->gap_count++;
    if (gap > report->widest_gap) {
        report->widest_gap = gap;
        report->widest_x = next.start.x;
        report->widest_y = next.start.y;
    }
}

/* Joins the chain to the edge that comes next. Returns whether that edge's start must move to the chain's
 * end. The flatter edge gives way. Moving the end of an arc of over half a turn would swing the arc far, so
 * two of those are joined by a line. */
static bool close_gap(chainer *work, edge2 next) {
    path_set *chains = work->chains;
    const size_t last = chains->x.count - 1;
    const double bulge = chains->bulge.items[last - 1];
    report_gap(work->report, path_set_point(chains, last), next);
    if (fabs(next.bulge) <= fmin(fabs(bulge), half_turn))
        return true;
    if (fabs(bulge) <= half_turn)
        path_set_move_point(chains, last, next.start);
    else
        path_set_draw_to(chains, next.start, 0, chains->edge_sources.items[last]);
    return false;
}

/* An edge that was split at a junction becomes whole again if the chain runs straight through. The chain's
 * last edge is then taken back. Returns the edge to add. */
static edge2 merge_with_last(path_set *chains, edge2 next, size_t source) {
    const size_t before = chains->x.count - 2;
    const edge2 last = path_set_edge(chains, before);
    const double quarter_sweep = atan(last.bulge) + atan(next.bulge);
    const edge2 whole = {last.start, next.end, tan(quarter_sweep)};
    if (chains->edge_sources.items[before] != source || fabs(quarter_sweep) > atan(half_turn) ||
        !(fabs(wrap_angle(edge_heading(last, 0) - edge_heading(whole, 0))) < 1e-7) ||
        !(edge_distance(whole, last.end) <= 1e-9 * edge_chord_length(whole)))
        return next;
    path_set_truncate(chains, before + 1);
    return whole;
}

static size_t chain_point_count(const path_set *chains) {
    return chains->is_out_of_memory ? 0 : chains->x.count - path_set_next_start(chains);
}

/* Adds the piece, starting from this end of it. */
static void add_piece(chainer *work, size_t end) {
    const graze_paths_f64 *paths = &work->all->paths;
    path_set *chains = work->chains;
    const size_t first = paths->starts[end / 2], last = path_last_point(paths, end / 2);
    work->is_taken[end / 2] = true;
    for (size_t i = 0; i < last - first && !chains->is_out_of_memory; i++) {
        const size_t point = end % 2 ? last - 1 - i : first + i,
                     source = work->all->set.edge_sources.items[point];
        edge2 edge = end % 2 ? edge_reversed(paths_edge(paths, point)) : paths_edge(paths, point);
        if (chain_point_count(chains) == 0) {
            path_set_add_from(chains, edge.start, 0, source);
        } else if (i == 0 && chain_point_count(chains) > 1 && chains->bulge.items) {
            close_gap(work, edge);
            edge = chains->is_out_of_memory ? edge : merge_with_last(chains, edge, source);
        }
        path_set_draw_to(chains, edge.end, edge.bulge, source);
    }
}

static void add_chain(chainer *work, size_t piece) {
    path_set *chains = work->chains;
    const size_t *partners = work->partners;
    size_t start = 2 * piece;
    while (partners[start] != NO_LINK && partners[start] != 2 * piece + 1)
        start = partners[start] ^ 1;
    const bool is_loop = partners[start] != NO_LINK;
    for (size_t end = is_loop ? 2 * piece : start; end != NO_LINK && !work->is_taken[end / 2];
         end = partners[end ^ 1])
        add_piece(work, end);
    /* A single edge is closed on itself only if it is most of a circle. */
    const size_t first = path_set_next_start(chains), count = chain_point_count(chains);
    const bool may_close = count > 2 || (count == 2 && fabs(chains->bulge.items[first]) > half_turn);
    if (is_loop && may_close && close_gap(work, path_set_edge(chains, first)))
        path_set_move_point(chains, first, path_set_point(chains, chains->x.count - 1));
    path_set_end_path_from(chains, work->all->set.path_sources.items[piece]);
}

/* Paths that run across a loop are moved to `dividers`, and take no part in later passes. */
static void run_pass(pieces *all, link_pass pass, path_set *dividers, graze_chain_report_f64 *report) {
    const size_t count = all->paths.count;
    arena memory = {0};
    size_t *originals = arena_allocate(&memory, count, sizeof *originals);
    size_t *vertices = arena_allocate(&memory, 2 * count, sizeof *vertices);
    piece_links links = {.partners = arena_allocate(&memory, 2 * count, sizeof(size_t))};
    links.is_divider = arena_allocate(&memory, count, sizeof(bool));
    chainer work = {all, links.partners, arena_allocate(&memory, count, sizeof(bool)), NULL, report};
    if (has_memory(all, &memory)) {
        graze_find_originals(all, pass != ALL_LINKS, originals);
        graze_find_vertices(all, originals, vertices);
        graze_find_links(all, originals, vertices, pass, links);
    }
    path_set chains = {0};
    for (size_t piece = 0; has_memory(all, &memory) && piece < count; piece++) {
        work.chains = links.is_divider[piece] ? dividers : &chains;
        const size_t original = originals[piece];
        /* The duplicate of a path that is still open may yet turn out to be a side that two parts share. */
        const bool is_kept =
            original == piece || (pass == SIMPLE_LOOPS && path_is_open(&all->paths, original) &&
                                  links.partners[2 * original] == NO_LINK);
        if (links.partners[2 * piece] == NO_LINK && links.partners[2 * piece + 1] == NO_LINK)
            path_set_copy_path(is_kept ? work.chains : report->duplicates, &all->set, piece);
        else if (!work.is_taken[piece])
            add_chain(&work, piece);
    }
    arena_free(&memory);
    replace_pieces(all, &chains);
}

/* Loops on one layer come first, so that none takes a side from another layer or loses one to it. */
static void run_layer_passes(pieces *all, path_set *dividers, graze_chain_report_f64 *report) {
    size_t path = 1;
    while (!all->error && path < all->paths.count && layer_of(all, path) == layer_of(all, 0))
        path++;
    if (path < all->paths.count)
        run_pass(all, LAYER_LOOPS, dividers, report);
    run_pass(all, ALL_LINKS, dividers, report);
}

static bool has_open_path(const graze_paths_f64 *paths) {
    for (size_t path = 0; path < paths->count; path++)
        if (path_is_open(paths, path))
            return true;
    return false;
}

static void copy_input(pieces *all, const graze_paths_f64 *paths, const size_t *edge_sources) {
    path_set copy = {0};
    for (size_t path = 0; path < paths->count; path++) {
        const size_t first = paths->starts[path], end = paths->starts[path + 1];
        for (size_t point = first; point < end; point++)
            path_set_add_from(&copy, paths_point(paths, point),
                              point + 1 < end ? paths_edge(paths, point).bulge : 0,
                              edge_sources ? edge_sources[point] : point);
        if (first < end)
            path_set_end_path_from(&copy, path);
    }
    replace_pieces(all, &copy);
}

static void append_paths(pieces *all, const path_set *others) {
    path_set both = all->set;
    all->set = (path_set){0};
    both.is_out_of_memory |= others->is_out_of_memory;
    for (size_t path = 0; path < others->path_sources.count; path++)
        path_set_copy_path(&both, others, path);
    replace_pieces(all, &both);
}

graze_error graze_chain_paths(const graze_paths_f64 *paths, const graze_chain_settings_f64 *settings,
                              path_set *made, graze_chain_report_f64 *report, const graze_options *options) {
    pieces all = {.layers = settings->layers, .max_gap = settings->max_gap, .options = options};
    path_set dividers = {0};
    copy_input(&all, paths, settings->edge_sources);
    run_pass(&all, SIMPLE_LOOPS, &dividers, report);
    if (!all.error && has_open_path(&all.paths)) {
        graze_split_at_overlaps(&all);
        run_layer_passes(&all, &dividers, report);
        if (graze_split_at_t_junctions(&all))
            run_layer_passes(&all, &dividers, report);
    }
    append_paths(&all, &dividers);
    path_set_clear(&dividers);
    graze_drop_duplicates(&all, report->duplicates);
    path_set_replace(made, &all.set);
    succeeded(&all, report->duplicates->is_out_of_memory ? GRAZE_ERROR_OUT_OF_MEMORY : GRAZE_OK);
    /* The input is finite, so an edge is invalid only if a slice of it has overflowed. */
    return all.error == GRAZE_ERROR_INVALID_EDGE ? GRAZE_ERROR_OVERFLOW : all.error;
}
