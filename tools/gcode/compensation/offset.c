#include "gcode/compensation/offset.h"

#include "gcode/compensation/offset_joints.h"
#include "gcode/compensation/offset_limits.h"

#include <stdlib.h>

typedef struct planning {
    offset_plan *plan;
    const program *source;
    double tool_radius;
    offset_move *offset_moves;
    size_t count, capacity;

    vec2 drift;                  /* From the programmed position to the tool's. */
    const offset_move *previous; /* The last move that was added. */
    /* The current run of moves that go backwards, because the corners took more than their length. */
    double backward_length, backward_turn;
} planning;

static void add_misfit(offset_plan *plan, misfit_kind kind, const step *move, const step *other) {
    if (plan->misfit_count && plan->misfits[plan->misfit_count - 1].move == move)
        return;
    plan->misfits = reserve(plan->misfits, &plan->misfit_capacity, plan->misfit_count + 1, sizeof(misfit));
    plan->misfits[plan->misfit_count++] = (misfit){kind, move, other};
}

/* The radius that the tool's centre has on an arc; negative if the tool is too large for it. */
static double radius_left(const step *move, double tool_radius) {
    const curve *path = &move->path;
    return curve_is_arc(path) ? curve_radius(path) - move->side * curve_sense(path) * tool_radius : INFINITY;
}

static vec2 point_beside(const step *move, vec2 point, double tool_radius) {
    return vec2_along(point, vec2_left(curve_direction(&move->path, point)), move->side * tool_radius);
}

static curve curve_beside(const step *move, double tool_radius) {
    const curve *path = &move->path;
    if (radius_left(move, tool_radius) < GOUGE_DEPTH / 5)
        return curve_line(path->centre, path->centre);
    return (curve){point_beside(move, path->start, tool_radius), point_beside(move, path->end, tool_radius),
                   path->centre, path->turning};
}

/* An entry arc starts where the tool is, and ends as the offset arc does, in place and direction. */
static bool bend_entry(curve *arc, const curve *programmed) {
    if (vec2_distance(programmed->start, programmed->end) < GOUGE_DEPTH ||
        !curve_bend_to_start(arc, programmed->start))
        return false;
    arc->turning += 2 * PI * trunc(programmed->turning / (2 * PI));
    return true;
}

static bool is_offset_in_xy(const step *move) {
    return move->side && move->kind == STEP_MOVE && !curve_is_point(&move->path);
}

static void gather_offset_moves(planning *run) {
    bool is_entry = false;
    run->offset_moves = reserve(NULL, &run->capacity, 1, sizeof(offset_move));
    for (const step *move = run->source->steps; move != run->source->steps + run->source->count; move++) {
        is_entry |= (move->flags & STEP_BEGINS_COMPENSATION) != 0;
        if (!is_offset_in_xy(move))
            continue;
        offset_move way = {
            .move = move, .beside = curve_beside(move, run->tool_radius), .is_entry = is_entry};
        if (is_entry && curve_is_arc(&way.beside) && run->tool_radius > 0)
            way.is_cut_off = !bend_entry(&way.beside, &move->path);
        run->offset_moves = reserve(run->offset_moves, &run->capacity, run->count + 1, sizeof way);
        run->offset_moves[run->count++] = way;
        is_entry = false;
    }
}

static void add_stroke(planning *run, const step *move, stroke_role role, curve path) {
    strokes_add(&run->plan->strokes, (stroke){path, (uint32_t)(move - run->source->steps), role, 0});
    run->drift = vec2_sub(path.end, role == STROKE_BEFORE ? move->path.start : move->path.end);
}

static vec2 tool_at_start(const planning *run, const step *move) {
    return vec2_add(move->path.start, run->drift);
}

/* A rapid cannot go around, so it takes the chord, as in LinuxCNC. */
static void add_corner_arc(planning *run, const offset_move *way) {
    const step *move = way->move;
    double turning = move->motion == MOTION_RAPID ? 0 : move->side * way->turn;
    add_stroke(run, move, STROKE_BEFORE,
               (curve){tool_at_start(run, move), way->start, move->path.start, turning});
    run->plan->outside_corners++;
}

/* A tool that goes backwards along one wall cuts into the next, by that length times the sine of the turn
 * between them. The depth is half as much if the turn is spread over many moves. */
static bool backs_into_wall(planning *run, const offset_move *way) {
    double length = curve_length_between(&way->beside, way->start, way->end);
    const offset_move *next = way + 1;
    while (next != run->offset_moves + run->count && next->is_skipped)
        next++;
    double turn = fmax(way->turn, next != run->offset_moves + run->count ? next->turn : 0);
    bool is_first = run->backward_length == 0;
    bool is_backward = length < 0 && (!way->is_entry || curve_is_arc(&way->beside));
    run->backward_length = is_backward ? run->backward_length - length : 0;
    run->backward_turn = is_backward ? run->backward_turn + fmax(turn, 0) : 0;
    return run->backward_length * sin(fmin(run->backward_turn, PI / 2)) > (is_first ? 1 : 2) * GOUGE_DEPTH;
}

static void note_misfits(planning *run, const offset_move *way) {
    const step *move = way->move;
    if (radius_left(move, run->tool_radius) < -GOUGE_DEPTH)
        add_misfit(run->plan, MISFIT_TIGHT_ARC, move, NULL);
    else if (way->is_cut_off && way->is_entry)
        add_misfit(run->plan, MISFIT_ENTRY_ARC, move, NULL);
    else if (way->is_cut_off)
        add_misfit(run->plan, MISFIT_CORNER, move, run->previous->move);
    else if (!way->is_skipped && backs_into_wall(run, way))
        add_misfit(run->plan, MISFIT_SHORT_MOVE, move, way->is_entry ? NULL : run->previous->move);
}

static void add_offset_move(planning *run, const offset_move *way) {
    const step *move = way->move;
    note_misfits(run, way);
    run->plan->move_count++;
    if (way->is_skipped) {
        run->plan->skipped_moves++;
        add_stroke(run, move, STROKE_INSTEAD, curve_line(tool_at_start(run, move), tool_at_start(run, move)));
        return;
    }
    if (way->follows_arc)
        add_corner_arc(run, way);
    run->plan->inside_corners += way->turn >= SMOOTH_TURN;
    curve path = curve_between(&way->beside, way->start, way->end);
    if (way->is_entry)
        path.start = tool_at_start(run, move);
    add_stroke(run, move, STROKE_INSTEAD, path);
    run->previous = way;
}

static void add_strokes(planning *run) {
    const offset_move *next = run->offset_moves;
    const offset_move *moves_end = run->offset_moves + run->count;
    for (const step *move = run->source->steps; move != run->source->steps + run->source->count; move++) {
        bool is_aside = !vec2_equal(run->drift, (vec2){0, 0});
        vec2 tool = tool_at_start(run, move);
        if (next != moves_end && next->move == move) {
            add_offset_move(run, next++);
        } else if (move->kind == STEP_MOVE && is_aside) {
            bool stays = move->side && !(move->flags & STEP_ENDS_COMPENSATION);
            add_stroke(run, move, STROKE_INSTEAD, curve_line(tool, stays ? tool : move->path.end));
        }
        run->drift = step_drift_after(move, run->drift);
    }
}

bool offset_make(offset_plan *plan, const program *source, double tool_radius, problem *why) {
    if (!offset_is_possible(source, why))
        return false;
    planning run = {.plan = plan, .source = source, .tool_radius = tool_radius};
    gather_offset_moves(&run);
    offset_moves_join(run.offset_moves, run.count, tool_radius);
    add_strokes(&run);
    free(run.offset_moves);
    return true;
}

void offset_free(offset_plan *plan) {
    free(plan->strokes.items);
    free(plan->misfits);
}
