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

/* A move's offset, and the joint at its start. */
typedef struct lane {
    const step *move;
    curve beside;
    joint start;
    vec2 near; /* Where to look for an inside corner. */
} lane;

typedef struct survey {
    refusal_list found;
    lane *lanes;
    size_t count, capacity;
    double radius;  /* NaN if unknown. */
    step last_move; /* With its path in its plane. A note if there is none to join. */
    bool awaits_entry;
    stretch_start first_unsized; /* With a line of 0 until there is one. */
    cutter_doubts doubts;
} survey;

static void refuse(survey *site, const step *move, const char *cause, bool is_mild) {
    refusals_add(&site->found, (refusal){.cause = cause,
                                         .line = move->line,
                                         .controller = LINUXCNC,
                                         .is_mild = is_mild,
                                         .needs_radius = true});
}

static void doubt(uint32_t *first_line, uint32_t line) { *first_line = *first_line ? *first_line : line; }

static void add_lane(survey *site, lane next) {
    site->lanes = reserve(site->lanes, &site->capacity, site->count + 1, sizeof next);
    site->lanes[site->count++] = next;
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
static bool judge_move(survey *site, const step *move, bool is_entry) {
    const curve *path = &move->path;
    double least = isnan(site->radius) ? 0 : site->radius + tie;
    if (!step_has_path(move) || (move->faults & FAULTS_BROKEN) || move->plane == PLANE_YZ)
        return false;
    if (is_entry && vec2_distance(path->start, path->end) <= least)
        refuse(site, move,
               "the first move under G41 or G42 must be longer, in its plane, than the tool's radius",
               isnan(site->radius));
    else if (curve_is_arc(path) && !is_tool_outside(move) && vec2_distance(path->end, path->centre) <= least)
        refuse(site, move, "the arc is too tight for the tool", false);
    else
        return !isnan(site->radius);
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

/* A plunge after a pause stands in for the move before it, as a straight one. */
static void resume_after_halt(survey *site, const step *plunge) {
    const step *before = &site->last_move;
    if (before->kind != STEP_MOVE || site->lanes[site->count - 1].start != JOINT_HALT)
        return;
    vec2 end = point_beside(before, before->path.end, site->radius);
    vec2 start = vec2_sub(end, curve_direction(&before->path, before->path.end));
    add_lane(site, (lane){.move = plunge, .beside = curve_line(start, end), .start = JOINT_BREAK});
}

static void take_move(survey *site, const step *programmed) {
    const step flat = in_its_plane(programmed), *move = &flat, *before = &site->last_move;
    const curve *path = &move->path;
    bool is_entry = site->awaits_entry;
    site->awaits_entry = false;
    if (!judge_move(site, move, is_entry)) {
        site->last_move.kind = STEP_NOTE;
        return;
    }
    if (curve_is_point(path)) {
        resume_after_halt(site, programmed);
        return;
    }
    lane next = {programmed,
                 {point_beside(move, path->start, site->radius), point_beside(move, path->end, site->radius),
                  path->centre, path->turning},
                 is_entry ? JOINT_ENTRY : JOINT_BREAK,
                 path->start};
    if (is_entry && curve_is_arc(path) && !curve_bend_to_start(&next.beside, path->start)) {
        doubt(&site->doubts.looping_entry, move->line);
        return;
    }
    if (before->kind == STEP_MOVE) {
        next.start = joint_between(before, move);
        /* At a cusp the lanes cross as near ahead of the corner as behind it. */
        if (fabs(curve_turn(&before->path, path)) > PI - smooth_turn)
            next.near = vec2_along(path->start, curve_direction(path, path->start), site->radius);
    }
    add_lane(site, next);
    site->last_move = flat;
}

static void take_step(survey *site, const step *next) {
    if (site->last_move.kind == STEP_MOVE && ((site->last_move.flags ^ next->flags) & STEP_IN_INCHES))
        doubt(&site->doubts.new_units, next->line);
    if (next->side && site->radius != 0 && next->kind == STEP_MOVE)
        take_move(site, next);
    if (site->last_move.kind == STEP_MOVE && (!next->side || (next->flags & STEP_PAUSES)))
        add_lane(site, (lane){.move = next, .start = JOINT_HALT});
    if (!next->side || next->kind == STEP_JUMP || next->kind == STEP_CYCLE)
        site->last_move.kind = STEP_NOTE;
}

/* Whether the corners at its two ends have taken more than all of the move. */
static bool runs_backwards(const lane *way, vec2 from, vec2 to) {
    const curve *path = &way->beside;
    if (!curve_is_arc(path))
        return vec2_dot(vec2_sub(path->end, path->start), vec2_sub(to, from)) < -tie;
    double spare = way->move->flags & STEP_IN_INCHES ? 0.001 : 0.0254;
    double whole_turns = ceil(fabs(path->turning) / (2 * PI)) - 1;
    return fabs(curve_arc(from, to, path->centre, curve_sense(path)).turning) + 2 * PI * whole_turns >
           fabs(path->turning) + spare;
}

/* LinuxCNC holds a move back until it has seen the next, and stops at that one. */
static void judge_lanes(survey *site, const crossing *corner) {
    const lane *held = NULL;
    vec2 from = {0, 0};
    bool knows_start = false;
    for (const lane *next = site->lanes; next < site->lanes + site->count; next++) {
        bool is_inside = next->start == JOINT_INSIDE, is_joined = next->start > JOINT_ENTRY;
        const crossing *cut = is_inside ? corner++ : NULL;
        vec2 to = held ? held->beside.end : next->beside.start;
        to = cut ? cut->at : to;
        bool is_tried =
            next->start != JOINT_SMOOTH && !(next->start == JOINT_OUTSIDE && curve_is_arc(&next->beside));
        bool is_cut_off = cut && !cut->is_solved;
        if (is_cut_off || (is_joined && held && knows_start && is_tried && runs_backwards(held, from, to)))
            refuse(site, next->move, "the tool cannot reach into the inside corner before this line", false);
        knows_start = is_joined && !is_cut_off && (held || !is_inside);
        from = is_inside || next->start == JOINT_SMOOTH ? to : next->beside.start;
        held = next->start == JOINT_HALT ? NULL : next;
    }
}

static void judge_corners(survey *site) {
    crossing *corners = allocate(site->count, sizeof *corners);
    size_t count = 0;
    const lane *before = site->lanes;
    for (const lane *next = site->lanes; next < site->lanes + site->count; next++) {
        if (next->start == JOINT_INSIDE)
            corners[count++] =
                (crossing){.before = &before->beside, .after = &next->beside, .near = next->near};
        before = next->start == JOINT_HALT ? before : next;
    }
    crossings_solve(corners, count);
    judge_lanes(site, corners);
    free(corners);
}

static void begin_stretch(survey *site, stretch_start start, double diameter) {
    site->radius = fabs(stretch_diameter(&start)) / 2;
    if (isnan(site->radius) && !site->first_unsized.line)
        site->first_unsized = start;
    if (isnan(site->radius) && diameter > 0 && stretches_share_tool(&site->first_unsized, &start))
        site->radius = diameter / 2;
    if (isnan(site->radius))
        doubt(&site->doubts.unknown_size, start.line);
    site->awaits_entry = true;
    site->last_move.kind = STEP_NOTE;
}

cutter_doubts cutter_judge(program *source, double diameter) {
    if (!source->noted.stretch_count)
        return (cutter_doubts){0};
    for (size_t i = 0; i < source->refusals.count && diameter > 0; i++)
        source->refusals.items[i].is_mild &= !source->refusals.items[i].needs_radius;
    survey site = {.last_move.kind = STEP_NOTE};
    site.lanes = reserve(NULL, &site.capacity, 1, sizeof(lane));
    size_t begun = 0;
    for (const step *next = source->steps;
         next != source->steps + source->count && !(next->flags & STEP_AFTER_END); next++) {
        if (begun < source->noted.stretch_count && source->noted.stretches[begun].line == next->line)
            begin_stretch(&site, source->noted.stretches[begun++], diameter);
        take_step(&site, next);
    }
    refusals_merge(&source->refusals, &site.found);
    judge_corners(&site);
    refusals_merge(&source->refusals, &site.found);
    free(site.found.items);
    free(site.lanes);
    return site.doubts;
}
