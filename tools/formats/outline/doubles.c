#include "formats/outline/doubles.h"

#include "formats/outline/finder.h"
#include "formats/outline/grid.h"

#include <stdlib.h>

/* Of different paths that have one box, a path is held against so many. */
enum { MOST_RIVALS = 8 };

static bool are_near(xy a, xy b, double reach) { return xy_distance(a, b) <= reach; }

static bool edges_match(outline_edge a, outline_edge b, double reach) {
    return are_near(a.start, b.start, reach) && are_near(a.end, b.end, reach) &&
           are_near(outline_edge_point(a, 0.5), outline_edge_point(b, 0.5), reach);
}

static size_t edge_count(const outlines *paths, size_t path) {
    return outlines_last(paths, path) - paths->starts[path];
}

static bool match_edge_by_edge(const outlines *paths, size_t a, size_t b, double reach) {
    size_t count = edge_count(paths, a);
    bool forward = count == edge_count(paths, b), backward = forward;
    for (size_t i = 0; i < count && (forward || backward); i++) {
        outline_edge edge = outlines_edge(paths, paths->starts[a] + i);
        outline_edge opposite = outlines_edge(paths, outlines_last(paths, b) - 1 - i);
        forward = forward && edges_match(edge, outlines_edge(paths, paths->starts[b] + i), reach);
        backward = backward && edges_match(edge, outline_edge_reversed(opposite), reach);
    }
    return forward || backward;
}

/* With `on_one`, an edge that bridges a notch does not pass for lying on its two sides. */
static bool edge_lies_on(const edge_finder *finder, outline_edge edge, double reach, bool on_one) {
    static const double shares[] = {0.5, 0.1, 0.9, 0, 1};
    bool is_short = are_near(edge.start, edge.end, 10 * reach);
    uint32_t middle = GRAZE_NO_INDEX;
    for (size_t i = 0; i < LENGTH_OF(shares); i++) {
        uint32_t member = edge_finder_nearest(finder, outline_edge_point(edge, shares[i]), reach);
        middle = i ? middle : member;
        if (member == GRAZE_NO_INDEX || (on_one && !is_short && i < 3 && member != middle))
            return false;
    }
    return true;
}

static bool path_lies_on(const edge_finder *finder, const outlines *paths, size_t path, double reach,
                         bool on_one) {
    for (size_t point = paths->starts[path]; point < outlines_last(paths, path); point++)
        if (!edge_lies_on(finder, outlines_edge(paths, point), reach, on_one))
            return false;
    return edge_count(paths, path) > 0;
}

static bool follows(const outlines *paths, size_t path, size_t other, double reach) {
    edge_finder finder = edge_finder_make(paths, other, 1, false);
    bool is_on = path_lies_on(&finder, paths, path, reach, false);
    edge_finder_free(&finder);
    return is_on;
}

static bool are_copies(const outlines *paths, size_t a, size_t b, double reach, double size) {
    size_t edges = edge_count(paths, a) + edge_count(paths, b);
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

static bool has_copy(const outlines *paths, size_t path, const outline_box *boxes, const point_grid *kept,
                     bool by_label) {
    /* The short steps of a traced curve are no copies of each other. */
    double size = outline_box_size(boxes[path]), reach = fmin(kept->reach, size / 8);
    size_t found[GRID_MOST_FOUND];
    size_t count = point_grid_find(kept, key_of(boxes[path]), found);
    for (size_t i = 0, rivals = 0; i < count && rivals < MOST_RIVALS; i++) {
        size_t other = found[i];
        if ((by_label && paths->labels[path] != paths->labels[other]) ||
            !are_near(boxes[path].low, boxes[other].low, 2 * reach) ||
            !are_near(boxes[path].high, boxes[other].high, 2 * reach) ||
            outlines_is_closed(paths, path) != outlines_is_closed(paths, other))
            continue;
        if (are_copies(paths, path, other, reach, size))
            return true;
        rivals++;
    }
    return false;
}

void doubles_drop_copies(outlines *paths, double reach, bool by_label, outlines *dropped) {
    outline_box *boxes = allocate(paths->count, sizeof *boxes);
    point_grid grid = point_grid_make(paths->count, reach);
    outlines kept = {0};
    for (size_t path = 0; path < paths->count; path++) {
        boxes[path] = outlines_box(paths, path, 1);
        bool is_copy = has_copy(paths, path, boxes, &grid, by_label);
        if (!is_copy)
            point_grid_add(&grid, key_of(boxes[path]), path);
        outlines_add_path(is_copy ? dropped : &kept, paths, path);
    }
    point_grid_free(&grid);
    free(boxes);
    outlines_replace(paths, &kept);
}

void doubles_drop_covered(outlines *paths, double reach, outlines *dropped) {
    edge_finder closed = {0};
    outlines kept = {0};
    /* Among nested rings, a search for the nearest edge passes most of the others. */
    size_t edges_left = 1000 + 50000000 / (paths->point_count + 1);
    for (size_t path = 0; path < paths->count; path++) {
        bool is_tried = !outlines_is_closed(paths, path) && edge_count(paths, path) <= edges_left;
        if (is_tried && !closed.scene)
            closed = edge_finder_make(paths, 0, paths->count, true);
        bool is_covered = is_tried && path_lies_on(&closed, paths, path, reach, true);
        edges_left -= is_tried ? edge_count(paths, path) : 0;
        outlines_add_path(is_covered ? dropped : &kept, paths, path);
    }
    edge_finder_free(&closed);
    outlines_replace(paths, &kept);
}
