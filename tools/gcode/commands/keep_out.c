#include "gcode/commands/keep_out.h"

#include "gcode/compensation/offset.h"
#include "gcode/geometry/edges.h"
#include "gcode/write/travel.h"

#include <stdlib.h>

enum { EDGES_PER_BATCH = 1 << 14 };

/* A tool that only touches a clamp, to within this, is not in it. */
static const double touch = 1e-9;
/* In millimetres: a bound on how far an arc with unequal radii lies from the edges that stand in for it. */
static const double margin = 0.1;

typedef struct clamp_check {
    const task *work;
    bool has_offsets; /* The path under G41 and G42 is known. */
    clearance *clearances;
    graze_circles_f64 reaches; /* Around each clamp, for the tool's centre. */
    double highest_top;
    traced_edge batch[EDGES_PER_BATCH];
    size_t batch_count;
} clamp_check;

static clearance *clearance_of(const clamp_check *check, const step *move) {
    return &check->clearances[move - check->work->source.steps];
}

/* Whether the tool's centre is unknown. Its edge still runs along the programmed path. */
static bool is_offset_unknown(const clamp_check *check, const step *move) {
    return !check->has_offsets && (move->side || (move->flags & STEP_ENDS_COMPENSATION));
}

static void note_entry(const clamp_check *check, const traced_edge *moving, uint32_t entered) {
    clearance *verdict = clearance_of(check, moving->move);
    if (moving->start_z == -INFINITY && check->work->drawing.clamps[entered].top < INFINITY) {
        verdict->is_unchecked = true;
        return;
    }
    verdict->enters_more |= verdict->clamp != NO_CLAMP && verdict->clamp != entered;
    verdict->clamp = entered < verdict->clamp ? entered : verdict->clamp;
}

static void test_clamp(void *context, const edge_contact *near) {
    const clamp_check *check = context;
    const traced_edge *moving = &check->batch[near->second.owner];
    const clamp *obstacle = &check->work->drawing.clamps[near->first.owner];
    bool starts_above = moving->start_z > obstacle->top, ends_above = moving->end_z > obstacle->top;
    double tool_radius = is_offset_unknown(check, moving->move) ? 0 : check->work->tool_diameter / 2;
    double reach = obstacle->radius + tool_radius - touch;
    if ((starts_above && ends_above) || reach <= 0)
        return;
    curve below = moving->path;
    if (starts_above || ends_above) {
        double level = (obstacle->top - moving->start_z) / (moving->end_z - moving->start_z);
        below = curve_part(&below, starts_above ? level : 0, ends_above ? level : 1);
    }
    if (curve_distance(&below, obstacle->centre) <= reach)
        note_entry(check, moving, near->first.owner);
}

static void test_batch(clamp_check *check) {
    edge_list edges = {0};
    for (uint32_t i = 0; i < check->batch_count; i++)
        edges_add(&edges, &check->batch[i].path, i);
    edges_visit_touches(&check->reaches, &edges, test_clamp, check);
    edges_free(&edges);
    check->batch_count = 0;
}

/* An edge at an unknown height is tested as if it were below every clamp's top. */
static void add_traced_edge(clamp_check *check, traced_edge next, bool is_height_known) {
    if (!is_height_known)
        next.start_z = next.end_z = -INFINITY;
    if (fmin(next.start_z, next.end_z) > check->highest_top)
        return;
    check->batch[check->batch_count++] = next;
    if (check->batch_count == EDGES_PER_BATCH)
        test_batch(check);
}

/* Even if a path is unknown, its end point may be known, and is then tested alone. */
static void add_passage(void *context, const passage *next) {
    clamp_check *check = context;
    const traced_edge *way = &next->way;
    bool has_path = next->has_shape && (next->known_at_start & AXES_XY) == AXES_XY;
    bool has_heights = next->known_at_start & next->known_at_end & AXIS_Z;
    bool is_whole = has_path && !is_offset_unknown(check, way->move);
    bool stays_clear = has_heights && fmin(way->start_z, way->end_z) > check->highest_top;
    clearance_of(check, way->move)->is_unchecked |= !is_whole && !stays_clear;
    if (has_path)
        add_traced_edge(check, *way, has_heights);
    if ((next->known_at_end & AXES_XY) == AXES_XY && !way->move->side && !(is_whole && has_heights))
        add_traced_edge(
            check, (traced_edge){curve_line(way->path.end, way->path.end), way->end_z, way->end_z, way->move},
            next->known_at_end & AXIS_Z);
}

bool follow_compensation(task *work) {
    const records *noted = &work->source.noted;
    if (!noted->section_count)
        return true;
    double given = fabs(section_diameter(noted->sections));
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
    clamp_check *check = allocate(1, sizeof *check);
    clearance *clearances = allocate(source->count, sizeof *clearances);
    check->work = work;
    check->clearances = clearances;
    size_t count = work->drawing.clamp_count;
    double *x = allocate(3 * count, sizeof *x), *y = x + count, *r = y + count;
    check->reaches = (graze_circles_f64){x, y, r, count};
    check->highest_top = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        const clamp *obstacle = &work->drawing.clamps[i];
        x[i] = obstacle->centre.x;
        y[i] = obstacle->centre.y;
        r[i] = obstacle->radius + work->tool_diameter / 2 + margin;
        check->highest_top = fmax(check->highest_top, obstacle->top);
    }
    for (size_t i = 0; i < source->count; i++)
        clearances[i].clamp = NO_CLAMP;

    check->has_offsets = work->tool_diameter > 0 && follow_compensation(work);
    if (work->drawing.clamp_count)
        travel_follow(source, &work->drawing.strokes, add_passage, check);
    test_batch(check);
    free(x);
    free(check);
    return clearances;
}
