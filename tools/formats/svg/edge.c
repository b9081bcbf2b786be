#include "formats/svg/edge.h"

#include "formats/outline/edge.h"

/* Less is straight to the eye, in a frame of any size. */
static const double least_bulge = 1e-7;

static bool is_straight(svg_edge edge) { return fabs(edge.bulge) < least_bulge; }

/* Halving first keeps the difference finite. */
static svg_point half_chord(svg_point start, svg_point end) {
    return (svg_point){end.x / 2 - start.x / 2, end.y / 2 - start.y / 2};
}

/* Steps by multiples of a vector: along it, and to its right. */
static svg_point step(svg_point from, svg_point vector, double ahead, double right) {
    return (svg_point){from.x + ahead * vector.x + right * vector.y,
                       from.y + ahead * vector.y - right * vector.x};
}

svg_point svg_edge_point(svg_edge edge, double share) {
    outline_edge same = {
        {edge.start.x, edge.start.y}, {edge.end.x, edge.end.y}, is_straight(edge) ? 0 : edge.bulge};
    xy point = outline_edge_point(same, share);
    return (svg_point){point.x, point.y};
}

/* Pieces of at most a sixteenth of a turn stay well within the margin of a view. */
void svg_bounds_add_edge(svg_bounds *bounds, svg_edge edge) {
    int pieces = 1 + (int)fmin(15, fabs(atan(edge.bulge)) / (M_PI / 32));
    svg_bounds_add(bounds, edge.start, 0);
    svg_bounds_add(bounds, svg_edge_point(edge, 0.5), 0);
    for (int i = 1; i <= pieces; i++)
        svg_bounds_add(bounds, svg_edge_point(edge, (double)i / pieces), 0);
}

/* A cubic curve follows a quarter turn to within 0.03% of the radius. */
static void write_curves(const svg_view *view, svg_edge edge) {
    int pieces = 1 + (int)fmin(3, fabs(atan(edge.bulge)) / (M_PI / 8));
    double bulge = tan(atan(edge.bulge) / pieces);
    double ahead = 2 * (1 - bulge * bulge) / 3;
    double right = 4 * bulge / 3;
    svg_point from = edge.start;
    for (int i = 1; i <= pieces; i++) {
        svg_point to = svg_edge_point(edge, (double)i / pieces);
        svg_point half = half_chord(from, to);
        svg_path_curve(view, step(from, half, ahead, right), step(to, half, -ahead, right), to);
        from = to;
    }
}

void svg_path_edge(const svg_view *view, svg_edge edge) {
    if (is_straight(edge))
        svg_path_line(view, edge.end);
    else
        write_curves(view, edge);
}

void svg_draw_edge(const svg_view *view, const char *style, svg_edge edge) {
    svg_point middle = svg_edge_point(edge, 0.5);
    if (!isfinite(middle.x) || !isfinite(middle.y))
        return;
    svg_path_begin(view, style);
    svg_path_move(view, edge.start);
    svg_path_edge(view, edge);
    svg_path_end(view);
}
