#include "gcode/compensation/passes.h"

#include "common/progress.h"

#include <stdlib.h>

enum { LAPS_AT_ONCE = 4 };

typedef struct sorting {
    const step *steps;
    double tool_radius;
    pass_inspector *inspect;
    void *context;
    size_t sloping_moves;
    visit *visits; /* Those of the levels so far. */
    size_t visit_count, visit_capacity;
} sorting;

static int by_height(const void *a, const void *b) {
    const visit *first = a, *second = b;
    if (first->height != second->height)
        return first->height < second->height ? -1 : 1;
    return (first->tool > second->tool) - (first->tool < second->tool);
}

static void inspect_levels(sorting *run) {
    visit *visits = run->visits;
    size_t count = run->visit_count;
    if (count)
        qsort(visits, count, sizeof *visits, by_height);
    for (size_t first = 0, stop = 0; first < count; first = stop) {
        while (stop < count && visits[stop].height == visits[first].height)
            stop++;
        run->inspect(run->context, visits + first, stop - first, false);
    }
    run->visit_count = 0;
}

static void add_visit(sorting *run, const stroke *tool, double height, bool is_entry) {
    run->visits = reserve(run->visits, &run->visit_capacity, run->visit_count + 1, sizeof(visit));
    run->visits[run->visit_count++] = (visit){height, tool, NO_WALL, is_entry};
}

/* Checks a few laps at a time, since comparing all laps of a long helix would take quadratic time. A lap ends
 * where the path has turned around and is back at a point that it passed. */
static void inspect_ramp(sorting *run, visit *visits, size_t count) {
    const curve *mark = NULL, *last = NULL;
    size_t first = 0, lap_start = 0, laps = 0;
    double turning = 0;
    for (size_t i = 0; i < count; i++) {
        const curve *path = &run->steps[visits[i].tool->step].path;
        if (visits[i].tool->role != STROKE_INSTEAD || curve_is_point(path))
            continue;
        turning += (last ? curve_turn(last, path) : 0) + path->turning;
        last = path;
        bool is_back = mark && fabs(turning) > 1.5 * PI && curve_distance(path, mark->end) < run->tool_radius;
        if (is_back && ++laps == LAPS_AT_ONCE) {
            run->inspect(run->context, visits + first, i + 1 - first, true);
            first = lap_start;
            laps = 1;
        }
        lap_start = is_back ? i + 1 : lap_start;
        if (!mark || is_back || fabs(turning) > 3 * PI) {
            mark = path;
            turning = 0;
        }
    }
    run->inspect(run->context, visits + first, count - first, true);
}

static bool slopes(const sorting *run, const stroke *tool) {
    return tool->role == STROKE_INSTEAD && !step_is_level(&run->steps[tool->step]);
}

/* Takes the strokes between two plunges. If any cuts on a slope, all are checked together, seen from
 * above. */
static void add_pass(sorting *run, const stroke *first, const stroke *stop, const step *entry) {
    size_t sloping = 0, before = run->visit_count;
    for (const stroke *tool = first; tool != stop; tool++) {
        const step *move = &run->steps[tool->step];
        sloping += slopes(run, tool) && move->side && move != entry && move->motion != MOTION_RAPID;
    }
    for (const stroke *tool = first; tool != stop; tool++) {
        const step *move = &run->steps[tool->step];
        if (slopes(run, tool) && (move->flags & STEP_DEPTH_UNKNOWN) && (move == entry || !move->side))
            continue;
        add_visit(run, tool, move->start_depth, move == entry);
        if (!sloping && slopes(run, tool))
            add_visit(run, tool, move->end_depth, move == entry);
    }
    if (!sloping)
        return;
    run->sloping_moves += sloping;
    inspect_ramp(run, run->visits + before, run->visit_count - before);
    run->visit_count = before;
}

size_t passes_inspect(const program *source, const stroke_list *strokes, double tool_radius,
                      pass_inspector *inspect, void *context) {
    sorting run = {
        .steps = source->steps, .tool_radius = tool_radius, .inspect = inspect, .context = context};
    const stroke *pass = strokes->items, *next = pass, *stop = pass + strokes->count;
    const step *entry = NULL;
    for (uint32_t index = 0; index < source->count; index++) {
        const step *move = &source->steps[index];
        bool is_new = move->flags & (STEP_BEGINS_COMPENSATION | STEP_NEW_HEIGHT);
        bool plunges = move->kind == STEP_MOVE && curve_is_point(&move->path) && !step_is_level(move);
        if (is_new || plunges) {
            add_pass(&run, pass, next, entry);
            pass = next;
        }
        if (is_new)
            inspect_levels(&run);
        entry = move->flags & STEP_BEGINS_COMPENSATION ? NULL : entry;
        if (!entry && move->side && move->kind == STEP_MOVE && !curve_is_point(&move->path))
            entry = move;
        while (next != stop && next->step == index)
            next++;
        if (plunges && move->side)
            pass = next;
        progress_step(index, source->count, "moves checked for gouges");
    }
    add_pass(&run, pass, stop, entry);
    inspect_levels(&run);
    free(run.visits);
    return run.sloping_moves;
}
