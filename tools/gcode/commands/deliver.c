#include "gcode/commands/deliver.h"

#include "gcode/write/trace.h"

#include <stdlib.h>

enum { MOST_PIECES = 4000000 };

typedef struct delivery {
    task *work;
    const revision *first;
    revision second;
    uint32_t unwanted;
    bool is_strict;
} delivery;

static bool keeps_rule(task *work, mismatch found) {
    if (!found.cause)
        return true;
    task_tell(work, &(step){.line = found.line}, "%s%s",
              found.is_with_block_delete ? "with block delete on, " : "", found.cause);
    task_summarise(work, "the program cannot be changed safely; nothing was written");
    return false;
}

/* Splits an arc into half turns. One that sweeps almost nothing becomes a straight move. */
static stroke respelled(const step *arc, size_t index, uint32_t faults) {
    stroke next = {arc->path, (uint32_t)index, STROKE_INSTEAD, 0};
    double half_turns = fabs(arc->path.turning) / PI;
    if ((faults & FAULT_DOUBTFUL_SWEEP) && half_turns < 1)
        next.path = curve_line(arc->path.start, arc->path.end);
    else if (faults & (FAULT_DOUBTFUL_SWEEP | FAULT_TURNS))
        next.pieces = half_turns < 1.5 ? 1 : (uint32_t)ceil(half_turns - 0.01);
    return next;
}

static const char *obstacle_to(const revision *round, const step *arc, const stroke *next, bool is_entry) {
    const step *twin = revision_twin(round, arc);
    bool sinks_alike =
        !twin || (!(twin->flags & STEP_DEPTH_UNKNOWN) &&
                  on_grid(twin->end_depth - twin->start_depth) == on_grid(arc->end_depth - arc->start_depth));
    if (!step_has_path(arc) ||
        (next->pieces > 1 && (!step_is_writable(arc) || (arc->flags & STEP_DEPTH_UNKNOWN))))
        return "the exact position at which it starts is unknown";
    if (!revision_is_steady(round, arc) || (next->pieces > 1 && !sinks_alike))
        return "where it starts depends on a line that begins with /";
    if (next->pieces > 1 && (arc->flags & STEP_OTHER_AXES))
        return "it cannot be split, as it moves another axis too";
    return is_entry && (next->pieces > 1 || !curve_is_arc(&next->path))
               ? "it cannot be split, as it is the entry after G41 or G42"
               : NULL;
}

static int by_step(const void *a, const void *b) {
    const stroke *first = a, *second = b;
    return (first->step > second->step) - (first->step < second->step);
}

/* Reports an arc that cannot be rewritten, and says whether the program may still be written. */
static bool tell_of_arc(const delivery *run, const step *arc, const char *obstacle) {
    const step *origin = revision_origin(run->first, arc->line);
    const stroke_list *strokes = &run->first->wanted.strokes;
    stroke own = {.step = (uint32_t)(origin - run->first->source->steps)};
    bool is_ours = strokes->count && bsearch(&own, strokes->items, strokes->count, sizeof own, by_step);
    /* grbl refuses G41, G42 and extra axes before it looks at the arc, so its rounding does not matter. */
    bool is_foreign = arc->side || (arc->flags & STEP_OTHER_AXES);
    bool may_stay = is_foreign ? !(arc->faults & run->unwanted & FAULT_TURNS) : !run->is_strict && !is_ours;
    problem cause = {0};
    rules_explain(&cause, arc, arc->faults & run->unwanted, GRBL);
    task_tell(run->work, origin, "%s%s; %s", may_stay ? "warning: left as it is: " : "", cause.message,
              obstacle);
    if (!may_stay)
        plot_mark(&run->work->drawing, MARK_FINDING, origin, trace_end(origin));
    return may_stay;
}

static bool plan_respelling(delivery *run) {
    const program *source = run->second.source;
    size_t refused = 0, pieces = 0;
    bool is_entry = false;
    for (size_t i = 0; i < source->count; i++) {
        const step *move = &source->steps[i];
        is_entry |= (move->flags & STEP_BEGINS_COMPENSATION) != 0;
        if (step_is_arc(move) && (move->faults & run->unwanted) && !(move->faults & FAULTS_BROKEN)) {
            stroke next = respelled(move, i, move->faults & run->unwanted);
            const char *obstacle = obstacle_to(&run->second, move, &next, is_entry && move->side);
            pieces += next.pieces;
            if (!obstacle && pieces > MOST_PIECES && next.pieces > 2)
                obstacle = "splitting it would make over 4,000,000 arcs in all";
            if (obstacle)
                refused += !tell_of_arc(run, move, obstacle);
            else
                strokes_add(&run->second.wanted.strokes, next);
        }
        is_entry &= move->kind != STEP_MOVE || curve_is_point(&move->path);
    }
    if (refused)
        task_summarise(run->work, "%zu arc%s cannot be made safe for grbl; nothing was written", refused,
                       plural(refused));
    return !refused;
}

static bool has_unwanted_arcs(const program *made, uint32_t unwanted) {
    for (size_t i = 0; i < made->count; i++)
        if (made->steps[i].faults & unwanted)
            return true;
    return false;
}

static void write_program(const task *work, const program *made) {
    graze_encoding_write_mark(work->source.encoding, work->result);
    if (made->text.count)
        graze_encoding_write(work->source.encoding, made->text.items, made->text.count, work->result);
}

static bool respell_and_write(delivery *run) {
    run->second = revision_begin(&run->first->result);
    bool is_safe = plan_respelling(run);
    if (is_safe) {
        mismatch found = revision_apply(&run->second);
        found.line = revision_origin(run->first, found.line)->line;
        is_safe = keeps_rule(run->work, found);
    }
    if (is_safe)
        write_program(run->work, &run->second.result);
    revision_free(&run->second);
    return is_safe;
}

bool deliver(task *work, revision *round, uint32_t unwanted, bool is_strict) {
    bool is_safe = keeps_rule(work, revision_apply(round));
    if (is_safe && has_unwanted_arcs(&round->result, unwanted))
        is_safe = respell_and_write(&(delivery){work, round, .unwanted = unwanted, .is_strict = is_strict});
    else if (is_safe)
        write_program(work, &round->result);
    return is_safe;
}
