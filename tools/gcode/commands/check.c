/* graze gcode check, and draw, which shows the same findings. */
#include "common/notice.h"
#include "common/progress.h"
#include "gcode/commands/clamps.h"
#include "gcode/commands/findings.h"
#include "gcode/commands/keep_out.h"
#include "gcode/read/cutter.h"
#include "gcode/write/travel.h"

#include <stdlib.h>

typedef struct counters {
    size_t findings, unchecked;
} counters;

static void report(task *work, const step *where, const problem *cause, counters *counts) {
    counts->findings++;
    progress_clear();
    fprintf(work->result, "%s:%u: %s\n", work->source.name, (unsigned)where->line, cause->message);
    if (where->kind == STEP_MOVE || (where->known_at_end & AXES_XY) == AXES_XY)
        plot_mark(&work->drawing, MARK_FINDING, where, trace_end(where));
}

static void report_entry(task *work, const step *move, clearance verdict, counters *counts) {
    const clamp *entered = &work->drawing.clamps[verdict.clamp];
    problem cause;
    graze_problem_set(&cause, "the %s brings the tool into the keep-out circle at X%.10g Y%.10g (%s:%zu)%s",
                      move->motion == MOTION_RAPID ? "rapid move" : "move",
                      entered->centre.x / step_unit(move), entered->centre.y / step_unit(move),
                      work->keep_out_path, entered->line, verdict.enters_more ? ", and into others" : "");
    report(work, move, &cause, counts);
}

static const char *why_unchecked(const program *source, const step *move, const clearance *verdict) {
    bool is_in_doubt = verdict && verdict->is_unchecked && verdict->clamp == NO_CLAMP;
    if (step_is_arc(move) && (move->flags & STEP_PATH_UNKNOWN))
        return "the arc starts at an unknown position";
    if (!is_in_doubt)
        return NULL;
    if (travel_placed_axes(source, move) != AXES_XYZ)
        return "the origin has moved, and the program does not say how far";
    if (move->kind == STEP_JUMP && move->known_at_end != AXES_XYZ)
        return "the move goes to a position on the machine, which is unknown";
    if (move->kind == STEP_JUMP || move->known_at_start != AXES_XYZ)
        return "the move starts at an unknown position";
    if (move->kind == STEP_CYCLE)
        return "the path of this cycle is unknown";
    if (move->faults & FAULTS_SHAPELESS)
        return "the arc has no path";
    return "the tool's position under G41 or G42 is unknown; that takes a --tool-diameter with which "
           "the program can be compensated";
}

static void check_step(task *work, findings *found, const step *move, const clearance *verdict,
                       counters *counts) {
    problem cause;
    if (findings_explain(found, move, &cause))
        report(work, move, &cause, counts);
    if (verdict && verdict->clamp != NO_CLAMP)
        report_entry(work, move, *verdict, counts);
    const char *reason = why_unchecked(&work->source, move, verdict);
    if (reason) {
        counts->unchecked++;
        task_tell(work, move, "unchecked: %s", reason);
    }
}

static void check_cutter(task *work) {
    if (!(work->controllers & LINUXCNC))
        return;
    cutter_doubts doubts = cutter_check(&work->source, work->tool_diameter);
    const struct {
        uint32_t line;
        const char *text;
    } notes[] = {
        {doubts.unknown_size, "note: the tool's size is unknown, so it is not checked that it fits; "
                              "--tool-diameter gives that of one tool"},
        {doubts.new_units, "warning: the units have changed under G41 or G42, so LinuxCNC may misjudge the "
                           "next corner and stop; change them after G40"},
        {doubts.looping_entry, "warning: the entry arc is too short or too flat for the tool, so LinuxCNC "
                               "cuts a loop, or stops at the next corner; enter with a straight move"},
    };
    for (size_t i = 0; i < LENGTH_OF(notes) && work->controllers == LINUXCNC; i++)
        if (notes[i].line)
            task_tell(work, &(step){.line = notes[i].line}, "%s", notes[i].text);
}

int gcode_check(task *work) {
    const program *source = &work->source;
    if (work->keep_out_path && !clamps_read(work))
        return EXIT_REFUSED;
    clearance *clearances = work->keep_out_path ? keep_out_check(work) : NULL;
    check_cutter(work);
    counters counts = {0};
    findings found = {.work = work};
    for (size_t i = 0; i < source->count; i++)
        check_step(work, &found, &source->steps[i], clearances ? &clearances[i] : NULL, &counts);
    free(clearances);
    findings_note_the_rest(&found);
    problem unchecked = {0};
    if (counts.unchecked)
        graze_problem_set(&unchecked, ", %zu move%s unchecked", counts.unchecked, plural(counts.unchecked));
    task_summarise(work, "%zu move%s with %zu arc%s: %zu finding%s%s", source->move_count,
                   plural(source->move_count), source->arc_count, plural(source->arc_count), counts.findings,
                   plural(counts.findings), unchecked.message);
    return counts.findings ? EXIT_FOUND : EXIT_DONE;
}

void gcode_check_beginning(task *work) {
    check_cutter(work);
    findings found = {.work = work};
    problem cause;
    for (size_t i = 0; i < work->source.count; i++)
        if (findings_explain(&found, &work->source.steps[i], &cause))
            task_tell(work, &work->source.steps[i], "%s", cause.message);
}

typedef struct census {
    const step *last_drawn;
    size_t drawn;
} census;

static void count_drawn(void *context, const passage *next) {
    census *moves = context;
    if (!next->has_shape || next->way.move == moves->last_drawn)
        return;
    moves->drawn++;
    moves->last_drawn = next->way.move;
}

int gcode_draw(task *work) {
    const program *source = &work->source;
    line_counter passed = source->passed_over;
    if (passed.count && !source->move_count) {
        graze_problem_set_at(&work->why, source->name, passed.first,
                             "this is not G-code, and no line is a move");
        return EXIT_REFUSED;
    }
    if (passed.count)
        task_tell(work, &(step){.line = (uint32_t)passed.first},
                  "warning: passed over as a printer's own command (%zu line%s in all); any moves that those "
                  "make are not drawn",
                  passed.count, plural(passed.count));
    work->drawing.is_wanted = true;
    bool has_told = false;
    for (const step *move = source->steps; move != source->steps + source->count; move++) {
        if (step_is_arc(move) &&
            rules_faults_for(move->faults & ~(uint32_t)FAULT_COMPENSATION, step_controllers(move)))
            plot_mark(&work->drawing, MARK_FINDING, move, trace_end(move));
        if (has_told || move->kind == STEP_NOTE || (travel_placed_axes(source, move) & AXES_XY) == AXES_XY)
            continue;
        task_tell(
            work, move,
            "note: the origin has moved, and the program does not say how far; it is drawn where it was");
        has_told = true;
    }
    if (source->noted.section_count && fabs(section_diameter(source->noted.sections)) > 0)
        follow_compensation(work);
    plot_write(&work->drawing, source, work->result);
    census moves = {0};
    travel_follow(source, &(stroke_list){0}, count_drawn, &moves);
    task_summarise(work, "%zu move%s drawn, %zu left out for an unknown path, %zu arc%s marked", moves.drawn,
                   plural(moves.drawn), source->move_count - moves.drawn, work->drawing.mark_count,
                   plural(work->drawing.mark_count));
    return EXIT_DONE;
}
