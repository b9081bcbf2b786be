/* Let the path turn left by 2h, with C = cos h and S = sin h, between edges of curvatures k1 and k2, whose
 * mean is m. A circle of radius r, with its centre c measured from the corner, touches an edge of normal n
 * if n.c = r + k w, where 2w = c.c - r r. With D = 1 - k r for each edge, the nearer of the two roots is
 *
 *     w = r r S S / (B + C q),   where B = C C - r m   and   q q = D1 D2 - S S.
 *
 * The part of an edge that is cut off has the chord sqrt(2w / D). */
#include "path/fillet_corner.h"

/* Bounds C at a cusp, whose edges may cross just beside it because their numbers were rounded. */
static const double cusp_cosine = 1e-3;
/* Edges that part by less than this, in radians, lie on each other. */
static const double least_opening = 1e-6;

static double mean_curvature(const corner *at) { return (at->curvature[BEFORE] + at->curvature[AFTER]) / 2; }

static void mirror(corner *at) {
    at->side = -at->side;
    at->curvature[BEFORE] = -at->curvature[BEFORE];
    at->curvature[AFTER] = -at->curvature[AFTER];
}

/* The least positive radius for which q is 0. */
static double largest_radius(const corner *at) {
    const double c = at->half_turn.x, s = at->half_turn.y, m = mean_curvature(at);
    const double spread = c * (at->curvature[BEFORE] - at->curvature[AFTER]) / 2;
    const double root = vec2_length((vec2){spread, m * s});
    if (m > 0)
        return c * c / (m + root);
    const double product = at->curvature[BEFORE] * at->curvature[AFTER];
    return product < 0 ? (m - root) / product : INFINITY;
}

corner graze_corner_between(const vec2 direction[2], const double curvature[2], double shorter) {
    corner at = {.half_turn = {vec2_length(vec2_add(direction[AFTER], direction[BEFORE])) / 2,
                               vec2_length(vec2_sub(direction[AFTER], direction[BEFORE])) / 2},
                 .curvature = {curvature[BEFORE], curvature[AFTER]},
                 .side = 1};
    if (vec2_cross(direction[BEFORE], direction[AFTER]) < 0)
        mirror(&at);
    const double closing = mean_curvature(&at) * shorter;
    if (at.half_turn.x < least_opening && fabs(closing) < least_opening)
        return at;
    if (at.half_turn.x < lesser(cusp_cosine, closing / 32)) {
        mirror(&at);
        at.half_turn.x = -at.half_turn.x;
    }
    at.largest = largest_radius(&at);
    return at;
}

double graze_corner_cut(const corner *at, int edge, double radius) {
    if (radius == 0)
        return 0;
    const double c = at->half_turn.x, s = at->half_turn.y;
    const double bend1 = radius * at->curvature[BEFORE], bend2 = radius * at->curvature[AFTER];
    const double d1 = 1 - bend1, d2 = 1 - bend2, mean = (bend1 + bend2) / 2;
    /* Each form cancels where the other does not. */
    const double b = c < s ? c * c - mean : (d1 + d2) / 2 - s * s;
    const double q_squared = c < s ? c * c - 2 * mean + bend1 * bend2 : d1 * d2 - s * s;
    /* The root would magnify the rounding of a radius that just fills the lens. */
    const double q = radius < at->largest * (1 - 0x1p-44) ? sqrt(greater(q_squared, 0)) : 0;
    const vec2 conjugate = {c * (bend1 - bend2) / 2, mean * s};
    const double divisor = c < 0 ? vec2_dot(conjugate, conjugate) / (b - c * q) : b + c * q;
    const double d = edge == BEFORE ? d1 : d2;
    const double below = sqrt(greater(2 * divisor * d, 0)) + c * d + q;
    return below > 0 ? 4 * radius * s / below : INFINITY;
}

/* From the corner to the fillet: |c| - r, in a form that does not cancel. */
static double distance_to_fillet(const corner *at, double radius) {
    const double cut = graze_corner_cut(at, BEFORE, radius), bulge = cut * at->curvature[BEFORE] / 4;
    const double chord = cut / (1 + bulge * bulge);
    const double twice_w = chord * chord * (1 - radius * at->curvature[BEFORE]);
    return twice_w / (sqrt(radius * radius + twice_w) + radius);
}

/* The distance grows with the radius, so bisection finds it. */
double graze_corner_radius_within(const corner *at, double radius, double reach) {
    if (distance_to_fillet(at, radius) <= reach)
        return radius;
    double low = 0, high = radius, middle = radius / 2;
    while (low < middle && middle < high) {
        *(distance_to_fillet(at, middle) <= reach ? &low : &high) = middle;
        middle = (low + high) / 2;
    }
    return low;
}
