/* One line or arc, as the formats need it. Nothing here goes through an arc's centre, which may be far
 * off or nowhere. */
#ifndef GRAZE_FORMATS_OUTLINE_EDGE_H
#define GRAZE_FORMATS_OUTLINE_EDGE_H

#include <math.h>
#include <stdbool.h>

typedef struct xy {
    double x, y;
} xy;

static inline double xy_distance(xy a, xy b) { return hypot(a.x - b.x, a.y - b.y); }

static inline double xy_heading(xy from, xy to) { return atan2(to.y - from.y, to.x - from.x); }

/* The bulge is the tangent of a quarter of the angle that it turns through, counter-clockwise. */
typedef struct outline_edge {
    xy start, end;
    double bulge;
} outline_edge;

static inline outline_edge outline_edge_reversed(outline_edge edge) {
    return (outline_edge){edge.end, edge.start, -edge.bulge};
}

/* The point at a share of the way along it, from 0 to 1. */
xy outline_edge_point(outline_edge edge, double share);

static inline double outline_edge_heading(outline_edge edge, double share) {
    return xy_heading(edge.start, edge.end) + (4 * share - 2) * atan(edge.bulge);
}

/* What lies between two shares. */
outline_edge outline_edge_part(outline_edge edge, double from, double to);

/* The share at which a point of the edge lies. */
double outline_edge_share(outline_edge edge, xy point);

double outline_edge_distance(outline_edge edge, xy point);

typedef struct outline_box {
    xy low, high;
} outline_box;

#define OUTLINE_NO_BOX ((outline_box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

void outline_box_add_point(outline_box *box, xy point);
void outline_box_add_edge(outline_box *box, outline_edge edge);

static inline double outline_box_size(outline_box box) { return xy_distance(box.low, box.high); }

#endif
