/* A greedy pass covers a path with runs that are as long as fit. Each of them overshoots the place where the
 * shape changes, so the joints then move to where the error is least, and neighbours merge where they can.
 * Every step fits its runs anew, so the tolerance holds whenever the work stops. It takes n log n time. */
#include "path/fit_arcs.h"

#include "path/fit_edge.h"

/* Joints settle in a few passes on drawn shapes. On free curves they would creep on, for little gain. */
enum { MOST_PASSES = 8 };

/* The share of its error that a joint must lose by a move. Without it, rounding would keep joints wandering
 * round a circle. */
static const double least_gain = 0.01;
/* An octagon has corners, and a dodecagon may be a circle. */
static const double corner_angle = PI / 6;
/* Arcs grow to 225 degrees, which leaves a half circle room to overshoot. In the end they merge up to 304,
 * beyond which their ends fix them poorly. With one limit, an arc just over it would leave a tiny rest. */
static const double growing_bulge = 1.5, merged_bulge = 4;
/* An arc of under 2.3 degrees gives way to lines, if two will do. */
static const double flat_bulge = 0.01;

/* Noise as large as the tolerance could turn each edge by about the tolerance over its length. */
static bool is_corner(edge2 before, edge2 after, double within) {
    return fabs(edge_turn(before, after)) >
           corner_angle + within / edge_length(before) + within / edge_length(after);
}

/* Exponential search, so that the time goes by the length of the run, and not of the path. */
static fitted_edge longest_fit(const fit_path *path, size_t first, size_t most, double max_bulge) {
    fitted_edge best = graze_fit_edge(path, first, 1, max_bulge);
    for (size_t too_many = most + 1; best.count + 1 < too_many;) {
        const size_t middle = (best.count + too_many) / 2;
        const size_t count = 2 * best.count < middle ? 2 * best.count : middle;
        const fitted_edge longer = graze_fit_edge(path, first, count, max_bulge);
        if (longer.count > 0)
            best = longer;
        else
            too_many = count;
    }
    return best;
}

/* The vertex at which the run from `first` ends. */
static fit_vertex *joint_after(const fit_path *path, size_t first) {
    return &path->vertices[fit_path_advance(path, first, path->vertices[first].fitted.count)];
}

static bool merge_with_next(fit_path *path, size_t first, double max_bulge) {
    fitted_edge *before = &path->vertices[first].fitted, *after = &joint_after(path, first)->fitted;
    const fitted_edge both = graze_fit_edge(path, first, before->count + after->count, max_bulge);
    if (both.count == 0)
        return false;
    after->count = 0;
    *before = both;
    return true;
}

/* The runs on both sides of a joint. The error is infinite if one does not fit. */
typedef struct run_pair {
    fitted_edge before, after;
    double error;
} run_pair;

static run_pair split_at(const fit_path *path, size_t first, size_t count, size_t total, double max_bulge) {
    run_pair pair = {.error = INFINITY};
    if (count < total)
        pair.before = graze_fit_edge(path, first, count, max_bulge);
    if (pair.before.count > 0)
        pair.after = graze_fit_edge(path, fit_path_advance(path, first, count), total - count, max_bulge);
    if (pair.after.count > 0)
        pair.error = pair.before.error + pair.after.error;
    return pair;
}

/* A pattern search: it tries a step to either side, and halves the step until that changes too little.
 * Returns whether the joint moved. */
static bool move_joint(fit_path *path, size_t first, double max_bulge) {
    run_pair best = {path->vertices[first].fitted, joint_after(path, first)->fitted, 0};
    best.error = best.before.error + best.after.error;
    const size_t total = best.before.count + best.after.count, old_count = best.before.count;
    size_t step = 1;
    while (2 * step < total)
        step *= 2;
    for (; step > 0; step /= 2) {
        const size_t count = best.before.count;
        const run_pair back = split_at(path, first, count > step ? count - step : total, total, max_bulge);
        const run_pair ahead = split_at(path, first, count + step, total, max_bulge);
        if (lesser(back.error, ahead.error) < (1 - least_gain) * best.error)
            best = back.error < ahead.error ? back : ahead;
        else if (greater(back.error, ahead.error) <= (1 + least_gain) * best.error)
            break;
    }
    joint_after(path, first)->fitted.count = 0;
    path->vertices[first].fitted = best.before;
    joint_after(path, first)->fitted = best.after;
    return best.before.count != old_count;
}

static bool has_free_joint(const fit_path *path, size_t first) {
    return path->vertices[first].fitted.count > 0 && !joint_after(path, first)->is_corner;
}

/* One pass. A change unsettles the joints at both ends of the runs that it touched. */
static void improve_joints(fit_path *path) {
    for (size_t first = 0; first < path->count; first++) {
        if (!has_free_joint(path, first) ||
            (path->vertices[first].is_settled && joint_after(path, first)->is_settled))
            continue;
        const bool has_changed =
            merge_with_next(path, first, growing_bulge) || move_joint(path, first, growing_bulge);
        path->vertices[first].is_settled = !has_changed;
        joint_after(path, first)->is_settled &= !has_changed;
    }
}

static void straighten_if_flat(fit_path *path, size_t first) {
    const fitted_edge arc = path->vertices[first].fitted;
    if (arc.count < 2 || arc.bulge == 0 || fabs(arc.bulge) > flat_bulge)
        return;
    const fitted_edge one = longest_fit(path, first, arc.count - 1, 0);
    const fitted_edge other =
        graze_fit_edge(path, fit_path_advance(path, first, one.count), arc.count - one.count, 0);
    if (other.count == 0 || one.bulge != 0 || other.bulge != 0)
        return;
    path->vertices[first].fitted = one;
    joint_after(path, first)->fitted = other;
    move_joint(path, first, 0);
}

static void choose_runs(fit_path *path, bool is_closed) {
    for (size_t i = 0; i < path->count; i++)
        path->vertices[i].is_corner =
            (i == 0 && !is_closed) || is_corner(path->vertices[(i > 0 ? i : path->count) - 1].edge,
                                                path->vertices[i].edge, path->within);
    for (size_t first = 0; first < path->count; first += path->vertices[first].fitted.count)
        path->vertices[first].fitted = longest_fit(path, first, path->count - first, growing_bulge);
    for (int pass = 0; pass < MOST_PASSES; pass++)
        improve_joints(path);
    for (size_t first = 0; first < path->count; first++)
        if (has_free_joint(path, first))
            merge_with_next(path, first, merged_bulge);
    for (size_t first = 0; first < path->count; first++)
        straighten_if_flat(path, first);
}

/* For a path that has a point. */
static void fit_one_path(const graze_paths_f64 *paths, size_t index, fit_path path, path_set *made) {
    size_t source = paths->starts[index];
    for (size_t point = source; point < path_last_point(paths, index); point++)
        if (!vec2_equal(paths_point(paths, point), paths_point(paths, point + 1)))
            path.vertices[path.count++] = (fit_vertex){.edge = paths_edge(paths, point), .source = point};
    const bool is_closed = path_is_closed(paths, index);
    path.size = box_diagonal(paths_box(paths, index, 1));
    /* A small outline must not collapse. At this share of its size an octagon still has corners. */
    if (is_closed)
        path.within = lesser(path.size / 32, path.within);
    choose_runs(&path, is_closed);
    vec2 end = paths_point(paths, source);
    if (path.count == 0 && is_closed)
        path_set_add_from(made, end, 0, source);
    for (size_t first = 0; first < path.count; first++) {
        const fit_vertex *vertex = &path.vertices[first];
        if (vertex->fitted.count == 0)
            continue;
        source = vertex->source;
        end = path.vertices[fit_path_advance(&path, first, vertex->fitted.count - 1)].edge.end;
        path_set_add_from(made, vertex->edge.start, vertex->fitted.bulge, source);
    }
    path_set_add_from(made, end, 0, source);
}

graze_error graze_fit_arcs(const graze_paths_f64 *paths, double within, path_set *made) {
    ARRAY_OF(fit_vertex) vertices = {0};
    for (size_t path = 0; path < paths->count; path++) {
        const size_t points = paths->starts[path + 1] - paths->starts[path];
        if (!ARRAY_RESERVE(vertices, points))
            made->is_out_of_memory = true;
        else if (points > 0)
            fit_one_path(paths, path, (fit_path){.vertices = vertices.items, .within = within}, made);
        path_set_end_path_from(made, path);
    }
    free(vertices.items);
    return made->is_out_of_memory ? GRAZE_ERROR_OUT_OF_MEMORY : GRAZE_OK;
}
