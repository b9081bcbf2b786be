/* graze gcode repair */
#include "gcode/commands/task.h"
#include "gcode/write/rewriter.h"
#include "gcode/write/trace.h"

static const uint32_t unequal_radii = FAULT_RADII_DIFFER | FAULT_RADII_DIFFER_WIDELY;
static const uint32_t short_radius = FAULT_RADIUS_SHORT | FAULT_RADIUS_FAR_SHORT;
static const uint32_t mendable =
    unequal_radii | short_radius | FAULT_NEAR_HALF_CIRCLE | FAULT_NO_END | FAULT_IDLE_OFFSET;

static uint32_t faults_to_mend(const task *work, const step *move) {
    uint32_t faults = step_is_arc(move) ? move->faults & ~(uint32_t)FAULT_COMPENSATION : 0;
    return faults ? rules_faults_for(faults, work->controllers) : 0;
}

/* An arc whose R is too short has been read as a half circle already. */
static curve mended_path(const step *arc) {
    return arc->faults & unequal_radii ? curve_recentred(&arc->path) : arc->path;
}

/* The farthest that the new arc lies from the old circle through either end. Beyond a half circle it
 * passes both points of its own circle that lie in line with the two centres. */
static double path_shift(const step *arc) {
    if (!(arc->faults & unequal_radii))
        return arc->faults & short_radius ? arc->misfit : 0;
    curve mended = mended_path(arc);
    double difference = fabs(vec2_distance(arc->path.start, arc->path.centre) -
                             vec2_distance(arc->path.end, arc->path.centre));
    if (fabs(mended.turning) <= M_PI)
        return difference;
    return difference / 2 + vec2_distance(mended.centre, arc->path.centre) +
           fabs(curve_radius(&mended) - curve_radius(&arc->path));
}

/* A full circle's end must be printed as exactly its start. */
static bool can_print_position(const step *arc) {
    vec2 end = arc->path.end;
    vec2 printed = vec2_scale(point_on_grid(vec2_scale(end, 1 / step_unit(arc))), step_unit(arc));
    return (arc->flags & STEP_INCREMENTAL) ||
           (step_is_writable(arc) && vec2_equal(point_on_grid(printed), end));
}

/* Adds to the message why the arc cannot be mended, if so. */
static bool is_beyond_repair(const task *work, const step *arc, uint32_t faults, problem *cause) {
    const char *reason = NULL;
    if (faults & ~mendable)
        reason = "no new centre can mend that";
    else if ((arc->flags & STEP_ABSOLUTE_CENTRE) && (work->controllers & GRBL))
        reason = "no new centre can mend it for grbl under G90.1";
    else if ((arc->flags & STEP_PATH_UNKNOWN) || ((faults & FAULT_NO_END) && !can_print_position(arc)) ||
             ((arc->flags & STEP_ABSOLUTE_CENTRE) && !step_is_writable(arc)))
        reason = "the exact position at which it starts is unknown";
    else if ((faults & FAULT_NO_END) && (arc->flags & STEP_DOUBTFUL) && !(arc->flags & STEP_INCREMENTAL))
        reason = "where it starts depends on a line that begins with /";
    if (reason) {
        problem_append(cause, "; %s", reason);
        return true;
    }
    double shift = path_shift(arc);
    if (shift <= work->limit * (1 + 1e-6) + 1e-9)
        return false;
    problem_append(cause, "; mending it would move the path by ");
    describe_length(cause, arc, shift);
    problem_append(cause, ", more than the --limit of ");
    describe_length(cause, arc, work->limit);
    return true;
}

static size_t report_mistakes(task *work) {
    size_t mistakes = 0;
    for (size_t i = 0; i < work->source.count; i++) {
        const step *move = &work->source.steps[i];
        uint32_t faults = faults_to_mend(work, move);
        if (!faults)
            continue;
        problem cause = {""};
        rules_explain(&cause, move, faults, work->controllers);
        if (!is_beyond_repair(work, move, faults, &cause))
            continue;
        mistakes++;
        task_tell(work, move, "%s", cause.message);
        plot_mark(&work->drawing, MARK_FINDING, move, trace_end(move));
    }
    return mistakes;
}

static void warn_of_the_rest(const task *work, const step *move) {
    uint32_t faults = step_is_arc(move) ? move->faults & FAULT_COMPENSATION : move->faults;
    if (faults && rules_faults_for(faults, work->controllers)) {
        problem cause = {""};
        rules_explain(&cause, move, faults, work->controllers);
        task_tell(work, move, "warning: left as it is: %s", cause.message);
    }
    if (step_is_arc(move) && (move->flags & STEP_PATH_UNKNOWN))
        task_tell(work, move, "unchecked: the arc starts at an unknown position");
}

int gcode_repair(task *work) {
    const program *source = &work->source;
    size_t mistakes = report_mistakes(work);
    if (mistakes) {
        task_summarise(work, "%zu arc%s cannot be repaired; nothing was written", mistakes, plural(mistakes));
        return EXIT_FOUND;
    }
    rewriter writer = {.source = source, .file = work->result};
    writer.record = work->drawing.is_wanted ? &work->drawing.strokes : NULL;
    size_t repaired = 0;
    const step *farthest = NULL;
    for (size_t i = 0; i < source->count; i++) {
        const step *move = &source->steps[i];
        warn_of_the_rest(work, move);
        if (!faults_to_mend(work, move))
            continue;
        repaired++;
        farthest = farthest && path_shift(farthest) >= path_shift(move) ? farthest : move;
        rewriter_put(&writer, (stroke){mended_path(move), (uint32_t)i, STROKE_INSTEAD});
        plot_mark(&work->drawing, MARK_MENDED, move, trace_end(move));
    }
    rewriter_finish(&writer);
    problem shift = {""};
    if (farthest) {
        problem_set(&shift, "; the path moved by at most ");
        describe_length(&shift, farthest, path_shift(farthest));
    }
    task_summarise(work, "repaired %zu of %zu arc%s%s", repaired, source->arc_count,
                   plural(source->arc_count), shift.message);
    return EXIT_DONE;
}
