/* graze gcode fillet */
#include "common/notice.h"
#include "gcode/commands/deliver.h"
#include "gcode/geometry/rounding.h"

#include <stdlib.h>

enum { LINKS_PER_BATCH = 512 };

/* In radii: how far from its corner the path may pass. */
static const double most_reach = 4;

/* A joint that comes this close to half a turn is a reversal. */
static const double reversal_angle = 0.01;
/* In millimetres. A smaller fillet is lost in the printed digits. */
static const double least_radius = 0.005, least_chord = 0.004;
/* A move of which less would be left is used up. */
static const double least_rest = 0.001;

/* What the joint at a move's start is. */
typedef enum joint {
    JOINT_NONE,
    JOINT_CORNER,
    JOINT_REVERSAL,
    JOINT_COMPENSATED,
    JOINT_AT_STOP,
    JOINT_AT_CHANGE,
    JOINT_UNSAFE,
    JOINT_CRAMPED,
    JOINT_KIND_COUNT
} joint;

static const char *const reasons_to_leave[JOINT_KIND_COUNT] = {
    [JOINT_REVERSAL] = "at a reversal",
    [JOINT_COMPENSATED] = "under G41 or G42",
    [JOINT_AT_STOP] = "at a dwell, pause or M code",
    [JOINT_AT_CHANGE] = "where S changes or something else happens",
    [JOINT_UNSAFE] = "at a move that cannot be changed safely",
    [JOINT_CRAMPED] = "with no room for an arc"};

typedef struct filleting {
    task *work;
    revision round;
    const step *steps;
    size_t next_effects[2]; /* With block delete off and on. */
    size_t counts[JOINT_KIND_COUNT], rounded, reduced;
    const step *tightest;
    double least_used;

    chain_link *links;
    const step **moves; /* For each link. */
    size_t count, capacity;
} filleting;

static bool is_level_cut(const step *move) {
    return step_has_path(move) && move->motion != MOTION_RAPID && step_is_level(move);
}

/* A move of no length, or a line with no move, does not break the corner between its neighbours. */
static bool is_idle(const step *move) {
    if (move->flags & (STEP_SHIFTS | STEP_ENDS_PROGRAM))
        return false;
    return move->kind == STEP_NOTE || (is_level_cut(move) && curve_is_point(&move->path));
}

/* Whether anything happens after the first move has begun, and before the second does. */
static bool has_effect_between(const program *reading, size_t *next, const step *before, const step *after) {
    const effect_list *list = &reading->effects;
    while (*next < list->count && list->items[*next].line < before->line)
        ++*next;
    for (size_t i = *next; i < list->count && list->items[i].line <= after->line; i++) {
        const effect *done = &list->items[i];
        bool is_late = done->kind > EFFECT_OTHER_AXIS;
        if (effect_has_place(done) && done->line != (is_late ? after : before)->line)
            return true;
    }
    return false;
}

/* If a fillet consumes a whole move, the next line may need its motion code written out. That code must be
 * the same with block delete on and off. */
static bool leads_to_one_motion(const filleting *run, const step *move) {
    const step *end = run->steps + run->work->source.count;
    while (++move != end) {
        const step *twin = revision_twin(&run->round, move);
        if (twin && (move->motion != MOTION_OTHER || twin->motion != MOTION_OTHER))
            return twin->motion == move->motion;
        if (twin && move->kind != STEP_NOTE)
            break;
    }
    return true;
}

static joint reason_to_leave(const filleting *run, const step *move, bool is_first) {
    if (move->kind == STEP_NOTE)
        return JOINT_NONE;
    if (move->side || (move->flags & STEP_ENDS_COMPENSATION))
        return JOINT_COMPENSATED;
    if (!is_first && (move->flags & (STEP_AFTER_STOP | STEP_SHIFTS)))
        return JOINT_AT_STOP;
    if (!is_first && (move->flags & STEP_NEW_SPEED))
        return JOINT_AT_CHANGE;
    if ((move->flags & (STEP_INVERSE_TIME | STEP_OTHER_AXES | STEP_DOUBTFUL)) || !step_is_writable(move) ||
        !revision_is_steady(&run->round, move))
        return JOINT_UNSAFE;
    return JOINT_NONE;
}

static joint classify(filleting *run, const step *before, const step *after) {
    double turn = curve_turn(&before->path, &after->path);
    if (fabs(turn) < run->work->min_angle || turn == 0)
        return JOINT_NONE;
    for (const step *move = before; move <= after; move++) {
        joint reason = reason_to_leave(run, move, move == before);
        if (reason != JOINT_NONE)
            return reason;
    }
    const program *readings[] = {&run->work->source, run->round.skipping};
    for (size_t i = 0; i < LENGTH_OF(readings) && readings[i]; i++)
        if (has_effect_between(readings[i], &run->next_effects[i], before, after))
            return JOINT_AT_CHANGE;
    if (!leads_to_one_motion(run, after))
        return JOINT_UNSAFE;
    return PI - fabs(turn) < reversal_angle ? JOINT_REVERSAL : JOINT_CORNER;
}

static void put(filleting *run, const step *move, stroke_role role, curve path) {
    strokes_add(&run->round.wanted.strokes, (stroke){path, (uint32_t)(move - run->steps), role, 0});
}

static curve rest_of(const curve *path, vec2 start, vec2 end) {
    return curve_length_between(path, start, end) < least_rest ? curve_line(start, end)
                                                               : curve_between(path, start, end);
}

/* Takes the new start of the move before the corner, and returns the new start of the move after it. */
static vec2 put_fillet(filleting *run, curve arc, const step *before, const step *after, vec2 start) {
    if (curve_length_between(&before->path, start, arc.start) < least_rest)
        arc.start = start;
    if (curve_length_between(&after->path, arc.end, after->path.end) < least_rest)
        arc.end = after->path.end;
    put(run, before, STROKE_INSTEAD, rest_of(&before->path, start, arc.start));
    put(run, before, STROKE_AFTER, arc);
    for (const step *idle = before + 1; idle < after; idle++)
        if (idle->kind == STEP_MOVE)
            put(run, idle, STROKE_INSTEAD, curve_line(arc.end, arc.end));
    return arc.end;
}

static void count_fillet(filleting *run, double radius, const step *after) {
    run->rounded++;
    run->counts[JOINT_CRAMPED]--;
    if (radius >= run->work->radius * (1 - 1e-6))
        return;
    run->reduced++;
    plot_mark(&run->work->drawing, MARK_REDUCED, after, after->path.start);
    if (!run->tightest || radius < run->least_used * (1 - 1e-6)) {
        run->tightest = after;
        run->least_used = radius;
    }
}

static bool is_rounded(const filleting *run, size_t link) {
    const chain_link *corner = &run->links[link];
    return link < run->count && corner->radius >= least_radius &&
           vec2_distance(corner->fillet.start, corner->fillet.end) >= least_chord;
}

static void round_corners(filleting *run) {
    chains_round(run->links, run->count, most_reach * run->work->radius);
    vec2 start = {0, 0};
    for (size_t i = 0; i < run->count; i++) {
        const step *move = run->moves[i];
        if (!is_rounded(run, i))
            start = move->path.start;
        if (is_rounded(run, i + 1)) {
            count_fillet(run, run->links[i + 1].radius, run->moves[i + 1]);
            start = put_fillet(run, run->links[i + 1].fillet, move, run->moves[i + 1], start);
        } else if (is_rounded(run, i)) {
            put(run, move, STROKE_INSTEAD, rest_of(&move->path, start, move->path.end));
        }
    }
    run->count = 0;
}

static void add_link(filleting *run, const step *move, double radius) {
    run->moves = reserve(run->moves, &(size_t){run->capacity}, run->count + 1, sizeof(const step *));
    run->links = reserve(run->links, &run->capacity, run->count + 1, sizeof *run->links);
    run->moves[run->count] = move;
    run->links[run->count++] = (chain_link){.path = &move->path, .radius = radius};
}

/* A corner counts as cramped until it has been rounded. */
static void add_corner(filleting *run, const step *before, const step *after) {
    if (!run->count || run->moves[run->count - 1] != before) {
        if (run->count >= LINKS_PER_BATCH)
            round_corners(run);
        add_link(run, before, 0);
    }
    add_link(run, after, run->work->radius);
    run->counts[JOINT_CRAMPED]++;
}

static void plan_fillets(filleting *run) {
    const step *before = NULL;
    for (const step *move = run->steps; move != run->steps + run->work->source.count; move++) {
        if (is_idle(move))
            continue;
        bool is_cut = is_level_cut(move) && !curve_is_point(&move->path);
        joint kind = before && is_cut ? classify(run, before, move) : JOINT_NONE;
        run->counts[kind]++;
        if (kind == JOINT_CORNER)
            add_corner(run, before, move);
        before = is_cut && !(move->flags & STEP_ENDS_PROGRAM) ? move : NULL;
    }
    round_corners(run);
}

static void summarise(const filleting *run) {
    problem text;
    graze_problem_set(&text, "rounded %zu corner%s", run->rounded, plural(run->rounded));
    if (run->tightest) {
        graze_problem_append(&text, ", %zu with a smaller radius (down to ", run->reduced);
        describe_length(&text, run->tightest, run->least_used);
        graze_problem_append(&text, ", at line %u)", (unsigned)run->tightest->line);
    }
    const char *separator = "; left";
    for (joint kind = JOINT_REVERSAL; kind < JOINT_KIND_COUNT; kind++) {
        if (!run->counts[kind])
            continue;
        graze_problem_append(&text, "%s %zu %s", separator, run->counts[kind], reasons_to_leave[kind]);
        separator = ",";
    }
    task_summarise(run->work, "%s", text.message);
}

int gcode_fillet(task *work) {
    if (task_has_broken_arcs(work, false))
        return EXIT_FOUND;
    filleting run = {.work = work, .round = revision_begin(&work->source), .steps = work->source.steps};
    plan_fillets(&run);
    free(run.links);
    free(run.moves);
    bool is_written = deliver(work, &run.round, FAULTS_OF_ROUNDING, false);
    if (is_written)
        summarise(&run);
    task_draw_strokes(work, &run.round.wanted.strokes);
    revision_free(&run.round);
    return is_written ? EXIT_DONE : EXIT_FOUND;
}
