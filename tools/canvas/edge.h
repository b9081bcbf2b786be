/* Edges on the canvas. They never go through their circle's centre, which may be far off or nowhere. */
#ifndef GRAZE_CANVAS_EDGE_H
#define GRAZE_CANVAS_EDGE_H

#include "canvas/svg.h"
#include "plane/edge.h"

void svg_bounds_add_edge(box2 *bounds, edge2 edge);

/* It is not clipped, so it should lie within the view's bounds. One that is not finite is passed over. */
void svg_draw_edge(const svg_view *view, const char *style, edge2 edge);

/* Continues a path that has come to the edge's start. */
void svg_path_edge(const svg_view *view, edge2 edge);

#endif
