/* A pen goes over a drawing three times: to measure its shapes, to bring its lines into sight, and to
 * draw. So each shape is described once, and nothing is stored. */
#ifndef GRAZE_CLI_PEN_H
#define GRAZE_CLI_PEN_H

#include "canvas/edge.h"

#include <stddef.h>

enum { PEN_MOST_LABELS = 256 };

typedef enum pen_pass { PASS_SHAPES, PASS_LINES, PASS_DRAW } pen_pass;

typedef struct pen {
    pen_pass pass;
    bool is_detailed; /* A crowded picture has small dots, and no labels or arrows. */
    box2 shapes, everything;
    svg_view view;
    vec2 labels[PEN_MOST_LABELS]; /* In pixels from the middle of the view. */
    size_t label_count;
} pen;

/* Calls `draw` once for each pass. */
void pen_fill_frame(FILE *file, svg_frame frame, bool is_detailed, void (*draw)(pen *, const void *),
                    const void *drawing);

void pen_circle(pen *ink, const char *style, vec2 centre, double radius);
void pen_arc(pen *ink, const char *style, vec2 centre, double radius, vec2 from, vec2 to);
void pen_segment(pen *ink, const char *style, vec2 start, vec2 end);
void pen_edge(pen *ink, const char *style, edge2 edge);
void pen_dot(pen *ink, const char *style, vec2 at);
void pen_arrow(pen *ink, const char *style, vec2 at, vec2 direction);

/* Beside a point, toward `side` if there is room. With no side, away from the middle. */
void pen_label(pen *ink, const char *style, vec2 at, vec2 side, const char *text);

/* An arrow with a label at its tip. */
void pen_named_arrow(pen *ink, const char *style, vec2 at, vec2 direction, const char *text);

/* An endless line. Returns a point of it that is in sight. */
vec2 pen_line(pen *ink, const char *style, vec2 through, vec2 direction);

/* Where a line from a point in sight is about to leave the frame. */
vec2 pen_near_edge(const pen *ink, vec2 from, vec2 unit);

/* From t = 0 to `until`, which may be infinite. */
void pen_ray(pen *ink, const char *style, vec2 origin, vec2 velocity, double until);

/* Brings a point into sight, unless that would shrink the shapes to specks. */
void pen_include_if_near(pen *ink, vec2 point);

#endif
