#include "path/offset/offset.h"

#include "path/offset/piecewise.h"
#include "path/overlay/clean_up.h"
#include "path/overlay/frame.h"
#include "path/overlay/outline.h"

/* A longer mitre would leave the frame. */
static const double most_mitre_limit = 1e6;

/* With more crossings than this, a raw outline is quicker to unite in pieces. */
enum { CROSSINGS_PER_EDGE = 2, SPARE_CROSSINGS = 2048 };

static const graze_cap_style round_caps[] = {GRAZE_CAP_ROUND, GRAZE_CAP_ROUND};

typedef struct offsetting {
    const graze_paths_f64 *paths;
    frame f;
    bool shrinks;
    raw_outline raw;
    piecewise *pieces; /* NULL unless the raw outline has too many crossings. */
    edge_tree loops;   /* The closed paths. */
    edge_tree stroke;  /* One open path. */
    edge_tree region;  /* Loops that are added to the raw outline as they are. */
    edge_tree outline;
} offsetting;

/* Far less than the clean-up takes out. Shorter edges of a raw outline would only cost exact signs. */
static double shortest_raw_edge(const offsetting *job) { return job->f.sliver_width / 16; }

/* Says whether the path has a length. A tiny edge would cut off a mitre, a bevel or a cap. */
static bool read_path(offsetting *job, size_t path, edge_tree *into) {
    const size_t count = into->ends.count;
    graze_frame_read_path(&job->f, job->paths, path, into);
    if (job->raw.style.join_style != GRAZE_JOIN_ROUND ||
        (job->raw.style.cap_style != GRAZE_CAP_ROUND && into == &job->stroke))
        graze_drop_short_edges_from(into, count, job->f.sliver_width);
    return into->ends.count > count;
}

static void add_stroke(offsetting *job, const edge_tree *chains, size_t chain,
                       const graze_cap_style caps[2]) {
    if (job->pieces)
        graze_piecewise_add(job->pieces, chains, chain, false, caps);
    else
        graze_raw_add_stroke(&job->raw, chains, chain, caps);
}

static void add_loop(offsetting *job, const edge_tree *chains, size_t chain, bool is_backward,
                     bool is_simple) {
    if (job->pieces)
        graze_piecewise_add(job->pieces, chains, chain, is_backward, NULL);
    else
        graze_raw_add_loop(&job->raw, chains, chain, is_backward, is_simple);
}

/* A loop that meets nothing is offset on one side. Those that meet are first parted into the outlines of
 * their faces. Rounding can put a curl into those, which spokes bear and chords do not. So for round joins
 * the faces only stand for the region, and the loops are stroked. In pieces, all loops count as meeting. */
static graze_error add_loops(offsetting *job) {
    const bool is_round = job->raw.style.join_style == GRAZE_JOIN_ROUND;
    const face_choice offset_side = {IF_ODD, job->shrinks ? IN_FIRST_ONLY : IN_NEITHER,
                                     .keeps_faces_apart = !is_round, .skips_lone_loops = !job->pieces,
                                     .is_reversed = true};
    overlay o = {.edges = &job->loops, NO_EDGE};
    const graze_error error = graze_overlay_build(&o);
    bool do_any_meet = false;
    for (size_t chain = 0; !error && chain < job->loops.ends.count; chain++) {
        const bool meets = job->pieces || !is_alone(&o, chain);
        if (!meets)
            add_loop(job, &job->loops, chain,
                     is_chosen(&offset_side, o.halves[2 * (size_t)o.first_cuts[chain]].left), true);
        else if (is_round)
            add_stroke(job, &job->loops, chain, round_caps);
        do_any_meet |= meets;
    }
    if (do_any_meet)
        graze_trace_outline(&o, &offset_side, &job->region);
    graze_drop_short_edges(&job->region, job->f.sliver_width);
    for (size_t chain = 0; !is_round && chain < job->region.ends.count; chain++)
        add_loop(job, &job->region, chain, false, true);
    if (!is_round && !job->pieces)
        edge_tree_reset(&job->region);
    edge_tree_drop_branches(&job->loops);
    return overlay_free(&o, error);
}

/* Adds the raw outline of some paths. With a side, a closed path is offset both ways and bounds nothing. */
static graze_error add_paths(offsetting *job, size_t first, size_t end) {
    const graze_paths_f64 *paths = job->paths;
    const graze_cap_style caps[] = {job->raw.style.cap_style, job->raw.style.cap_style};
    edge_tree_reset(&job->raw.edges);
    edge_tree_reset(&job->loops);
    edge_tree_reset(&job->region);
    for (size_t path = first; path < end; path++) {
        const size_t point = paths->starts[path];
        const bool is_closed = path_is_closed(paths, path);
        edge_tree_reset(&job->stroke);
        if (!read_path(job, path, is_closed ? &job->loops : &job->stroke) && point < paths->starts[path + 1])
            graze_raw_add_dot(&job->raw, into_frame(&job->f, paths_point(paths, point)), point);
        else if (job->stroke.ends.count > 0)
            add_stroke(job, &job->stroke, 0, caps);
        if (job->pieces)
            graze_piecewise_take(job->pieces);
    }
    for (int is_backward = 0; is_backward < 2 && job->raw.style.side && job->loops.ends.count > 0;
         is_backward++)
        add_loop(job, &job->loops, 0, is_backward, false);
    return job->raw.style.side ? GRAZE_OK : add_loops(job);
}

/* To shrink a region is to grow all that is outside it. That lacks the 1 of the unbounded face, so what is
 * left has the winding number -1. */
static graze_error resolve(offsetting *job, overlay *o) {
    graze_edge_tree_add_all(&job->raw.edges, &job->region);
    graze_drop_short_edges(&job->raw.edges, shortest_raw_edge(job));
    edge_tree_reset(&job->outline);
    return graze_outline_of(
        o, &(face_choice){.rule = job->shrinks ? IF_NEGATIVE : IF_POSITIVE, IN_FIRST_ONLY}, &job->outline);
}

static graze_error offset_in_pieces(offsetting *job, size_t first, size_t end) {
    job->pieces = &(piecewise){.raw = &job->raw, shortest_raw_edge(job), paths_point_count(job->paths)};
    const graze_error error = add_paths(job, first, end), piece_error = graze_piecewise_finish(job->pieces);
    job->pieces = NULL;
    if (error || piece_error)
        return error ? error : piece_error;
    return resolve(job, &(overlay){&job->raw.edges, NO_EDGE, .margin = job->f.sliver_width});
}

static graze_error offset_paths(offsetting *job, size_t first, size_t end) {
    graze_error error = add_paths(job, first, end);
    if (error)
        return error;
    const size_t usual = CROSSINGS_PER_EDGE * job->raw.edges.edges.count + SPARE_CROSSINGS;
    const size_t limit = most_crossings_for(paths_point_count(job->paths)),
                 most_meetings = usual < limit ? usual : limit;
    /* A region with that many edges has them from crossings, which its strokes would have too. */
    if (job->region.edges.count > most_meetings)
        return offset_in_pieces(job, first, end);
    error = resolve(job, &(overlay){&job->raw.edges, NO_EDGE, .margin = job->f.sliver_width, most_meetings});
    return error == GRAZE_ERROR_TOO_MANY_CROSSINGS ? offset_in_pieces(job, first, end) : error;
}

static graze_error offset_region(offsetting *job, double distance) {
    for (size_t path = 0; path < job->paths->count && distance < 0; path++)
        job->shrinks |= path_is_closed(job->paths, path);
    graze_error error = GRAZE_OK;
    if (distance == 0) {
        graze_frame_read_loops(&job->f, job->paths, &job->loops);
        error = graze_outline_of(&(overlay){&job->loops, NO_EDGE, .margin = job->f.sliver_width},
                                 &(face_choice){.rule = IF_ODD, IN_FIRST_ONLY}, &job->outline);
    } else {
        error = offset_paths(job, 0, job->paths->count);
    }
    if (!error)
        graze_merge_edges(&job->outline, job->f.sliver_width);
    return error;
}

static bool is_on_side(const tree_edge *edge, bool is_left) {
    return edge->source.kind != FROM_CAP && edge->source.is_reversed == is_left;
}

/* Adds the runs of a loop that come from one side. The left side was drawn backwards, so it is read
 * backwards. */
static void add_runs(edge_tree *runs, const edge_tree *loops, size_t chain, bool is_left) {
    const tree_edge *all = loops->edges.items + start_of_chain(loops, chain);
    const size_t count = loops->ends.items[chain] - start_of_chain(loops, chain);
    size_t start = 0;
    while (start < count && is_on_side(&all[start], is_left))
        start++;
    for (size_t k = 0; k < count; k++) {
        const tree_edge *edge = &all[(is_left ? start + count - 1 - k : start + k) % count];
        if (is_on_side(edge, is_left))
            edge_tree_add(runs, is_left ? edge_reversed(edge->shape) : edge->shape, edge->source);
        else
            graze_edge_tree_end_chain(runs);
    }
    graze_edge_tree_end_chain(runs);
}

/* One side of a path is a part of the outline of both. */
static graze_error offset_sides(offsetting *job, bool is_left) {
    graze_error error = GRAZE_OK;
    edge_tree runs = {0};
    /* Where a path retraces itself, its sides lie on each other. The other side then stays behind, by 64
     * roundings. */
    job->raw.insets[!is_left] = 0x1p-46;
    for (size_t path = 0; !error && path < job->paths->count; path++) {
        if (job->raw.reach <= job->f.sliver_width) {
            read_path(job, path, &runs);
            continue;
        }
        error = offset_paths(job, path, path + 1);
        for (size_t chain = 0; !error && chain < job->outline.ends.count; chain++)
            add_runs(&runs, &job->outline, chain, is_left);
    }
    graze_edge_tree_free(&job->outline);
    job->outline = runs;
    return error;
}

graze_error graze_offset(const graze_paths_f64 *paths, double distance, graze_offset_settings_f64 style,
                         path_set *made) {
    offsetting job = {.paths = paths};
    if (!graze_frame_around((operands){paths, NULL}, fabs(distance), &job.f))
        return GRAZE_ERROR_OVERFLOW;
    style.mitre_limit = style.mitre_limit == 0 ? 5 : lesser(style.mitre_limit, most_mitre_limit);
    job.raw = (raw_outline){style, .reach = length_in_frame(&job.f, fabs(distance))};

    const size_t points = paths_point_count(paths), edges = points > paths->count ? points - paths->count : 0;
    edge_tree_reserve_amply(&job.raw.edges, edges);
    edge_tree_reserve(&job.loops, edges);
    graze_error error = style.side ? offset_sides(&job, (style.side == GRAZE_SIDE_LEFT) == (distance > 0))
                                   : offset_region(&job, distance);
    job.outline.is_out_of_memory |= job.stroke.is_out_of_memory || job.loops.is_out_of_memory;
    graze_edge_tree_free(&job.raw.edges);
    free(job.raw.guides.items);
    graze_edge_tree_free(&job.loops);
    graze_edge_tree_free(&job.stroke);
    graze_edge_tree_free(&job.region);
    if (!error)
        error = graze_frame_write(&job.f, &job.outline, true, made);
    graze_edge_tree_free(&job.outline);
    return error;
}
