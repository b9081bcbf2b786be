#include "path/chain/duplicates.h"

#include "path/chain/spatial_hash.h"
#include "path/edge_finder.h"

/* A path is compared in full with at most this many others that have the same box. */
enum { MOST_COMPARISONS = 8 };

enum { MOST_HALVINGS = 20 };

static bool edges_match(edge2 a, edge2 b, double within) {
    return are_near(a.start, b.start, within) && are_near(a.end, b.end, within) &&
           are_near(edge_point(a, 0.5), edge_point(b, 0.5), within);
}

static bool match_edge_by_edge(const graze_paths_f64 *paths, size_t a, size_t b, double within) {
    const size_t count = path_edge_count(paths, a);
    bool forward = count == path_edge_count(paths, b), backward = forward;
    for (size_t i = 0; i < count && (forward || backward); i++) {
        const edge2 edge = paths_edge(paths, paths->starts[a] + i);
        const edge2 opposite = paths_edge(paths, path_last_point(paths, b) - 1 - i);
        forward = forward && edges_match(edge, paths_edge(paths, paths->starts[b] + i), within);
        backward = backward && edges_match(edge, edge_reversed(opposite), within);
    }
    return forward || backward;
}

/* The edge is halved until each part lies on a single edge of the finder's, so that it cannot bridge a
 * notch unnoticed. */
static bool edge_lies_on(const edge_finder *finder, const graze_paths_f64 *paths, edge2 edge, double within,
                         int halvings) {
    near_edge near;
    if (!graze_edge_finder_nearest(finder, edge_point(edge, 0.5), within, &near, 1))
        return false;
    const edge2 under = paths_edge(paths, near.point);
    bool is_on = true;
    for (int quarter = 0; quarter <= 4 && is_on; quarter++)
        is_on = edge_distance(under, edge_point(edge, quarter / 4.0)) <= within;
    if (is_on || halvings == MOST_HALVINGS ||
        (fabs(edge.bulge) <= 1 && are_near(edge.start, edge.end, within / 2)))
        return true;
    return edge_lies_on(finder, paths, edge_slice(edge, 0, 0.5), within, halvings + 1) &&
           edge_lies_on(finder, paths, edge_slice(edge, 0.5, 1), within, halvings + 1);
}

static bool path_lies_on(const edge_finder *finder, const graze_paths_f64 *paths, size_t path,
                         double within) {
    for (size_t point = paths->starts[path]; point < path_last_point(paths, path); point++)
        if (!edge_lies_on(finder, paths, paths_edge(paths, point), within, 0))
            return false;
    return path_edge_count(paths, path) > 0;
}

static bool follows(pieces *all, size_t path, size_t other, double within) {
    edge_finder finder = {.options = all->options};
    const bool is_on = succeeded(all, graze_edge_finder_build(&finder, &all->paths, other, 1, ALL_PATHS)) &&
                       path_lies_on(&finder, &all->paths, path, within);
    graze_edge_finder_free(&finder);
    return is_on;
}

static bool ends_match(const graze_paths_f64 *paths, size_t a, size_t b, double within) {
    if (path_is_closed(paths, a) || path_is_closed(paths, b))
        return path_is_closed(paths, a) && path_is_closed(paths, b);
    for (size_t end = 2 * b; end < 2 * b + 2; end++)
        if (are_near(path_end_point(paths, 2 * a), path_end_point(paths, end), within) &&
            are_near(path_end_point(paths, 2 * a + 1), path_end_point(paths, end ^ 1), within))
            return true;
    return false;
}

static bool are_duplicates(pieces *all, size_t a, size_t b, double within, double size) {
    const size_t edges = path_edge_count(&all->paths, a) + path_edge_count(&all->paths, b);
    /* Two dense scribbles are near each other everywhere, yet differ. So more edges need a closer match. */
    const double closely = fmin(within, 4 * size / (double)edges);
    return match_edge_by_edge(&all->paths, a, b, within) ||
           (edges > 2 && follows(all, a, b, closely) && follows(all, b, a, closely));
}

/* The point under which a box is hashed. Each row of weights sums to 1, so the key moves no further than
 * the box's sides do. The weights are irregular, so boxes that share a corner or a centre get other keys. */
static vec2 key_of(box2 box) {
    return (vec2){0.5317 * box.low.x + 0.1129 * box.low.y + 0.2711 * box.high.x + 0.0843 * box.high.y,
                  0.0571 * box.low.x + 0.1933 * box.low.y + 0.1259 * box.high.x + 0.6237 * box.high.y};
}

/* Paths that are smaller than a gap get finer cells in the same table, or they would crowd each other out. */
static spatial_hash hash_for_size(spatial_hash hash, double size) {
    while (size > 0 && hash.radius > 2 * size)
        hash.radius /= 8;
    return hash;
}

static size_t original_of(pieces *all, size_t path, const box2 *boxes, const spatial_hash *kept,
                          bool by_layer) {
    /* The short steps of a traced curve must not count as duplicates of each other. */
    const double size = box_diagonal(boxes[path]), within = fmin(kept->radius, size / 8);
    size_t found[MOST_CANDIDATES];
    const size_t count = graze_spatial_hash_find(kept, key_of(boxes[path]), found);
    for (size_t i = 0, compared = 0; i < count && compared < MOST_COMPARISONS; i++) {
        const size_t other = found[i];
        if ((by_layer && layer_of(all, path) != layer_of(all, other)) ||
            !are_near(boxes[path].low, boxes[other].low, 2 * within) ||
            !are_near(boxes[path].high, boxes[other].high, 2 * within) ||
            !ends_match(&all->paths, path, other, within))
            continue;
        if (are_duplicates(all, path, other, within, size))
            return other;
        compared++;
    }
    return path;
}

void graze_find_originals(pieces *all, bool by_layer, size_t *originals) {
    arena memory = {0};
    box2 *boxes = arena_allocate(&memory, all->paths.count, sizeof *boxes);
    const spatial_hash hash = graze_spatial_hash_make(&memory, all->paths.count, all->max_gap);
    for (size_t path = 0; has_memory(all, &memory) && path < all->paths.count; path++) {
        boxes[path] = paths_box(&all->paths, path, 1);
        const double size = box_diagonal(boxes[path]);
        /* The original may be a little smaller or larger, and so be hashed with cells of another size. */
        const spatial_hash finer = hash_for_size(hash, 0.75 * size),
                           coarser = hash_for_size(hash, 1.25 * size);
        originals[path] = original_of(all, path, boxes, &coarser, by_layer);
        if (originals[path] == path && finer.radius < coarser.radius)
            originals[path] = original_of(all, path, boxes, &finer, by_layer);
        spatial_hash own = hash_for_size(hash, size);
        if (originals[path] == path)
            graze_spatial_hash_add(&own, key_of(boxes[path]), path);
    }
    arena_free(&memory);
}

/* Builds the finder of closed paths when it is first needed. The ends are tried first, as a quick way out. */
static bool lies_on_closed_paths(pieces *all, edge_finder *closed, size_t path, const bool *is_crowded) {
    const graze_paths_f64 *paths = &all->paths;
    if (!closed->scene &&
        !succeeded(all, graze_edge_finder_build(closed, paths, 0, paths->count, CLOSED_PATHS)))
        return false;
    near_edge near;
    for (size_t end = 2 * path; end < 2 * path + 2; end++)
        if (!is_crowded[end] &&
            !graze_edge_finder_nearest(closed, path_end_point(paths, end), all->max_gap, &near, 1))
            return false;
    return path_lies_on(closed, paths, path, all->max_gap);
}

void graze_drop_duplicates(pieces *all, path_set *dropped) {
    arena memory = {0};
    size_t *originals = arena_allocate(&memory, all->paths.count, sizeof *originals);
    const bool *is_crowded = graze_find_crowded_ends(all, &memory);
    if (has_memory(all, &memory))
        graze_find_originals(all, false, originals);
    edge_finder closed = {.options = all->options};
    path_set kept = {0};
    for (size_t path = 0; has_memory(all, &memory) && path < all->paths.count; path++) {
        const bool is_duplicate =
            originals[path] != path ||
            (path_is_open(&all->paths, path) && lies_on_closed_paths(all, &closed, path, is_crowded));
        path_set_copy_path(is_duplicate ? dropped : &kept, &all->set, path);
    }
    graze_edge_finder_free(&closed);
    arena_free(&memory);
    replace_pieces(all, &kept);
}
