#include "formats/outline/edge.h"

xy outline_edge_point(outline_edge edge, double share) {
    if (share == 1)
        return edge.end;
    /* Halving first keeps the difference finite. */
    xy half = {edge.end.x / 2 - edge.start.x / 2, edge.end.y / 2 - edge.start.y / 2};
    double ahead = 2 * share, right = 0;
    if (fabs(edge.bulge) > 1e-20) {
        /* The chord to the point: its length in half chords, and its angle to the edge's own. */
        double half_turning = 2 * atan(edge.bulge);
        double length = sin(share * half_turning) * (edge.bulge + 1 / edge.bulge);
        ahead = length * cos((1 - share) * half_turning);
        right = length * sin((1 - share) * half_turning);
    }
    return (xy){edge.start.x + ahead * half.x + right * half.y,
                edge.start.y + ahead * half.y - right * half.x};
}

outline_edge outline_edge_part(outline_edge edge, double from, double to) {
    return (outline_edge){outline_edge_point(edge, from), outline_edge_point(edge, to),
                          to - from == 1 ? edge.bulge : tan((to - from) * atan(edge.bulge))};
}

double outline_edge_share(outline_edge edge, xy point) {
    double behind = xy_distance(edge.start, point), ahead = xy_distance(point, edge.end);
    double half_turning = fmax(2 * atan(fabs(edge.bulge)), 1e-20);
    return fmin(atan2(behind * sin(half_turning), ahead + behind * cos(half_turning)) / half_turning, 1);
}

double outline_edge_distance(outline_edge edge, xy point) {
    double half = xy_distance(edge.start, edge.end) / 2, b = edge.bulge;
    if (half == 0)
        return xy_distance(edge.start, point);
    /* In half chords from the chord's middle: along it, and to its left. */
    xy axis = {(edge.end.x - edge.start.x) / 2 / half, (edge.end.y - edge.start.y) / 2 / half};
    xy step = {(point.x - edge.start.x) / half, (point.y - edge.start.y) / half};
    double along = step.x * axis.x + step.y * axis.y - 1, left = step.y * axis.x - step.x * axis.y;
    double sine = 2 * b / (1 + b * b), cosine = (1 - b * b) / (1 + b * b);
    if ((fabs(along) - 1) * cosine + left * sine > 0)
        return half * hypot(fabs(along) - 1, left);
    double power = sine * (along * along + left * left - 1) - 2 * left * cosine;
    return half * fabs(power) / (1 + hypot(sine * along, sine * left - cosine));
}

void outline_box_add_point(outline_box *box, xy point) {
    box->low = (xy){fmin(box->low.x, point.x), fmin(box->low.y, point.y)};
    box->high = (xy){fmax(box->high.x, point.x), fmax(box->high.y, point.y)};
}

/* An arc reaches furthest where it runs along an axis. */
void outline_box_add_edge(outline_box *box, outline_edge edge) {
    outline_box_add_point(box, edge.start);
    outline_box_add_point(box, edge.end);
    if (edge.bulge == 0)
        return;
    if (edge.bulge < 0)
        edge = outline_edge_reversed(edge);
    double quarters = atan(edge.bulge) / (M_PI / 8);
    double first = xy_heading(edge.start, edge.end) / (M_PI / 2) - quarters / 2;
    for (int i = 1; floor(first) + i < first + quarters; i++)
        outline_box_add_point(box, outline_edge_point(edge, (floor(first) + i - first) / quarters));
}
