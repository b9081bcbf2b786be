/* A small SVG canvas. Shapes are given in world coordinates, y up, and styled by CSS class. They are
 * mapped and clipped here, in double precision, because viewers lose far-away and huge shapes. */
#ifndef GRAZE_CANVAS_SVG_H
#define GRAZE_CANVAS_SVG_H

#include "plane/box.h"

#include <stdio.h>

/* Grows the box around a disc. What is not finite is passed over. */
void svg_bounds_add(box2 *bounds, vec2 centre, double radius);

/* A picture of nothing shows the origin. */
static inline box2 svg_bounds_or_origin(box2 bounds) { return box_is_empty(bounds) ? (box2){0} : bounds; }

/* A rectangle of the page, in pixels from its top left. */
typedef struct svg_frame {
    double left, top, width, height;
} svg_frame;

/* Starts a white page. Text is dark and sans-serif, and shapes have no fill, until `css` says more. */
void svg_begin(FILE *file, double width, double height, const char *title, const char *css);
void svg_end(FILE *file);

/* Text at a pixel of the page, outside any view. Any bytes are safe. */
void svg_text(FILE *file, const char *style, vec2 pixel, const char *text);

/* How many bytes of a text fit into a width, in any of the usual fonts. */
size_t svg_fitting_size(const char *text, double pixels);

/* A row of legend: draws a sample stroke and its meaning, and returns the pixel for the next entry. */
vec2 svg_legend(FILE *file, const char *style, vec2 pixel, const char *meaning);

/* A frame that shows part of the world, at one scale for both axes. */
typedef struct svg_view {
    FILE *file;
    svg_frame frame;
    vec2 centre;
    double pixel_size; /* In world units. */
} svg_view;

/* Fits the bounds into the frame with a margin, and draws a labelled grid. Shapes go between the two. */
svg_view svg_view_begin(FILE *file, svg_frame frame, box2 bounds);
void svg_view_end(const svg_view *view);

void svg_segment(const svg_view *view, const char *style, vec2 start, vec2 end);
void svg_circle(const svg_view *view, const char *style, vec2 centre, double radius);

/* From `start_angle` through `turning` radians, counter-clockwise if that is positive. */
void svg_arc(const svg_view *view, const char *style, vec2 centre, double radius, double start_angle,
             double turning);

/* The points origin + t direction for t from `from` to `to`, either of which may be infinite. */
void svg_line(const svg_view *view, const char *style, vec2 origin, vec2 direction, double from, double to);

/* Marks, whose sizes and offsets are in pixels. An offset has y up; a label is centred on it. */
void svg_dot(const svg_view *view, const char *style, vec2 at, double pixels);
void svg_arrow(const svg_view *view, const char *style, vec2 at, vec2 direction, double pixels);
void svg_label(const svg_view *view, const char *style, vec2 at, vec2 offset, const char *text);

/* One path of many joined pieces, which is far smaller than as many shapes. It is not clipped here,
 * so it should lie within the view's bounds. An arc turns by at most a full circle. */
void svg_path_begin(const svg_view *view, const char *style);
void svg_path_move(const svg_view *view, vec2 to);
void svg_path_line(const svg_view *view, vec2 to);
void svg_path_curve(const svg_view *view, vec2 control1, vec2 control2, vec2 to);
void svg_path_arc(const svg_view *view, vec2 centre, double radius, double start_angle, double turning);
void svg_path_end(const svg_view *view);

#endif
