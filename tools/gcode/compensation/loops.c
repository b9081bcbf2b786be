#include "gcode/compensation/loops.h"

#include "common/memory.h"
#include "gcode/geometry/discs.h"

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
    prober *crossings, *ends, *starts;
    uint32_t *group_stops; /* For the first wall of a group, the one after its last. */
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

static void add_closure(search *run, pair_tag tag, double first_fraction, double last_fraction,
                        double weight) {
    const wall *first = &run->walls[tag.first], *last = &run->walls[tag.second];
    loop span = {first->from + first_fraction * (first->to - first->from),
                 last->from + last_fraction * (last->to - last->from)};
    curve gap = curve_line(curve_point(&last->move->path, last_fraction),
                           curve_point(&first->move->path, first_fraction));
    double area = area_up_to(run, tag.second, last_fraction) - area_up_to(run, tag.first, first_fraction) +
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

static void note_crossing(void *context, pair_tag tag, vec2 point) {
    add_closure(context, tag, curve_fraction_nearest(path_of(context, tag.first), point),
                curve_fraction_nearest(path_of(context, tag.second), point), crossing_weight);
}

static void note_end_on_path(void *context, pair_tag tag, vec2 point) {
    point = path_of(context, tag.second)->end;
    add_closure(context, tag, curve_fraction_nearest(path_of(context, tag.first), point), 1, meeting_weight);
}

static void note_start_on_path(void *context, pair_tag tag, vec2 point) {
    point = path_of(context, tag.first)->start;
    add_closure(context, tag, 0, curve_fraction_nearest(path_of(context, tag.second), point), meeting_weight);
}

/* Two moves in a row meet again only if they turn by half a circle between them. */
static bool are_mere_neighbours(const curve *first, const curve *second) {
    double bending = fabs(first->turning) + fabs(second->turning);
    return vec2_equal(first->end, second->start) &&
           (bending == 0 || bending + fabs(curve_turn(first, second)) < 3);
}

static void probe_walls(search *run, pair_tag tag) {
    const curve *first = path_of(run, tag.first), *second = path_of(run, tag.second);
    if (tag.first == tag.second && fabs(first->turning) > M_PI &&
        (fabs(first->turning) > 2 * M_PI || vec2_distance(first->start, first->end) < CLOSING_GAP))
        add_closure(run, tag, 0, 1, meeting_weight);
    if (tag.first >= tag.second || (tag.first + 1 == tag.second && are_mere_neighbours(first, second)))
        return;
    curve start = curve_line(first->start, first->start), end = curve_line(second->end, second->end);
    probe_crossing(run->crossings, first, second, tag);
    probe_nearness(run->ends, &end, first, CLOSING_GAP, tag);
    probe_nearness(run->starts, &start, second, CLOSING_GAP, tag);
}

static void probe_groups(void *context, pair_tag groups) {
    search *run = context;
    uint32_t first_stop = run->group_stops[groups.first], second_stop = run->group_stops[groups.second];
    if (groups.first > groups.second ||
        run->walls[second_stop - 1].to - run->walls[groups.first].from < shortest_loop)
        return;
    for (uint32_t first = groups.first; first < first_stop; first++)
        for (uint32_t second = groups.second; second < second_stop; second++)
            probe_walls(run, (pair_tag){first, second});
}

/* Moves far shorter than the gap share a disc, or each would be paired with a crowd of its neighbours. */
static uint32_t group_stop(const search *run, uint32_t first) {
    uint32_t stop = first + 1;
    while (stop < run->count && run->walls[stop].to - run->walls[first].from < 2 * CLOSING_GAP &&
           run->walls[stop].original == stop &&
           vec2_equal(path_of(run, stop - 1)->end, path_of(run, stop)->start))
        stop++;
    return stop;
}

static discs cover_walls(search *run) {
    discs cover = {0};
    double piece = discs_piece_length(run->walls[run->count - 1].to, run->count, shortest_loop);
    for (uint32_t first = 0, stop; first < run->count; first = stop) {
        const wall *side = &run->walls[first];
        stop = run->group_stops[first] = side->original == first ? group_stop(run, first) : first + 1;
        if (stop > first + 1)
            discs_add(&cover, side->move->path.start, run->walls[stop - 1].to - side->from + CLOSING_GAP / 2,
                      first);
        else if (side->original == first)
            discs_cover(&cover, &side->move->path, piece, CLOSING_GAP / 2, first);
    }
    return cover;
}

static void find_closures(search *run) {
    run->crossings = prober_create(note_crossing, run);
    run->ends = prober_create(note_end_on_path, run);
    run->starts = prober_create(note_start_on_path, run);
    run->group_stops = allocate(run->count, sizeof *run->group_stops);
    discs cover = cover_walls(run);
    discs_visit_pairs(&cover, &cover, probe_groups, run);
    free(run->group_stops);
    discs_free(&cover);
    prober *queues[] = {run->crossings, run->ends, run->starts};
    for (size_t i = 0; i < LENGTH_OF(queues); i++) {
        prober_flush(queues[i]);
        free(queues[i]);
    }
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
