#include "gcode/compensation/loops.h"

#include "common/memory.h"
#include "gcode/geometry/edges.h"

#include <stdlib.h>
#include <string.h>

/* Leads often cross each other, or the part. A path that ends a move on itself was more surely meant to
 * close there, and one that closes through its entry move hardly was. */
static const double meeting_weight = 4, crossing_weight = 1, entry_weight = 1.0 / 16;

static const double shortest_loop = 10 * CLOSING_GAP;

/* A stretch of the path that ends where it starts. */
typedef struct closure {
    loop span;
    double area, weight;
    double area_before, score_before; /* Summed over the chosen ones before it. */
} closure;

typedef struct search {
    wall *walls;
    size_t count;
    vec2 origin;
    closure *closures;
    size_t closure_count, capacity;
} search;

static const curve *path_of(const search *run, uint32_t index) { return &run->walls[index].move->path; }

static void measure_walls(search *run) {
    double length = 0, area = 0;
    vec2 at = run->origin;
    for (uint32_t i = 0; i < run->count; i++) {
        const curve *path = path_of(run, i);
        curve gap = curve_line(at, path->start);
        run->walls[i].from = length;
        run->walls[i].to = length += curve_length(path);
        run->walls[i].area = area += curve_area(&gap, run->origin);
        area += curve_area(path, run->origin);
        at = path->end;
    }
}

static size_t hash_of(const curve *path) {
    uint64_t bits[4], hash = 0;
    memcpy(bits, path, sizeof bits);
    for (size_t i = 0; i < LENGTH_OF(bits); i++) {
        hash = (hash ^ bits[i]) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    return (size_t)hash;
}

/* Many laps of one path would otherwise be compared each with each. */
static void find_originals(search *run) {
    size_t size = 2 * run->count + 1;
    uint32_t *table = allocate(size, sizeof *table);
    for (uint32_t i = 0; i < run->count; i++) {
        size_t slot = hash_of(path_of(run, i)) % size;
        while (table[slot] && memcmp(path_of(run, table[slot] - 1), path_of(run, i), sizeof(curve)) != 0)
            slot = (slot + 1) % size;
        run->walls[i].original = table[slot] ? table[slot] - 1 : i;
        if (!table[slot] && !run->walls[i].is_entry)
            table[slot] = i + 1;
    }
    free(table);
}

static double area_up_to(const search *run, uint32_t index, double fraction) {
    curve part = curve_part(path_of(run, index), 0, fraction);
    return run->walls[index].area + curve_area(&part, run->origin);
}

/* A point of the path. */
typedef struct spot {
    uint32_t wall;
    double fraction;
} spot;

static void add_closure(search *run, spot start, spot end, double weight) {
    const wall *first = &run->walls[start.wall], *last = &run->walls[end.wall];
    loop span = {first->from + start.fraction * (first->to - first->from),
                 last->from + end.fraction * (last->to - last->from)};
    if (span.to - span.from < shortest_loop)
        return;
    curve gap = curve_line(curve_point(&last->move->path, end.fraction),
                           curve_point(&first->move->path, start.fraction));
    double area = area_up_to(run, end.wall, end.fraction) - area_up_to(run, start.wall, start.fraction) +
                  curve_area(&gap, run->origin);
    if (first->is_entry && span.from < first->to - CLOSING_GAP)
        weight = entry_weight;
    else if (first->is_entry)
        span.from = first->to;
    if (span.to - span.from < shortest_loop)
        return;
    run->closures = reserve(run->closures, &run->capacity, run->closure_count + 1, sizeof(closure));
    run->closures[run->closure_count++] = (closure){.span = span, .area = area, .weight = weight};
}

static spot spot_on(const search *run, uint32_t index, vec2 point) {
    return (spot){index, curve_fraction_nearest(path_of(run, index), point)};
}

static void note_crossing(void *context, const edge_meeting *found) {
    if (found->first.owner < found->second.owner)
        add_closure(context, spot_on(context, found->first.owner, found->at),
                    spot_on(context, found->second.owner, found->at), crossing_weight);
}

/* The ends of walls, as circles. */
typedef struct tips {
    search *run;
    spot *spots;
    double *x, *y, *r;
    size_t count;
} tips;

static void note_tip_on_path(void *context, const edge_meeting *found) {
    const tips *ends = context;
    spot tip = ends->spots[found->first.owner];
    uint32_t other = found->second.owner;
    if (tip.fraction == 0 && other > tip.wall)
        add_closure(ends->run, tip, spot_on(ends->run, other, found->at), meeting_weight);
    else if (tip.fraction == 1 && other < tip.wall)
        add_closure(ends->run, spot_on(ends->run, other, found->at), tip, meeting_weight);
}

/* Of moves far shorter than the gap a few will do, or each would meet a crowd of its neighbours. */
static void add_tips(tips *ends, double fraction) {
    const search *run = ends->run;
    double last = -INFINITY;
    for (uint32_t i = 0; i < run->count; i++) {
        const wall *side = &run->walls[i];
        double distance = fraction == 0 ? side->from : side->to;
        if (side->original != i || (distance - last < CLOSING_GAP / 4 && i + 1 < run->count))
            continue;
        last = distance;
        vec2 point = curve_point(path_of(run, i), fraction);
        ends->x[ends->count] = point.x;
        ends->y[ends->count] = point.y;
        ends->r[ends->count] = CLOSING_GAP;
        ends->spots[ends->count++] = (spot){i, fraction};
    }
}

static void find_closures(search *run) {
    edge_list edges = {0};
    for (uint32_t i = 0; i < run->count; i++) {
        const curve *path = path_of(run, i);
        if (run->walls[i].original != i)
            continue;
        edges_add(&edges, path, i);
        if (fabs(path->turning) > PI &&
            (fabs(path->turning) > 2 * PI || vec2_distance(path->start, path->end) < CLOSING_GAP))
            add_closure(run, (spot){i, 0}, (spot){i, 1}, meeting_weight);
    }
    edges_visit_crossings(&edges, note_crossing, run);
    size_t most = 2 * run->count;
    double *columns = allocate(3 * most, sizeof *columns);
    tips ends = {run, allocate(most, sizeof(spot)), columns, columns + most, columns + 2 * most, 0};
    add_tips(&ends, 0);
    add_tips(&ends, 1);
    edges_visit_touches(&(graze_circles_f64){ends.x, ends.y, ends.r, ends.count}, &edges, note_tip_on_path,
                        &ends);
    free(ends.spots);
    free(columns);
    edges_free(&edges);
}

static int compare(double a, double b) { return (a > b) - (a < b); }

/* So that a closure comes after all those within it. */
static int by_end(const void *a, const void *b) {
    const closure *first = a, *second = b;
    int order = compare(first->span.to, second->span.to);
    order = order ? order : compare(second->span.from, first->span.from);
    return order ? order : compare(second->weight, first->weight);
}

static size_t first_overlapping(const closure *chosen, size_t count, double from) {
    size_t low = 0;
    while (low < count) {
        size_t middle = (low + count) / 2;
        if (chosen[middle].span.to > from + CLOSING_GAP)
            count = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* A closure replaces the chosen ones that it overlaps if the area that it adds outweighs theirs. So a
 * contour wins over a stray loop within it, and over the loop that its two leads make around it. The
 * chosen ones are gathered at the front. */
static size_t choose(closure *closures, size_t count) {
    size_t chosen = 0;
    double total_area = 0, total_score = 0;
    for (size_t i = 0; i < count; i++) {
        closure next = closures[i];
        size_t first = first_overlapping(closures, chosen, next.span.from);
        next.area_before = first < chosen ? closures[first].area_before : total_area;
        next.score_before = first < chosen ? closures[first].score_before : total_score;
        bool encloses = first < chosen && closures[first].span.from > next.span.from - CLOSING_GAP;
        double added = fabs(next.area - (encloses ? total_area - next.area_before : 0));
        if (added < CLOSING_GAP * (next.span.to - next.span.from) / 2 ||
            added * next.weight <= 1.01 * (total_score - next.score_before))
            continue;
        closures[first] = next;
        chosen = first + 1;
        total_area = next.area_before + next.area;
        total_score = next.score_before + fmax(added, fabs(next.area)) * next.weight;
    }
    return chosen;
}

loop *loops_find(wall *walls, size_t count, size_t *loop_count) {
    search run = {.walls = walls, .count = count, .origin = walls[0].move->path.start};
    measure_walls(&run);
    find_originals(&run);
    find_closures(&run);
    if (run.closure_count)
        qsort(run.closures, run.closure_count, sizeof(closure), by_end);
    *loop_count = choose(run.closures, run.closure_count);
    loop *loops = allocate(*loop_count, sizeof *loops);
    for (size_t i = 0; i < *loop_count; i++)
        loops[i] = run.closures[i].span;
    free(run.closures);
    return loops;
}
