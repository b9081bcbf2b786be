#include "gcode/read/rules.h"

#include "common/memory.h"

#include <float.h>

/* In millimetres. */
static const double grbl_slack = 0.005, grbl_most_slack = 0.5;
/* How far f32 may move a point that lies within 4 m of the machine's zero. */
static const double offset_error = 0.00018;
static const double linuxcnc_least_length = 0.00127;
static const double relative_slack = 0.001;

static const struct {
    uint32_t fault;
    unsigned controllers;
    const char *cause;
    bool ends_with_misfit;
} rules[] = {
    {FAULT_RADII_DIFFER, GRBL, "the arc's radii at its start and its end differ by ", true},
    {FAULT_RADII_DIFFER_WIDELY, BOTH_CONTROLLERS, "the arc's radii at its start and its end differ by ",
     true},
    {FAULT_RADIUS_SHORT, GRBL, "the arc's radius R is shorter than half its chord by ", true},
    {FAULT_RADIUS_FAR_SHORT, BOTH_CONTROLLERS, "the arc's radius R is shorter than half its chord by ", true},
    {FAULT_NEAR_HALF_CIRCLE, GRBL, "the R arc is so near a half circle that f32 rounding decides", false},
    {FAULT_DOUBTFUL_SWEEP, GRBL,
     "the arc ends so near its start that f32 rounding decides between a full circle and none", false},
    {FAULT_NO_END, GRBL, "the arc has no axis word in its plane", false},
    {FAULT_IDLE_OFFSET | FAULT_FOREIGN_OFFSET, LINUXCNC, "the arc has an I, J or K outside its plane", false},
    {FAULT_CLOSED_BY_RADIUS, BOTH_CONTROLLERS, "the R arc ends where it starts: its chord is 0", false},
    {FAULT_NO_CENTRE, BOTH_CONTROLLERS, "the arc has neither a centre in its plane nor an R", false},
    {FAULT_TWO_CENTRES, BOTH_CONTROLLERS, "the arc has both a centre and an R", false},
    {FAULT_HALF_A_CENTRE, LINUXCNC, "under G90.1 the arc needs both words of its centre", false},
    {FAULT_NO_RADIUS, LINUXCNC, "the arc's radius is next to zero", false},
    {FAULT_BAD_TURNS, BOTH_CONTROLLERS, "the arc's P is not a whole number of turns", false},
    {FAULT_TURNS, GRBL, "the arc has a P count of turns", false},
    {FAULT_ABSOLUTE_CENTRE, GRBL, "G90.1 makes arc centres absolute", false},
    {FAULT_COMPENSATION, GRBL, "G41 or G42 asks for cutter compensation", false},
    {FAULT_LONG_LINE, GRBL, "the line has over 79 characters, without spaces and comments", false},
};

static bool grbl_takes(double difference, double start_radius) {
    return difference <= grbl_slack ||
           (difference <= grbl_most_slack && difference <= relative_slack * start_radius);
}

static bool linuxcnc_takes(double difference, double larger_radius, bool is_in_inches) {
    double slack = sqrt(2) * (is_in_inches ? 0.002 * MM_PER_INCH : 0.02);
    return difference <= slack || (difference <= 100 * slack && difference <= relative_slack * larger_radius);
}

void rules_check_centre(step *arc) {
    double start_radius = vec2_distance(arc->path.start, arc->path.centre);
    double end_radius = vec2_distance(arc->path.end, arc->path.centre);
    double difference = on_grid(fabs(start_radius - end_radius));
    arc->misfit = (float)difference;
    if (!linuxcnc_takes(difference, fmax(start_radius, end_radius), arc->flags & STEP_IN_INCHES))
        arc->faults |= FAULT_RADII_DIFFER_WIDELY;
    else if (!grbl_takes(difference, start_radius))
        arc->faults |= FAULT_RADII_DIFFER;
    if (start_radius < linuxcnc_least_length || end_radius < linuxcnc_least_length)
        arc->faults |= FAULT_NO_RADIUS;
}

bool rules_radii_are_safe(double start_radius, double end_radius) {
    return grbl_takes(1.25 * fabs(start_radius - end_radius), start_radius);
}

bool rules_sweep_is_in_doubt(const curve *arc) {
    vec2 from = vec2_sub(arc->start, arc->centre), to = vec2_sub(arc->end, arc->centre);
    if (!curve_is_arc(arc) || vec2_dot(from, to) <= 0)
        return false;
    /* Both ends and the centre are rounded, and grbl takes an angle under 5e-7 for a full turn. */
    double radius = vec2_length(from);
    double error =
        3 * offset_error + 4 * FLT_EPSILON * (fabs(arc->start.x) + fabs(arc->start.y)) + 7e-7 * radius;
    return fabs(vec2_cross(from, to)) < error * radius;
}

/* A bound on grbl's f32 error in half the chord minus the radius. grbl rounds each number up to four times as
 * it reads it and scales it to millimetres, and once more as it adds the work offset. */
static double f32_error_bound(const curve *path, double radius) {
    vec2 chord = vec2_sub(path->end, path->start);
    double magnitude = (fabs(path->start.x) + fabs(path->end.x)) * fabs(chord.x) +
                       (fabs(path->start.y) + fabs(path->end.y)) * fabs(chord.y);
    return offset_error + FLT_EPSILON * (magnitude / vec2_length(chord) + 3 * radius);
}

void rules_check_radius(step *arc, double radius) {
    if (vec2_equal(arc->path.start, arc->path.end)) {
        arc->faults |= FAULT_CLOSED_BY_RADIUS;
        return;
    }
    double shortfall = on_grid(vec2_distance(arc->path.start, arc->path.end) / 2 - radius);
    arc->misfit = (float)fmax(shortfall, 0);
    if (shortfall > linuxcnc_least_length)
        arc->faults |= FAULT_RADIUS_FAR_SHORT;
    else if (fabs(shortfall) < f32_error_bound(&arc->path, radius))
        arc->faults |= FAULT_NEAR_HALF_CIRCLE;
    else if (shortfall > 0)
        arc->faults |= FAULT_RADIUS_SHORT;
}

uint32_t rules_faults_for(uint32_t faults, unsigned controllers) {
    for (size_t i = 0; faults && i < LENGTH_OF(rules); i++)
        if (!(rules[i].controllers & controllers))
            faults &= ~rules[i].fault;
    return faults;
}

void describe_length(problem *message, const step *where, double millimetres) {
    double length = millimetres / step_unit(where);
    int decimals = length > 0 ? (int)fmin(fmax(2 - floor(log10(length)), 0), 9) : 0;
    double power = pow(10, decimals);
    while (decimals > 0 && fmod(round(length * power), 10) == 0) {
        decimals--;
        power /= 10;
    }
    graze_problem_append(message, "%.*f %s", decimals, length, where->flags & STEP_IN_INCHES ? "in" : "mm");
}

const char *controller_names(unsigned controllers) {
    static const char *const names[] = {
        [GRBL] = "grbl", [LINUXCNC] = "LinuxCNC", [BOTH_CONTROLLERS] = "grbl, LinuxCNC"};
    return names[controllers];
}

void rules_explain(problem *message, const step *faulty, uint32_t faults, unsigned controllers) {
    const char *separator = "";
    for (size_t i = 0; i < LENGTH_OF(rules); i++) {
        unsigned refusing = rules[i].controllers & controllers;
        if (!(rules[i].fault & faults) || !refusing)
            continue;
        graze_problem_append(message, "%s%s", separator, rules[i].cause);
        if (rules[i].ends_with_misfit)
            describe_length(message, faulty, faulty->misfit);
        graze_problem_append(message, " (%s)", controller_names(refusing));
        separator = "; ";
    }
}
