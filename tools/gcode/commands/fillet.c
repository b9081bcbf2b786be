/* graze gcode fillet */
#include "gcode/commands/task.h"
#include "gcode/geometry/largest_fit.h"
#include "gcode/write/rewriter.h"

#include <stdlib.h>

enum { CORNERS_A_ROUND = 512 };

/* A joint that comes this close to half a turn is a reversal. */
static const double reversal_angle = 0.01;
/* In millimetres. A smaller fillet is lost in the printed digits. */
static const double least_radius = 0.005, least_chord = 0.004;
/* A move of which less would be left is used up. */
static const double least_rest = 0.001;

/* What the joint at a move's start is. */
typedef enum joint {
    JOINT_NONE,
    JOINT_LEFT_TURN,
    JOINT_RIGHT_TURN,
    JOINT_REVERSAL,
    JOINT_COMPENSATED,
    JOINT_AT_STOP,
    JOINT_UNSAFE,
    JOINT_CRAMPED,
    JOINT_KIND_COUNT
} joint;

static const char *const reasons_to_leave[JOINT_KIND_COUNT] = {
    [JOINT_REVERSAL] = "at a reversal",
    [JOINT_COMPENSATED] = "under G41 or G42",
    [JOINT_AT_STOP] = "at a dwell, pause or M code",
    [JOINT_UNSAFE] = "at a move that cannot be changed safely",
    [JOINT_CRAMPED] = "with no room for an arc"};

typedef struct filleting {
    task *work;
    const step *steps;
    uint8_t *joints; /* For each step. */
    size_t counts[JOINT_KIND_COUNT], rounded, reduced;
    const step *tightest;
    double least_used;

    corner corners[CORNERS_A_ROUND];
    corner_room rooms[CORNERS_A_ROUND];
    size_t befores[CORNERS_A_ROUND], afters[CORNERS_A_ROUND];
    size_t count;

    rewriter writer;
    bool has_open_move; /* One whose start has been cut, and whose end may still be. */
    size_t open_move;
    vec2 open_start;
} filleting;

static bool is_level_cut(const step *move) {
    return step_has_path(move) && move->motion != MOTION_RAPID && step_is_level(move);
}

/* A point given twice, or a note, stands between two moves without parting them. */
static bool is_idle(const step *move) {
    if (move->flags & (STEP_SHIFTS | STEP_ENDS_PROGRAM))
        return false;
    return move->kind == STEP_NOTE || (is_level_cut(move) && curve_is_point(&move->path));
}

static joint reason_to_leave(const step *move, bool is_first) {
    if (move->kind == STEP_NOTE)
        return JOINT_NONE;
    if (move->side || (move->flags & STEP_ENDS_COMPENSATION))
        return JOINT_COMPENSATED;
    if (!is_first && (move->flags & (STEP_AFTER_STOP | STEP_SHIFTS)))
        return JOINT_AT_STOP;
    if ((move->flags & (STEP_INVERSE_TIME | STEP_OTHER_AXES | STEP_DOUBTFUL)) || !step_is_writable(move))
        return JOINT_UNSAFE;
    return JOINT_NONE;
}

static joint classify(const step *before, const step *after, double min_angle) {
    double turn = curve_turn(&before->path, &after->path);
    if (fabs(turn) < min_angle || turn == 0)
        return JOINT_NONE;
    for (const step *move = before; move <= after; move++) {
        joint reason = reason_to_leave(move, move == before);
        if (reason != JOINT_NONE)
            return reason;
    }
    if (M_PI - fabs(turn) < reversal_angle)
        return JOINT_REVERSAL;
    return turn > 0 ? JOINT_LEFT_TURN : JOINT_RIGHT_TURN;
}

static void classify_joints(filleting *run) {
    const step *before = NULL;
    for (size_t i = 0; i < run->work->source.count; i++) {
        const step *move = &run->steps[i];
        if (is_idle(move))
            continue;
        bool is_cut = is_level_cut(move) && !curve_is_point(&move->path);
        if (before && is_cut) {
            run->joints[i] = (uint8_t)classify(before, move, run->work->min_angle);
            run->counts[run->joints[i]]++;
        }
        before = is_cut && !(move->flags & STEP_ENDS_PROGRAM) ? move : NULL;
    }
}

static bool starts_at_corner(const filleting *run, size_t index) {
    return index < run->work->source.count &&
           (run->joints[index] == JOINT_LEFT_TURN || run->joints[index] == JOINT_RIGHT_TURN);
}

static void put(filleting *run, size_t index, stroke_role role, curve path) {
    rewriter_put(&run->writer, (stroke){path, (uint32_t)index, role});
}

static curve rest_of(const curve *path, vec2 start, vec2 end) {
    return curve_length_between(path, start, end) < least_rest ? curve_line(start, end)
                                                               : curve_between(path, start, end);
}

static void close_move(filleting *run) {
    const curve *path = &run->steps[run->open_move].path;
    if (run->has_open_move)
        put(run, run->open_move, STROKE_INSTEAD, rest_of(path, run->open_start, path->end));
    run->has_open_move = false;
}

static void write_fillet(filleting *run, const corner *fit, size_t before, size_t after) {
    if (run->open_move != before)
        close_move(run);
    vec2 start = run->has_open_move ? run->open_start : fit->before->start;
    curve arc = curve_arc(fit->on_before, fit->on_after, fit->centre, fit->side);
    if (curve_length_between(fit->before, start, arc.start) < least_rest)
        arc.start = start;
    if (curve_length_between(fit->after, arc.end, fit->after->end) < least_rest)
        arc.end = fit->after->end;
    put(run, before, STROKE_INSTEAD, rest_of(fit->before, start, arc.start));
    put(run, before, STROKE_AFTER, arc);
    for (size_t idle = before + 1; idle < after; idle++)
        if (run->steps[idle].kind == STEP_MOVE)
            put(run, idle, STROKE_INSTEAD, curve_line(arc.end, arc.end));
    run->has_open_move = true;
    run->open_move = after;
    run->open_start = arc.end;
}

static void count_fillet(filleting *run, const corner *fit, const step *after) {
    run->rounded++;
    if (fit->radius >= run->work->radius * (1 - 1e-6))
        return;
    run->reduced++;
    plot_mark(&run->work->drawing, MARK_REDUCED, after, after->path.start);
    if (!run->tightest || fit->radius < run->least_used * (1 - 1e-6)) {
        run->tightest = after;
        run->least_used = fit->radius;
    }
}

static void round_corners(filleting *run) {
    corners_fit_largest(run->corners, run->rooms, run->count);
    for (size_t i = 0; i < run->count; i++) {
        const corner *fit = &run->corners[i];
        if (fit->is_solved && fit->radius >= least_radius &&
            vec2_distance(fit->on_before, fit->on_after) >= least_chord) {
            count_fillet(run, fit, &run->steps[run->afters[i]]);
            write_fillet(run, fit, run->befores[i], run->afters[i]);
        } else {
            run->counts[JOINT_CRAMPED]++;
        }
    }
    run->count = 0;
}

static void add_corner(filleting *run, size_t after) {
    size_t before = after - 1, next = after + 1;
    while (is_idle(&run->steps[before]))
        before--;
    while (next < run->work->source.count && is_idle(&run->steps[next]))
        next++;
    const curve *first = &run->steps[before].path, *second = &run->steps[after].path;
    size_t row = run->count++;
    run->befores[row] = before;
    run->afters[row] = after;
    run->corners[row] = (corner){.before = first,
                                 .after = second,
                                 .near = second->start,
                                 .side = run->joints[after] == JOINT_LEFT_TURN ? 1 : -1,
                                 .radius = run->work->radius};
    run->rooms[row] = (corner_room){curve_length(first) / (starts_at_corner(run, before) ? 2 : 1),
                                    curve_length(second) / (starts_at_corner(run, next) ? 2 : 1)};
    if (run->count == CORNERS_A_ROUND)
        round_corners(run);
}

static void summarise(const filleting *run) {
    problem text;
    problem_set(&text, "rounded %zu corner%s", run->rounded, plural(run->rounded));
    if (run->tightest) {
        problem_append(&text, ", %zu with a smaller radius (down to ", run->reduced);
        describe_length(&text, run->tightest, run->least_used);
        problem_append(&text, ", at line %u)", (unsigned)run->tightest->line);
    }
    const char *separator = "; left";
    for (joint kind = JOINT_REVERSAL; kind < JOINT_KIND_COUNT; kind++) {
        if (!run->counts[kind])
            continue;
        problem_append(&text, "%s %zu %s", separator, run->counts[kind], reasons_to_leave[kind]);
        separator = ",";
    }
    task_summarise(run->work, "%s", text.message);
}

int gcode_fillet(task *work) {
    const program *source = &work->source;
    if (task_has_broken_arcs(work, false))
        return EXIT_FOUND;
    filleting *run = allocate(1, sizeof *run);
    run->work = work;
    run->steps = source->steps;
    run->joints = allocate(source->count, sizeof *run->joints);
    run->writer = (rewriter){.source = source, .file = work->result};
    run->writer.record = work->drawing.is_wanted ? &work->drawing.strokes : NULL;
    classify_joints(run);
    for (size_t i = 0; i < source->count; i++)
        if (starts_at_corner(run, i))
            add_corner(run, i);
    round_corners(run);
    close_move(run);
    rewriter_finish(&run->writer);
    summarise(run);
    free(run->joints);
    free(run);
    return EXIT_DONE;
}
