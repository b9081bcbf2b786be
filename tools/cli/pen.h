/* A pen goes over a drawing three times: to measure its shapes, to bring its lines into sight, and to
 * draw. So each shape is described once, and nothing is stored. */
#ifndef GRAZE_CLI_PEN_H
#define GRAZE_CLI_PEN_H

#include "formats/svg/edge.h"

#include <stddef.h>

enum { PEN_MOST_LABELS = 256 };

typedef enum pen_pass { PASS_SHAPES, PASS_LINES, PASS_DRAW } pen_pass;

typedef struct pen {
    pen_pass pass;
    bool is_detailed; /* A crowded picture has small dots, and no labels or arrows. */
    svg_bounds shapes, everything;
    svg_view view;
    svg_point labels[PEN_MOST_LABELS]; /* In pixels from the middle of the view. */
    size_t label_count;
} pen;

/* Calls `draw` once for each pass. */
void pen_fill_frame(FILE *file, svg_frame frame, bool is_detailed, void (*draw)(pen *, const void *),
                    const void *drawing);

void pen_circle(pen *ink, const char *style, svg_point centre, double radius);
void pen_arc(pen *ink, const char *style, svg_point centre, double radius, svg_point from, svg_point to);
void pen_segment(pen *ink, const char *style, svg_point start, svg_point end);
void pen_edge(pen *ink, const char *style, svg_edge edge);
void pen_dot(pen *ink, const char *style, svg_point at);
void pen_arrow(pen *ink, const char *style, svg_point at, svg_point direction);

/* Beside a point, toward `side` if there is room. With no side, away from the middle. */
void pen_label(pen *ink, const char *style, svg_point at, svg_point side, const char *text);

/* An arrow with a label at its tip. */
void pen_named_arrow(pen *ink, const char *style, svg_point at, svg_point direction, const char *text);

/* An endless line. Returns a point of it that is in sight. */
svg_point pen_line(pen *ink, const char *style, svg_point through, svg_point direction);

/* Where a line from a point in sight is about to leave the frame. */
svg_point pen_near_edge(const pen *ink, svg_point from, svg_point unit);

/* From t = 0 to `until`, which may be infinite. */
void pen_ray(pen *ink, const char *style, svg_point origin, svg_point velocity, double until);

/* Brings a point into sight, unless that would shrink the shapes to specks. */
void pen_include_if_near(pen *ink, svg_point point);

#endif
