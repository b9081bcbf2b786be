#include "kernel/path/definition.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "kernel/path/figure.h"

enum { MOST_SAMPLED = 150, TOO_CLOSE_TO_TELL = -1 };

typedef struct check check;

/* Whether the definition has material at a point. */
typedef int judge(const check *t, double complex point);

struct check {
    viewpoint view;
    figure drawing, result;
    double reach, tolerance;
    judge *is_material;
    bool shrinks;
    graze_offset_settings_f64 style;
    figure operands[2];
    graze_boolean_settings boolean;
};

static bool is_misjudged(const check *t, double complex point) {
    const int is_material = t->is_material(t, point);
    if (is_material == TOO_CLOSE_TO_TELL || winding_of(&t->result, point) == is_material)
        return false;
    const double complex place = point * t->view.unit + t->view.origin;
    printf("At %.17g,%.17g, %g tolerances beyond the distance, the result winds %ld times.\n", creal(place),
           cimag(place), (distance_to(&t->drawing, point) - t->reach) / t->tolerance,
           winding_of(&t->result, point));
    return true;
}

/* Just short of the reach and just beyond it, where a missing or a stray piece shows best. */
static bool is_misjudged_along(const check *t, double complex from, double complex way) {
    return is_misjudged(t, from + way * (t->reach + 1.5 * t->tolerance)) ||
           is_misjudged(t, from + way * (t->reach - 1.5 * t->tolerance));
}

static const char *fault_around_drawing(const check *t, generator *random) {
    for (size_t at = 0; at < t->drawing.count; at++) {
        if (random_below(random, t->drawing.count) >= MOST_SAMPLED)
            continue;
        const curve *c = &t->drawing.curves[at];
        for (int side = -1; side <= 1; side += 2) {
            const double share = random_between(random, 0, 1);
            const double complex way = cexp(I * random_between(random, 0, 2 * M_PI));
            if (is_misjudged_along(t, point_along(c, share), side * left_normal(c, share)))
                return "a point beside an edge is on the wrong side";
            if (is_misjudged_along(t, side < 0 ? c->from : c->to, way))
                return "a point beside a corner is on the wrong side";
            if (is_misjudged(t, point_along(c, share) + way * random_between(random, 0, 0.5 + t->reach)))
                return "a point at large is on the wrong side";
        }
    }
    return NULL;
}

/* A whole circle must be two edges, and so may an arc of much more than half a turn. */
static bool could_be_one(const check *t, const curve *a, const curve *b) {
    const double near = t->tolerance / 4096;
    return fabs(a->half_sweep + b->half_sweep) < 1.9 && (a->curvature == 0) == (b->curvature == 0) &&
           fmin(a->length, b->length) > 1e-3 && size_of(left_normal(a, 1) - left_normal(b, 0)) < 1e-9 &&
           distance_to_carrier(a, b->to) < near && distance_to_carrier(a, point_along(b, 0.5)) < near;
}

static const char *fault_along_result(const check *t, bool is_at_reach, bool must_be_joined,
                                      generator *random) {
    if (t->result.has_open)
        return "a path is open";
    for (size_t at = 0; at < t->result.count; at++) {
        if (random_below(random, t->result.count) >= MOST_SAMPLED)
            continue;
        const curve *c = &t->result.curves[at];
        if (c->length == 0)
            return "an edge has no length";
        if (must_be_joined && could_be_one(t, c, &t->result.curves[c->next]))
            return "two edges are of one line or circle";
        const double shares[] = {0, random_between(random, 0, 0.5), random_between(random, 0.5, 1)};
        for (int k = 0; k < 3 && is_at_reach; k++)
            if (!(fabs(distance_to(&t->drawing, point_along(c, shares[k])) - t->reach) <= t->tolerance))
                return "a point of the result is not at the distance";
        for (int side = -1; side <= 1; side += 2)
            if (is_misjudged(t,
                             point_along(c, shares[1]) + side * 3 * t->tolerance * left_normal(c, shares[1])))
                return "a point beside the result is on the wrong side";
    }
    return NULL;
}

static check begin_check(const graze_paths_f64 *drawing, double distance, const graze_paths_f64 *result) {
    check t = {.view = viewpoint_for(drawing, distance)};
    t.drawing = figure_of(&t.view, drawing), t.result = figure_of(&t.view, result);
    t.reach = fabs(distance) / t.view.unit;
    const double extent = extent_of(&t.drawing);
    t.tolerance = fmax(1e-9 * fmax(extent, t.reach / 32),
                       4 * DBL_EPSILON * (cabs(t.view.origin / t.view.unit) + DBL_MIN / t.view.unit));
    return t;
}

static const char *end_check(check *t, const char *fault, generator *random) {
    fault = fault ? fault : fault_around_drawing(t, random);
    free(t->drawing.curves);
    free(t->result.curves);
    return fault;
}

static int is_in_round_offset(const check *t, double complex point) {
    const double beyond = distance_to(&t->drawing, point) - t->reach;
    if (fabs(beyond) <= t->tolerance)
        return TOO_CLOSE_TO_TELL;
    return beyond < 0 ? !t->shrinks : winding_of(&t->drawing, point) % 2 != 0;
}

/* Whether the point is on a normal of the curve, within the reach. Normals go on past an arc's centre. */
static bool is_in_band(const curve *c, double complex point, double reach) {
    const double complex z = (point - c->from) * conj(c->heading);
    const double k = c->curvature;
    if (k == 0)
        return creal(z) >= 0 && creal(z) <= c->length && fabs(cimag(z)) <= reach && c->side * cimag(z) >= 0;
    const double angle = atan2(fabs(k) * creal(z), 1 - k * cimag(z)), sweep = 2 * fabs(c->half_sweep),
                 radii = size_of(1 + I * k * z);
    return ((angle < 0 ? angle + 2 * M_PI : angle) <= sweep && distance_to_carrier(c, point) <= reach &&
            c->side * k * (1 - radii) >= 0) ||
           (angle + M_PI <= sweep && (1 + radii) / fabs(k) <= reach && c->side * k >= 0);
}

/* The point is measured from the corner, in reaches. A cap is a join that turns right round. */
static bool is_in_join(double complex point, double complex in, double complex out, graze_join_style style,
                       double limit) {
    const double cosine = size_of(in + out) / 2;
    if (size_of(in - out) < 1e-12 || creal(point * conj(in)) < 0 || creal(point * conj(out)) > 0)
        return false;
    const double outwards = creal(point * conj(in - out)) / size_of(in - out);
    if (style == GRAZE_JOIN_MITRE)
        return outwards <= limit && fabs(cimag(point * conj(in))) <= 1 && fabs(cimag(point * conj(out))) <= 1;
    return size_of(point) <= 1 && (style == GRAZE_JOIN_ROUND || outwards <= cosine);
}

static bool is_in_styled_shape(const check *t, double complex point) {
    static const graze_join_style caps[] = {GRAZE_JOIN_ROUND, GRAZE_JOIN_BEVEL, GRAZE_JOIN_MITRE};
    const graze_join_style cap = caps[t->style.cap_style];
    const bool is_inside = winding_of(&t->drawing, point) % 2 != 0;
    for (size_t at = 0; at < t->drawing.count && (is_inside == t->shrinks); at++) {
        const curve *c = &t->drawing.curves[at], *next = &t->drawing.curves[c->next];
        const double complex in = -I * left_normal(c, 1), way = (point - c->to) / t->reach;
        bool is_in = is_in_band(c, point, t->reach);
        if (c->is_of_closed || c->next > at)
            is_in |= c->side * cimag(next->heading * conj(in)) <= 0 &&
                     is_in_join(way, in, next->heading, t->style.join_style, t->style.mitre_limit);
        else
            is_in |= is_in_join(way, in, -in, cap, 1) ||
                     is_in_join((point - next->from) / t->reach, -next->heading, next->heading, cap, 1);
        if (is_in)
            return !t->shrinks;
    }
    return is_inside;
}

static int is_in_styled_offset(const check *t, double complex point) {
    const bool is_in = is_in_styled_shape(t, point);
    for (int k = 0; k < 8; k++)
        if (is_in_styled_shape(t, point + t->tolerance * cexp(I * k * M_PI / 4)) != is_in)
            return TOO_CLOSE_TO_TELL;
    return is_in;
}

const char *offset_fault(const graze_paths_f64 *drawing, double distance,
                         const graze_offset_settings_f64 *style, const graze_paths_f64 *result,
                         bool must_be_joined, generator *random) {
    check t = begin_check(drawing, distance, result);
    t.is_material = style ? is_in_styled_offset : is_in_round_offset;
    t.shrinks = distance < 0 && t.drawing.has_closed;
    t.style = style ? *style : t.style;
    for (curve *c = t.drawing.curves; style && c < t.drawing.curves + t.drawing.count; c++)
        if (c->is_of_closed)
            c->side = (winding_of(&t.drawing, point_along(c, 0.5) + t.tolerance * left_normal(c, 0.5)) % 2 !=
                       0) == t.shrinks
                          ? 1
                          : -1;
    const bool is_near_origin =
        1e4 * DBL_EPSILON * cabs(t.view.origin / t.view.unit) < t.tolerance / 4 && t.view.unit > 1e-290;
    return end_check(&t, fault_along_result(&t, !style, must_be_joined && is_near_origin, random), random);
}

static int is_in_boolean(const check *t, double complex point) {
    if (distance_to(&t->drawing, point) <= t->tolerance)
        return TOO_CLOSE_TO_TELL;
    bool in[2];
    for (int k = 0; k < 2; k++)
        in[k] = (t->boolean.fill == GRAZE_FILL_EVENODD ? winding_of(&t->operands[k], point) % 2
                                                       : winding_of(&t->operands[k], point)) != 0;
    const bool answers[] = {in[0] || in[1], in[0] && in[1], in[0] && !in[1], in[0] != in[1]};
    return answers[t->boolean.operation];
}

static const char *fault_in_sources(const check *t, const size_t *sources) {
    for (const curve *c = t->result.curves; c < t->result.curves + t->result.count; c++) {
        figure source = {.curves = t->drawing.curves, .count = 1};
        while (source.curves < t->drawing.curves + t->drawing.count - 1 &&
               source.curves->point != sources[c->point])
            source.curves++;
        for (int k = 0; k < 3; k++)
            if (!(distance_to(&source, point_along(c, k / 2.0)) <= t->tolerance))
                return "an edge is not a part of its source";
    }
    return NULL;
}

const char *boolean_fault(const graze_paths_f64 *both, size_t first_count, graze_boolean_settings settings,
                          const graze_path_set_f64 *set, generator *random) {
    const graze_paths_f64 result = graze_path_set_view_f64(set);
    check t = begin_check(both, 0, &result);
    t.is_material = is_in_boolean, t.boolean = settings;
    size_t split = 0;
    while (split < t.drawing.count && t.drawing.curves[split].point < both->starts[first_count])
        split++;
    t.operands[0] = (figure){.curves = t.drawing.curves, .count = split};
    t.operands[1] = (figure){.curves = t.drawing.curves + split, .count = t.drawing.count - split};
    const char *fault = fault_in_sources(&t, graze_path_set_sources_f64(set).edge);
    return end_check(&t, fault ? fault : fault_along_result(&t, false, false, random), random);
}
