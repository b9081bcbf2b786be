#include "gcode/commands/keep_out.h"

#include "gcode/compensation/offset.h"
#include "gcode/geometry/discs.h"
#include "gcode/write/trace.h"

#include <stdlib.h>

enum { LEGS_A_ROUND = 1 << 14 };

/* A tool that only touches a clamp, to within this, is not in it. */
static const double touch = 1e-9;

typedef struct survey {
    const task *work;
    bool has_offsets; /* The path under G41 and G42 is known. */
    clearance *clearances;
    discs clamps;
    double highest_top, mean_radius;
    prober *queue;
    leg legs[LEGS_A_ROUND];
    size_t leg_count;
} survey;

static clearance *clearance_of(const survey *site, const step *move) {
    return &site->clearances[move - site->work->source.steps];
}

static bool has_height(const step *move, bool is_end_only) {
    return (is_end_only ? move->known_at_end : move->known_at_start) & AXIS_Z;
}

/* Where a move's path is unknown, the point at which it ends may not be. */
static bool is_end_only(const step *move) {
    return !step_has_path(move) || (move->known_at_start & AXES_XY) != AXES_XY;
}

/* Then all that is known is that the tool's edge runs along the programmed path. */
static bool is_offset_unknown(const survey *site, const step *move) {
    return !site->has_offsets && (move->side || (move->flags & STEP_ENDS_COMPENSATION));
}

static void note_entry(void *context, pair_tag tag, vec2 point) {
    (void)point;
    const survey *site = context;
    const step *move = site->legs[tag.first].move;
    clearance *verdict = clearance_of(site, move);
    if (site->legs[tag.first].start_z == -INFINITY && site->work->drawing.clamps[tag.second].top < INFINITY) {
        verdict->is_unchecked = true;
        return;
    }
    verdict->enters_more |= verdict->clamp != NO_CLAMP && verdict->clamp != tag.second;
    verdict->clamp = tag.second < verdict->clamp ? tag.second : verdict->clamp;
}

static void probe_clamp(void *context, pair_tag tag) {
    const survey *site = context;
    const leg *moving = &site->legs[tag.first];
    const clamp *obstacle = &site->work->drawing.clamps[tag.second];
    bool starts_above = moving->start_z > obstacle->top, ends_above = moving->end_z > obstacle->top;
    double tool_radius = is_offset_unknown(site, moving->move) ? 0 : site->work->tool_diameter / 2;
    double reach = obstacle->radius + tool_radius - touch;
    if ((starts_above && ends_above) || reach <= 0)
        return;
    curve below = moving->path;
    if (starts_above || ends_above) {
        double level = (obstacle->top - moving->start_z) / (moving->end_z - moving->start_z);
        below = curve_part(&below, starts_above ? level : 0, ends_above ? level : 1);
    }
    curve centre = curve_line(obstacle->centre, obstacle->centre);
    probe_nearness(site->queue, &below, &centre, reach, tag);
}

static void probe_legs(survey *site) {
    double total = 0;
    for (size_t i = 0; i < site->leg_count; i++)
        total += curve_length(&site->legs[i].path);
    double piece = discs_piece_length(total, site->leg_count, site->mean_radius);
    discs cover = {0};
    for (size_t i = 0; i < site->leg_count; i++)
        discs_cover(&cover, &site->legs[i].path, piece, site->work->tool_diameter / 2, (uint32_t)i);
    discs_visit_pairs(&cover, &site->clamps, probe_clamp, site);
    prober_flush(site->queue);
    discs_free(&cover);
    site->leg_count = 0;
}

/* A leg at an unknown height is tried as if it were low. */
static void add_leg(survey *site, leg next, bool is_height_known) {
    if (!is_height_known)
        next.start_z = next.end_z = -INFINITY;
    if (fmin(next.start_z, next.end_z) > site->highest_top)
        return;
    site->legs[site->leg_count++] = next;
    if (site->leg_count == LEGS_A_ROUND)
        probe_legs(site);
}

static void add_known_leg(void *context, const leg *next) {
    if (!is_end_only(next->move))
        add_leg(context, *next, has_height(next->move, false));
}

static void add_doubtful_step(survey *site, const step *move) {
    bool is_whole = move->kind == STEP_MOVE && !is_end_only(move) && !is_offset_unknown(site, move);
    bool stays_clear = move->kind == STEP_MOVE && step_is_in_xy(move) && has_height(move, false) &&
                       fmin(move->start_depth, move->end_depth) > site->highest_top;
    clearance_of(site, move)->is_unchecked |= !is_whole && !stays_clear;
    bool has_end = (move->known_at_end & AXES_XY) == AXES_XY && step_is_in_xy(move) && !move->side;
    if (has_end && (!is_whole || !has_height(move, false)))
        add_leg(site,
                (leg){curve_line(move->path.end, move->path.end), move->end_depth, move->end_depth, move},
                has_height(move, true));
}

clearance *keep_out_check(task *work) {
    const program *source = &work->source;
    survey *site = allocate(1, sizeof *site);
    clearance *clearances = allocate(source->count, sizeof *clearances);
    site->work = work;
    site->clearances = clearances;
    site->queue = prober_create(note_entry, site);
    site->highest_top = -INFINITY;
    for (size_t i = 0; i < work->drawing.clamp_count; i++) {
        const clamp *obstacle = &work->drawing.clamps[i];
        discs_add(&site->clamps, obstacle->centre, obstacle->radius, (uint32_t)i);
        site->highest_top = fmax(site->highest_top, obstacle->top);
        site->mean_radius += obstacle->radius / (double)work->drawing.clamp_count;
    }
    for (size_t i = 0; i < source->count; i++)
        clearances[i].clamp = NO_CLAMP;

    offset_plan plan = {0};
    site->has_offsets = work->tool_diameter > 0 &&
                        offset_make(&plan, source, work->tool_diameter / 2, &(problem){""}) &&
                        !plan.misfit_count;
    if (site->has_offsets) {
        work->drawing.strokes = plan.strokes;
        plan.strokes = (stroke_list){0};
    }
    offset_free(&plan);
    trace_program(source, &work->drawing.strokes, add_known_leg, site);
    for (size_t i = 0; i < source->count && work->drawing.clamp_count; i++)
        if (source->steps[i].kind != STEP_NOTE)
            add_doubtful_step(site, &source->steps[i]);
    probe_legs(site);
    discs_free(&site->clamps);
    free(site->queue);
    free(site);
    return clearances;
}
