#include "gcode/compensation/offset_limits.h"

#include "gcode/read/rules.h"

static const char in_doubt[] = "the path under G41 or G42 depends on a line that begins with /";
static const char unknown_place[] = "the tool's position is unknown here, so it cannot be offset; give X "
                                    "and Y in a move before G41 or G42";

static const char *obstacle_while_on(const step *move, bool has_moved) {
    if (move->flags & STEP_DOUBTFUL)
        return in_doubt;
    if (move->flags & STEP_UPSETS_COMPENSATION)
        return "the tool, the units or the side changes under G41 or G42; put a G40 before that";
    if ((move->flags & STEP_SHIFTS) && has_moved)
        return "the origin changes under G41 or G42; put a G40 and a move before that";
    if ((move->flags & STEP_STORES_POSITION) && has_moved)
        return "a position is stored under G41 or G42; put a G40 and a move before that";
    if (move->kind == STEP_NOTE)
        return NULL;
    if (move->kind != STEP_MOVE)
        return "homing, G53, probes, splines and canned cycles cannot be compensated; put a G40 before them";
    if (move->plane != PLANE_XY)
        return "compensation works only in the XY plane (G17)";
    if (move->flags & STEP_INVERSE_TIME)
        return "moves under G93 cannot be compensated, as their feeds depend on their lengths";
    if (move->faults & FAULTS_BROKEN)
        return "the arc is broken; see graze gcode check";
    bool stays = curve_is_point(&move->path) && !has_moved;
    return (move->flags & STEP_PATH_UNKNOWN) || (!stays && !step_is_writable(move)) ? unknown_place : NULL;
}

/* After G40 the tool stays beside the programmed path until a move brings it back. */
static const char *obstacle_while_aside(const step *move, bool has_ended) {
    if (has_ended && move->kind != STEP_NOTE)
        return "the program before this line ends with the tool offset; put a G40 and a move before its end";
    if (!has_ended && (move->kind == STEP_CYCLE || (move->flags & (STEP_SHIFTS | STEP_STORES_POSITION))))
        return "the tool is still offset here; put a move between G40 and this line";
    if (move->kind != STEP_MOVE)
        return NULL;
    if (step_is_arc(move))
        return "the first move after G40 must be straight";
    if (move->flags & STEP_DOUBTFUL)
        return in_doubt;
    return step_is_writable(move) ? NULL
                                  : "the tool is still offset here, at an unknown position; give X and Y";
}

static bool is_same(double first, double second) {
    return first == second || (isnan(first) && isnan(second));
}

/* grbl has no M6, so a program for it names the next tool with T alone. */
static bool has_same_tool_loaded(const g41_section *first, const g41_section *next) {
    if (isnan(first->loaded_tool) && isnan(next->loaded_tool))
        return isnan(first->selected_tool) || first->selected_tool == next->selected_tool;
    return first->loaded_tool == next->loaded_tool;
}

static bool has_one_tool(const program *source, problem *why) {
    const g41_section *first = source->noted.sections;
    for (size_t i = 1; i < source->noted.section_count; i++) {
        const g41_section *next = &first[i];
        /* A diameter may be given in both units. */
        bool is_as_wide = is_same(first->diameter, next->diameter) ||
                          fabs(fabs(first->diameter) - fabs(next->diameter)) < 0.002;
        if (!has_same_tool_loaded(first, next) || !sections_share_tool(first, next) || !is_as_wide)
            return FAIL_AT(
                why, source->name, next->line,
                "the tool or the D word differs from that of line %u, and --tool-diameter stands for "
                "one tool; give each tool a program of its own",
                (unsigned)first->line);
    }
    return true;
}

/* G10 L1, L10 and L11 set a tool's radius by R. A line's effects of one kind are in order of letter. */
static bool keeps_radius(const program *source, problem *why) {
    size_t count = source->noted.section_count;
    const effect *form = NULL;
    for (size_t i = 0; count && i < source->effects.count; i++) {
        const effect *done = &source->effects.items[i];
        if (done->kind == EFFECT_OFFSET && done->letter == 'L')
            form = done;
        if (done->letter != 'R' || !form || form->line != done->line || form->value == 2 ||
            form->value == 20 || done->line > source->noted.sections[count - 1].line)
            continue;
        if (done->value < 0 || done->line > source->noted.sections[0].line)
            return FAIL_AT(why, source->name, done->line, "G10 %s, and --tool-diameter cannot follow that",
                           done->value < 0 ? "gives a tool a negative radius, which swaps the sides"
                                           : "sets a tool's radius after compensation has been used");
    }
    return true;
}

bool offset_is_possible(const program *source, problem *why) {
    unsigned aside = 0; /* The axes on which the tool is still offset after G40. */
    bool has_moved = false, has_ended = false;
    for (const step *move = source->steps; move != source->steps + source->count; move++) {
        if (!move->side || (move->flags & STEP_BEGINS_COMPENSATION)) {
            aside |= has_moved ? AXES_XY : 0;
            has_moved = false;
        }
        const char *obstacle = aside ? obstacle_while_aside(move, has_ended) : NULL;
        if (!obstacle && move->side)
            obstacle = obstacle_while_on(move, has_moved);
        if (obstacle)
            return FAIL_AT(why, source->name, move->line, "%s", obstacle);
        if (move->kind == STEP_MOVE || (move->flags & STEP_TAKES_POSITION))
            aside = 0;
        else if (move->kind == STEP_JUMP)
            aside &= move->known_at_start;
        has_moved |= move->side && move->kind == STEP_MOVE && !curve_is_point(&move->path);
        has_ended = (move->flags & STEP_ENDS_PROGRAM) || (has_ended && move->kind == STEP_NOTE);
    }
    return has_one_tool(source, why) && keeps_radius(source, why);
}
