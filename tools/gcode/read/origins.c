#include "gcode/read/origins.h"

#include "common/memory.h"

#include <string.h>

void origins_derive(line_run *now, unsigned axes) {
    machine *state = now->state;
    for (unsigned axis = 0; axis < 3; axis++)
        if (axes & (1U << axis))
            state->last_words[axis].letter = 0;
    if (now->line->is_optional || state->has_doubtful_frames)
        state->doubtful_axes |= axes;
    if (axes & AXIS_Z)
        state->next_flags |= STEP_NEW_HEIGHT;
}

void origins_lose_tool(line_run *now, unsigned axes) {
    for (unsigned axis = 0; axis < 3; axis++)
        if (axes & (1U << axis))
            frame_lose_tool(&now->state->axes[axis]);
    origins_derive(now, axes);
}

static void note_shift(line_run *now) {
    records *noted = &now->state->noted;
    origin_shift next = {.line = now->result->line};
    for (unsigned axis = 0; axis < 3; axis++)
        next.by[axis] = frame_shift(&now->state->axes[axis]);
    noted->shifts = reserve(noted->shifts, &noted->shift_capacity, noted->shift_count + 1, sizeof next);
    noted->shifts[noted->shift_count++] = next;
}

static void stop(line_run *now) {
    now->state->has_doubtful_frames |= now->line->is_optional || now->state->doubtful_axes;
    now->state->next_flags |= STEP_AFTER_STOP;
}

static void finish_change(line_run *now, unsigned axes) {
    stop(now);
    origins_derive(now, axes);
    if (axes & AXES_XY)
        now->result->flags |= STEP_SHIFTS;
    if (axes)
        note_shift(now);
}

void origins_select(line_run *now, int work_offset) {
    int tenths = work_offset - G54;
    for (unsigned axis = 0; axis < 3; axis++)
        frame_select_system(&now->state->axes[axis], (unsigned)(tenths / 10 + tenths % 10));
    finish_change(now, AXES_XYZ);
}

/* The system that G10 means, or SYSTEM_COUNT if it is about tools. */
static unsigned system_of(const line_run *now) {
    double form = block_value(now->line, 'L'), number = block_value(now->line, 'P');
    if ((form != 2 && form != 20) || !(number >= 0 && number <= SYSTEM_COUNT))
        return SYSTEM_COUNT;
    return number < 1 ? now->state->axes[0].system : (unsigned)number - 1;
}

static void set_axis(const line_run *now, int code, frame *axis, double value) {
    if (code == G52) {
        frame_set_local_offset(axis, axis->saved_local_offset = value);
    } else if (code == G92) {
        frame_set_position(axis, value);
    } else if (code == G92_3) {
        frame_set_local_offset(axis, axis->saved_local_offset);
    } else if (code != G10) {
        axis->saved_local_offset = code == G92_1 ? 0 : axis->saved_local_offset;
        frame_set_local_offset(axis, 0);
    } else if (system_of(now) == SYSTEM_COUNT) {
        frame_lose_tool(axis);
    } else if (block_value(now->line, 'L') == 20) {
        frame_set_position_in_system(axis, system_of(now), value);
    } else {
        frame_set_system(axis, system_of(now), value);
    }
}

void origins_set(line_run *now, int code) {
    machine *state = now->state;
    bool is_l2 = code == G10 && block_value(now->line, 'L') == 2;
    bool rotates = is_l2 && block_has(now->line, 'R') &&
                   (block_value(now->line, 'R') != 0 || state->axes[0].has_unknown_transform);
    state->axes[0].has_unknown_transform |= rotates;
    state->axes[1].has_unknown_transform |= rotates;
    unsigned axes = (code > G92 ? AXES_XYZ : now->axes) | (rotates ? AXES_XY : 0);
    double *diameter = diameter_of(state, block_value(now->line, 'P'));
    if (code == G10 && system_of(now) == SYSTEM_COUNT && block_has(now->line, 'R') && diameter)
        *diameter = on_grid(2 * length_of(now, 'R'));
    frame *height = &state->axes[2];
    double height_shift = frame_shift(height);
    bool was_probed = !height->is_known && height->unknown_origin.datum == state->probed_height;
    for (unsigned axis = 0; axis < 3; axis++)
        if (axes & (1U << axis))
            set_axis(now, code, &state->axes[axis], on_grid(length_of(now, (char)('X' + axis))));
    /* Setting the height after a probe touches off the tool: it finds the part's zero, and does not move
     * it. */
    bool names_position = code == G92 || (code == G10 && !is_l2);
    if (names_position && was_probed && height->is_known && height->is_anchored)
        frame_assume_shift(height, height_shift);
    finish_change(now, axes);
    if (code == G92 && !now->line->is_optional)
        state->doubtful_axes &= ~axes;
}

void origins_store(line_run *now, unsigned home) {
    for (unsigned axis = 0; axis < 3; axis++)
        frame_store_home(&now->state->axes[axis], home);
    now->result->flags |= STEP_STORES_POSITION;
    stop(now);
}

void origins_change_tool_length(line_run *now, int code) {
    unsigned axes = AXIS_Z | (code == G43_1 || code == G43_2 ? now->axes : 0);
    for (unsigned axis = 0; axis < 3; axis++)
        now->state->axes[axis].has_unknown_transform |= code != G49 && (axes & (1U << axis));
    origins_lose_tool(now, axes);
    now->state->next_flags |= STEP_AFTER_STOP;
    if (axes & AXES_XY)
        now->result->flags |= STEP_SHIFTS;
}

void origins_reset(line_run *now) {
    for (frame *axis = now->state->axes; axis != now->state->axes + 3; axis++) {
        frame_select_system(axis, 0);
        if (axis->local_offset != 0)
            frame_set_local_offset(axis, NAN);
    }
    memset(now->state->last_words, 0, sizeof now->state->last_words);
    /* The line's own move came before. */
    note_shift(now);
    now->state->noted.shifts[now->state->noted.shift_count - 1].line++;
}
