/* Edges on the canvas. They never go through their circle's centre, which may be far off or nowhere. */
#ifndef GRAZE_FORMATS_SVG_EDGE_H
#define GRAZE_FORMATS_SVG_EDGE_H

#include "formats/svg/svg.h"

/* The bulge is the tangent of a quarter of the angle that it turns through, counter-clockwise. */
typedef struct svg_edge {
    svg_point start, end;
    double bulge;
} svg_edge;

/* The point at a share of the way along it, from 0 to 1. */
svg_point svg_edge_point(svg_edge edge, double share);

void svg_bounds_add_edge(svg_bounds *bounds, svg_edge edge);

/* It is not clipped, so it should lie within the view's bounds. One that is not finite is passed over. */
void svg_draw_edge(const svg_view *view, const char *style, svg_edge edge);

/* Continues a path that has come to the edge's start. */
void svg_path_edge(const svg_view *view, svg_edge edge);

#endif
