#include "gcode/commands/keep_out.h"

#include "gcode/compensation/offset.h"
#include "gcode/geometry/edges.h"
#include "gcode/write/travel.h"

#include <stdlib.h>

enum { LEGS_A_ROUND = 1 << 14 };

/* A tool that only touches a clamp, to within this, is not in it. */
static const double touch = 1e-9;
/* More than an arc whose radii differ lies from its edges. */
static const double margin = 0.1;

typedef struct survey {
    const task *work;
    bool has_offsets; /* The path under G41 and G42 is known. */
    clearance *clearances;
    graze_circles_f64 reaches; /* Around each clamp, for the tool's centre. */
    double highest_top;
    leg legs[LEGS_A_ROUND];
    size_t leg_count;
} survey;

static clearance *clearance_of(const survey *site, const step *move) {
    return &site->clearances[move - site->work->source.steps];
}

/* Then all that is known is that the tool's edge runs along the programmed path. */
static bool is_offset_unknown(const survey *site, const step *move) {
    return !site->has_offsets && (move->side || (move->flags & STEP_ENDS_COMPENSATION));
}

static void note_entry(const survey *site, const leg *moving, uint32_t entered) {
    clearance *verdict = clearance_of(site, moving->move);
    if (moving->start_z == -INFINITY && site->work->drawing.clamps[entered].top < INFINITY) {
        verdict->is_unchecked = true;
        return;
    }
    verdict->enters_more |= verdict->clamp != NO_CLAMP && verdict->clamp != entered;
    verdict->clamp = entered < verdict->clamp ? entered : verdict->clamp;
}

static void probe_clamp(void *context, const edge_meeting *near) {
    const survey *site = context;
    const leg *moving = &site->legs[near->second.owner];
    const clamp *obstacle = &site->work->drawing.clamps[near->first.owner];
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
    if (curve_distance(&below, obstacle->centre) <= reach)
        note_entry(site, moving, near->first.owner);
}

static void probe_legs(survey *site) {
    edge_list edges = {0};
    for (uint32_t i = 0; i < site->leg_count; i++)
        edges_add(&edges, &site->legs[i].path, i);
    edges_visit_touches(&site->reaches, &edges, probe_clamp, site);
    edges_free(&edges);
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

/* Where a path is unknown, the point at which it ends may not be. */
static void add_passage(void *context, const passage *next) {
    survey *site = context;
    const leg *way = &next->way;
    bool has_path = next->has_shape && (next->known_at_start & AXES_XY) == AXES_XY;
    bool has_heights = next->known_at_start & next->known_at_end & AXIS_Z;
    bool is_whole = has_path && !is_offset_unknown(site, way->move);
    bool stays_clear = has_heights && fmin(way->start_z, way->end_z) > site->highest_top;
    clearance_of(site, way->move)->is_unchecked |= !is_whole && !stays_clear;
    if (has_path)
        add_leg(site, *way, has_heights);
    if ((next->known_at_end & AXES_XY) == AXES_XY && !way->move->side && !(is_whole && has_heights))
        add_leg(site, (leg){curve_line(way->path.end, way->path.end), way->end_z, way->end_z, way->move},
                next->known_at_end & AXIS_Z);
}

bool follow_compensation(task *work) {
    const records *noted = &work->source.noted;
    if (!noted->stretch_count)
        return true;
    double given = fabs(stretch_diameter(noted->stretches));
    offset_plan plan = {0};
    bool is_known =
        offset_make(&plan, &work->source, (isnan(given) ? work->tool_diameter : given) / 2, &(problem){0}) &&
        !plan.misfit_count;
    if (is_known) {
        work->drawing.strokes = plan.strokes;
        plan.strokes = (stroke_list){0};
    }
    offset_free(&plan);
    return is_known;
}

clearance *keep_out_check(task *work) {
    const program *source = &work->source;
    survey *site = allocate(1, sizeof *site);
    clearance *clearances = allocate(source->count, sizeof *clearances);
    site->work = work;
    site->clearances = clearances;
    size_t count = work->drawing.clamp_count;
    double *x = allocate(3 * count, sizeof *x), *y = x + count, *r = y + count;
    site->reaches = (graze_circles_f64){x, y, r, count};
    site->highest_top = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        const clamp *obstacle = &work->drawing.clamps[i];
        x[i] = obstacle->centre.x;
        y[i] = obstacle->centre.y;
        r[i] = obstacle->radius + work->tool_diameter / 2 + margin;
        site->highest_top = fmax(site->highest_top, obstacle->top);
    }
    for (size_t i = 0; i < source->count; i++)
        clearances[i].clamp = NO_CLAMP;

    site->has_offsets = work->tool_diameter > 0 && follow_compensation(work);
    if (work->drawing.clamp_count)
        travel_follow(source, &work->drawing.strokes, add_passage, site);
    probe_legs(site);
    free(x);
    free(site);
    return clearances;
}
