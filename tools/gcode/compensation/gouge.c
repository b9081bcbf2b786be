#include "gcode/compensation/gouge.h"

#include "common/progress.h"
#include "gcode/compensation/loops.h"
#include "gcode/geometry/discs.h"

#include <stdlib.h>

#define NO_PART UINT32_MAX
#define NO_WALL UINT32_MAX

enum { MOST_SOUNDINGS = 2000 };

/* A stroke at one of the heights that it touches. */
typedef struct visit {
    double height;
    const stroke *tool;
    uint32_t wall; /* Its move among the level's walls. */
    bool is_entry;
} visit;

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
    double reach;
    prober *queue;
    size_t soundings;
    uint32_t *gouge_of; /* For each step, its place in `found` plus 1. */

    visit *visits; /* Of one G41 or G42. */
    size_t visit_count, visit_capacity;

    /* Of one height. */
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

static gouge *gouge_of(const inspection *run, const piece *cutter) {
    uint32_t place = run->gouge_of[cutter->step];
    return place ? &run->found->items[place - 1] : NULL;
}

/* A gouge outranks a lead's cut. Among equals the deepest is sought, while that is cheap. */
static bool is_news(const inspection *run, pair_tag tag) {
    const piece *cutter = &run->cutters.items[tag.first];
    const gouge *known = gouge_of(run, cutter);
    bool is_lead = cutter->part != run->outline.items[tag.second].part;
    return !known || (known->is_lead == is_lead ? run->soundings < MOST_SOUNDINGS : known->is_lead);
}

static bool is_deeper(inspection *run, const gouge *next, const gouge *known) {
    double tool_radius = run->reach + GOUGE_DEPTH;
    run->soundings++;
    return gouge_depth(next, tool_radius) > gouge_depth(known, tool_radius) + 1e-6;
}

static void note_cut(void *context, pair_tag tag, vec2 point) {
    inspection *run = context;
    if (!is_news(run, tag))
        return;
    const piece *cutter = &run->cutters.items[tag.first], *cut = &run->outline.items[tag.second];
    gouge next = {.cutter = &run->steps[cutter->step],
                  .wall = &run->steps[cut->step],
                  .tool_path = cutter->path,
                  .wall_path = cut->path,
                  .at = curve_point(&cut->path, curve_fraction_nearest(&cut->path, point)),
                  .is_lead = cutter->part != cut->part};
    gouge *known = gouge_of(run, cutter);
    if (!known) {
        gouge_list *found = run->found;
        found->items = reserve(found->items, &found->capacity, found->count + 1, sizeof next);
        found->items[found->count++] = next;
        run->gouge_of[cutter->step] = (uint32_t)found->count;
    } else if (known->is_lead != next.is_lead || is_deeper(run, &next, known)) {
        *known = next;
    }
}

static void probe_pair(void *context, pair_tag tag) {
    const inspection *run = context;
    if (is_news(run, tag))
        probe_nearness(run->queue, &run->cutters.items[tag.first].path, &run->outline.items[tag.second].path,
                       run->reach, tag);
}

static discs cover_of(const piece_list *list, double reach, double margin) {
    double total = 0;
    for (size_t i = 0; i < list->count; i++)
        total += curve_length(&list->items[i].path);
    double length = discs_piece_length(total, list->count, reach / 2);
    discs cover = {0};
    for (uint32_t i = 0; i < list->count; i++)
        discs_cover(&cover, &list->items[i].path, length, margin, i);
    return cover;
}

static void compare_pieces(inspection *run) {
    discs cutters = cover_of(&run->cutters, run->reach, run->reach);
    discs outline = cover_of(&run->outline, run->reach, 0);
    discs_visit_pairs(&cutters, &outline, probe_pair, run);
    prober_flush(run->queue);
    discs_free(&cutters);
    discs_free(&outline);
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

/* Adds what of a stroke follows the part, and says whether that is all of it. */
static bool add_own_cutter(inspection *run, const stroke *tool, const wall *side, size_t part) {
    loop span = run->parts[part];
    double gap = fmin(CLOSING_GAP, (side->to - side->from) / 2);
    bool has_start = span.from<side->from + gap, has_end = span.to> side->to - gap;
    if (tool->role == STROKE_BEFORE) {
        has_start = has_end = span.from < side->from - CLOSING_GAP && span.to > side->from + CLOSING_GAP;
        if (!has_start)
            return false;
    }
    if (span.to < side->from + gap || span.from > side->to - gap)
        return false;
    const curve *path = &side->move->path;
    double from =
        has_start ? 0 : curve_fraction_nearest(&tool->path, curve_point(path, fraction_of(side, span.from)));
    double to =
        has_end ? 1 : curve_fraction_nearest(&tool->path, curve_point(path, fraction_of(side, span.to)));
    if (from < to)
        add_piece(run, &run->cutters, curve_part(&tool->path, from, to), side->move, part);
    return has_start && has_end;
}

/* In the midst of a repeated stretch, the tool does just what it did the first time. */
static bool is_repeated(const inspection *run, size_t index) {
    const wall *side = &run->walls[index];
    return side->original != index && index + 1 < run->wall_count &&
           side[-1].original + 1 == side->original && side[1].original == side->original + 1;
}

static void add_visit_pieces(inspection *run, const visit *next, size_t *first_part, bool is_open) {
    const step *move = &run->steps[next->tool->step];
    bool is_own = false;
    if (next->wall != NO_WALL) {
        const wall *side = &run->walls[next->wall];
        while (*first_part < run->part_count && run->parts[*first_part].to <= side->from)
            ++*first_part;
        bool is_outside = *first_part == run->part_count || run->parts[*first_part].from >= side->to;
        if ((is_open || is_outside) && is_repeated(run, next->wall))
            return;
        for (size_t part = *first_part; part < run->part_count && run->parts[part].from < side->to; part++) {
            if (next->tool->role == STROKE_INSTEAD)
                add_outline(run, side, part, is_open ? 0 : CLOSING_GAP);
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
        if (!move->side || move->motion == MOTION_RAPID || !step_is_level(move) ||
            curve_is_point(&move->path))
            continue;
        if (!run->wall_count || run->walls[run->wall_count - 1].move != move) {
            run->walls = reserve(run->walls, &run->wall_capacity, run->wall_count + 1, sizeof(wall));
            run->walls[run->wall_count++] = (wall){.move = move, .is_entry = visits[i].is_entry};
        }
        visits[i].wall = (uint32_t)run->wall_count - 1;
    }
}

/* Without a loop, all of the path is the part but for the entry, on which the tool starts. */
static void inspect_level(inspection *run, visit *visits, size_t count) {
    gather_walls(run, visits, count);
    if (!run->wall_count)
        return;
    run->parts = loops_find(run->walls, run->wall_count, &run->part_count);
    bool is_open = !run->part_count;
    if (is_open)
        run->parts[run->part_count++] =
            (loop){run->walls[0].is_entry ? run->walls[0].to : 0, run->walls[run->wall_count - 1].to};
    run->cutters.count = run->outline.count = 0;
    size_t first_part = 0;
    for (size_t i = 0; i < count; i++)
        add_visit_pieces(run, &visits[i], &first_part, is_open);
    compare_pieces(run);
    free(run->parts);
}

static int by_height(const void *a, const void *b) {
    const visit *first = a, *second = b;
    if (first->height != second->height)
        return first->height < second->height ? -1 : 1;
    return (first->tool > second->tool) - (first->tool < second->tool);
}

static void inspect_levels(inspection *run) {
    visit *visits = run->visits;
    size_t count = run->visit_count;
    if (count)
        qsort(visits, count, sizeof *visits, by_height);
    for (size_t first = 0, stop = 0; first < count; first = stop) {
        while (stop < count && visits[stop].height == visits[first].height)
            stop++;
        inspect_level(run, visits + first, stop - first);
    }
    run->visit_count = 0;
}

static void add_visit(inspection *run, const stroke *tool, double height, bool is_entry) {
    run->visits = reserve(run->visits, &run->visit_capacity, run->visit_count + 1, sizeof(visit));
    run->visits[run->visit_count++] = (visit){height, tool, NO_WALL, is_entry};
}

static void add_visits(inspection *run, const stroke *tool, bool is_entry) {
    const step *move = &run->steps[tool->step];
    bool slopes = tool->role == STROKE_INSTEAD && !step_is_level(move);
    if (!slopes || !(move->flags & STEP_DEPTH_UNKNOWN))
        add_visit(run, tool, move->start_depth, is_entry);
    if (slopes)
        add_visit(run, tool, move->end_depth, is_entry);
    run->found->sloping_moves += slopes && move->side && !is_entry && !curve_is_point(&move->path);
}

static int by_cutter(const void *a, const void *b) {
    const gouge *first = a, *second = b;
    return (first->cutter > second->cutter) - (first->cutter < second->cutter);
}

void gouges_find(gouge_list *found, const program *source, const stroke_list *strokes, double tool_radius) {
    inspection run = {.found = found, .steps = source->steps, .reach = tool_radius - GOUGE_DEPTH};
    if (run.reach <= 0)
        return;
    run.queue = prober_create(note_cut, &run);
    run.gouge_of = allocate(source->count, sizeof *run.gouge_of);
    bool is_entry = false;
    for (size_t index = 0, at = 0; index < source->count; index++) {
        const step *move = &source->steps[index];
        if (move->flags & STEP_BEGINS_COMPENSATION) {
            inspect_levels(&run);
            is_entry = true;
        }
        for (; at < strokes->count && strokes->items[at].step == index; at++)
            add_visits(&run, &strokes->items[at], is_entry);
        is_entry &= move->kind != STEP_MOVE || curve_is_point(&move->path);
        progress_step(index, source->count, "moves checked for gouges");
    }
    inspect_levels(&run);
    if (found->count)
        qsort(found->items, found->count, sizeof(gouge), by_cutter);
    void *owned[] = {run.queue, run.gouge_of, run.visits, run.walls, run.cutters.items, run.outline.items};
    for (size_t i = 0; i < LENGTH_OF(owned); i++)
        free(owned[i]);
}

static void note_nearness(void *is_near, pair_tag tag, vec2 point) {
    (void)tag;
    (void)point;
    *(bool *)is_near = true;
}

double gouge_depth(const gouge *cut, double tool_radius) {
    enum { HALVINGS = 30 };
    bool is_near;
    prober *queue = prober_create(note_nearness, &is_near);
    double clear = 0, touching = tool_radius;
    for (int i = 0; i < HALVINGS; i++) {
        double reach = (clear + touching) / 2;
        is_near = false;
        probe_nearness(queue, &cut->tool_path, &cut->wall_path, reach, (pair_tag){0, 0});
        prober_flush(queue);
        *(is_near ? &touching : &clear) = reach;
    }
    free(queue);
    return tool_radius - touching;
}
