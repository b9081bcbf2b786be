#include "gcode/read/machine.h"

#include "common/memory.h"
#include "gcode/read/arc_words.h"
#include "gcode/read/origins.h"
#include "gcode/read/routes.h"
#include "gcode/read/rules.h"

static const double farthest = 1e6;

static const uint32_t offset_letters = LETTER('I') | LETTER('J') | LETTER('K');

static int first_mode(code_group group) {
    switch (group) {
    case GROUP_MOTION: return G0;
    case GROUP_PLANE: return G17;
    case GROUP_COMPENSATION: return G40;
    case GROUP_WORK_OFFSET: return G54;
    default: return NO_CODE;
    }
}

machine machine_start(void) {
    machine state = {.axes = {frame_start(), frame_start(), frame_start()},
                     .speed = NAN,
                     .selected_tool = NAN,
                     .loaded_tool = NAN,
                     .spindle = NO_CODE,
                     .cycle = {.retract = NAN, .bottom = NAN}};
    for (code_group group = 0; group < GROUP_COUNT; group++)
        state.modes[group] = first_mode(group);
    for (size_t tool = 0; tool < MOST_SIZED_TOOLS; tool++)
        state.tool_diameters[tool] = NAN;
    return state;
}

static bool changes(const line_run *now, code_group group) {
    return now->asked.of[group] != NO_CODE && now->asked.of[group] != now->state->modes[group];
}

/* The words that run the spindle and choose the tool. */
static void follow_tooling(line_run *now) {
    machine *state = now->state;
    const block *line = now->line;
    if (block_has(line, 'S') && !now->asked.has_other_m) {
        bool is_new = block_value(line, 'S') != state->speed || state->has_doubtful_speed;
        state->next_flags |= is_new ? STEP_NEW_SPEED : 0;
        state->has_doubtful_speed = is_new && line->is_optional;
        state->speed = block_value(line, 'S');
    }
    if (block_has(line, 'T'))
        state->selected_tool = block_value(line, 'T');
    if (now->asked.changes_tool)
        state->loaded_tool = isnan(state->selected_tool) ? -(double)now->result->line : state->selected_tool;
    else if (now->asked.names_tool)
        state->loaded_tool = block_value(line, 'Q');
    if (now->asked.spindle != NO_CODE)
        state->spindle = now->asked.spindle;
}

static int8_t begin_section(line_run *now, int code) {
    records *noted = &now->state->noted;
    double given = block_has(now->line, 'D') ? block_value(now->line, 'D') : NAN;
    g41_section next = {
        now->result->line, now->state->selected_tool, now->state->loaded_tool, given, NAN, NAN};
    if (code == G41_1 || code == G42_1) {
        next.named_tool = NAN;
        next.diameter = on_grid(given * step_unit(now->result));
    } else if (diameter_of(now->state, section_tool(&next))) {
        next.set_diameter = *diameter_of(now->state, section_tool(&next));
    }
    noted->sections =
        reserve(noted->sections, &noted->section_capacity, noted->section_count + 1, sizeof next);
    noted->sections[noted->section_count++] = next;
    now->result->faults |= FAULT_COMPENSATION;
    return (code < G42) == (section_diameter(&next) < 0) ? -1 : 1;
}

static void follow_compensation(line_run *now, bool changes_units) {
    machine *state = now->state;
    int asked = now->asked.of[GROUP_COMPENSATION];
    int8_t before = state->side, after = before;
    if (asked == G40)
        after = 0;
    else if (asked != NO_CODE)
        after = begin_section(now, asked);
    if (after && !before)
        now->result->flags |= STEP_BEGINS_COMPENSATION;
    bool changes_tool = now->asked.changes_tool || now->asked.names_tool;
    if (after && before && (after != before || changes_tool || changes_units))
        now->result->flags |= STEP_UPSETS_COMPENSATION;
    if (!after && state->is_offset) {
        state->next_flags |= STEP_ENDS_COMPENSATION;
        state->is_offset = false;
    }
    now->result->side = state->side = after;
}

static void set_modes(line_run *now) {
    machine *state = now->state;
    if (now->asked.of[GROUP_CANCEL] != NO_CODE && now->asked.of[GROUP_MOTION] == NO_CODE)
        now->asked.of[GROUP_MOTION] = G80;
    if (changes(now, GROUP_WORK_OFFSET))
        origins_select(now, now->asked.of[GROUP_WORK_OFFSET]);
    if (now->asked.of[GROUP_TOOL_LENGTH] != NO_CODE)
        origins_change_tool_length(now, now->asked.of[GROUP_TOOL_LENGTH]);
    if (now->asked.of[GROUP_CENTRE] == G90_1)
        now->result->faults |= FAULT_ABSOLUTE_CENTRE;
    for (unsigned group = 0; group < GROUP_TOOL_LENGTH; group++) {
        if (now->asked.of[group] == NO_CODE)
            continue;
        if (!now->line->is_optional)
            state->doubtful_modes &= ~(1U << group);
        else if (changes(now, group))
            state->doubtful_modes |= 1U << group;
        state->modes[group] = now->asked.of[group];
    }
    state->cycle.has_begun &= state->modes[GROUP_MOTION] >= G73 && state->modes[GROUP_MOTION] != G80;
}

static void describe_modes(const line_run *now) {
    const machine *state = now->state;
    unsigned flags = (state->modes[GROUP_UNITS] == G20 ? STEP_IN_INCHES : 0) |
                     (state->modes[GROUP_DISTANCE] == G91 ? STEP_INCREMENTAL : 0) |
                     (state->modes[GROUP_CENTRE] == G90_1 ? STEP_ABSOLUTE_CENTRE : 0) |
                     (state->modes[GROUP_FEED_MODE] == G93 ? STEP_INVERSE_TIME : 0) |
                     (state->modes[GROUP_FEED_MODE] == G95 ? STEP_PER_TURN : 0) |
                     (state->speed == 0 || state->spindle == M5 ? STEP_TOOL_OFF : 0);
    bool starts_in_doubt = !(flags & STEP_INCREMENTAL) && (state->doubtful_axes & (AXES_XY | now->axes));
    if (now->line->is_optional || state->doubtful_modes || starts_in_doubt)
        flags |= STEP_DOUBTFUL;
    now->result->flags |= flags;
    now->result->plane = (uint8_t)((state->modes[GROUP_PLANE] - G17) / 10);
}

/* grbl reads the digits as a whole number, and scales that in f32. So 10.1 and 10.10 may differ. Its
 * factors are f32 on an AVR, and f64 on other processors. */
static float grbl_reading(const word *given, double hundredth, double tenth) {
    double digits = round(fabs(given->value) * pow(10, given->decimals));
    float value = digits < 1e7 ? (float)digits : NAN;
    for (int decimals = given->decimals; decimals > 0; decimals -= 2)
        value = (float)(value * (decimals > 1 ? hundredth : tenth));
    return value;
}

static bool grbl_reads_alike(const word *first, const word *second) {
    return first->value == second->value &&
           (first->decimals == second->decimals ||
            (grbl_reading(first, 0.01F, 0.1F) == grbl_reading(second, 0.01F, 0.1F) &&
             grbl_reading(first, 0.01, 0.1) == grbl_reading(second, 0.01, 0.1)));
}

/* The axes on which grbl's f32 target is bit for bit its current position. */
static unsigned steady_axes(const line_run *now) {
    const machine *state = now->state;
    unsigned steady = AXES_XYZ & ~now->axes;
    unsigned in_other_units = state->last_in_inches ^ (now->result->flags & STEP_IN_INCHES ? AXES_XYZ : 0);
    for (unsigned axis = 0; axis < 3; axis++) {
        if (steady & (1U << axis))
            continue;
        const word *given = block_word(now->line, (char)('X' + axis)), *last = &state->last_words[axis];
        if (now->result->flags & STEP_INCREMENTAL
                ? given->value == 0
                : last->letter && grbl_reads_alike(last, given) &&
                      (!(in_other_units & (1U << axis)) || given->value == 0))
            steady |= 1U << axis;
    }
    return steady;
}

/* Takes the line's axis words as the position, or as increments. */
static void take_axes(line_run *now, bool is_incremental) {
    machine *state = now->state;
    for (unsigned axis = 0; axis < 3; axis++) {
        if (!(now->axes & (1U << axis)))
            continue;
        frame *moved = &state->axes[axis];
        const word *given = block_word(now->line, (char)('X' + axis));
        double value = given->value * step_unit(now->result);
        moved->position = on_grid(is_incremental ? moved->position + value : value);
        moved->is_known |= !is_incremental;
        if (!is_incremental)
            state->last_words[axis] = *given;
        else if (value != 0)
            state->last_words[axis].letter = 0;
    }
    if (!is_incremental)
        state->last_in_inches =
            (state->last_in_inches & ~now->axes) | (now->result->flags & STEP_IN_INCHES ? now->axes : 0);
    if (now->line->is_optional)
        state->doubtful_axes |= now->axes;
    else if (!is_incremental)
        state->doubtful_axes &= ~now->axes;
}

static void record_position(const line_run *now, vec2 *point, double *depth, uint8_t *known) {
    const frame *axes = now->state->axes;
    *point = (vec2){axes[step_axis(now->result, 0)].position, axes[step_axis(now->result, 1)].position};
    *depth = axes[step_axis(now->result, 2)].position;
    *known = (uint8_t)known_axes(now->state);
}

static void travel(line_run *now) {
    step *move = now->result;
    bool is_incremental = move->flags & STEP_INCREMENTAL;
    unsigned unknown = is_incremental ? 0 : now->axes & ~known_axes(now->state);
    if (unknown & step_path_axes(move))
        move->flags |= STEP_PATH_UNKNOWN;
    if (unknown & ~step_path_axes(move))
        move->flags |= STEP_DEPTH_UNKNOWN;
    if (has_other_axis(now))
        move->flags |= STEP_OTHER_AXES;
    record_position(now, &move->path.start, &move->start_depth, &move->known_at_start);
    take_axes(now, is_incremental);
    record_position(now, &move->path.end, &move->end_depth, &move->known_at_end);
}

static bool run_move(line_run *now) {
    machine *state = now->state;
    step *move = now->result;
    move->kind = STEP_MOVE;
    move->motion = (uint8_t)(state->modes[GROUP_MOTION] / 10);
    move->flags |= state->next_flags;
    state->next_flags = 0;
    /* A rapid to a safe height often comes before the units are set. */
    if (state->modes[GROUP_UNITS] != NO_CODE || move->motion != MOTION_RAPID)
        state->units_used |= move->flags & STEP_IN_INCHES ? USES_INCHES : USES_MILLIMETRES;
    state->is_offset = move->side != 0;
    /* LinuxCNC takes an M code's P for the arc's turns too, which changes nothing if it is 1. */
    bool has_other_p = now->asked.of[GROUP_ONE_SHOT] == G4 || now->asked.of[GROUP_BLENDING] != NO_CODE ||
                       (now->asked.has_other_m && block_value(now->line, 'P') == 1);
    unsigned steady = step_is_arc(move) ? steady_axes(now) : 0;
    travel(now);
    return !step_is_arc(move) || arc_read_words(move, now->line, !has_other_p, steady, now->why);
}

/* Under G2 or G3 a centre alone makes a circle. Under G0 or G1 it makes nothing, but the line then
 * depends on that mode. R beside an M code is that code's. After G40, a G0 or G1 alone is the move that
 * returns to the path. */
static bool run_without_axes(line_run *now, int motion) {
    bool is_asked = now->asked.of[GROUP_MOTION] != NO_CODE;
    bool has_centre =
        (now->line->letters & offset_letters) || (block_has(now->line, 'R') && !block_has(now->line, 'M'));
    if (is_asked && motion >= G73 && motion != G80)
        route_cycle(now, motion);
    if (motion > G3)
        return true;
    bool is_exit = is_asked && !now->result->side && (now->state->next_flags & STEP_ENDS_COMPENSATION);
    if (is_exit || (motion / 10 >= MOTION_CW && (is_asked || has_centre)))
        return run_move(now);
    if (has_centre)
        now->result->motion = (uint8_t)(motion / 10);
    return true;
}

static bool run_motion(line_run *now) {
    int motion = now->state->modes[GROUP_MOTION];
    if (!has_any_axis(now))
        return run_without_axes(now, motion);
    if (motion == G80)
        return FAIL(now->why, "axis words follow G80, which left no motion in force; add G0 or G1");
    if (now->asked.of[GROUP_ONE_SHOT] == G53) {
        route_jump(now, G53);
        now->result->motion = (uint8_t)(motion <= G3 ? motion / 10 : MOTION_OTHER);
    } else if (motion > G3) {
        route_cycle(now, motion);
    } else {
        return run_move(now);
    }
    return true;
}

static bool run_action(line_run *now) {
    int code = now->asked.of[GROUP_ONE_SHOT];
    int length_code = now->asked.of[GROUP_TOOL_LENGTH], store_code = now->asked.of[GROUP_AXISLESS];
    if (now->asked.of[GROUP_UNSHIFT] != NO_CODE)
        origins_set(now, now->asked.of[GROUP_UNSHIFT]);
    if (code == G28 || code == G30) {
        route_jump(now, code);
        return true;
    }
    if (code_sets_origin(code))
        origins_set(now, code);
    if (store_code == G28_1 || store_code == G30_1)
        origins_store(now, store_code == G30_1);
    if (code == G10 || code == G52 || code == G92 || length_code == G43_1 || length_code == G43_2)
        return true;
    if (now->asked.of[GROUP_AXISLESS] != NO_CODE && has_any_axis(now))
        return FAIL(now->why, "G%g has axis words: some controllers move there and others set the position",
                    now->asked.of[GROUP_AXISLESS] / 10.0);
    if (code == G4 && has_any_axis(now) && !block_has(now->line, 'P'))
        return FAIL(now->why, "G4 has an axis word and no P: some controllers wait and others move");
    return run_motion(now);
}

/* A sender streams what follows M2 or M30, and the controller runs it in its default modes. */
static void end_program(line_run *now) {
    static const code_group reset[] = {GROUP_PLANE, GROUP_DISTANCE, GROUP_FEED_MODE, GROUP_COMPENSATION,
                                       GROUP_WORK_OFFSET};
    machine *state = now->state;
    now->result->flags |= STEP_ENDS_PROGRAM;
    if (state->is_offset || (state->next_flags & STEP_ENDS_COMPENSATION))
        origins_lose_tool(now, AXES_XYZ);
    origins_reset(now);
    for (size_t i = 0; i < LENGTH_OF(reset); i++)
        state->modes[reset[i]] = first_mode(reset[i]);
    state->modes[GROUP_MOTION] = G1;
    state->next_flags = STEP_AFTER_STOP | STEP_NEW_HEIGHT;
    state->is_offset = false;
    state->side = 0;
}

/* Whether the line's origin, or a point on its route, is too far away. */
static bool is_out_of_range(const line_run *now, unsigned axis) {
    const records *noted = &now->state->noted;
    for (size_t i = noted->waypoint_count; i > 0 && noted->waypoints[i - 1].line == now->result->line; i--)
        if (fabs(noted->waypoints[i - 1].at[axis]) > farthest)
            return true;
    return fabs(frame_shift(&now->state->axes[axis])) > farthest;
}

static bool check_position(line_run *now) {
    frame *axes = now->state->axes;
    bool is_placed = now->result->kind != STEP_NOTE && (axes[0].is_known || axes[1].is_known);
    for (unsigned axis = 0; axis < 3; axis++) {
        axes[axis].is_anchored |= is_placed;
        if (fabs(axes[axis].position) > farthest ||
            (now->result->kind != STEP_MOVE && is_out_of_range(now, axis)))
            return FAIL(now->why, "%c is more than 1 km from the origin", 'X' + axis);
    }
    return true;
}

static void finish_line(line_run *now) {
    machine *state = now->state;
    if (now->result->kind != STEP_NOTE)
        state->is_beside_path = now->result->side;
    if (now->asked.reads_position && state->is_beside_path && (state->next_flags & STEP_ENDS_COMPENSATION)) {
        origins_lose_tool(now, AXES_XY);
        state->next_flags &= ~(uint32_t)STEP_ENDS_COMPENSATION;
        now->result->flags |= STEP_TAKES_POSITION;
    }
    if (now->asked.stops_after) {
        state->next_flags |= STEP_AFTER_STOP;
        now->result->flags |= STEP_PAUSES;
    }
    if (now->asked.ends_program && !now->line->is_optional)
        end_program(now);
}

bool machine_run(line_run *now) {
    const block *line = now->line;
    now->axes = line->letters / LETTER('X');
    if (!codes_gather(&now->asked, line, now->why))
        return false;
    if (line->code_length > GRBL_LINE_LIMIT)
        now->result->faults |= FAULT_LONG_LINE;
    if (line->is_system) {
        origins_lose_tool(now, AXES_XYZ);
        now->result->flags |= STEP_SHIFTS;
    }
    if (line->is_system || now->asked.acts_before || now->asked.of[GROUP_ONE_SHOT] == G4)
        now->state->next_flags |= STEP_AFTER_STOP;
    bool changes_units = changes(now, GROUP_UNITS);
    int motion = now->state->modes[GROUP_MOTION];
    follow_tooling(now);
    set_modes(now);
    describe_modes(now);
    follow_compensation(now, changes_units);
    if (!run_action(now) || !check_position(now))
        return false;
    /* A spline leaves the motion before it in force. */
    if (now->asked.of[GROUP_MOTION] == G5 || now->asked.of[GROUP_MOTION] == G5_1)
        now->state->modes[GROUP_MOTION] = motion;
    finish_line(now);
    return true;
}
