#include "gcode/read/cutter.h"

#include "common/memory.h"
#include "gcode/geometry/crossing.h"
#include "gcode/read/rules.h"

#include <stdlib.h>

/* In radians: a joint that turns by less is smooth, and one within this of half a turn is a cusp. */
static const double smooth_turn = 0.05;
/* In millimetres. */
static const double tie = 1e-9;

typedef enum joint {
    JOINT_BREAK, /* Nothing is known of what came before. */
    JOINT_ENTRY,
    JOINT_SMOOTH,
    JOINT_OUTSIDE,
    JOINT_INSIDE,
    JOINT_HALT /* No move: the last one is finished as it is. */
} joint;

/* A move after it is offset, and the joint at its start. */
typedef struct offset_move {
    const step *move;
    curve beside;
    joint start;
    vec2 near; /* Where to look for an inside corner. */
} offset_move;

typedef struct cutter_state {
    refusal_list found;
    offset_move *moves;
    size_t count, capacity;
    double radius;  /* NaN if unknown. */
    step last_move; /* Projected onto its plane. A STEP_NOTE if there is no move to join. */
    bool awaits_entry;
    /* The first section whose tool has no size. Its line is 0 until there is one. */
    g41_section first_unsized;
    cutter_doubts doubts;
} cutter_state;

static void refuse(cutter_state *check, const step *move, const char *cause, bool is_mild) {
    refusals_add(&check->found, (refusal){.cause = cause,
                                          .line = move->line,
                                          .controller = LINUXCNC,
                                          .is_mild = is_mild,
                                          .needs_radius = true});
}

static void doubt(uint32_t *first_line, uint32_t line) { *first_line = *first_line ? *first_line : line; }

static void add_move(cutter_state *check, offset_move next) {
    check->moves = reserve(check->moves, &check->capacity, check->count + 1, sizeof next);
    check->moves[check->count++] = next;
}

static bool is_tool_outside(const step *move) {
    return curve_is_arc(&move->path) && move->side * move->path.turning < 0;
}

static vec2 point_beside(const step *move, vec2 point, double radius) {
    return vec2_along(point, vec2_left(curve_direction(&move->path, point)), move->side * radius);
}

static joint joint_between(const step *before, const step *after) {
    double turn = after->side * curve_turn(&before->path, &after->path);
    if (fabs(turn) <= smooth_turn)
        return JOINT_SMOOTH;
    if (fabs(turn) > PI - smooth_turn)
        return is_tool_outside(curve_is_arc(&after->path) ? after : before) ? JOINT_INSIDE : JOINT_OUTSIDE;
    return turn > 0 ? JOINT_INSIDE : JOINT_OUTSIDE;
}

/* False if the move cannot be followed. */
static bool check_move(cutter_state *check, const step *move, bool is_entry) {
    const curve *path = &move->path;
    double least = isnan(check->radius) ? 0 : check->radius + tie;
    if (!step_has_path(move) || (move->faults & FAULTS_BROKEN) || move->plane == PLANE_YZ)
        return false;
    if (is_entry && vec2_distance(path->start, path->end) <= least)
        refuse(check, move,
               "the first move under G41 or G42 must be longer, in its plane, than the tool's radius",
               isnan(check->radius));
    else if (curve_is_arc(path) && !is_tool_outside(move) && vec2_distance(path->end, path->centre) <= least)
        refuse(check, move, "the arc is too tight for the tool", false);
    else
        return !isnan(check->radius);
    return false;
}

static step in_its_plane(const step *move) {
    step flat = *move;
    if (move->plane == PLANE_ZX && !step_is_arc(move)) {
        flat.path = curve_line((vec2){move->start_depth, move->path.start.x},
                               (vec2){move->end_depth, move->path.end.x});
        flat.flags |= move->flags & STEP_DEPTH_UNKNOWN ? STEP_PATH_UNKNOWN : 0;
    }
    return flat;
}

/* After a pause, LinuxCNC treats a plunge as a straight move in the direction of the last one. */
static void resume_after_halt(cutter_state *check, const step *plunge) {
    const step *before = &check->last_move;
    if (before->kind != STEP_MOVE || check->moves[check->count - 1].start != JOINT_HALT)
        return;
    vec2 end = point_beside(before, before->path.end, check->radius);
    vec2 start = vec2_sub(end, curve_direction(&before->path, before->path.end));
    add_move(check, (offset_move){.move = plunge, .beside = curve_line(start, end), .start = JOINT_BREAK});
}

static void take_move(cutter_state *check, const step *programmed) {
    const step flat = in_its_plane(programmed), *move = &flat, *before = &check->last_move;
    const curve *path = &move->path;
    bool is_entry = check->awaits_entry;
    check->awaits_entry = false;
    if (!check_move(check, move, is_entry)) {
        check->last_move.kind = STEP_NOTE;
        return;
    }
    if (curve_is_point(path)) {
        resume_after_halt(check, programmed);
        return;
    }
    offset_move next = {programmed,
                        {point_beside(move, path->start, check->radius),
                         point_beside(move, path->end, check->radius), path->centre, path->turning},
                        is_entry ? JOINT_ENTRY : JOINT_BREAK,
                        path->start};
    if (is_entry && curve_is_arc(path) && !curve_bend_to_start(&next.beside, path->start)) {
        doubt(&check->doubts.looping_entry, move->line);
        return;
    }
    if (before->kind == STEP_MOVE) {
        next.start = joint_between(before, move);
        /* At a cusp the two intersections are equally near the corner, so pick the side here. */
        if (fabs(curve_turn(&before->path, path)) > PI - smooth_turn)
            next.near = vec2_along(path->start, curve_direction(path, path->start), check->radius);
    }
    add_move(check, next);
    check->last_move = flat;
}

static void take_step(cutter_state *check, const step *next) {
    if (check->last_move.kind == STEP_MOVE && ((check->last_move.flags ^ next->flags) & STEP_IN_INCHES))
        doubt(&check->doubts.new_units, next->line);
    if (next->side && check->radius != 0 && next->kind == STEP_MOVE)
        take_move(check, next);
    if (check->last_move.kind == STEP_MOVE && (!next->side || (next->flags & STEP_PAUSES)))
        add_move(check, (offset_move){.move = next, .start = JOINT_HALT});
    if (!next->side || next->kind == STEP_JUMP || next->kind == STEP_CYCLE)
        check->last_move.kind = STEP_NOTE;
}

/* Whether the corners at its two ends have taken more than all of the move. */
static bool runs_backwards(const offset_move *way, vec2 from, vec2 to) {
    const curve *path = &way->beside;
    if (!curve_is_arc(path))
        return vec2_dot(vec2_sub(path->end, path->start), vec2_sub(to, from)) < -tie;
    double spare = way->move->flags & STEP_IN_INCHES ? 0.001 : 0.0254;
    double whole_turns = ceil(fabs(path->turning) / (2 * PI)) - 1;
    return fabs(curve_arc(from, to, path->centre, curve_sense(path)).turning) + 2 * PI * whole_turns >
           fabs(path->turning) + spare;
}

/* LinuxCNC looks one move ahead, so it reports a move that does not fit at the line of the next one. */
static void check_joints(cutter_state *check, const crossing *corner) {
    const offset_move *held = NULL;
    vec2 from = {0, 0};
    bool knows_start = false;
    for (const offset_move *next = check->moves; next < check->moves + check->count; next++) {
        bool is_inside = next->start == JOINT_INSIDE, is_joined = next->start > JOINT_ENTRY;
        const crossing *cut = is_inside ? corner++ : NULL;
        vec2 to = held ? held->beside.end : next->beside.start;
        to = cut ? cut->at : to;
        bool is_tried =
            next->start != JOINT_SMOOTH && !(next->start == JOINT_OUTSIDE && curve_is_arc(&next->beside));
        bool is_cut_off = cut && !cut->is_solved;
        if (is_cut_off || (is_joined && held && knows_start && is_tried && runs_backwards(held, from, to)))
            refuse(check, next->move, "the tool cannot reach into the inside corner before this line", false);
        knows_start = is_joined && !is_cut_off && (held || !is_inside);
        from = is_inside || next->start == JOINT_SMOOTH ? to : next->beside.start;
        held = next->start == JOINT_HALT ? NULL : next;
    }
}

static void check_corners(cutter_state *check) {
    crossing *corners = allocate(check->count, sizeof *corners);
    size_t count = 0;
    const offset_move *before = check->moves;
    for (const offset_move *next = check->moves; next < check->moves + check->count; next++) {
        if (next->start == JOINT_INSIDE)
            corners[count++] =
                (crossing){.before = &before->beside, .after = &next->beside, .near = next->near};
        before = next->start == JOINT_HALT ? before : next;
    }
    crossings_solve(corners, count);
    check_joints(check, corners);
    free(corners);
}

static void begin_section(cutter_state *check, g41_section start, double diameter) {
    check->radius = fabs(section_diameter(&start)) / 2;
    if (isnan(check->radius) && !check->first_unsized.line)
        check->first_unsized = start;
    if (isnan(check->radius) && diameter > 0 && sections_share_tool(&check->first_unsized, &start))
        check->radius = diameter / 2;
    if (isnan(check->radius))
        doubt(&check->doubts.unknown_size, start.line);
    check->awaits_entry = true;
    check->last_move.kind = STEP_NOTE;
}

cutter_doubts cutter_check(program *source, double diameter) {
    if (!source->noted.section_count)
        return (cutter_doubts){0};
    for (size_t i = 0; i < source->refusals.count && diameter > 0; i++)
        source->refusals.items[i].is_mild &= !source->refusals.items[i].needs_radius;
    cutter_state check = {.last_move.kind = STEP_NOTE};
    check.moves = reserve(NULL, &check.capacity, 1, sizeof(offset_move));
    size_t begun = 0;
    for (const step *next = source->steps;
         next != source->steps + source->count && !(next->flags & STEP_AFTER_END); next++) {
        if (begun < source->noted.section_count && source->noted.sections[begun].line == next->line)
            begin_section(&check, source->noted.sections[begun++], diameter);
        take_step(&check, next);
    }
    refusals_merge(&source->refusals, &check.found);
    check_corners(&check);
    refusals_merge(&source->refusals, &check.found);
    free(check.found.items);
    free(check.moves);
    return check.doubts;
}
