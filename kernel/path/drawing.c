#include "path/drawing.h"

#include <stdlib.h>

#include "path/measure.h"
#include "path/meetings.h"
#include "path/rail.h"

/* Goes on from *pen, which stays where it is until an edge is long enough. */
static void draw_to(drawing *d, vector *pen, vector to, double bulge) {
    if (is_within(*pen, to, d->grain / 8))
        return;
    add_strand(&d->edges, (span){*pen, to, bulge}, (uint32_t)d->edges.ends.count);
    *pen = to;
}

static void read_path(drawing *d, const graze_paths_f64 *paths, size_t path, const frame *f) {
    const size_t first = d->edges.strands.count;
    const vector start = into_frame(f, point_at(paths, paths->starts[path]));
    vector pen = start;
    for (size_t point = paths->starts[path]; point + 1 < paths->starts[path + 1]; point++) {
        const span given = span_at(paths, point);
        span edge = {into_frame(f, given.from), into_frame(f, given.to), given.bulge};
        if (fabs(edge.bulge) > 1) {
            draw_to(d, &pen, middle_of(edge), halved(edge.bulge));
            edge.bulge = halved(edge.bulge);
        }
        draw_to(d, &pen, edge.to, edge.bulge);
    }
    strand *all = d->edges.strands.at;
    size_t *count = &d->edges.strands.count;
    if (is_closed(paths, path)) {
        while (*count > first && is_within(all[*count - 1].shape.from, start, d->grain / 16))
            --*count;
        if (*count > first)
            all[*count - 1].shape.to = start;
    } else if (*count > first && is_same(pen, start)) {
        /* Still open, as it bounds nothing. */
        all[*count - 1].shape.to.x += d->grain / 64;
    }
    if (*count == first)
        add_strand(&d->edges, (span){start, start, 0}, (uint32_t)d->edges.ends.count);
    graze_chains_end_chain(&d->edges);
}

typedef struct parity {
    vector point;
    uint32_t skipped_chain;
    bool is_odd, is_unsure;
} parity;

/* Of a stretch whose box does not hold the point: whether it crosses the ray towards +x an odd number of
 * times. */
static bool passes_beside(vector point, const bounds *box, vector from, vector to) {
    return point.x < box->low.x && (from.y > point.y) != (to.y > point.y);
}

/* An arc counts as its chord, and once more for a point between the two. A point on the chord counts as
 * just to its right, or else just above, in both. */
static bool passes(const rail *edge, vector point) {
    const vector chord = chord_of(edge->shape);
    const double side = outer(chord, minus(point, edge->shape.from)), bulge = edge->shape.bulge;
    const bool is_left = side != 0 ? side > 0 : chord.y < 0 || (chord.y == 0 && chord.x > 0);
    const bool crosses_chord =
        (edge->shape.from.y > point.y) != (edge->shape.to.y > point.y) && is_left == (chord.y > 0);
    const bool is_between =
        bulge != 0 && is_left != (bulge > 0) && (bearing_from(edge, point).distance < 0) == (bulge > 0);
    return crosses_chord != is_between;
}

static void count_passes(const drawing *d, const branch *part, parity *count) {
    const strand *all = d->edges.strands.at;
    const bounds spot = {count->point, count->point};
    const bool is_of_one_chain = part->first < part->end;
    if (is_of_one_chain &&
        (all[part->first].tag == count->skipped_chain || !is_loop(d, all[part->first].tag)))
        return;
    if (!bounds_meet(&part->box, &spot)) {
        count->is_odd ^=
            is_of_one_chain &&
            passes_beside(count->point, &part->box, all[part->first].shape.from, all[part->end - 1].shape.to);
        return;
    }
    for (int half = 0; half < 2 && !is_leaf(part); half++)
        count_passes(d, &d->edges.branches.at[part->halves[half]], count);
    for (uint32_t at = part->first; at < part->end && is_leaf(part); at++) {
        const bounds box = bounds_of(all[at].shape);
        if (!bounds_meet(&box, &spot)) {
            count->is_odd ^= passes_beside(count->point, &box, all[at].shape.from, all[at].shape.to);
            continue;
        }
        const rail edge = rail_of(all[at].shape);
        count->is_odd ^= passes(&edge, count->point);
        count->is_unsure |= comes_within(&edge, count->point, d->grain / 8);
    }
}

bool graze_drawing_is_on_offset_side(const drawing *d, vector point) {
    parity count = {.point = point, .skipped_chain = NO_STRAND};
    count_passes(d, root_of(&d->edges), &count);
    return count.is_odd == d->shrinks;
}

static bool note_tangle(void *context, const meeting *found) {
    drawing *d = context;
    for (int k = 0; k < 2; k++)
        d->sides.at[d->edges.strands.at[found->strands[k]].tag] = ON_BOTH;
    return true;
}

/* A loop that meets nothing has the region on one side all the way round, which halves the work. */
static uint8_t side_of_lone_loop(const drawing *d, uint32_t chain) {
    const strand *all = d->edges.strands.at;
    const uint32_t first = start_of_chain(&d->edges, chain);
    parity count = {.point = all[first].shape.from, .skipped_chain = chain};
    count_passes(d, root_of(&d->edges), &count);
    double area = 0, size = 0;
    for (uint32_t at = first; at < d->edges.ends.at[chain]; at++) {
        const vector chord = chord_of(all[at].shape);
        area += graze_span_area(all[at].shape, count.point);
        size += fabs(chord.x) + fabs(chord.y);
    }
    if (count.is_unsure || fabs(area) <= size * d->grain)
        return ON_BOTH;
    const bool has_region_on_left = (area > 0) != count.is_odd;
    return has_region_on_left != d->shrinks ? ON_RIGHT : ON_LEFT;
}

static graze_error find_sides(drawing *d) {
    const size_t count = d->edges.ends.count;
    if (!HAS_ROOM(d->sides, count))
        return GRAZE_ERROR_OUT_OF_MEMORY;
    for (size_t chain = 0; chain < count; chain++)
        d->sides.at[chain] = is_loop(d, chain) ? 0 : ON_BOTH;
    /* Both sides are always right, so a search that costs more than it could save is given up. */
    const graze_error error =
        graze_find_meetings(&d->edges, (meeting_search){note_tangle, d, 256}, d->options);
    for (uint32_t chain = 0; chain < count; chain++)
        if (d->sides.at[chain] == 0)
            d->sides.at[chain] = error ? ON_BOTH : side_of_lone_loop(d, chain);
    return error == GRAZE_ERROR_NO_ROOM ? GRAZE_OK : error;
}

graze_error graze_drawing_read(drawing *d, const graze_paths_f64 *paths, const frame *f) {
    d->grain = f->grain, d->rounding = f->rounding;
    if (!HAS_ROOM(d->edges.strands, paths->starts[paths->count] - paths->starts[0]))
        return GRAZE_ERROR_OUT_OF_MEMORY;
    for (size_t path = 0; path < paths->count; path++)
        if (paths->starts[path] < paths->starts[path + 1])
            read_path(d, paths, path, f);
    if (!graze_chains_index(&d->edges))
        return GRAZE_ERROR_OUT_OF_MEMORY;
    return find_sides(d);
}

void graze_drawing_free(drawing *d) {
    graze_chains_free(&d->edges);
    free(d->sides.at);
}

static bool box_comes_within(const bounds *box, vector point, double reach) {
    const vector nearest = {lesser(greater(point.x, box->low.x), box->high.x),
                            lesser(greater(point.y, box->low.y), box->high.y)};
    return is_within(nearest, point, reach);
}

static bool branch_comes_within(const chains *edges, const branch *part, vector point, double reach) {
    if (!box_comes_within(&part->box, point, reach))
        return false;
    if (part->first < part->end && is_within(edges->strands.at[part->first].shape.from, point, reach))
        return true;
    if (!is_leaf(part))
        return branch_comes_within(edges, &edges->branches.at[part->halves[0]], point, reach) ||
               branch_comes_within(edges, &edges->branches.at[part->halves[1]], point, reach);
    for (uint32_t at = part->first; at < part->end; at++) {
        const bounds box = bounds_of(edges->strands.at[at].shape);
        if (!box_comes_within(&box, point, reach))
            continue;
        const rail edge = rail_of(edges->strands.at[at].shape);
        if (comes_within(&edge, point, reach))
            return true;
    }
    return false;
}

bool graze_drawing_comes_within(const drawing *d, vector point, double reach) {
    return branch_comes_within(&d->edges, root_of(&d->edges), point, reach);
}
