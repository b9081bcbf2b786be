#include "gcode/compensation/gouge.h"

#include "gcode/compensation/loops.h"
#include "gcode/compensation/passes.h"
#include "gcode/geometry/edges.h"

#include <stdlib.h>

#define NO_PART UINT32_MAX

/* A piece of the tool's path, or of a part's outline. */
typedef struct piece {
    curve path;
    uint32_t step, part;
} piece;

typedef struct piece_list {
    piece *items;
    size_t count, capacity;
} piece_list;

typedef struct inspection {
    gouge_list *found;
    const step *steps;
    double tool_radius;
    uint32_t *gouge_of; /* For each step, its index in `found` plus 1, or 0 if it has no gouge. */

    /* The pass that is being checked: the moves at one height, or on one ramp. */
    bool is_ramp, is_open;
    wall *walls;
    size_t wall_count, wall_capacity;
    loop *parts;
    size_t part_count;
    piece_list cutters, outline;
} inspection;

static void add_piece(const inspection *run, piece_list *list, curve path, const step *move, size_t part) {
    list->items = reserve(list->items, &list->capacity, list->count + 1, sizeof(piece));
    list->items[list->count++] = (piece){path, (uint32_t)(move - run->steps), (uint32_t)part};
}

static double height_at(const step *move, double fraction) {
    return move->start_depth + fraction * (move->end_depth - move->start_depth);
}

/* A closed outline is a wall at every height. An open one, such as a tapered thread, is a wall only down to
 * where it is cut, so a tool above it is clear. */
static bool passes_above(const step *cutter, const step *side, const edge_contact *found) {
    return fmin(height_at(cutter, found->first.from), height_at(cutter, found->first.to)) >
           fmax(height_at(side, found->second.from), height_at(side, found->second.to));
}

/* Whether the wall is just another lap of the same ramp, which differs by a taper or by where its short lines
 * end. Laps run the same way, whereas the walls of a narrow neck run against each other. */
static bool runs_alongside(const step *cutter, const step *side, vec2 at) {
    const curve *path = &cutter->path;
    vec2 beside = curve_point(path, curve_fraction_nearest(path, at));
    bool is_one_level = step_is_level(cutter) && step_is_level(side) && cutter->end_depth == side->end_depth;
    return !is_one_level && vec2_dot(curve_direction(path, beside), curve_direction(&side->path, at)) > 0.5;
}

/* Keeps the deepest cut of each move. A cut by the part's own moves takes precedence over one by a lead. */
static void note_cut(void *context, const edge_contact *found) {
    inspection *run = context;
    const piece *cutter = &run->cutters.items[found->first.owner],
                *cut = &run->outline.items[found->second.owner];
    gouge next = {&run->steps[cutter->step], &run->steps[cut->step], found->at,
                  run->tool_radius - found->distance, cutter->part != cut->part};
    if (run->is_ramp && (runs_alongside(next.cutter, next.wall, next.at) ||
                         ((next.is_lead || run->is_open) && passes_above(next.cutter, next.wall, found))))
        return;
    gouge_list *list = run->found;
    uint32_t *number = &run->gouge_of[cutter->step];
    if (!*number) {
        list->items = reserve(list->items, &list->capacity, list->count + 1, sizeof next);
        list->items[list->count++] = next;
        *number = (uint32_t)list->count;
    }
    gouge *known = &list->items[*number - 1];
    if (known->is_lead == next.is_lead ? next.depth > known->depth + 1e-6 : known->is_lead)
        *known = next;
}

static edge_list edges_of(const piece_list *list) {
    edge_list edges = {0};
    for (uint32_t i = 0; i < list->count; i++)
        edges_add(&edges, &list->items[i].path, i);
    return edges;
}

static void compare_pieces(inspection *run) {
    edge_list cutters = edges_of(&run->cutters), outline = edges_of(&run->outline);
    edges_visit_near(&cutters, &outline, run->tool_radius - GOUGE_DEPTH, note_cut, run);
    edges_free(&cutters);
    edges_free(&outline);
}

static double fraction_of(const wall *side, double distance) {
    return fmin(fmax((distance - side->from) / (side->to - side->from), 0), 1);
}

/* A loop's ends are known only to within the gap, so its outline stops that much short. */
static void add_outline(inspection *run, const wall *side, size_t part, double gap) {
    double from = fraction_of(side, run->parts[part].from + gap),
           to = fraction_of(side, run->parts[part].to - gap);
    if (from < to)
        add_piece(run, &run->outline, curve_part(&side->move->path, from, to), side->move, part);
}

/* Adds the portion of a stroke that follows the part, and says whether that is the whole stroke. */
static bool add_own_cutter(inspection *run, const stroke *tool, const wall *side, size_t part) {
    loop range = run->parts[part];
    double gap = fmin(CLOSING_GAP, (side->to - side->from) / 2);
    bool has_start = range.from<side->from + gap, has_end = range.to> side->to - gap;
    if (tool->role == STROKE_BEFORE) {
        has_start = has_end = range.from < side->from - CLOSING_GAP && range.to > side->from + CLOSING_GAP;
        if (!has_start)
            return false;
    }
    if (range.to < side->from + gap || range.from > side->to - gap)
        return false;
    const curve *path = &side->move->path;
    double from =
        has_start ? 0 : curve_fraction_nearest(&tool->path, curve_point(path, fraction_of(side, range.from)));
    double to =
        has_end ? 1 : curve_fraction_nearest(&tool->path, curve_point(path, fraction_of(side, range.to)));
    if (from < to)
        add_piece(run, &run->cutters, curve_part(&tool->path, from, to), side->move, part);
    return has_start && has_end;
}

/* Whether this wall and both its neighbours repeat earlier ones. The tool then does what it did before. */
static bool is_repeated(const inspection *run, size_t index) {
    const wall *side = &run->walls[index];
    return side->original != index && index + 1 < run->wall_count &&
           side[-1].original + 1 == side->original && side[1].original == side->original + 1;
}

static void add_visit_pieces(inspection *run, const visit *next, size_t *first_part) {
    const step *move = &run->steps[next->tool->step];
    bool is_own = false;
    if (next->wall != NO_WALL) {
        const wall *side = &run->walls[next->wall];
        while (*first_part < run->part_count && run->parts[*first_part].to <= side->from)
            ++*first_part;
        bool is_outside = *first_part == run->part_count || run->parts[*first_part].from >= side->to;
        if ((run->is_open || is_outside) && is_repeated(run, next->wall))
            return;
        for (size_t part = *first_part; part < run->part_count && run->parts[part].from < side->to; part++) {
            if (next->tool->role == STROKE_INSTEAD)
                add_outline(run, side, part, run->is_open ? 0 : CLOSING_GAP);
            is_own |= add_own_cutter(run, next->tool, side, part);
        }
    }
    if (!is_own && !curve_is_point(&next->tool->path))
        add_piece(run, &run->cutters, next->tool->path, move, NO_PART);
}

static void gather_walls(inspection *run, visit *visits, size_t count) {
    run->wall_count = 0;
    for (size_t i = 0; i < count; i++) {
        const step *move = &run->steps[visits[i].tool->step];
        if (!move->side || move->motion == MOTION_RAPID || curve_is_point(&move->path) ||
            !(run->is_ramp || step_is_level(move)))
            continue;
        if (!run->wall_count || run->walls[run->wall_count - 1].move != move) {
            run->walls = reserve(run->walls, &run->wall_capacity, run->wall_count + 1, sizeof(wall));
            run->walls[run->wall_count++] = (wall){.move = move, .is_entry = visits[i].is_entry};
        }
        visits[i].wall = (uint32_t)run->wall_count - 1;
    }
}

/* An arc by which the tool could roll onto the part, or off it. */
static bool may_be_lead(const wall *side) {
    double turning = side->move->side * side->move->path.turning;
    return turning > 0 && turning < 1.1 * PI;
}

static double total_turning(const wall *first, const wall *last) {
    double total = first->move->path.turning;
    for (; first != last; first++)
        total += curve_turn(&first->move->path, &first[1].move->path) + first[1].move->path.turning;
    return total;
}

/* The range of a ramp that is certainly the part. It leaves out level moves before and after a full turn, and
 * an arc at either end that could be a lead. */
static loop without_leads(const wall *first, const wall *last) {
    const wall *from = first, *to = last;
    while (from != to && step_is_level(from->move))
        from++;
    while (from != to && step_is_level(to->move))
        to--;
    if (fabs(total_turning(from, to)) < 1.9 * PI) {
        from = first;
        to = last;
    }
    from += from == first && from != to && may_be_lead(from);
    to -= to == last && from != to && may_be_lead(to);
    return (loop){from->from, to->to};
}

/* Each loop is a part. With no loop, the whole path but its entry move is one open part. A tapered helix is
 * open too, even if its leads meet: the loop that they close winds more than once. */
static void find_parts(inspection *run) {
    run->parts = loops_find(run->walls, run->wall_count, &run->part_count);
    const wall *first = run->walls, *last = first + run->wall_count - 1;
    loop open = {first->is_entry ? first->to : 0, last->to};
    first += first->is_entry && first != last;
    if (run->is_ramp) {
        open = without_leads(first, last);
        if (run->part_count == 1 && run->parts[0].from < open.from - CLOSING_GAP &&
            run->parts[0].to > open.to + CLOSING_GAP && fabs(total_turning(first, last)) > 2.6 * PI)
            run->part_count = 0;
    }
    run->is_open = !run->part_count;
    if (run->is_open)
        run->parts[run->part_count++] = open;
}

static void inspect_visits(void *context, visit *visits, size_t count, bool is_ramp) {
    inspection *run = context;
    run->is_ramp = is_ramp;
    gather_walls(run, visits, count);
    if (!run->wall_count)
        return;
    find_parts(run);
    run->cutters.count = run->outline.count = 0;
    size_t first_part = 0;
    for (size_t i = 0; i < count; i++)
        add_visit_pieces(run, &visits[i], &first_part);
    compare_pieces(run);
    free(run->parts);
}

static int by_cutter(const void *a, const void *b) {
    const gouge *first = a, *second = b;
    return (first->cutter > second->cutter) - (first->cutter < second->cutter);
}

void gouges_find(gouge_list *found, const program *source, const stroke_list *strokes, double tool_radius) {
    inspection run = {.found = found, .steps = source->steps, .tool_radius = tool_radius};
    if (tool_radius <= GOUGE_DEPTH || !strokes->count)
        return;
    run.gouge_of = allocate(source->count, sizeof *run.gouge_of);
    found->sloping_moves = passes_inspect(source, strokes, tool_radius, inspect_visits, &run);
    if (found->count)
        qsort(found->items, found->count, sizeof(gouge), by_cutter);
    void *owned[] = {run.gouge_of, run.walls, run.cutters.items, run.outline.items};
    for (size_t i = 0; i < LENGTH_OF(owned); i++)
        free(owned[i]);
}
