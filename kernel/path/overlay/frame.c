#include "path/overlay/frame.h"

#include <graze/region.h>

static const double most_bulge = 2;

/* Beyond twice the size from 0, all coordinates are within a factor of 2, so their differences are exact. */
static double origin_for(double low, double high, double half_size) {
    return greater(low, -high) / 4 > half_size ? low : 0;
}

/* Grows the box by the points, and returns half the greatest height of an arc, which cannot overflow sooner
 * than the arc does. That height is at least half of all that the arc spans. */
static double add_extent(const graze_paths_f64 *paths, box2 *box) {
    double most = 0;
    box2 own = *box;
    for (size_t path = 0; paths && path < paths->count; path++)
        for (size_t point = paths->starts[path], end = paths->starts[path + 1]; point < end; point++) {
            box_add_point(&own, paths_point(paths, point));
            if (paths->bulge && point + 1 < end && paths->bulge[point] != 0) {
                const vec2 half = vec2_half_sub(paths_point(paths, point + 1), paths_point(paths, point));
                most = greater(greater(fabs(half.x), fabs(half.y)) * fabs(paths->bulge[point] / 2), most);
            }
        }
    *box = own;
    return most;
}

bool graze_frame_around(operands input, double reach, frame *made) {
    box2 box = EMPTY_BOX;
    const double by_arcs = greater(add_extent(input.first, &box), add_extent(input.second, &box));
    const vec2 half = vec2_half_sub(box.high, box.low);
    const double half_size = greater(greater(half.x, half.y), by_arcs);
    if (half_size == INFINITY)
        return false;
    int exponent = 0;
    (void)frexp(greater(greater(half_size, reach / 2), 0x1p-1074), &exponent);
    *made =
        (frame){.input = input,
                {origin_for(box.low.x, box.high.x, half_size), origin_for(box.low.y, box.high.y, half_size)},
                {ldexp(1, -exponent / 2), ldexp(1, exponent / 2 - exponent)}};
    made->sliver_width =
        GRAZE_SLIVER_WIDTH * greater(2 * length_in_frame(made, half_size), length_in_frame(made, reach) / 32);
    return true;
}

static void add_unless_empty(edge_tree *made, edge2 edge, size_t point) {
    if (!vec2_equal(edge.start, edge.end))
        edge_tree_add(made, edge, (provenance){.point = (unsigned)point});
}

/* It is the same in both directions, so that the halves of two copies lie on each other. */
static vec2 middle_of(edge2 arc) {
    return vec2_along(vec2_midpoint(arc.start, arc.end), vec2_right(edge_chord(arc)), arc.bulge / 2);
}

static size_t first_point_of(const frame *f, const graze_paths_f64 *paths) {
    return paths == f->input.first ? 0 : paths_point_count(f->input.first);
}

void graze_frame_read_path(const frame *f, const graze_paths_f64 *paths, size_t path, edge_tree *made) {
    const size_t base = first_point_of(f, paths);
    for (size_t point = paths->starts[path]; point + 1 < paths->starts[path + 1]; point++) {
        const edge2 given = paths_edge(paths, point);
        edge2 edge = {into_frame(f, given.start), into_frame(f, given.end), given.bulge};
        if (fabs(edge.bulge) > most_bulge) {
            const edge2 first_half = {edge.start, middle_of(edge), bulge_of_half(edge.bulge)};
            add_unless_empty(made, first_half, base + point);
            edge.start = first_half.end, edge.bulge = first_half.bulge;
        }
        add_unless_empty(made, edge, base + point);
    }
    graze_edge_tree_end_chain(made);
}

void graze_frame_read_loops(const frame *f, const graze_paths_f64 *paths, edge_tree *made) {
    edge_tree_reserve(made, paths_point_count(paths));
    for (size_t path = 0; path < paths->count; path++)
        if (path_is_closed(paths, path))
            graze_frame_read_path(f, paths, path, made);
}

static vec2 out_of_frame(const frame *f, vec2 point) {
    return vec2_add(vec2_scale(vec2_scale(point, 1 / f->scales[1]), 1 / f->scales[0]), f->origin);
}

static size_t path_of_source(const frame *f, size_t point) {
    const size_t base = paths_point_count(f->input.first);
    return point < base ? path_of_point(f->input.first, point)
                        : f->input.first->count + path_of_point(f->input.second, point - base);
}

/* If two edges are the halves of one of the input, this gives its bulge, and otherwise 0. */
static double bulge_of_whole(const frame *f, const tree_edge *a, const tree_edge *b) {
    if (a->source.point != b->source.point || a->shape.bulge != b->shape.bulge || a->source.kind != FROM_EDGE)
        return 0;
    const size_t base = paths_point_count(f->input.first), point = a->source.point;
    const edge2 given =
        point < base ? paths_edge(f->input.first, point) : paths_edge(f->input.second, point - base);
    const edge2 whole = a->source.is_reversed ? edge_reversed(given) : given;
    return vec2_equal(into_frame(f, whole.start), a->shape.start) &&
                   vec2_equal(into_frame(f, whole.end), b->shape.end)
               ? whole.bulge
               : 0;
}

static void add_point(path_set *made, vec2 point, double bulge, provenance source, bool has_corners) {
    if (has_corners)
        path_set_add_from_either(made, point, bulge, source.point, source.kind != FROM_EDGE);
    else
        path_set_add_from(made, point, bulge, source.point);
}

static void write_chain(const frame *f, const edge_tree *chains, size_t chain, bool has_corners,
                        path_set *made) {
    const tree_edge *first = &chains->edges.items[start_of_chain(chains, chain)],
                    *end = &chains->edges.items[chains->ends.items[chain]];
    const size_t opening = made->x.count;
    vec2 from = out_of_frame(f, first->shape.start);
    provenance last = first->source;
    for (const tree_edge *at = first; at < end; at++) {
        const double whole = at + 1 < end && at->shape.bulge != 0 ? bulge_of_whole(f, at, at + 1) : 0;
        at += whole != 0;
        const vec2 to = out_of_frame(f, at->shape.end);
        if (length_in_frame(f, fabs(to.x - from.x) + fabs(to.y - from.y)) <= f->sliver_width / 4 &&
            whole == 0)
            continue;
        add_point(made, from, whole != 0 ? whole : at->shape.bulge, last = at->source, has_corners);
        from = to;
    }
    if (made->x.count > opening) {
        add_point(made, out_of_frame(f, end[-1].shape.end), 0, last, has_corners);
        path_set_end_path_from(made, path_of_source(f, first->source.point));
    }
}

graze_error graze_frame_write(const frame *f, const edge_tree *chains, bool has_corners, path_set *made) {
    const size_t most = chains->edges.count + chains->ends.count;
    made->is_out_of_memory |= chains->is_out_of_memory || !ARRAY_RESERVE(made->x, most) ||
                              !ARRAY_RESERVE(made->y, most) || !ARRAY_RESERVE(made->bulge, most) ||
                              !ARRAY_RESERVE(made->edge_sources, most);
    for (size_t chain = 0; chain < chains->ends.count && !made->is_out_of_memory; chain++)
        write_chain(f, chains, chain, has_corners, made);
    if (made->is_out_of_memory)
        return GRAZE_ERROR_OUT_OF_MEMORY;
    return path_set_is_finite(made) ? GRAZE_OK : GRAZE_ERROR_OVERFLOW;
}
