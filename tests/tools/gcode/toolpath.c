#include "tools/gcode/toolpath.h"

#include "tools/run_command.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define RS274 "PATH=\"$PATH:" RS274_FOLDER "\" HOME=. rs274"

void require_rs274(void) {
    if (run_command("PATH=\"$PATH:" RS274_FOLDER "\"; command -v rs274").status == 0)
        return;
    const char *in_ci = getenv("CI");
    if (in_ci && strcmp(in_ci, "true") == 0)
        fail_msg("rs274 is missing; tools/test fetches it");
    skip();
}

typedef struct interpreter {
    toolpath path;
    double position[3], offsets[2][3], unit, feed;
    int first_axis; /* Of the plane. */
    bool keeps_calls;
    const char *speed; /* The last call that set it. */
} interpreter;

static void read_arguments(const char *line, double *values, size_t count) {
    char *at = strchr(line, '(');
    for (size_t i = 0; i < count; i++)
        values[i] = strtod(at + 1, &at);
}

static tool_move *add_move(interpreter *state, int first_axis, const double *end, double feed) {
    double *axes[3];
    for (int i = 0; i < 3; i++)
        axes[i] = &state->position[(first_axis + i) % 3];
    tool_move *move = &state->path.moves[state->path.count++];
    *move = (tool_move){.start = *axes[0] + I * *axes[1], .start_depth = *axes[2], .feed = feed};
    for (int i = 0; i < 3; i++)
        *axes[i] = end[i] * state->unit;
    move->end = *axes[0] + I * *axes[1];
    move->end_depth = *axes[2];
    for (int i = 0; i < 3; i++)
        move->on_machine[i] = state->position[i] + state->offsets[0][i] + state->offsets[1][i];
    return move;
}

static void add_arc(interpreter *state, const char *line) {
    double values[6];
    read_arguments(line, values, 6);
    tool_move *arc =
        add_move(state, state->first_axis, (double[]){values[0], values[1], values[5]}, state->feed);
    arc->centre = (values[2] + I * values[3]) * state->unit;
    double sense = values[4] < 0 ? -1 : 1;
    double angle =
        arc->start == arc->end ? 0 : sense * carg((arc->end - arc->centre) / (arc->start - arc->centre));
    arc->turning = sense * (angle + 2 * M_PI * (fabs(values[4]) - (angle > 0)));
}

static void add_call(interpreter *state, const char *line) {
    const char *name = strchr(line, '(');
    if (!name || !state->keeps_calls || strstr(line, " COMMENT("))
        return;
    while (name != line && name[-1] != ' ')
        name--;
    if (strstr(name, "SET_SPINDLE_SPEED")) {
        if (state->speed && strcmp(state->speed, name) == 0)
            return;
        state->speed = name;
    }
    double complex at = state->position[0] + I * state->position[1];
    tool_move *call = &state->path.moves[state->path.count++];
    *call = (tool_move){
        .start = at, .end = at, .start_depth = state->position[2], .end_depth = state->position[2]};
    snprintf(call->call, sizeof call->call, "%s", name);
}

/* A work offset comes after the number of its system. */
static void follow_offsets(interpreter *state, const char *line) {
    bool is_of_system = strstr(line, " SET_G5X_OFFSET(");
    if (!is_of_system && !strstr(line, " SET_G92_OFFSET("))
        return;
    double values[4];
    read_arguments(line, values, 4);
    for (int i = 0; i < 3; i++)
        state->offsets[is_of_system][i] = values[i + is_of_system] * state->unit;
}

static void follow(interpreter *state, const char *line) {
    double values[3];
    if (strstr(line, " STRAIGHT_FEED(") || strstr(line, " STRAIGHT_TRAVERSE(")) {
        read_arguments(line, values, 3);
        add_move(state, 0, values, strstr(line, "_FEED(") ? state->feed : 0);
    } else if (strstr(line, " ARC_FEED(")) {
        add_arc(state, line);
    } else if (strstr(line, " SET_FEED_RATE(")) {
        read_arguments(line, &state->feed, 1);
    } else if (strstr(line, " USE_LENGTH_UNITS(")) {
        state->unit = strstr(line, "INCHES") ? 25.4 : 1;
    } else if (strstr(line, " SELECT_PLANE(")) {
        state->first_axis = strstr(line, "_XZ") ? 2 : strstr(line, "_YZ") != NULL;
    } else {
        follow_offsets(state, line);
        add_call(state, line);
    }
}

static toolpath interpret(const char *path, const char *options, bool keeps_calls) {
    write_file("tools.tbl", "T1 P1 D0\nT2 P2 D0\nT3 P3 D0\nT4 P4 D0\n");
    write_file("rs274.var", "");
    command_result result = run_command(RS274 " -t tools.tbl -v rs274.var %s -g %s", options, path);
    size_t lines = 1;
    for (const char *at = result.out; *at; at++)
        lines += *at == '\n';
    interpreter state = {
        .path = {.moves = calloc(lines, sizeof(tool_move)), .is_accepted = result.status == 0},
        .unit = 1,
        .keeps_calls = keeps_calls};
    snprintf(state.path.refusal, sizeof state.path.refusal, "%s", result.err);
    char *text = strdup(result.out), *rest;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
        follow(&state, line);
    free(text);
    return state.path;
}

toolpath rs274_run(const char *path) { return interpret(path, "", false); }

toolpath rs274_trace(const char *path, bool skips_optional) {
    return interpret(path, skips_optional ? "-b" : "", true);
}

static double radius_at(const tool_move *arc, double fraction) {
    return (1 - fraction) * cabs(arc->start - arc->centre) + fraction * cabs(arc->end - arc->centre);
}

double move_length(const tool_move *move) {
    return move->turning != 0 ? fabs(move->turning) * radius_at(move, 0.5) : cabs(move->end - move->start);
}

double complex move_point(const tool_move *move, double fraction) {
    if (move->turning == 0)
        return move->start + fraction * (move->end - move->start);
    return move->centre + radius_at(move, fraction) *
                              cexp(I * (carg(move->start - move->centre) + fraction * move->turning));
}

double move_distance(const tool_move *move, double complex point) {
    double fraction = 0;
    if (move->turning != 0) {
        double angle =
            copysign(1, move->turning) * carg((point - move->centre) / (move->start - move->centre));
        fraction = (angle < 0 ? angle + 2 * M_PI : angle) / fabs(move->turning);
    } else if (move->start != move->end) {
        fraction = creal((point - move->start) / (move->end - move->start));
    }
    double to_ends = fmin(cabs(point - move->start), cabs(point - move->end));
    return fraction > 0 && fraction < 1 ? fmin(to_ends, cabs(point - move_point(move, fraction))) : to_ends;
}

static double complex heading(const tool_move *move, double complex at) {
    return move->turning != 0 ? I * move->turning * (at - move->centre) : move->end - move->start;
}

double move_turn(const tool_move *before, const tool_move *after) {
    return fabs(carg(heading(after, after->start) / heading(before, before->end)));
}

double toolpath_stray(const toolpath *path, const toolpath *other) {
    enum { SAMPLES = 8 };
    double most = 0;
    size_t nearest = 0;
    for (size_t i = 0; i < path->count * (SAMPLES + 1); i++) {
        double complex point =
            move_point(&path->moves[i / (SAMPLES + 1)], (double)(i % (SAMPLES + 1)) / SAMPLES);
        double least = INFINITY;
        for (size_t k = 0, first = nearest; k < other->count && least > most; k++) {
            double distance = move_distance(&other->moves[(first + k) % other->count], point);
            nearest = distance < least ? (first + k) % other->count : nearest;
            least = fmin(least, distance);
        }
        most = fmax(most, least);
    }
    return most;
}
