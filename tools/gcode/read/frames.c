#include "gcode/read/frames.h"

#include "gcode/read/step.h"

static place new_datum(frame *axis) { return (place){++axis->datum_count, 0}; }

static place beyond(frame *axis, place from, double distance) {
    return isnan(distance) ? new_datum(axis) : (place){from.datum, on_grid(from.at + distance)};
}

static double distance_between(place from, place to) {
    return from.datum == to.datum ? on_grid(to.at - from.at) : NAN;
}

static place tool_of(frame *axis) {
    return beyond(axis, axis->is_known ? axis->origin : axis->unknown_origin, axis->position);
}

static void put_tool(frame *axis, place tool) {
    axis->is_known = tool.datum == axis->origin.datum;
    if (axis->is_known)
        axis->position = distance_between(axis->origin, tool);
    else
        axis->unknown_origin = beyond(axis, tool, -axis->position);
}

static void move_origin(frame *axis, place origin) {
    place tool = tool_of(axis);
    axis->origin = origin;
    put_tool(axis, tool);
    if (!axis->is_anchored)
        axis->table = isnan(axis->local_offset) ? origin : axis->systems[axis->system];
}

static void follow_system(frame *axis) {
    move_origin(axis, beyond(axis, axis->systems[axis->system], axis->local_offset));
}

frame frame_start(void) {
    frame axis = {.saved_local_offset = NAN};
    for (unsigned system = 0; system < SYSTEM_COUNT; system++)
        axis.systems[system] = new_datum(&axis);
    for (unsigned home = 0; home < HOME_COUNT; home++)
        axis.homes[home] = new_datum(&axis);
    axis.unknown_origin = new_datum(&axis);
    follow_system(&axis);
    return axis;
}

void frame_lose_tool(frame *axis) { put_tool(axis, new_datum(axis)); }

void frame_go_to_machine(frame *axis, double value) {
    put_tool(axis, axis->has_unknown_transform ? new_datum(axis) : (place){0, value});
}

void frame_go_home(frame *axis, unsigned home) {
    put_tool(axis, axis->has_unknown_transform ? new_datum(axis) : axis->homes[home]);
}

void frame_store_home(frame *axis, unsigned home) { axis->homes[home] = tool_of(axis); }

void frame_select_system(frame *axis, unsigned system) {
    if (system == axis->system)
        return;
    axis->system = system;
    follow_system(axis);
}

static void place_system(frame *axis, unsigned system, place origin) {
    axis->systems[system] = origin;
    if (system == axis->system)
        follow_system(axis);
}

void frame_set_system(frame *axis, unsigned system, double value) {
    place_system(axis, system, axis->has_unknown_transform ? new_datum(axis) : (place){0, value});
}

void frame_set_position_in_system(frame *axis, unsigned system, double at) {
    place origin = beyond(axis, tool_of(axis), -at);
    place_system(axis, system, beyond(axis, origin, -axis->local_offset));
    if (system == axis->system)
        move_origin(axis, origin);
}

void frame_set_position(frame *axis, double at) {
    place origin = beyond(axis, tool_of(axis), -at);
    axis->saved_local_offset = axis->local_offset = distance_between(axis->systems[axis->system], origin);
    move_origin(axis, origin);
}

void frame_set_local_offset(frame *axis, double local_offset) {
    axis->local_offset = local_offset;
    follow_system(axis);
}

double frame_shift(const frame *axis) { return distance_between(axis->table, axis->origin); }

void frame_assume_shift(frame *axis, double shift) { axis->table = beyond(axis, axis->origin, -shift); }
