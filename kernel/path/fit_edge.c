/* The work is done in a frame in which the run goes from (-1, 0) to (1, 0). The arc between those points
 * whose half sweep has the sine S and the cosine C has the curvature S, and lies on the circle
 *
 *     f(x, y) = S (x x + y y - 1) - 2 C y = 0.
 *
 * At a signed distance d from that circle f is 2 d + S d d. A line is the case S = 0, so no centre is needed.
 *
 * A run is accepted if all of it lies in the band around the circle, if what lies past an end of the arc is
 * near that end, and if it never falls back along the arc by more than the tolerance. It then leads from one
 * end to the other within the band, so every point of the arc is near the run too. */
#include "path/fit_edge.h"

typedef struct edge_run {
    const fit_path *path;
    size_t first, count;
    vec2 start, to_frame; /* The second is a rotation with a scale. */
    double half_chord, within;
} edge_run;

static const fit_vertex *vertex_of(const edge_run *run, size_t i) {
    return &run->path->vertices[fit_path_advance(run->path, run->first, i)];
}

static vec2 in_frame(const edge_run *run, vec2 point) {
    return vec2_sub(vec2_rotate(vec2_sub(point, run->start), run->to_frame), (vec2){1, 0});
}

/* The (C, S) of the arc through a point, times a weight that falls to 0 at the ends, where a point says
 * nothing about the arc. */
static vec2 half_sweep_through(vec2 point) { return (vec2){1 - vec2_dot(point, point), -2 * point.y}; }

/* The middles of lines are left out, so that an arc that was flattened gets its own radius back. */
static double mean_bulge(const edge_run *run) {
    vec2 sum = {0, 0};
    for (size_t i = 0; i < run->count; i++) {
        const edge2 edge = vertex_of(run, i)->edge;
        sum = vec2_add(sum, half_sweep_through(in_frame(run, edge.start)));
        if (edge.bulge != 0)
            sum = vec2_add(sum, half_sweep_through(in_frame(run, edge_midpoint(edge))));
    }
    return sum.y / (vec2_length(sum) + sum.x);
}

/* A point of the run, measured against the arc. */
typedef struct sample {
    double f;
    double place; /* 2 tan(a / 2) / S, at the angle a from the arc's middle. On a line that is x. */
    double overshoot_squared; /* The squared distance to the end that it is past, or else 0. */
} sample;

static inline sample sample_at(vec2 point, vec2 half_sweep) {
    const vec2 radial = {half_sweep.y * point.x, half_sweep.x - half_sweep.y * point.y};
    const vec2 from_end = {fabs(point.x) - 1, point.y};
    return (sample){vec2_cross(half_sweep, half_sweep_through(point)),
                    2 * point.x / (vec2_length(radial) + radial.y),
                    vec2_dot(from_end, half_sweep) > 0 ? vec2_dot(from_end, from_end) : 0};
}

static double distance_squared(sample at) { return greater(at.f * at.f / 4, at.overshoot_squared); }

/* Along a line f is a parabola, and along an arc a sinusoid, so its values at the start, the middle and the
 * end give its extremum. The middle stands in if there is none. The edge turns by at most half a turn. */
static double extremum_of_f(const sample at[3], double bulge) {
    const double slope = (at[2].f - at[0].f) / 2, bend = (at[2].f + at[0].f) / 2 - at[1].f;
    if (fabs(slope) * (1 - bulge * bulge) >= 2 * fabs(bend))
        return at[1].f;
    const double root = copysign(vec2_length((vec2){bend, slope * bulge}), bend);
    return at[1].f - slope * slope * (1 + bulge * bulge) / (2 * (bend + root));
}

/* A NaN from an overflow fails these tests. */
static bool is_in_band(double f, double sine, double within) {
    return fabs(f - sine * within * within) <= 2 * within;
}

static bool is_near(const sample at[3], double bulge, double sine, double within) {
    for (int i = 0; i < 3; i++)
        if (!is_in_band(at[i].f, sine, within) || at[i].overshoot_squared > within * within)
            return false;
    return is_in_band(extremum_of_f(at, bulge), sine, within);
}

/* Places subtract as tangents do. The divisor is negative for a step across the gap between the arc's ends.
 */
static bool keeps_up(double place, double *furthest, double sine, double within) {
    const double lag = *furthest - place, divisor = 1 + *furthest * place * sine * sine / 4;
    *furthest = greater(place, *furthest);
    return divisor > 0 && lag <= within * divisor;
}

static fitted_edge try_bulge(const edge_run *run, double bulge) {
    const vec2 half_sweep = bulge_half_sweep(bulge);
    const double sine = half_sweep.y;
    edge2 edge = {.end = {-1, 0}};
    sample at[3] = {[2] = sample_at(edge.end, half_sweep)};
    double furthest = at[2].place, error = 0;
    for (size_t i = 0; i < run->count; i++) {
        const fit_vertex *vertex = vertex_of(run, i);
        edge = (edge2){edge.end, in_frame(run, vertex->edge.end), vertex->edge.bulge};
        const double chord = vec2_length(edge_chord(edge)), b = fabs(edge.bulge);
        double within = run->within;
        /* An arc with both ends in a disc stays in it, unless it is the smaller circle or passes half a turn.
         * Those count as their chords, with their sagittas taken off the tolerance. */
        if (b > 1 || chord * (1 + b * b) < 4 * b * within) {
            within -= b * chord / 2;
            edge.bulge = 0;
        }
        at[0] = at[2];
        at[1] = sample_at(edge_midpoint(edge), half_sweep);
        at[2] = sample_at(edge.end, half_sweep);
        if ((i > 0 && vertex->is_corner) || !is_near(at, edge.bulge, sine, within) ||
            !keeps_up(at[1].place, &furthest, sine, run->within) ||
            !keeps_up(at[2].place, &furthest, sine, run->within))
            return (fitted_edge){0};
        /* Simpson's rule. */
        error +=
            chord * (distance_squared(at[0]) + 4 * distance_squared(at[1]) + distance_squared(at[2])) / 6;
    }
    /* An arc must be twice as close as a line to count as better. Otherwise a flat arc can settle over a line
     * and the ends of its neighbours. */
    const double weight = bulge == 0 ? 1 : 4, scale = run->half_chord / run->path->size;
    return (fitted_edge){run->count, bulge, weight * error * scale * scale * scale};
}

fitted_edge graze_fit_edge(const fit_path *path, size_t first, size_t count, double max_bulge) {
    const edge2 leading = path->vertices[first].edge;
    const vec2 end = path->vertices[fit_path_advance(path, first, count - 1)].edge.end;
    const vec2 half = vec2_half_sub(end, leading.start);
    const double length = vec2_robust_length(half);
    const vec2 to_frame = vec2_divide(vec2_divide(vec2_conjugate(half), length), length);
    const edge_run run = {path, first, count, leading.start, to_frame, length, path->within / length};
    const fitted_edge line = try_bulge(&run, 0);
    if (line.count > 0)
        return line;
    if (count == 1)
        return (fitted_edge){1, leading.bulge, 0};
    /* A chord of four tolerances keeps the band clear of the centre, and the arc's ends clear of each other.
     */
    const double bulge = mean_bulge(&run);
    return run.within <= 0.5 && fabs(bulge) <= max_bulge ? try_bulge(&run, bulge) : (fitted_edge){0};
}
