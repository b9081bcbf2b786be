#include "path/offset/offset.h"

#include "path/offset/raw_outline.h"
#include "path/overlay/clean_up.h"
#include "path/overlay/frame.h"
#include "path/overlay/outline.h"

/* A longer mitre would leave the frame. */
static const double most_mitre_limit = 1e6;

typedef struct offsetting {
    const graze_paths_f64 *paths;
    frame f;
    raw_outline raw;
    edge_tree loops, spare, outline;
} offsetting;

/* Reads a path into `spare`, and says whether it has a length. A tiny edge would cut off a mitre or a bevel,
 * where to a round join it makes no difference. */
static bool read_path(offsetting *job, size_t path) {
    edge_tree_empty(&job->spare);
    graze_frame_read_path(&job->f, job->paths, path, &job->spare);
    if (job->raw.style.join_style != GRAZE_JOIN_ROUND || job->raw.style.cap_style != GRAZE_CAP_ROUND)
        graze_drop_short_edges(&job->spare, job->f.sliver_width);

    return job->spare.ends.count > 0;
}

static void add_reversed(edge_tree *to, const edge_tree *from, size_t first, size_t end) {
    while (end > first) {
        const tree_edge edge = tree_edge_reversed(from->edges.items[--end]);
        edge_tree_add(to, edge.shape, edge.source);
    }
    graze_edge_tree_end_chain(to);
}

/* A loop that meets nothing is offset on one side. Those that meet are first parted into the outlines of
 * their faces. Rounding can put a curl into those, which spokes bear and chords do not, so for round joins
 * the faces only stand for the region, and each of their loops is stroked. */
static graze_error add_loops(offsetting *job, bool shrinks) {
    raw_outline *raw = &job->raw;
    const bool is_round = raw->style.join_style == GRAZE_JOIN_ROUND;
    const face_choice offset_side = {IF_ODD, shrinks ? IN_FIRST_ONLY : IN_NEITHER, !is_round, true};
    overlay o = {.edges = &job->loops, NO_EDGE};
    const graze_error error = graze_overlay_build(&o);
    bool do_any_meet = false;
    for (size_t chain = 0; !error && chain < job->loops.ends.count; chain++) {
        do_any_meet |= !is_alone(&o, chain);
        if (is_alone(&o, chain))
            graze_raw_add_loop(raw, &job->loops, chain,
                               is_chosen(&offset_side, o.halves[2 * (size_t)o.first_cuts[chain]].left), true);
        else if (is_round)
            graze_raw_add_stroke(raw, &job->loops, chain, GRAZE_CAP_ROUND);
    }
    edge_tree *faces = &job->spare;
    edge_tree_empty(faces);
    if (do_any_meet)
        graze_trace_outline(&o, &offset_side, faces);
    graze_drop_short_edges(faces, job->f.sliver_width);
    for (size_t chain = 0; chain < faces->ends.count; chain++)
        if (is_round)
            add_reversed(&raw->edges, faces, start_of_chain(faces, chain), faces->ends.items[chain]);
        else
            graze_raw_add_loop(raw, faces, chain, true, false);

    return overlay_free(&o, error);
}

/* What is too short to matter goes first, since it would cost exact signs. It moves the raw outline by far
 * less than the clean-up takes out. */
static graze_error resolve(offsetting *job, edge_tree *edges, winding_rule rule) {
    graze_drop_short_edges(edges, job->f.sliver_width / 16);
    edge_tree_empty(&job->outline);
    const graze_error error =
        graze_outline_of(edges, NO_EDGE, &(face_choice){.rule = rule, IN_FIRST_ONLY}, &job->outline);
    if (!error)
        graze_clean_up(&job->outline, job->f.sliver_width);
    return error;
}

/* To shrink a region is to grow all that is outside it. That lacks the 1 of the unbounded face, so what is
 * left has the winding number -1. */
static graze_error offset_region(offsetting *job, double distance) {
    const graze_paths_f64 *paths = job->paths;
    bool shrinks = false;
    for (size_t path = 0; path < paths->count; path++) {
        const size_t point = paths->starts[path];
        shrinks |= distance < 0 && path_is_closed(paths, path);
        if (!read_path(job, path) && point < paths->starts[path + 1])
            graze_raw_add_dot(&job->raw, into_frame(&job->f, paths_point(paths, point)), point);
        else if (job->spare.ends.count > 0 && path_is_closed(paths, path))
            graze_edge_tree_add_chain(&job->loops, &job->spare, 0);
        else if (job->spare.ends.count > 0)
            graze_raw_add_stroke(&job->raw, &job->spare, 0, job->raw.style.cap_style);
    }
    if (distance == 0)
        return resolve(job, &job->loops, IF_ODD);
    const graze_error error = add_loops(job, shrinks);
    return error ? error : resolve(job, &job->raw.edges, shrinks ? IF_NEGATIVE : IF_POSITIVE);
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
    for (size_t path = 0; !error && path < job->paths->count; path++) {
        if (!read_path(job, path))
            continue;
        if (job->raw.reach <= job->f.sliver_width) {
            graze_edge_tree_add_chain(&job->loops, &job->spare, 0);
            continue;
        }
        edge_tree_empty(&job->raw.edges);
        if (!path_is_closed(job->paths, path))
            graze_raw_add_stroke(&job->raw, &job->spare, 0, job->raw.style.cap_style);
        for (int is_backward = 0; is_backward < 2 && path_is_closed(job->paths, path); is_backward++)
            graze_raw_add_loop(&job->raw, &job->spare, 0, is_backward, false);
        error = resolve(job, &job->raw.edges, IF_POSITIVE);
        for (size_t chain = 0; !error && chain < job->outline.ends.count; chain++)
            add_runs(&job->loops, &job->outline, chain, is_left);
    }

    return error;
}

graze_error graze_offset(const graze_paths_f64 *paths, double distance, graze_offset_settings_f64 style,
                         path_set *made) {
    offsetting job = {.paths = paths};
    if (!graze_frame_around((operands){.first = paths}, fabs(distance), &job.f))
        return GRAZE_ERROR_OVERFLOW;
    style.mitre_limit = style.mitre_limit == 0 ? 5 : lesser(style.mitre_limit, most_mitre_limit);
    job.raw = (raw_outline){.style = style, length_in_frame(&job.f, fabs(distance))};
    edge_tree_reserve(&job.raw.edges, 2 * paths_point_count(paths));
    graze_error error = style.side ? offset_sides(&job, (style.side == GRAZE_SIDE_LEFT) == (distance > 0))
                                   : offset_region(&job, distance);
    if (job.spare.is_out_of_memory || job.outline.is_out_of_memory)
        error = GRAZE_ERROR_OUT_OF_MEMORY;
    if (!error && !style.side)
        graze_merge_edges(&job.outline, job.f.sliver_width);
    if (!error)
        error = graze_frame_write(&job.f, style.side ? &job.loops : &job.outline, true, made);
    graze_raw_free(&job.raw);
    graze_edge_tree_free(&job.loops);
    graze_edge_tree_free(&job.spare);
    graze_edge_tree_free(&job.outline);
    return error;
}
