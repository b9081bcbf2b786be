/* Circles of a given radius: their centres are where the operands' offset curves meet. */
#include "oracle/intersection.h"
#include "oracle/rules.h"

/* A line, or a circle with a signed radius, which for a point is 0. */
typedef struct operand {
    bool is_line;
    line straight;
    circle rim;
} operand;

typedef struct fit {
    operand first, second;
    number radius;
} fit;

typedef operand operand_reader(row_check *t);

static operand point_operand(row_check *t) { return (operand){.rim = {take_vector(t), exactly(0)}}; }
static operand line_operand(row_check *t) { return (operand){.is_line = true, .straight = take_line(t)}; }
static operand circle_operand(row_check *t) { return (operand){.rim = take_circle(t)}; }

static fit take_fit(row_check *t, operand_reader *first, operand_reader *second) {
    fit f;
    f.first = first(t);
    f.second = second(t);
    f.radius = take_number(t);
    return f;
}

static circle offset_circle(const fit *f, const operand *given) {
    return (circle){given->rim.centre, magnitude(add(f->radius, given->rim.r))};
}

static vector true_touch(const fit *f, const operand *given, vector centre) {
    if (given->is_line) {
        return foot_on(given->straight, centre);
    }
    vector outward = minus(centre, given->rim.centre);
    return rim_point(given->rim, is_negative(add(f->radius, given->rim.r)) ? reversed(outward) : outward);
}

static void output_touch(row_check *t, const fit *f, const operand *given, vector centre) {
    vector touch = output_vector(t, true_touch(f, given, centre));
    require_short(t, "a touching point is off its operand",
                  given->is_line ? height_over(given->straight, touch) : height_over_rim(given->rim, touch));
    require_short(t, "a touching point is not at R from the centre", sub(distance(touch, centre), f->radius));
}

static void output_touches(row_check *t, vector centre, const void *context) {
    const fit *f = context;
    output_touch(t, f, &f->first, centre);
    output_touch(t, f, &f->second, centre);
}

static void expect_fit_to_circles(row_check *t, fit f) {
    intersection m = meet_circles(offset_circle(&f, &f.first), offset_circle(&f, &f.second));
    number r1 = f.first.rim.r;
    number r2 = f.second.rim.r;
    expect_circles_discriminant(t, &m, add(doubled(f.radius), add(magnitude(r1), magnitude(r2))),
                                sub(r1, r2));
    expect_intersection(t, &m, output_touches, &f);
}

void fit_point_point_rule(row_check *t) {
    expect_fit_to_circles(t, take_fit(t, point_operand, point_operand));
}
void fit_point_circle_rule(row_check *t) {
    expect_fit_to_circles(t, take_fit(t, point_operand, circle_operand));
}
void fit_circle_circle_rule(row_check *t) {
    expect_fit_to_circles(t, take_fit(t, circle_operand, circle_operand));
}

void fit_line_circle_rule(row_check *t) {
    fit f = take_fit(t, line_operand, circle_operand);
    intersection m = meet_line(f.first.straight, f.radius, offset_circle(&f, &f.second));
    expect_intersection(t, &m, output_touches, &f);
}

/* The point is on the line, so there is a circle on each side, unless they are too small to tell apart. */
static void expect_fits_astride(row_check *t, const fit *f) {
    vector p = f->first.rim.centre;
    number diameter = doubled(f->radius);
    number least_gap = magnitude(sub(magnitude(height_over(f->second.straight, p)), diameter));
    bool is_single = is_zero(diameter) || is_span_tolerated(t, lesser(least_gap, diameter), tolerance_of(t));
    for (size_t slot = 0; slot < 2 && expect_status(t, is_single ? GRAZE_ONE : GRAZE_TWO); slot++) {
        number reach = is_single ? exactly(0) : signed_by(1 - 2 * (int)slot, f->radius);
        vector truth = moved(p, unit(f->second.straight.normal), reach);
        vector centre = output_vector(t, truth);
        require_short(t, "a centre is misplaced", distance(centre, truth));
        output_touches(t, centre, f);
    }
}

void fit_point_line_rule(row_check *t) {
    fit f = take_fit(t, point_operand, line_operand);
    vector p = f.first.rim.centre;
    line given = f.second.straight;
    int side = exact_sign(line_value(given, p));
    if (side == 0 || is_tolerated(t, height_over(given, p))) {
        expect_fits_astride(t, &f);
        return;
    }
    line facing = {scaled(given.normal, exactly(side)), signed_by(side, given.c)};
    intersection m = meet_line(facing, f.radius, offset_circle(&f, &f.first));
    m.gap = sub(height_over(facing, p), doubled(f.radius));
    expect_intersection(t, &m, output_touches, &f);
}

/* For parallel lines. Along the first normal n, the offset lines lie at R - c1 / |n| and at
 * +-(R - c2 |n| / |n . n2|); the surd is their difference times |n| |n . n2|. */
static bool offsets_coincide(row_check *t, line first, line second, number radius) {
    number alignment = dot(first.normal, second.normal);
    int way = exact_sign(alignment);
    number norm = length_squared(first.normal);
    number rational = signed_by(way, sub(mul(second.c, norm), mul(first.c, alignment)));
    number factor = signed_by(1 - way, mul(radius, magnitude(alignment)));
    number gap = quotient(add(quotient(rational, root(norm)), factor), alignment);
    return exact_sign_of_surd(rational, factor, norm) == 0 || is_tolerated(t, gap);
}

void fit_line_line_rule(row_check *t) {
    fit f = take_fit(t, line_operand, line_operand);
    line first = f.first.straight;
    line second = f.second.straight;
    number determinant = cross(first.normal, second.normal);
    if (exact_sign(determinant) == 0) {
        expect_status(t, offsets_coincide(t, first, second, f.radius) ? GRAZE_INFINITE : GRAZE_NONE);
        return;
    }
    if (!expect_status(t, GRAZE_ONE)) {
        return;
    }
    number first_level = sub(mul(f.radius, length(first.normal)), first.c);
    number second_level = sub(mul(f.radius, length(second.normal)), second.c);
    vector multiple =
        moved(scaled(turned_right(second.normal), first_level), turned_left(first.normal), second_level);
    vector centre = output_vector(t, divided(multiple, determinant));
    require_short(t, "the centre is not at R from line 1", sub(height_over(first, centre), f.radius));
    require_short(t, "the centre is not at R from line 2", sub(height_over(second, centre), f.radius));
    output_touches(t, centre, &f);
}
