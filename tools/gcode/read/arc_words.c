#include "gcode/read/arc_words.h"

#include "gcode/geometry/batch.h"
#include "gcode/read/rules.h"

enum { MOST_TURNS = 10000 };

static const double largest_radius = 1e9;

static double sense_of(const step *arc) { return arc->motion == MOTION_CW ? -1 : 1; }

static char offset_letter(const step *arc, unsigned coordinate) {
    return (char)('I' + step_axis(arc, coordinate));
}

static bool has_axis(const step *arc, const block *line, unsigned coordinate) {
    return block_has(line, (char)('X' + step_axis(arc, coordinate)));
}

static uint32_t faults_of_words(const step *arc, const block *line) {
    bool has_first = block_has(line, offset_letter(arc, 0));
    bool has_second = block_has(line, offset_letter(arc, 1));
    bool has_centre = has_first || has_second;
    uint32_t faults = 0;
    if (has_centre == block_has(line, 'R'))
        faults |= has_centre ? FAULT_TWO_CENTRES : FAULT_NO_CENTRE;
    if (has_centre && (arc->flags & STEP_ABSOLUTE_CENTRE))
        faults |= FAULT_ABSOLUTE_CENTRE | (has_first && has_second ? 0 : FAULT_HALF_A_CENTRE);
    if (block_has(line, offset_letter(arc, 2)))
        faults |= block_value(line, offset_letter(arc, 2)) == 0 ? FAULT_IDLE_OFFSET : FAULT_FOREIGN_OFFSET;
    if (!has_axis(arc, line, 0) && !has_axis(arc, line, 1))
        faults |= FAULT_NO_END;
    return faults;
}

static bool read_extra_turning(step *arc, const block *line, double *turning, problem *why) {
    double turns = block_value(line, 'P');
    if (turns > MOST_TURNS)
        return FAIL(why, "the arc has more than %d turns", MOST_TURNS);
    bool is_whole = turns >= 1 && turns == floor(turns);
    arc->faults |= is_whole ? FAULT_TURNS : FAULT_BAD_TURNS;
    *turning = is_whole ? sense_of(arc) * 2 * PI * (turns - 1) : 0;
    return true;
}

/* If both radii lie exactly along one axis, grbl finds an angle of exactly 0, so rounding does not matter. */
static void check_sweep(step *arc, unsigned steady_axes) {
    const curve *path = &arc->path;
    bool is_exact = (path->centre.x == path->start.x && (steady_axes & (1U << step_axis(arc, 0)))) ||
                    (path->centre.y == path->start.y && (steady_axes & (1U << step_axis(arc, 1))));
    if (!is_exact && step_has_path(arc) && rules_sweep_is_in_doubt(path))
        arc->faults |= FAULT_DOUBTFUL_SWEEP;
}

static void place_centre(step *arc, vec2 given, double extra_turning) {
    bool is_absolute = arc->flags & STEP_ABSOLUTE_CENTRE;
    vec2 centre = point_on_grid(is_absolute ? given : vec2_add(arc->path.start, given));
    arc->path = curve_arc(arc->path.start, arc->path.end, centre, sense_of(arc));
    arc->path.turning += extra_turning;
    if (is_absolute && (arc->known_at_start & step_path_axes(arc)) != step_path_axes(arc))
        arc->flags |= STEP_PATH_UNKNOWN;
    if (!(arc->flags & STEP_PATH_UNKNOWN))
        rules_check_centre(arc);
}

bool arc_read_words(step *arc, const block *line, bool may_have_turns, unsigned steady_axes, problem *why) {
    arc->faults |= faults_of_words(arc, line);
    double extra_turning = 0;
    if (may_have_turns && block_has(line, 'P') && !read_extra_turning(arc, line, &extra_turning, why))
        return false;
    vec2 given = {block_value(line, offset_letter(arc, 0)), block_value(line, offset_letter(arc, 1))};
    given = vec2_scale(given, step_unit(arc));
    double radius = on_grid(block_value(line, 'R') * step_unit(arc));
    if (fabs(given.x) + fabs(given.y) + fabs(radius) > largest_radius)
        return FAIL(why, "the arc's radius is over 1000 km");
    if (arc->faults & (FAULT_NO_CENTRE | FAULT_TWO_CENTRES))
        return true;
    if (!block_has(line, 'R')) {
        place_centre(arc, given, extra_turning);
        check_sweep(arc, steady_axes);
        return true;
    }
    if (!(arc->flags & STEP_PATH_UNKNOWN))
        rules_check_radius(arc, fabs(radius));
    arc->flags |= STEP_BY_RADIUS;
    arc->path.centre.x = radius;
    arc->path.turning = extra_turning;
    return true;
}

typedef struct radius_batch {
    step *arcs[BATCH_ROWS];
    batch_column sx, sy, ex, ey, radius;
    size_t count;
} radius_batch;

/* A radius that is too short makes a half circle, as LinuxCNC does within its tolerance. */
static void finish_arcs(radius_batch *batch) {
    size_t count = batch->count;
    uint8_t status[BATCH_ROWS];
    batch_column x1, y1, x2, y2;
    graze_points_f64 starts = {batch->sx, batch->sy, count}, ends = {batch->ex, batch->ey, count};
    graze_fits_f64 fits = {.status = status, .x1 = x1, .y1 = y1, .x2 = x2, .y2 = y2, .count = count};
    batch_require(graze_fit_point_point_f64(&starts, &ends, &(graze_column_f64){batch->radius, count}, &fits,
                                            &(graze_options){.tolerance = 1e-10}));
    for (size_t i = 0; i < count; i++) {
        curve *path = &batch->arcs[i]->path;
        double sense = sense_of(batch->arcs[i]);
        double extra_turning = path->turning;
        vec2 centre = sense * path->centre.x > 0 ? (vec2){x1[i], y1[i]} : (vec2){x2[i], y2[i]};
        if (status[i] != GRAZE_TWO)
            centre = vec2_scale(vec2_add(path->start, path->end), 0.5);
        *path = curve_arc(path->start, path->end, centre, sense);
        path->turning += extra_turning;
        check_sweep(batch->arcs[i], 0);
    }
    batch->count = 0;
}

void arcs_find_centres(step *steps, size_t count) {
    radius_batch batch;
    batch.count = 0;
    for (step *arc = steps; arc != steps + count; arc++) {
        if (!(arc->flags & STEP_BY_RADIUS))
            continue;
        size_t row = batch.count++;
        batch.arcs[row] = arc;
        batch.sx[row] = arc->path.start.x;
        batch.sy[row] = arc->path.start.y;
        batch.ex[row] = arc->path.end.x;
        batch.ey[row] = arc->path.end.y;
        batch.radius[row] = fabs(arc->path.centre.x);
        if (batch.count == BATCH_ROWS)
            finish_arcs(&batch);
    }
    if (batch.count)
        finish_arcs(&batch);
}
