/* graze gcode repair */
#include "common/notice.h"
#include "gcode/commands/deliver.h"
#include "gcode/read/arc_words.h"
#include "gcode/write/trace.h"

static const uint32_t unequal_radii = FAULT_RADII_DIFFER | FAULT_RADII_DIFFER_WIDELY;
static const uint32_t short_radius = FAULT_RADIUS_SHORT | FAULT_RADIUS_FAR_SHORT;
/* deliver() mends these faults, after all other changes. */
static const uint32_t respelled = FAULT_DOUBTFUL_SWEEP | FAULT_TURNS;
static const uint32_t mendable = unequal_radii | short_radius | respelled | FAULT_NEAR_HALF_CIRCLE |
                                 FAULT_NO_END | FAULT_IDLE_OFFSET | FAULT_ABSOLUTE_CENTRE | FAULT_LONG_LINE;

/* In millimetres. An arc about a centre so near is no more than a straight move. */
static const double no_radius = 0.002;

static uint32_t faults_to_mend(const task *work, const step *move) {
    uint32_t faults = step_is_arc(move) ? move->faults & ~(uint32_t)FAULT_COMPENSATION : 0;
    return faults ? rules_faults_for(faults, work->controllers & step_controllers(move)) : 0;
}

/* The arc with its harmless faults cleared: an R that agrees with the centre on the same line, or a radius of
 * zero at both ends. */
static step as_meant(const task *work, const step *arc) {
    step meant = *arc;
    if ((arc->faults & FAULT_NO_RADIUS) && curve_radius(&arc->path) < no_radius) {
        meant.faults &= FAULT_ABSOLUTE_CENTRE | FAULT_LONG_LINE | FAULT_FOREIGN_OFFSET;
        meant.path = curve_line(arc->path.start, arc->path.end);
    }
    if (!(arc->faults & FAULT_TWO_CENTRES))
        return meant;
    text_line line = program_line(&work->source, arc);
    block words;
    problem unused;
    block_parse(&words, line.text, line.length, &unused);
    double radius = block_value(&words, 'R') * step_unit(arc);
    words.letters &= ~LETTER('R');
    meant.faults &= ~(uint32_t)FAULT_TWO_CENTRES;
    arc_read_words(&meant, &words, arc->faults & FAULT_TURNS, 0, &unused);
    double beyond_half = fmod(fabs(meant.path.turning) - 1e-9, 2 * PI) - PI;
    bool agrees = fabs(fabs(radius) - curve_radius(&meant.path)) <= work->limit &&
                  (fabs(beyond_half) < 0.01 || (beyond_half > 0) == (radius < 0));
    return agrees ? meant : *arc;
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
    if (fabs(mended.turning) <= PI)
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
static bool is_beyond_repair(const task *work, const step *arc, bool is_steady, problem *cause) {
    uint32_t faults = faults_to_mend(work, arc);
    const char *reason = NULL;
    if ((faults & ~mendable) || (arc->faults & FAULTS_SHAPELESS & ~FAULT_FOREIGN_OFFSET))
        reason = "no new centre can mend that";
    else if ((arc->flags & STEP_PATH_UNKNOWN) || ((faults & FAULT_NO_END) && !can_print_position(arc)) ||
             ((arc->flags & STEP_ABSOLUTE_CENTRE) && !step_is_writable(arc)))
        reason = "the exact position at which it starts is unknown";
    else if ((faults & FAULT_NO_END) && !is_steady)
        reason = "where it starts depends on a line that begins with /";
    if (reason) {
        graze_problem_append(cause, "; %s", reason);
        return true;
    }
    double shift = path_shift(arc);
    if (shift <= work->limit * (1 + 1e-6) + 1e-9)
        return false;
    graze_problem_append(cause, "; mending it would move the path by ");
    describe_length(cause, arc, shift);
    graze_problem_append(cause, ", more than the --limit of ");
    describe_length(cause, arc, work->limit);
    return true;
}

/* A circle with no axis words keeps its shape wherever it starts. Once axis words are added it does not, so
 * its start must be the same with block delete on and off. */
static bool starts_steadily(const revision *round, const step *arc) {
    const step *twin = revision_twin(round, arc);
    return !twin || (arc->flags & twin->flags & STEP_INCREMENTAL) ||
           vec2_equal(arc->path.start, twin->path.start);
}

typedef struct counters {
    size_t mistakes, repaired;
    const step *farthest;
    double shift;
} counters;

static void plan_arc(task *work, revision *round, const step *arc, counters *counts) {
    step meant = as_meant(work, arc);
    uint32_t faults = faults_to_mend(work, arc);
    problem reason = {0}, cause = {0};
    if (is_beyond_repair(work, &meant, starts_steadily(round, arc), &reason)) {
        counts->mistakes++;
        rules_explain(&cause, arc, faults, work->controllers);
        task_tell(work, arc, "%s%s", cause.message, reason.message);
        plot_mark(&work->drawing, MARK_FINDING, arc, trace_end(arc));
        return;
    }
    counts->repaired++;
    if (!counts->farthest || path_shift(&meant) > counts->shift) {
        counts->farthest = arc;
        counts->shift = path_shift(&meant);
    }
    if (faults & ~respelled)
        strokes_add(&round->wanted.strokes,
                    (stroke){mended_path(&meant), (uint32_t)(arc - work->source.steps), STROKE_INSTEAD, 0});
}

static void warn_of_the_rest(const task *work, const step *move) {
    uint32_t faults =
        move->faults & (step_is_arc(move) ? FAULT_COMPENSATION : ~(uint32_t)FAULT_ABSOLUTE_CENTRE);
    if (faults && rules_faults_for(faults, work->controllers)) {
        problem cause = {0};
        rules_explain(&cause, move, faults, work->controllers);
        task_tell(work, move, "warning: left as it is: %s", cause.message);
    }
    if (step_is_arc(move) && (move->flags & STEP_PATH_UNKNOWN))
        task_tell(work, move, "unchecked: the arc starts at an unknown position");
}

static bool write_repairs(task *work, revision *round, const counters *counts) {
    const program *source = &work->source;
    for (size_t i = 0; i < source->count; i++)
        warn_of_the_rest(work, &source->steps[i]);
    if (!deliver(work, round, rules_faults_for(FAULTS_OF_ROUNDING | FAULT_TURNS, work->controllers), true))
        return false;
    for (const step *move = source->steps; move != source->steps + source->count; move++)
        if (faults_to_mend(work, move))
            plot_mark(&work->drawing, MARK_MENDED, move, trace_end(move));
    task_draw_strokes(work, &round->wanted.strokes);
    problem shift = {0};
    if (counts->farthest) {
        graze_problem_set(&shift, "; the path moved by at most ");
        describe_length(&shift, counts->farthest, counts->shift);
    }
    task_summarise(work, "repaired %zu of %zu arc%s%s", counts->repaired, source->arc_count,
                   plural(source->arc_count), shift.message);
    return true;
}

int gcode_repair(task *work) {
    revision round = revision_begin(&work->source);
    round.wanted = (changes){.makes_centres_relative = work->controllers & GRBL, .leeway = work->limit};
    counters counts = {0};
    for (size_t i = 0; i < work->source.count; i++)
        if (faults_to_mend(work, &work->source.steps[i]))
            plan_arc(work, &round, &work->source.steps[i], &counts);
    if (counts.mistakes)
        task_summarise(work, "%zu arc%s cannot be repaired; nothing was written", counts.mistakes,
                       plural(counts.mistakes));
    bool is_written = !counts.mistakes && write_repairs(work, &round, &counts);
    revision_free(&round);
    return is_written ? EXIT_DONE : EXIT_FOUND;
}
