#include "path/drawing.h"

#include <stdlib.h>

#include "path/intersections.h"
#include "path/measure.h"
#include "path/offset_edge.h"

/* Goes on from *pen, which stays where it is until an edge is long enough. */
static void draw_to(drawing *d, vec2 *pen, vec2 to, double bulge) {
    if (is_within(*pen, to, d->grain / 8))
        return;
    edge_tree_add(&d->edges, (edge2){*pen, to, bulge}, (uint32_t)d->edges.ends.count);
    *pen = to;
}

static void read_path(drawing *d, const graze_paths_f64 *paths, size_t path, const frame *f) {
    const size_t first = d->edges.edges.count;
    const vec2 start = into_frame(f, paths_point(paths, paths->starts[path]));
    vec2 pen = start;
    for (size_t point = paths->starts[path]; point + 1 < paths->starts[path + 1]; point++) {
        const edge2 given = paths_edge(paths, point);
        edge2 edge = {into_frame(f, given.start), into_frame(f, given.end), given.bulge};
        if (fabs(edge.bulge) > 1) {
            draw_to(d, &pen, edge_midpoint(edge), bulge_of_half(edge.bulge));
            edge.bulge = bulge_of_half(edge.bulge);
        }
        draw_to(d, &pen, edge.end, edge.bulge);
    }
    tree_edge *all = d->edges.edges.items;
    size_t *count = &d->edges.edges.count;
    if (path_is_closed(paths, path)) {
        while (*count > first && is_within(all[*count - 1].shape.start, start, d->grain / 16))
            --*count;
        if (*count > first)
            all[*count - 1].shape.end = start;
    } else if (*count > first && vec2_equal(pen, start)) {
        /* Still open, as it bounds nothing. */
        all[*count - 1].shape.end.x += d->grain / 64;
    }
    if (*count == first)
        edge_tree_add(&d->edges, (edge2){start, start, 0}, (uint32_t)d->edges.ends.count);
    graze_edge_tree_end_chain(&d->edges);
}

typedef struct parity {
    vec2 point;
    uint32_t skipped_chain;
    bool is_odd, is_unsure;
} parity;

/* Of a stretch whose box does not hold the point: whether it crosses the ray towards +x an odd number of
 * times. */
static bool passes_beside(vec2 point, const box2 *box, vec2 from, vec2 to) {
    return point.x < box->low.x && (from.y > point.y) != (to.y > point.y);
}

/* An arc counts as its chord, and once more for a point between the two. A point on the chord counts as
 * just to its right, or else just above, in both. */
static bool passes(const offset_edge *edge, vec2 point) {
    const vec2 chord = edge_chord(edge->shape);
    const double side = vec2_cross(chord, vec2_sub(point, edge->shape.start)), bulge = edge->shape.bulge;
    const bool is_left = side != 0 ? side > 0 : chord.y < 0 || (chord.y == 0 && chord.x > 0);
    const bool crosses_chord =
        (edge->shape.start.y > point.y) != (edge->shape.end.y > point.y) && is_left == (chord.y > 0);
    const bool is_between = bulge != 0 && is_left != (bulge > 0) &&
                            (signed_distance_from(edge, point).distance < 0) == (bulge > 0);
    return crosses_chord != is_between;
}

static void count_passes(const drawing *d, const branch *part, parity *count) {
    const tree_edge *all = d->edges.edges.items;
    const box2 spot = {count->point, count->point};
    const bool is_of_one_chain = part->first < part->end;
    if (is_of_one_chain &&
        (all[part->first].tag == count->skipped_chain || !is_loop(d, all[part->first].tag)))
        return;
    if (!boxes_overlap(&part->box, &spot)) {
        count->is_odd ^=
            is_of_one_chain && passes_beside(count->point, &part->box, all[part->first].shape.start,
                                             all[part->end - 1].shape.end);
        return;
    }
    for (int half = 0; half < 2 && !is_leaf(part); half++)
        count_passes(d, &d->edges.branches.items[part->halves[half]], count);
    for (uint32_t at = part->first; at < part->end && is_leaf(part); at++) {
        const box2 box = edge_conservative_box(all[at].shape);
        if (!boxes_overlap(&box, &spot)) {
            count->is_odd ^= passes_beside(count->point, &box, all[at].shape.start, all[at].shape.end);
            continue;
        }
        const offset_edge edge = offset_edge_of(all[at].shape);
        count->is_odd ^= passes(&edge, count->point);
        count->is_unsure |= comes_within(&edge, count->point, d->grain / 8);
    }
}

bool graze_offset_input_is_on_offset_side(const drawing *d, vec2 point) {
    parity count = {.point = point, .skipped_chain = NO_EDGE};
    count_passes(d, root_of(&d->edges), &count);
    return count.is_odd == d->shrinks;
}

static bool note_tangle(void *context, const intersection *found) {
    drawing *d = context;
    for (int k = 0; k < 2; k++)
        d->sides.items[d->edges.edges.items[found->edges[k]].tag] = ON_BOTH;
    return true;
}

/* A loop that meets nothing has the region on one side all the way round, which halves the work. */
static uint8_t side_of_lone_loop(const drawing *d, uint32_t chain) {
    const tree_edge *all = d->edges.edges.items;
    const uint32_t first = start_of_chain(&d->edges, chain);
    parity count = {.point = all[first].shape.start, .skipped_chain = chain};
    count_passes(d, root_of(&d->edges), &count);
    double area = 0, size = 0;
    for (uint32_t at = first; at < d->edges.ends.items[chain]; at++) {
        const vec2 chord = edge_chord(all[at].shape);
        area += edge_swept_area(all[at].shape, count.point);
        size += fabs(chord.x) + fabs(chord.y);
    }
    if (count.is_unsure || fabs(area) <= size * d->grain)
        return ON_BOTH;
    const bool has_region_on_left = (area > 0) != count.is_odd;
    return has_region_on_left != d->shrinks ? ON_RIGHT : ON_LEFT;
}

static graze_error find_sides(drawing *d) {
    const size_t count = d->edges.ends.count;
    if (!ARRAY_RESERVE(d->sides, count))
        return GRAZE_ERROR_OUT_OF_MEMORY;
    for (size_t chain = 0; chain < count; chain++)
        d->sides.items[chain] = is_loop(d, chain) ? 0 : ON_BOTH;
    /* Both sides are always right, so a search that costs more than it could save is given up. */
    const graze_error error =
        graze_find_intersections(&d->edges, (intersection_search){note_tangle, d, 256}, d->options);
    for (uint32_t chain = 0; chain < count; chain++)
        if (d->sides.items[chain] == 0)
            d->sides.items[chain] = error ? ON_BOTH : side_of_lone_loop(d, chain);
    return error == GRAZE_ERROR_NO_ROOM ? GRAZE_OK : error;
}

graze_error graze_offset_input_read(drawing *d, const graze_paths_f64 *paths, const frame *f) {
    d->grain = f->grain, d->rounding = f->rounding;
    if (!ARRAY_RESERVE(d->edges.edges, paths->starts[paths->count] - paths->starts[0]))
        return GRAZE_ERROR_OUT_OF_MEMORY;
    for (size_t path = 0; path < paths->count; path++)
        if (paths->starts[path] < paths->starts[path + 1])
            read_path(d, paths, path, f);
    if (!graze_edge_tree_build(&d->edges))
        return GRAZE_ERROR_OUT_OF_MEMORY;
    return find_sides(d);
}

void graze_offset_input_free(drawing *d) {
    graze_edge_tree_free(&d->edges);
    free(d->sides.items);
}

static bool box_comes_within(const box2 *box, vec2 point, double reach) {
    const vec2 nearest = {lesser(greater(point.x, box->low.x), box->high.x),
                          lesser(greater(point.y, box->low.y), box->high.y)};
    return is_within(nearest, point, reach);
}

static bool branch_comes_within(const edge_tree *edges, const branch *part, vec2 point, double reach) {
    if (!box_comes_within(&part->box, point, reach))
        return false;
    if (part->first < part->end && is_within(edges->edges.items[part->first].shape.start, point, reach))
        return true;
    if (!is_leaf(part))
        return branch_comes_within(edges, &edges->branches.items[part->halves[0]], point, reach) ||
               branch_comes_within(edges, &edges->branches.items[part->halves[1]], point, reach);
    for (uint32_t at = part->first; at < part->end; at++) {
        const box2 box = edge_conservative_box(edges->edges.items[at].shape);
        if (!box_comes_within(&box, point, reach))
            continue;
        const offset_edge edge = offset_edge_of(edges->edges.items[at].shape);
        if (comes_within(&edge, point, reach))
            return true;
    }
    return false;
}

bool graze_offset_input_comes_within(const drawing *d, vec2 point, double reach) {
    return branch_comes_within(&d->edges, root_of(&d->edges), point, reach);
}
