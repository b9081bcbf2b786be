#include "gcode/read/routes.h"

#include "common/memory.h"
#include "gcode/read/origins.h"

enum { MOST_REPEATS = 10000 };

static waypoint *add_waypoint(line_run *now, arrival how, unsigned unknown_axes) {
    machine *state = now->state;
    records *noted = &state->noted;
    noted->waypoints =
        reserve(noted->waypoints, &noted->waypoint_capacity, noted->waypoint_count + 1, sizeof(waypoint));
    waypoint *added = &noted->waypoints[noted->waypoint_count++];
    *added = (waypoint){.at = {state->axes[0].position, state->axes[1].position, state->axes[2].position},
                        .line = now->result->line,
                        .arrival = (uint8_t)how,
                        .known = (uint8_t)known_axes(state),
                        .unknown_axes = (uint8_t)unknown_axes};
    return added;
}

static void begin_route(line_run *now, step_kind kind) {
    const waypoint *start = add_waypoint(now, AT_START, 0);
    now->result->kind = (uint8_t)kind;
    now->result->path.start = (vec2){start->at[0], start->at[1]};
    now->result->start_depth = start->at[2];
    now->result->known_at_start = start->known;
}

static void end_route(line_run *now, unsigned moved_axes) {
    const frame *axes = now->state->axes;
    now->result->path.end = (vec2){axes[0].position, axes[1].position};
    now->result->end_depth = axes[2].position;
    now->result->known_at_end = (uint8_t)known_axes(now->state);
    origins_derive(now, moved_axes);
}

/* Returns the axis as a set if the distance is unknown. */
static unsigned put_axis(line_run *now, unsigned axis, double position, bool is_known) {
    frame *moved = &now->state->axes[axis];
    bool unknown_axes = moved->is_known != is_known;
    if (unknown_axes && !is_known)
        frame_lose_tool(moved);
    moved->position = on_grid(position);
    moved->is_known = is_known;
    return unknown_axes ? 1U << axis : 0;
}

/* Goes where the line's words for these axes say. */
static void go_to_words(line_run *now, unsigned axes, arrival how) {
    bool is_incremental = now->result->flags & STEP_INCREMENTAL;
    unsigned unknown_axes = 0;
    for (unsigned axis = 0; axis < 3; axis++) {
        const frame *from = &now->state->axes[axis];
        if (axes & now->axes & (1U << axis))
            unknown_axes |= put_axis(
                now, axis, length_of(now, (char)('X' + axis)) + (is_incremental ? from->position : 0),
                from->is_known || !is_incremental);
    }
    add_waypoint(now, how, unknown_axes);
}

void route_jump(line_run *now, int code) {
    machine *state = now->state;
    unsigned axes = code == G53 || has_any_axis(now) ? now->axes : AXES_XYZ;
    begin_route(now, STEP_JUMP);
    if (code != G53 && now->axes)
        go_to_words(now, axes, BY_RAPID);
    unsigned known = known_axes(state);
    for (unsigned axis = 0; axis < 3; axis++) {
        if (!(axes & (1U << axis)))
            continue;
        if (code == G53)
            frame_go_to_machine(&state->axes[axis], on_grid(length_of(now, (char)('X' + axis))));
        else
            frame_go_home(&state->axes[axis], code == G30);
    }
    bool feeds = code == G53 && state->modes[GROUP_MOTION] == G1;
    add_waypoint(now, feeds ? BY_FEED : BY_RAPID, axes & ~(known & known_axes(state)));
    end_route(now, axes);
    now->result->known_at_start = (uint8_t)(AXES_XYZ & ~axes);
}

typedef struct level {
    double height;
    bool is_known;
} level;

static void go_to_level(line_run *now, unsigned axis, level to, arrival how) {
    add_waypoint(now, how, put_axis(now, axis, to.height, to.is_known));
}

static bool is_below(level low, level high) {
    return low.is_known == high.is_known && on_grid(low.height) < on_grid(high.height);
}

/* False if the cycle lacks a height. */
static bool remember_heights(line_run *now, unsigned axis) {
    cycle_memory *cycle = &now->state->cycle;
    if (block_has(now->line, 'R'))
        cycle->retract = length_of(now, 'R');
    if (now->axes & (1U << axis))
        cycle->bottom = length_of(now, (char)('X' + axis));
    if (!cycle->has_begun) {
        cycle->first_height = now->state->axes[axis].position;
        cycle->knows_first_height = now->state->axes[axis].is_known;
        cycle->has_begun = true;
    }
    return !isnan(cycle->retract) && !isnan(cycle->bottom);
}

static void drill_hole(line_run *now, unsigned axis, level bottom, level clear, int motion) {
    go_to_words(now, AXES_XYZ & ~(1U << axis), BY_RAPID);
    go_to_level(now, axis, bottom, BY_DRILLING);
    /* Back boring steps aside in the hole. */
    go_to_level(now, axis, clear, motion == G87 ? BY_UNKNOWN_WAY : BY_RAPID);
}

/* Under G91, R counts from the first height and the bottom from R, and L makes a row of holes. */
static void drill(line_run *now, unsigned axis, int motion) {
    machine *state = now->state;
    const cycle_memory *cycle = &state->cycle;
    bool is_incremental = now->result->flags & STEP_INCREMENTAL;
    level first = {cycle->first_height, cycle->knows_first_height};
    level retract = {cycle->retract + (is_incremental ? first.height : 0), first.is_known || !is_incremental};
    level bottom = {cycle->bottom + (is_incremental ? retract.height : 0), retract.is_known};
    now->retracts_below_bottom = is_below(retract, bottom);
    level clear = state->modes[GROUP_RETRACT] == G98 && !is_below(first, retract) ? first : retract;
    level start = {state->axes[axis].position, state->axes[axis].is_known};
    /* From R or below, the tool climbs on its way to the hole. */
    unsigned unknown_axes = 0;
    if (is_below(first, retract))
        go_to_level(now, axis, retract, BY_RAPID);
    else if (start.is_known == retract.is_known && !is_below(retract, start))
        unknown_axes = put_axis(now, axis, clear.height, clear.is_known);
    drill_hole(now, axis, bottom, clear, motion);
    state->noted.waypoints[state->noted.waypoint_count - 3].unknown_axes |= (uint8_t)unknown_axes;
    double holes = is_incremental ? floor(block_value(now->line, 'L')) : 1;
    if (holes < 2)
        return;
    drill_hole(now, axis, bottom, clear, motion);
    state->noted.waypoints[state->noted.waypoint_count - 1].repeats = (uint16_t)(holes - 2);
    for (unsigned other = 0; other < 3; other++)
        if (other != axis)
            state->axes[other].position =
                on_grid(state->axes[other].position + (holes - 2) * length_of(now, (char)('X' + other)));
}

/* G5.1 has one control point, two thirds of the way to which lie those of the same curve as a cubic. */
static void follow_spline(line_run *now, int motion) {
    records *noted = &now->state->noted;
    add_waypoint(now, AT_CONTROL, 0);
    add_waypoint(now, AT_CONTROL, 0);
    go_to_words(now, AXES_XYZ, BY_FEED);
    waypoint *points = &noted->waypoints[noted->waypoint_count - 3];
    vec2 start = now->result->path.start, end = {points[2].at[0], points[2].at[1]};
    vec2 entry = {length_of(now, 'I'), length_of(now, 'J')},
         exit = {length_of(now, 'P'), length_of(now, 'Q')};
    if (motion == G5_1) {
        exit = vec2_scale(vec2_sub(vec2_add(start, entry), end), 2.0 / 3);
        entry = vec2_scale(entry, 2.0 / 3);
    } else if (!block_has(now->line, 'I') && !block_has(now->line, 'J')) {
        entry = vec2_scale(now->state->cycle.spline_exit, -1);
    }
    now->state->cycle.spline_exit = exit;
    const vec2 controls[] = {vec2_add(start, entry), vec2_add(end, exit)};
    for (size_t i = 0; i < LENGTH_OF(controls); i++) {
        points[i].at[0] = controls[i].x;
        points[i].at[1] = controls[i].y;
    }
}

static void tap_rigidly(line_run *now) {
    level start = {now->state->axes[2].position, now->state->axes[2].is_known};
    go_to_words(now, AXES_XY, BY_RAPID);
    go_to_words(now, AXIS_Z, BY_DRILLING);
    go_to_level(now, 2, start, BY_FEED);
}

void route_cycle(line_run *now, int motion) {
    unsigned depth_axis = plane_normal(now->result->plane), lost = 0;
    begin_route(now, STEP_CYCLE);
    if (motion == G5 || motion == G5_1) {
        follow_spline(now, motion);
    } else if (motion == G33_1) {
        tap_rigidly(now);
    } else if (motion <= G38_5) {
        /* A probe may stop anywhere on its way. */
        go_to_words(now, AXES_XYZ, BY_FEED);
        lost = motion == G33 ? 0 : now->axes;
    } else if (motion != G76 && remember_heights(now, depth_axis) &&
               block_value(now->line, 'L') <= MOST_REPEATS) {
        drill(now, depth_axis, motion);
    } else {
        go_to_words(now, AXES_XYZ, BY_UNKNOWN_WAY);
        lost = AXES_XYZ;
    }
    end_route(now, now->axes | (1U << depth_axis));
    origins_lose_tool(now, lost);
    if ((lost & AXIS_Z) && motion <= G38_5)
        now->state->probed_height = now->state->axes[2].unknown_origin.datum;
}
