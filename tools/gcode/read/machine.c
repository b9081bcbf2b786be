#include "gcode/read/machine.h"

#include "common/memory.h"
#include "gcode/read/arc_words.h"
#include "gcode/read/rules.h"

static const double farthest = 1e6;

static const uint32_t other_axes =
    LETTER('A') | LETTER('B') | LETTER('C') | LETTER('U') | LETTER('V') | LETTER('W') | LETTER('E');
static const uint32_t offset_letters = LETTER('I') | LETTER('J') | LETTER('K');

/* A line as it is being run. */
typedef struct run {
    machine *state;
    const block *line;
    codes asked;
    unsigned axes; /* Those of X, Y and Z that it names. */
    step *result;
    problem *why;
} run;

machine machine_start(void) {
    machine state = {0};
    for (size_t group = 0; group < GROUP_COUNT; group++)
        state.modes[group] = NO_CODE;
    state.modes[GROUP_MOTION] = G0;
    state.modes[GROUP_PLANE] = G17;
    state.modes[GROUP_COMPENSATION] = G40;
    state.modes[GROUP_WORK_OFFSET] = G54;
    return state;
}

static int8_t side_of(int compensation) {
    if (compensation == G40)
        return 0;
    return compensation < G42 ? 1 : -1;
}

static void forget(run *now, unsigned axes) {
    now->state->known &= ~axes;
    if (axes & AXES_XY)
        now->result->flags |= STEP_SHIFTS;
    now->state->next_flags |= STEP_AFTER_STOP;
}

static bool changes(const run *now, code_group group) {
    return now->asked.of[group] != NO_CODE && now->asked.of[group] != now->state->modes[group];
}

static void follow_compensation(run *now) {
    machine *state = now->state;
    int asked = now->asked.of[GROUP_COMPENSATION];
    int8_t before = side_of(state->modes[GROUP_COMPENSATION]);
    int8_t after = side_of(asked == NO_CODE ? state->modes[GROUP_COMPENSATION] : asked);
    if (asked > G40)
        now->result->faults |= FAULT_COMPENSATION;
    if (after && !before)
        now->result->flags |= STEP_BEGINS_COMPENSATION;
    if (after && before && (after != before || now->asked.changes_tool || changes(now, GROUP_UNITS)))
        now->result->flags |= STEP_UPSETS_COMPENSATION;
    if (!after && state->is_offset) {
        state->next_flags |= STEP_ENDS_COMPENSATION;
        state->is_offset = false;
    }
    now->result->side = after;
}

static void set_modes(run *now) {
    machine *state = now->state;
    if (now->asked.of[GROUP_CANCEL] != NO_CODE && now->asked.of[GROUP_MOTION] == NO_CODE)
        now->asked.of[GROUP_MOTION] = G80;
    if (changes(now, GROUP_WORK_OFFSET))
        forget(now, AXES_XYZ);
    if (now->asked.of[GROUP_TOOL_LENGTH] != NO_CODE)
        forget(now, AXIS_Z);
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
}

static void describe_modes(const run *now) {
    const machine *state = now->state;
    unsigned flags = (state->modes[GROUP_UNITS] == G20 ? STEP_IN_INCHES : 0) |
                     (state->modes[GROUP_DISTANCE] == G91 ? STEP_INCREMENTAL : 0) |
                     (state->modes[GROUP_CENTRE] == G90_1 ? STEP_ABSOLUTE_CENTRE : 0) |
                     (state->modes[GROUP_FEED_MODE] == G93 ? STEP_INVERSE_TIME : 0);
    bool starts_in_doubt = !(flags & STEP_INCREMENTAL) && (state->doubtful_axes & (AXES_XY | now->axes));
    if (now->line->is_optional || state->doubtful_modes || starts_in_doubt)
        flags |= STEP_DOUBTFUL;
    now->result->flags |= (uint16_t)flags;
    now->result->plane = (uint8_t)((state->modes[GROUP_PLANE] - G17) / 10);
}

/* Takes the line's axis words as the position, or as increments. */
static bool take_axes(run *now, bool is_incremental) {
    machine *state = now->state;
    for (unsigned axis = 0; axis < 3; axis++) {
        if (!(now->axes & (1U << axis)))
            continue;
        double value = block_value(now->line, (char)('X' + axis)) * step_unit(now->result);
        state->position[axis] = on_grid(is_incremental ? state->position[axis] + value : value);
        if (fabs(state->position[axis]) > farthest)
            return FAIL(now->why, "%c is more than 1 km from the origin", 'X' + axis);
    }
    if (!is_incremental)
        state->known |= now->axes;
    if (now->line->is_optional)
        state->doubtful_axes |= now->axes;
    else if (!is_incremental)
        state->doubtful_axes &= ~now->axes;
    return true;
}

static void record_position(const run *now, vec2 *point, double *depth, uint8_t *known) {
    const double *position = now->state->position;
    *point = (vec2){position[step_axis(now->result, 0)], position[step_axis(now->result, 1)]};
    *depth = position[step_axis(now->result, 2)];
    *known = (uint8_t)now->state->known;
}

static bool travel(run *now) {
    step *move = now->result;
    bool is_incremental = move->flags & STEP_INCREMENTAL;
    unsigned unknown = is_incremental ? 0 : now->axes & ~now->state->known;
    if (unknown & step_path_axes(move))
        move->flags |= STEP_PATH_UNKNOWN;
    if (unknown & ~step_path_axes(move))
        move->flags |= STEP_DEPTH_UNKNOWN;
    if (now->line->letters & other_axes)
        move->flags |= STEP_OTHER_AXES;
    record_position(now, &move->path.start, &move->start_depth, &move->known_at_start);
    if (!take_axes(now, is_incremental))
        return false;
    record_position(now, &move->path.end, &move->end_depth, &move->known_at_end);
    return true;
}

static bool run_move(run *now) {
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
    bool has_other_p = now->asked.of[GROUP_ONE_SHOT] == G4 || now->asked.of[GROUP_BLENDING] != NO_CODE;
    return travel(now) && (!step_is_arc(move) || arc_read_words(move, now->line, !has_other_p, now->why));
}

static bool run_cycle(run *now) {
    now->result->kind = STEP_CYCLE;
    if (!travel(now))
        return false;
    now->state->known = 0;
    return true;
}

static void run_jump(run *now, unsigned axes, motion_mode motion) {
    now->result->kind = STEP_JUMP;
    now->result->motion = (uint8_t)motion;
    now->result->known_at_start = (uint8_t)(AXES_XYZ & ~axes);
    now->state->known &= ~axes;
}

static bool has_any_axis(const run *now) { return now->axes || (now->line->letters & other_axes); }

/* Under G2 or G3 a centre alone makes a circle. Under G0 or G1 it makes nothing, but the line then
 * depends on that mode. R beside an M code is that code's. */
static bool run_without_axes(run *now, int motion) {
    bool is_asked = now->asked.of[GROUP_MOTION] != NO_CODE;
    bool has_centre =
        (now->line->letters & offset_letters) || (block_has(now->line, 'R') && !block_has(now->line, 'M'));
    if (motion > G3)
        return is_asked && motion >= G73 && motion != G80 ? run_cycle(now) : true;
    if (motion / 10 >= MOTION_CW && (is_asked || has_centre))
        return run_move(now);
    if (has_centre)
        now->result->motion = (uint8_t)(motion / 10);
    return true;
}

static bool run_motion(run *now) {
    int motion = now->state->modes[GROUP_MOTION];
    if (!has_any_axis(now))
        return run_without_axes(now, motion);
    if (motion == G80)
        return FAIL(now->why, "axis words follow G80, which left no motion in force; add G0 or G1");
    if (now->asked.of[GROUP_ONE_SHOT] != G53)
        return motion <= G3 ? run_move(now) : run_cycle(now);
    run_jump(now, now->axes, motion <= G3 ? (motion_mode)(motion / 10) : MOTION_OTHER);
    return true;
}

/* G92, and G10 L20 for the offset in force, say where the tool is. Other forms move the origin. */
static bool run_setting(run *now, int code) {
    const block *line = now->line;
    double system = block_value(line, 'P');
    bool is_in_force = system == 0 || G54 + 10 * (system - 1) == now->state->modes[GROUP_WORK_OFFSET];
    bool is_rotated = code == G10 && block_value(line, 'L') == 2 && block_has(line, 'R');
    now->state->has_own_origin |= code == G92 || code == G52;
    forget(now, is_rotated ? AXES_XYZ : now->axes);
    if (code == G92 || (code == G10 && block_value(line, 'L') == 20 && is_in_force))
        return take_axes(now, false);
    return true;
}

static bool run_action(run *now) {
    int code = now->asked.of[GROUP_ONE_SHOT];
    int length_code = now->asked.of[GROUP_TOOL_LENGTH];
    if (code == G28 || code == G30) {
        run_jump(now, has_any_axis(now) ? now->axes : AXES_XYZ, MOTION_OTHER);
        return true;
    }
    if (code == G10 || code == G52 || code == G92)
        return run_setting(now, code);
    if (length_code == G43_1 || length_code == G43_2)
        return run_setting(now, length_code);
    if (code > G92)
        forget(now, AXES_XYZ);
    if (now->asked.of[GROUP_AXISLESS] != NO_CODE && has_any_axis(now))
        return FAIL(now->why, "G%g has axis words: some controllers move there and others set the position",
                    now->asked.of[GROUP_AXISLESS] / 10.0);
    if (code == G4 && has_any_axis(now) && !block_has(now->line, 'P'))
        return FAIL(now->why, "G4 has an axis word and no P: some controllers wait and others move");
    return run_motion(now);
}

/* A sender streams what follows M2 or M30, and the controller runs it in its default modes. */
static void end_program(run *now) {
    static const code_group reset[] = {GROUP_PLANE, GROUP_DISTANCE, GROUP_FEED_MODE, GROUP_COMPENSATION,
                                       GROUP_WORK_OFFSET};
    machine *state = now->state;
    now->result->flags |= STEP_ENDS_PROGRAM;
    if (state->has_own_origin || state->modes[GROUP_WORK_OFFSET] != G54 || state->is_offset ||
        (state->next_flags & STEP_ENDS_COMPENSATION))
        state->known = 0;
    for (size_t i = 0; i < LENGTH_OF(reset); i++)
        state->modes[reset[i]] = machine_start().modes[reset[i]];
    state->modes[GROUP_MOTION] = 10 * MOTION_FEED;
    state->next_flags = STEP_AFTER_STOP;
    state->is_offset = false;
}

bool machine_run(machine *state, const block *line, step *result, problem *why) {
    *result = (step){.kind = STEP_NOTE, .motion = MOTION_OTHER};
    run now = {.state = state, .line = line, .result = result, .why = why};
    now.axes = line->letters / LETTER('X');
    if (!codes_gather(&now.asked, line, why))
        return false;
    if (line->code_length > GRBL_LINE_LIMIT)
        result->faults |= FAULT_LONG_LINE;
    if (line->is_system)
        forget(&now, AXES_XYZ);
    if (now.asked.acts_before || now.asked.of[GROUP_ONE_SHOT] == G4)
        state->next_flags |= STEP_AFTER_STOP;
    follow_compensation(&now);
    set_modes(&now);
    describe_modes(&now);
    if (!run_action(&now))
        return false;
    if (now.asked.stops_after)
        state->next_flags |= STEP_AFTER_STOP;
    if (now.asked.ends_program && !line->is_optional)
        end_program(&now);
    return true;
}
