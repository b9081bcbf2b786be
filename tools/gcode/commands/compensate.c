/* graze gcode compensate */
#include "common/notice.h"
#include "gcode/commands/deliver.h"
#include "gcode/compensation/gouge.h"
#include "gcode/compensation/offset_limits.h"

#include <stdlib.h>

enum { MOST_TOLD = 100 };

typedef struct counters {
    size_t gouges, warnings;
} counters;

static void report_misfit(task *work, const misfit *found, counters *counts) {
    const step *move = found->move;
    plot_mark(&work->drawing, MARK_FINDING, move,
              curve_point(&move->path, found->kind == MISFIT_CORNER ? 0 : 0.5));
    if (counts->gouges++ >= MOST_TOLD)
        return;
    problem cause;
    if (found->kind == MISFIT_TIGHT_ARC) {
        graze_problem_set(&cause, "the tool is too large for this inside arc, whose radius is ");
        describe_length(&cause, move, curve_radius(&move->path));
    } else if (found->kind == MISFIT_CORNER) {
        graze_problem_set(&cause, "the tool does not fit into the corner between line %u and this move",
                          (unsigned)found->other->line);
    } else if (found->kind == MISFIT_ENTRY_ARC) {
        graze_problem_set(&cause, "this arc cannot lead the tool to its offset; enter with a straight move");
    } else {
        graze_problem_set(&cause, "this move is too short for the tool to follow it into an inside corner");
    }
    task_tell(work, move, "gouge: %s", cause.message);
}

static void report_gouge(task *work, const gouge *found, counters *counts) {
    plot_mark(&work->drawing, found->is_lead ? MARK_WARNING : MARK_FINDING, found->cutter, found->at);
    if ((found->is_lead ? counts->warnings++ : counts->gouges++) >= MOST_TOLD)
        return;
    problem depth = {0};
    describe_length(&depth, found->cutter, found->depth);
    task_tell(work, found->cutter, "%s cuts %s into the part at line %u",
              found->is_lead ? "warning: this lead" : "gouge: the tool", depth.message,
              (unsigned)found->wall->line);
}

static counters report(task *work, const offset_plan *plan, const gouge_list *gouges) {
    counters counts = {0};
    size_t told = 0;
    for (size_t i = 0; i <= gouges->count; i++) {
        bool is_last = i == gouges->count;
        for (; told < plan->misfit_count && (is_last || plan->misfits[told].move <= gouges->items[i].cutter);
             told++)
            report_misfit(work, &plan->misfits[told], &counts);
        if (!is_last)
            report_gouge(work, &gouges->items[i], &counts);
    }
    return counts;
}

static void append_count(problem *text, size_t count, const char *noun, const char *rest) {
    if (count)
        graze_problem_append(text, "; %zu %s%s%s", count, noun, plural(count), rest);
}

static void summarise(const task *work, const offset_plan *plan, const gouge_list *gouges, counters counts) {
    problem text;
    graze_problem_set(&text, "offset %zu move%s, around %zu outside and into %zu inside corner%s",
                      plan->move_count, plural(plan->move_count), plan->outside_corners, plan->inside_corners,
                      plural(plan->inside_corners));
    append_count(&text, plan->skipped_moves, "move", " too deep in a corner for the tool to reach");
    append_count(&text, gouges->sloping_moves, "sloping move", " checked as seen from above");
    append_count(&text, counts.warnings, "warning", "");
    task_summarise(work, "%s", text.message);
}

/* The program may give the diameter of a reground tool, or only its wear. */
static size_t warn_of_other_diameter(const task *work) {
    const g41_section *first = work->source.noted.sections;
    if (!work->source.noted.section_count ||
        !(fabs(fabs(first->diameter) - work->tool_diameter) > GOUGE_DEPTH))
        return 0;
    const step *where = work->source.steps;
    while (where->line < first->line)
        where++;
    problem given = {0};
    describe_length(&given, where, fabs(first->diameter));
    task_tell(work, where, "warning: D gives a diameter of %s, but --tool-diameter is used", given.message);
    return 1;
}

static int follow_plan(task *work, const offset_plan *plan, revision *round) {
    gouge_list gouges = {0};
    gouges_find(&gouges, &work->source, &round->wanted.strokes, work->tool_diameter / 2);
    size_t warnings = warn_of_other_diameter(work);
    counters counts = report(work, plan, &gouges);
    counts.warnings += warnings;
    bool is_written = !counts.gouges && deliver(work, round, FAULTS_OF_ROUNDING, false);
    if (is_written)
        summarise(work, plan, &gouges, counts);
    else if (counts.gouges)
        task_summarise(work, "%zu gouge%s%s; nothing was written", counts.gouges, plural(counts.gouges),
                       counts.gouges > MOST_TOLD ? ", of which the first are listed" : "");
    free(gouges.items);
    return is_written ? EXIT_DONE : EXIT_FOUND;
}

int gcode_compensate(task *work) {
    if (task_has_broken_arcs(work, true))
        return EXIT_FOUND;
    revision round = revision_begin(&work->source);
    offset_plan plan = {0};
    int status = EXIT_REFUSED;
    if (offset_make(&plan, &work->source, work->tool_diameter / 2, &work->why) &&
        (!round.skipping || offset_is_possible(round.skipping, &work->why))) {
        round.wanted = (changes){.strokes = plan.strokes, .removes_compensation = true};
        plan.strokes = (stroke_list){0};
        status = follow_plan(work, &plan, &round);
    }
    task_draw_strokes(work, &round.wanted.strokes);
    offset_free(&plan);
    revision_free(&round);
    return status;
}
