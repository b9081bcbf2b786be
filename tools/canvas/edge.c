#include "canvas/edge.h"

/* Less is straight to the eye, in a frame of any size. */
static const double least_bulge = 1e-7;

static bool is_straight(edge2 edge) { return fabs(edge.bulge) < least_bulge; }

/* Pieces of at most a sixteenth of a turn stay well within the margin of a view. */
void svg_bounds_add_edge(box2 *bounds, edge2 edge) {
    int pieces = 1 + (int)fmin(15, fabs(atan(edge.bulge)) / (PI / 32));
    svg_bounds_add(bounds, edge.start, 0);
    svg_bounds_add(bounds, edge_point(edge, 0.5), 0);
    for (int i = 1; i <= pieces; i++)
        svg_bounds_add(bounds, edge_point(edge, (double)i / pieces), 0);
}

/* A cubic curve follows a quarter turn to within 0.03% of the radius. */
static void write_curves(const svg_view *view, edge2 edge) {
    int pieces = 1 + (int)fmin(3, fabs(atan(edge.bulge)) / (PI / 8));
    double bulge = tan(atan(edge.bulge) / pieces);
    double ahead = 2 * (1 - bulge * bulge) / 3;
    double right = 4 * bulge / 3;
    vec2 from = edge.start;
    for (int i = 1; i <= pieces; i++) {
        vec2 to = edge_point(edge, (double)i / pieces);
        vec2 half = vec2_half_sub(to, from);
        svg_path_curve(view, vec2_along(vec2_along(from, half, ahead), vec2_right(half), right),
                       vec2_along(vec2_along(to, half, -ahead), vec2_right(half), right), to);
        from = to;
    }
}

void svg_path_edge(const svg_view *view, edge2 edge) {
    if (is_straight(edge))
        svg_path_line(view, edge.end);
    else
        write_curves(view, edge);
}

void svg_draw_edge(const svg_view *view, const char *style, edge2 edge) {
    if (!vec2_is_finite(edge_point(edge, 0.5)))
        return;
    svg_path_begin(view, style);
    svg_path_move(view, edge.start);
    svg_path_edge(view, edge);
    svg_path_end(view);
}
