/* graze gcode check, and draw, which shows the same findings. */
#include "common/progress.h"
#include "gcode/commands/clamps.h"
#include "gcode/commands/keep_out.h"
#include "gcode/write/trace.h"

#include <stdlib.h>

typedef struct tally {
    size_t findings, unchecked;
} tally;

static void report(task *work, const step *where, const problem *cause, tally *counts) {
    counts->findings++;
    progress_clear();
    fprintf(work->result, "%s:%u: %s\n", work->source.name, (unsigned)where->line, cause->message);
    if (where->kind == STEP_MOVE || where->kind == STEP_CYCLE)
        plot_mark(&work->drawing, MARK_FINDING, where, trace_end(where));
}

static void report_faults(task *work, const step *where, tally *counts) {
    if (!rules_faults_for(where->faults, work->controllers))
        return;
    problem cause = {""};
    rules_explain(&cause, where, where->faults, work->controllers);
    report(work, where, &cause, counts);
}

static void report_entry(task *work, const step *move, clearance verdict, tally *counts) {
    const clamp *entered = &work->drawing.clamps[verdict.clamp];
    problem cause;
    problem_set(&cause, "the %s brings the tool into the keep-out circle at X%.10g Y%.10g (%s:%zu)%s",
                move->motion == MOTION_RAPID ? "rapid move" : "move", entered->centre.x / step_unit(move),
                entered->centre.y / step_unit(move), work->keep_out_path, entered->line,
                verdict.enters_more ? ", and into others" : "");
    report(work, move, &cause, counts);
}

static const char *why_unchecked(const step *move, const clearance *verdict) {
    bool is_in_doubt = verdict && verdict->is_unchecked && verdict->clamp == NO_CLAMP;
    if (step_is_arc(move) && (move->flags & STEP_PATH_UNKNOWN))
        return "the arc starts at an unknown position";
    if (!is_in_doubt)
        return NULL;
    if (move->kind != STEP_MOVE)
        return move->kind == STEP_JUMP ? "the move goes to a position on the machine, which is unknown"
                                       : "the path of a cycle, probe or spline is unknown";
    if (move->known_at_start != AXES_XYZ)
        return "the move starts at an unknown position";
    if (move->faults & FAULTS_SHAPELESS)
        return "the arc has no path";
    return "the tool's position under G41 or G42 is unknown; that takes a --tool-diameter with which "
           "the program can be compensated";
}

static void check_step(task *work, const step *move, const clearance *verdict, tally *counts) {
    if (move->faults)
        report_faults(work, move, counts);
    if (verdict && verdict->clamp != NO_CLAMP)
        report_entry(work, move, *verdict, counts);
    const char *reason = why_unchecked(move, verdict);
    if (reason) {
        counts->unchecked++;
        task_tell(work, move, "unchecked: %s", reason);
    }
}

int gcode_check(task *work) {
    const program *source = &work->source;
    if (work->keep_out_path && !clamps_read(work))
        return EXIT_REFUSED;
    clearance *clearances = work->keep_out_path ? keep_out_check(work) : NULL;
    tally counts = {0};
    for (size_t i = 0; i < source->count; i++)
        check_step(work, &source->steps[i], clearances ? &clearances[i] : NULL, &counts);
    free(clearances);
    problem unchecked = {""};
    if (counts.unchecked)
        problem_set(&unchecked, ", %zu move%s unchecked", counts.unchecked, plural(counts.unchecked));
    task_summarise(work, "%zu move%s with %zu arc%s: %zu finding%s%s", source->move_count,
                   plural(source->move_count), source->arc_count, plural(source->arc_count), counts.findings,
                   plural(counts.findings), unchecked.message);
    return counts.findings ? EXIT_FOUND : EXIT_DONE;
}

int gcode_draw(task *work) {
    const program *source = &work->source;
    size_t hidden = 0;
    work->drawing.is_wanted = true;
    for (size_t i = 0; i < source->count; i++) {
        const step *move = &source->steps[i];
        hidden += move->kind != STEP_NOTE && !step_has_path(move);
        if (step_is_arc(move) && (move->faults & ~(uint32_t)FAULT_COMPENSATION))
            plot_mark(&work->drawing, MARK_FINDING, move, trace_end(move));
    }
    plot_write(&work->drawing, source, work->result);
    task_summarise(work, "%zu move%s drawn, %zu left out for an unknown path, %zu arc%s marked",
                   source->move_count - hidden, plural(source->move_count - hidden), hidden,
                   work->drawing.mark_count, plural(work->drawing.mark_count));
    return EXIT_DONE;
}
