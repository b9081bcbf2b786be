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
