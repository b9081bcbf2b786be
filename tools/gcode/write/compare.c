#include "gcode/write/compare.h"

#include "common/progress.h"
#include "gcode/read/rules.h"

#include <string.h>

enum { MOST_PARTS = 3 };

/* In millimetres: how far rounding to the printed digits may move an end, the path, and a radius. */
static const double end_error = 0.005, path_error = 0.01, radius_error = 4e-5;

static const uint32_t modes = STEP_IN_INCHES | STEP_INCREMENTAL | STEP_INVERSE_TIME;
/* A later round of rewriting mends these. */
static const uint32_t passing_faults = FAULT_DOUBTFUL_SWEEP | FAULT_TURNS | FAULT_ABSOLUTE_CENTRE;

static const char other_effects[] = "the new program would not do the same things in the same order";
static const char other_place[] = "what happens here would happen at another point of the path";
static const char other_path[] = "the new program would take another path";
static const char other_modes[] = "this move would run in other modes";
static const char new_fault[] = "a controller would refuse the new line";

typedef struct position {
    double at[3];
} position;

/* A step's move, with the path that it is meant to take. */
typedef struct move_path {
    curve path;
    double from_depth, to_depth, length;
} move_path;

typedef struct walk {
    const comparison *both;
    size_t next_planned, next_stroke, next_step;
    size_t next_old_effect, next_new_effect, next_placed_effect;
    vec2 drift; /* From the old program's position to the one that is wanted. */
    /* On axes whose origin is unknown, the shift from the old program's to the new one's. */
    position unknown;
    bool has_lost_track;

    /* The old step at hand. */
    const step *move;
    move_path parts[MOST_PARTS];
    size_t part_count;
    double leeway, minutes;
} walk;

bool effect_has_place(const effect *done) {
    bool is_cycle_mode = done->letter == 'G' && (done->value == 80 || done->value == 98 || done->value == 99);
    if (done->kind == EFFECT_OTHER)
        return !is_cycle_mode && !strchr("IJKR", done->letter);
    return done->kind != EFFECT_FEED && done->kind != EFFECT_FEED_MODE && done->kind != EFFECT_COMPENSATION &&
           done->kind != EFFECT_OTHER_AXIS;
}

static bool is_same_point(vec2 first, vec2 second) { return vec2_distance(first, second) < 1e-7; }

bool steps_have_one_shape(const step *first, const step *second) {
    const curve *one = &first->path, *two = &second->path;
    vec2 shift = vec2_sub(two->start, one->start);
    return first->kind == second->kind && first->motion == second->motion && first->plane == second->plane &&
           !((first->flags ^ second->flags) & (modes | STEP_PATH_UNKNOWN | STEP_ABSOLUTE_CENTRE)) &&
           is_same_point(vec2_add(one->end, shift), two->end) &&
           (!curve_is_arc(one) || is_same_point(vec2_add(one->centre, shift), two->centre));
}

/* ---- Effects ---- */

static bool precedes(const effect *done, const step *move, effect_kind last_kind) {
    return !move || done->line < move->line || (done->line == move->line && done->kind <= last_kind);
}

/* The next effect up to the move, or NULL. Under G93 a move's F is its time, which pieces may share. */
static const effect *peek(walk *run, bool is_old, const step *move, effect_kind last_kind) {
    const effect_list *list = is_old ? &run->both->before->effects : &run->both->after->effects;
    size_t *next = is_old ? &run->next_old_effect : &run->next_new_effect;
    for (; *next < list->count && precedes(&list->items[*next], move, last_kind); ++*next) {
        const effect *done = &list->items[*next];
        bool is_removed = is_old && run->both->wanted->removes_compensation &&
                          done->kind == EFFECT_COMPENSATION && !(done->letter == 'G' && done->value == 40);
        if (done->kind == EFFECT_FEED && move && done->line == move->line && done->value > 0 &&
            (move->flags & STEP_INVERSE_TIME))
            run->minutes += (is_old ? 1 : -1) / done->value;
        else if (!is_removed)
            return done;
    }
    return NULL;
}

/* Up to the two moves, or with NULL to the end. */
static bool have_same_effects(walk *run, const step *old, const step *made) {
    for (const effect *done; (done = peek(run, false, made, EFFECT_OTHER_AXIS));) {
        const effect *meant = peek(run, true, old, EFFECT_OTHER_AXIS);
        if (!meant || meant->kind != done->kind || meant->letter != done->letter ||
            meant->value != done->value)
            return false;
        run->next_old_effect++;
        run->next_new_effect++;
    }
    return !peek(run, true, old, EFFECT_OTHER);
}

/* Whether each effect up to the move happens where it did. Compensation is meant to move them. */
static bool keeps_places(walk *run, const step *move) {
    const effect_list *list = &run->both->before->effects;
    bool is_there = run->both->wanted->removes_compensation || vec2_length(run->drift) <= end_error;
    for (; run->next_placed_effect < list->count; run->next_placed_effect++) {
        const effect *done = &list->items[run->next_placed_effect];
        if (!precedes(done, move, EFFECT_OTHER_AXIS))
            break;
        if (!is_there && effect_has_place(done))
            return false;
    }
    return true;
}

/* ---- Paths ---- */

static move_path move_path_of(curve path, double from_depth, double to_depth) {
    return (move_path){path, from_depth, to_depth,
                       vec2_length((vec2){curve_length(&path), to_depth - from_depth})};
}

static position point_on(const move_path *along, const step *move, double fraction) {
    vec2 across = curve_point(&along->path, fraction);
    position found;
    found.at[step_axis(move, 0)] = across.x;
    found.at[step_axis(move, 1)] = across.y;
    found.at[step_axis(move, 2)] = along->from_depth + fraction * (along->to_depth - along->from_depth);
    return found;
}

static position wanted_at(const walk *run, double distance) {
    const move_path *part = run->parts;
    for (; part + 1 != run->parts + run->part_count && distance > part->length; part++)
        distance -= part->length;
    return point_on(part, run->move, distance < part->length ? distance / part->length : 1);
}

static bool is_near(const walk *run, position made, position wanted, double error) {
    double squared = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        double gap = made.at[axis] - wanted.at[axis] - run->unknown.at[axis];
        squared += gap * gap;
    }
    return squared <= error * error;
}

static void add_part(walk *run, curve path, vec2 shift, stroke_role role) {
    const step *move = run->move;
    path = (curve){vec2_add(path.start, shift), vec2_add(path.end, shift), vec2_add(path.centre, shift),
                   path.turning};
    run->parts[run->part_count++] =
        move_path_of(path, role == STROKE_AFTER ? move->end_depth : move->start_depth,
                     role == STROKE_BEFORE ? move->start_depth : move->end_depth);
}

/* Gathers the step's strokes, or its own path if it has none. Returns the first new line of the next step. */
static uint32_t gather_parts(walk *run) {
    const program *planned = run->both->planned;
    const stroke_list *strokes = &run->both->wanted->strokes;
    while (run->next_planned + 1 < planned->count && planned->steps[run->next_planned].line < run->move->line)
        run->next_planned++;
    const step *twin = &planned->steps[run->next_planned];
    bool is_alike = twin == run->move || steps_have_one_shape(twin, run->move);
    run->leeway = path_error + 4 * run->move->misfit + radius_error * fabs(run->move->path.turning) +
                  (is_alike ? 0 : run->both->wanted->leeway);
    run->part_count = 0;
    for (; run->next_stroke < strokes->count && strokes->items[run->next_stroke].step <= run->next_planned;
         run->next_stroke++) {
        const stroke *next = &strokes->items[run->next_stroke];
        if (next->step == run->next_planned && is_alike)
            add_part(run, next->path, vec2_sub(run->move->path.start, twin->path.start), next->role);
    }
    if (!run->part_count)
        add_part(run, run->move->path, (vec2){0, 0}, STROKE_INSTEAD);
    return run->next_planned + 1 < planned->count ? run->both->first_lines[run->next_planned + 1]
                                                  : UINT32_MAX;
}

static const char *compare_modes(const walk *run, const step *made) {
    const step *move = run->move;
    bool is_beside = step_is_arc(made) && !step_is_arc(move);
    if (made->kind != move->kind || ((made->flags ^ move->flags) & modes) ||
        made->plane != (is_beside ? PLANE_XY : move->plane) ||
        made->side != (run->both->wanted->removes_compensation ? 0 : move->side) ||
        (move->kind == STEP_MOVE ? (made->motion == MOTION_RAPID) != (move->motion == MOTION_RAPID)
                                 : made->motion != move->motion))
        return other_modes;
    /* A move that the old program could not run either is not checked. */
    return !(move->faults & FAULTS_BROKEN) && (made->faults & ~move->faults & ~passing_faults) ? new_fault
                                                                                               : NULL;
}

static void find_unknown_origins(walk *run, const step *made, const move_path *taken) {
    position start = point_on(taken, made, 0), wanted = wanted_at(run, 0);
    for (unsigned axis = 0; axis < 3; axis++)
        if (run->move->known_at_start & (1U << axis))
            run->unknown.at[axis] = 0;
        else if (run->has_lost_track)
            run->unknown.at[axis] = start.at[axis] - wanted.at[axis];
    run->has_lost_track = false;
}

/* Compares the new move with the wanted path at equal arc lengths, starting from `*travelled`. */
static bool follows_parts(walk *run, const step *made, double *travelled) {
    move_path taken = move_path_of(made->path, made->start_depth, made->end_depth);
    find_unknown_origins(run, made, &taken);
    double from = *travelled;
    *travelled += taken.length;
    if ((run->move->flags & (STEP_PATH_UNKNOWN | STEP_DEPTH_UNKNOWN)) || (made->faults & FAULTS_BROKEN))
        return true;
    int samples = curve_is_arc(&made->path) || run->part_count > 1 ? 3 : 2;
    for (int i = 0; i <= samples; i++) {
        double fraction = (double)i / samples;
        if (!is_near(run, point_on(&taken, made, fraction), wanted_at(run, from + fraction * taken.length),
                     run->leeway))
            return false;
    }
    return true;
}

static bool arrives(walk *run, const step *last, double travelled) {
    double length = 0;
    for (size_t i = 0; i < run->part_count; i++)
        length += run->parts[i].length;
    if (!last)
        return length <= run->leeway;
    for (unsigned axis = 0; axis < 3; axis++)
        run->unknown.at[axis] *= !(run->move->known_at_end & (1U << axis));
    move_path taken = {last->path, last->start_depth, last->end_depth, 0};
    bool has_length =
        !(run->move->flags & (STEP_PATH_UNKNOWN | STEP_DEPTH_UNKNOWN)) && !(last->faults & FAULTS_BROKEN);
    return is_near(run, point_on(&taken, last, 1), wanted_at(run, INFINITY), end_error) &&
           (!has_length || fabs(travelled - length) <= run->leeway);
}

static const char *compare_step(walk *run) {
    const program *after = run->both->after;
    const step *move = run->move, *last = NULL;
    uint32_t stop = gather_parts(run);
    double travelled = 0;
    for (; run->next_step < after->count && after->steps[run->next_step].line < stop; run->next_step++) {
        const step *made = &after->steps[run->next_step];
        if (made->kind == STEP_NOTE)
            continue;
        const char *cause = compare_modes(run, made);
        if (cause || !have_same_effects(run, move, made))
            return cause ? cause : other_effects;
        if (move->kind == STEP_MOVE && !follows_parts(run, made, &travelled))
            return other_path;
        last = made;
    }
    if (fabs(run->minutes) > 1e-6)
        return other_effects;
    run->minutes = 0;
    if (move->kind != STEP_MOVE)
        return last ? NULL : other_path;
    run->drift = vec2_sub(run->parts[run->part_count - 1].path.end, move->path.end);
    return arrives(run, last, travelled) ? NULL : other_path;
}

mismatch programs_compare(const comparison *both) {
    walk run = {.both = both};
    const program *before = both->before, *after = both->after;
    uint32_t line = 1;
    for (run.move = before->steps; run.move != before->steps + before->count; run.move++) {
        line = run.move->line;
        const char *cause = keeps_places(&run, run.move) ? NULL : other_place;
        if (!cause && run.move->kind != STEP_NOTE)
            cause = compare_step(&run);
        if (cause)
            return (mismatch){.line = line, .cause = cause};
        run.has_lost_track |= run.move->kind != STEP_MOVE;
        progress_step((size_t)(run.move - before->steps), before->count, "moves compared");
    }
    while (run.next_step < after->count && after->steps[run.next_step].kind == STEP_NOTE)
        run.next_step++;
    if (run.next_step < after->count || !before->unread_line != !after->unread_line)
        return (mismatch){.line = line, .cause = other_path};
    if (!keeps_places(&run, NULL))
        return (mismatch){.line = line, .cause = other_place};
    bool is_same = have_same_effects(&run, NULL, NULL);
    return (mismatch){.line = line, .cause = is_same ? NULL : other_effects};
}
