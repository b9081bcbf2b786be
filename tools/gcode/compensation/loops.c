#include "gcode/compensation/loops.h"

#include "common/memory.h"
#include "gcode/geometry/edges.h"

#include <stdlib.h>
#include <string.h>

/* How likely it is that the path was meant to close at a place. A move that ends on the path is strong
 * evidence, a crossing is weak since leads often cross, and closing through the entry move is weakest. */
static const double endpoint_weight = 4, crossing_weight = 1, entry_weight = 1.0 / 16;

static const double shortest_loop = 10 * CLOSING_GAP;

/* A range of the path that ends where it starts: a candidate for a loop. */
typedef struct closure {
    loop range;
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

/* Finds repeated moves with a hash table. Otherwise many laps of one path would take quadratic time. */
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
typedef struct path_position {
    uint32_t wall;
    double fraction;
} path_position;

static void add_closure(search *run, path_position start, path_position end, double weight) {
    const wall *first = &run->walls[start.wall], *last = &run->walls[end.wall];
    loop range = {first->from + start.fraction * (first->to - first->from),
                  last->from + end.fraction * (last->to - last->from)};
    if (range.to - range.from < shortest_loop)
        return;
    curve gap = curve_line(curve_point(&last->move->path, end.fraction),
                           curve_point(&first->move->path, start.fraction));
    double area = area_up_to(run, end.wall, end.fraction) - area_up_to(run, start.wall, start.fraction) +
                  curve_area(&gap, run->origin);
    if (first->is_entry && range.from < first->to - CLOSING_GAP)
        weight = entry_weight;
    else if (first->is_entry)
        range.from = first->to;
    if (range.to - range.from < shortest_loop)
        return;
    run->closures = reserve(run->closures, &run->capacity, run->closure_count + 1, sizeof(closure));
    run->closures[run->closure_count++] = (closure){.range = range, .area = area, .weight = weight};
}

static path_position position_on(const search *run, uint32_t index, vec2 point) {
    return (path_position){index, curve_fraction_nearest(path_of(run, index), point)};
}

static void note_crossing(void *context, const edge_contact *found) {
    if (found->first.owner < found->second.owner)
        add_closure(context, position_on(context, found->first.owner, found->at),
                    position_on(context, found->second.owner, found->at), crossing_weight);
}

/* The ends of walls, as circles. */
typedef struct endpoints {
    search *run;
    path_position *positions;
    double *x, *y, *r;
    size_t count;
} endpoints;

static void note_endpoint_on_path(void *context, const edge_contact *found) {
    const endpoints *ends = context;
    path_position endpoint = ends->positions[found->first.owner];
    uint32_t other = found->second.owner;
    if (endpoint.fraction == 0 && other > endpoint.wall)
        add_closure(ends->run, endpoint, position_on(ends->run, other, found->at), endpoint_weight);
    else if (endpoint.fraction == 1 && other < endpoint.wall)
        add_closure(ends->run, position_on(ends->run, other, found->at), endpoint, endpoint_weight);
}

/* Skips endpoints that are much closer together than the gap, or each would touch a crowd of neighbours. */
static void add_endpoints(endpoints *ends, double fraction) {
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
        ends->positions[ends->count++] = (path_position){i, fraction};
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
            add_closure(run, (path_position){i, 0}, (path_position){i, 1}, endpoint_weight);
    }
    edges_visit_crossings(&edges, note_crossing, run);
    size_t most = 2 * run->count;
    double *columns = allocate(3 * most, sizeof *columns);
    endpoints ends = {run, allocate(most, sizeof(path_position)), columns, columns + most, columns + 2 * most,
                      0};
    add_endpoints(&ends, 0);
    add_endpoints(&ends, 1);
    edges_visit_touches(&(graze_circles_f64){ends.x, ends.y, ends.r, ends.count}, &edges,
                        note_endpoint_on_path, &ends);
    free(ends.positions);
    free(columns);
    edges_free(&edges);
}

static int compare(double a, double b) { return (a > b) - (a < b); }

/* Sorts each closure after all those that it contains. */
static int by_end(const void *a, const void *b) {
    const closure *first = a, *second = b;
    int order = compare(first->range.to, second->range.to);
    order = order ? order : compare(second->range.from, first->range.from);
    return order ? order : compare(second->weight, first->weight);
}

static size_t first_overlapping(const closure *chosen, size_t count, double from) {
    size_t low = 0;
    while (low < count) {
        size_t middle = (low + count) / 2;
        if (chosen[middle].range.to > from + CLOSING_GAP)
            count = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* A greedy choice of closures that do not overlap. A new one replaces those that it overlaps if the area that
 * it adds, weighted, exceeds theirs. So a contour wins over a stray loop within it, and over the loop that
 * its two leads make around it. The chosen ones are moved to the front. */
static size_t choose(closure *closures, size_t count) {
    size_t chosen = 0;
    double total_area = 0, total_score = 0;
    for (size_t i = 0; i < count; i++) {
        closure next = closures[i];
        size_t first = first_overlapping(closures, chosen, next.range.from);
        next.area_before = first < chosen ? closures[first].area_before : total_area;
        next.score_before = first < chosen ? closures[first].score_before : total_score;
        bool encloses = first < chosen && closures[first].range.from > next.range.from - CLOSING_GAP;
        double added = fabs(next.area - (encloses ? total_area - next.area_before : 0));
        if (added < CLOSING_GAP * (next.range.to - next.range.from) / 2 ||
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
        loops[i] = run.closures[i].range;
    free(run.closures);
    return loops;
}
