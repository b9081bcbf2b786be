#include "formats/outline/doubles.h"

#include "formats/outline/finder.h"
#include "formats/outline/grid.h"

#include <stdlib.h>

/* Of different paths that have one box, a path is held against so many. */
enum { MOST_RIVALS = 8 };

enum { MOST_HALVINGS = 20 };

static bool are_near(xy a, xy b, double reach) { return xy_distance(a, b) <= reach; }

static bool edges_match(outline_edge a, outline_edge b, double reach) {
    return are_near(a.start, b.start, reach) && are_near(a.end, b.end, reach) &&
           are_near(outline_edge_point(a, 0.5), outline_edge_point(b, 0.5), reach);
}

static bool match_edge_by_edge(const outlines *paths, size_t a, size_t b, double reach) {
    size_t count = outlines_edge_count(paths, a);
    bool forward = count == outlines_edge_count(paths, b), backward = forward;
    for (size_t i = 0; i < count && (forward || backward); i++) {
        outline_edge edge = outlines_edge(paths, paths->starts[a] + i);
        outline_edge opposite = outlines_edge(paths, outlines_last(paths, b) - 1 - i);
        forward = forward && edges_match(edge, outlines_edge(paths, paths->starts[b] + i), reach);
        backward = backward && edges_match(edge, outline_edge_reversed(opposite), reach);
    }
    return forward || backward;
}

/* It is halved until each part lies on one edge, so that it cannot bridge a notch. */
static bool edge_lies_on(const edge_finder *finder, const outlines *paths, outline_edge edge, double reach,
                         int halvings) {
    found_edge near;
    if (!edge_finder_nearest(finder, outline_edge_point(edge, 0.5), reach, &near, 1))
        return false;
    outline_edge under = outlines_edge(paths, near.point);
    bool is_on = true;
    for (int quarter = 0; quarter <= 4 && is_on; quarter++)
        is_on = outline_edge_distance(under, outline_edge_point(edge, quarter / 4.0)) <= reach;
    if (is_on || halvings == MOST_HALVINGS ||
        (fabs(edge.bulge) <= 1 && are_near(edge.start, edge.end, reach / 2)))
        return true;
    return edge_lies_on(finder, paths, outline_edge_part(edge, 0, 0.5), reach, halvings + 1) &&
           edge_lies_on(finder, paths, outline_edge_part(edge, 0.5, 1), reach, halvings + 1);
}

static bool path_lies_on(const edge_finder *finder, const outlines *paths, size_t path, double reach) {
    for (size_t point = paths->starts[path]; point < outlines_last(paths, path); point++)
        if (!edge_lies_on(finder, paths, outlines_edge(paths, point), reach, 0))
            return false;
    return outlines_edge_count(paths, path) > 0;
}

static bool follows(const outlines *paths, size_t path, size_t other, double reach) {
    edge_finder finder = edge_finder_make(paths, other, 1, ALL_PATHS);
    bool is_on = path_lies_on(&finder, paths, path, reach);
    edge_finder_free(&finder);
    return is_on;
}

static bool ends_match(const outlines *paths, size_t a, size_t b, double reach) {
    if (outlines_is_closed(paths, a) || outlines_is_closed(paths, b))
        return outlines_is_closed(paths, a) && outlines_is_closed(paths, b);
    for (size_t end = 2 * b; end < 2 * b + 2; end++)
        if (are_near(outlines_end_point(paths, 2 * a), outlines_end_point(paths, end), reach) &&
            are_near(outlines_end_point(paths, 2 * a + 1), outlines_end_point(paths, end ^ 1), reach))
            return true;
    return false;
}

static bool are_copies(const outlines *paths, size_t a, size_t b, double reach, double size) {
    size_t edges = outlines_edge_count(paths, a) + outlines_edge_count(paths, b);
    /* Two scribbles are each near the other everywhere, and are no copies. */
    double close = fmin(reach, 4 * size / (double)edges);
    return match_edge_by_edge(paths, a, b, reach) ||
           (edges > 2 && follows(paths, a, b, close) && follows(paths, b, a, close));
}

/* A point that moves no further than the box's sides do. The odd weights keep it apart for boxes that
 * share a corner or a centre. */
static xy key_of(outline_box box) {
    return (xy){0.5317 * box.low.x + 0.1129 * box.low.y + 0.2711 * box.high.x + 0.0843 * box.high.y,
                0.0571 * box.low.x + 0.1933 * box.low.y + 0.1259 * box.high.x + 0.6237 * box.high.y};
}

/* Specks get finer cells of the same grid, or they would crowd each other out. */
static point_grid grid_for_size(point_grid grid, double size) {
    while (size > 0 && grid.reach > 2 * size)
        grid.reach /= 8;
    return grid;
}

static size_t original_of(const outlines *paths, size_t path, const outline_box *boxes,
                          const point_grid *kept, bool by_label) {
    /* The short steps of a traced curve are no copies of each other. */
    double size = outline_box_size(boxes[path]), reach = fmin(kept->reach, size / 8);
    size_t found[GRID_MOST_FOUND];
    size_t count = point_grid_find(kept, key_of(boxes[path]), found);
    for (size_t i = 0, rivals = 0; i < count && rivals < MOST_RIVALS; i++) {
        size_t other = found[i];
        if ((by_label && paths->labels[path] != paths->labels[other]) ||
            !are_near(boxes[path].low, boxes[other].low, 2 * reach) ||
            !are_near(boxes[path].high, boxes[other].high, 2 * reach) ||
            !ends_match(paths, path, other, reach))
            continue;
        if (are_copies(paths, path, other, reach, size))
            return other;
        rivals++;
    }
    return path;
}

size_t *doubles_find_originals(const outlines *paths, double reach, bool by_label) {
    size_t *originals = allocate(paths->count, sizeof *originals);
    outline_box *boxes = allocate(paths->count, sizeof *boxes);
    point_grid grid = point_grid_make(paths->count, reach);
    for (size_t path = 0; path < paths->count; path++) {
        boxes[path] = outlines_box(paths, path, 1);
        double size = outline_box_size(boxes[path]);
        /* A copy may be a little smaller or larger. */
        point_grid finer = grid_for_size(grid, 0.75 * size), coarser = grid_for_size(grid, 1.25 * size);
        originals[path] = original_of(paths, path, boxes, &coarser, by_label);
        if (originals[path] == path && finer.reach < coarser.reach)
            originals[path] = original_of(paths, path, boxes, &finer, by_label);
        point_grid own = grid_for_size(grid, size);
        if (originals[path] == path)
            point_grid_add(&own, key_of(boxes[path]), path);
    }
    point_grid_free(&grid);
    free(boxes);
    return originals;
}

/* Its ends rule most paths out, and are quicker to ask for than a middle among long lines. */
static bool is_covered(const edge_finder *closed, const outlines *paths, size_t path, const bool *is_crowded,
                       double reach) {
    found_edge near;
    for (size_t end = 2 * path; end < 2 * path + 2; end++)
        if (!is_crowded[end] && !edge_finder_nearest(closed, outlines_end_point(paths, end), reach, &near, 1))
            return false;
    return path_lies_on(closed, paths, path, reach);
}

void doubles_drop(outlines *paths, double reach, outlines *dropped) {
    size_t *originals = doubles_find_originals(paths, reach, false);
    bool *is_crowded = find_crowded_ends(paths, reach);
    edge_finder closed = {0};
    outlines kept = {0};
    for (size_t path = 0; path < paths->count; path++) {
        bool is_double = originals[path] != path;
        if (!is_double && outlines_is_loose(paths, path)) {
            if (!closed.scene)
                closed = edge_finder_make(paths, 0, paths->count, CLOSED_PATHS);
            is_double = is_covered(&closed, paths, path, is_crowded, reach);
        }
        outlines_add_path(is_double ? dropped : &kept, paths, path);
    }
    free(originals);
    free(is_crowded);
    edge_finder_free(&closed);
    outlines_replace(paths, &kept);
}
