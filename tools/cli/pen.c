#include "cli/pen.h"

#include <math.h>
#include <string.h>

/* In pixels. */
enum { ARROW_LENGTH = 26, EDGE_DISTANCE = 40, LABEL_DISTANCE = 13, LABEL_WIDTH = 17, LABEL_HEIGHT = 13 };

void pen_fill_frame(FILE *file, svg_frame frame, bool is_detailed, void (*draw)(pen *, const void *),
                    const void *drawing) {
    pen ink = {.pass = PASS_SHAPES, .is_detailed = is_detailed};
    draw(&ink, drawing);
    ink.pass = PASS_LINES;
    ink.everything = ink.shapes;
    draw(&ink, drawing);
    ink.pass = PASS_DRAW;
    ink.view = svg_view_begin(file, frame, ink.everything);
    draw(&ink, drawing);
    svg_view_end(&ink.view);
}

/* Says whether it is time to draw. */
static bool measure(pen *ink, svg_point centre, double radius) {
    if (ink->pass == PASS_SHAPES)
        svg_bounds_add(&ink->shapes, centre, radius);
    return ink->pass == PASS_DRAW;
}

static double angle_of(svg_point direction) { return atan2(direction.y, direction.x); }

static svg_point middle_of(svg_bounds bounds) {
    return (svg_point){bounds.low.x / 2 + bounds.high.x / 2, bounds.low.y / 2 + bounds.high.y / 2};
}

void pen_circle(pen *ink, const char *style, svg_point centre, double radius) {
    if (measure(ink, centre, radius))
        svg_circle(&ink->view, style, centre, radius);
}

void pen_arc(pen *ink, const char *style, svg_point centre, double radius, svg_point from, svg_point to) {
    double turning = angle_of(to) - angle_of(from);
    if (measure(ink, centre, radius))
        svg_arc(&ink->view, style, centre, radius, angle_of(from),
                turning > 0 ? turning : turning + 2 * M_PI);
}

void pen_segment(pen *ink, const char *style, svg_point start, svg_point end) {
    measure(ink, start, 0);
    if (measure(ink, end, 0))
        svg_segment(&ink->view, style, start, end);
}

void pen_edge(pen *ink, const char *style, svg_edge edge) {
    if (ink->pass == PASS_SHAPES)
        svg_bounds_add_edge(&ink->shapes, edge);
    if (ink->pass == PASS_DRAW)
        svg_draw_edge(&ink->view, style, edge);
}

void pen_dot(pen *ink, const char *style, svg_point at) {
    char classes[64];
    if (!measure(ink, at, 0))
        return;
    snprintf(classes, sizeof classes, "%s dot", style);
    svg_dot(&ink->view, classes, at, ink->is_detailed ? 3 : 2);
}

void pen_arrow(pen *ink, const char *style, svg_point at, svg_point direction) {
    if (ink->pass == PASS_DRAW && ink->is_detailed)
        svg_arrow(&ink->view, style, at, direction, ARROW_LENGTH);
}

static bool is_taken(const pen *ink, svg_point place) {
    for (size_t i = 0; i < ink->label_count; i++)
        if (fabs(ink->labels[i].x - place.x) < LABEL_WIDTH && fabs(ink->labels[i].y - place.y) < LABEL_HEIGHT)
            return true;
    return false;
}

/* `lead` is in pixels from `at` to what is labelled. Tries each eighth of a turn, nearest first. */
static void place_label(pen *ink, const char *style, svg_point at, svg_point lead, double angle,
                        const char *text) {
    if (ink->pass != PASS_DRAW || !ink->is_detailed || ink->label_count == PEN_MOST_LABELS)
        return;
    const svg_view *view = &ink->view;
    svg_point pixel = {(at.x - view->centre.x) / view->pixel_size,
                       (at.y - view->centre.y) / view->pixel_size};
    svg_point offset = lead;
    for (int attempt = 0; attempt <= 8; attempt++) {
        int eighths = attempt % 2 ? (attempt + 1) / 2 : -attempt / 2;
        double turned = angle + eighths * M_PI / 4;
        offset = (svg_point){lead.x + (LABEL_DISTANCE + 2 * (double)strlen(text) - 2) * cos(turned),
                             lead.y + LABEL_DISTANCE * sin(turned)};
        ink->labels[ink->label_count] = (svg_point){pixel.x + offset.x, pixel.y + offset.y};
        if (!is_taken(ink, ink->labels[ink->label_count]))
            break;
    }
    ink->label_count++;
    svg_label(view, style, at, offset, text);
}

void pen_label(pen *ink, const char *style, svg_point at, svg_point side, const char *text) {
    if (side.x == 0 && side.y == 0)
        side = (svg_point){at.x - ink->view.centre.x, at.y - ink->view.centre.y};
    place_label(ink, style, at, (svg_point){0, 0}, angle_of(side), text);
}

void pen_named_arrow(pen *ink, const char *style, svg_point at, svg_point direction, const char *text) {
    if (direction.x == 0 && direction.y == 0)
        return;
    double angle = angle_of(direction);
    pen_arrow(ink, style, at, direction);
    place_label(ink, style, at, (svg_point){(ARROW_LENGTH - 4) * cos(angle), (ARROW_LENGTH - 4) * sin(angle)},
                angle + M_PI / 4, text);
}

svg_point pen_line(pen *ink, const char *style, svg_point through, svg_point direction) {
    double length = hypot(direction.x, direction.y);
    svg_point unit = {direction.x / length, direction.y / length};
    svg_point middle = middle_of(ink->shapes);
    double aside = unit.x * (through.y - middle.y) - unit.y * (through.x - middle.x);
    svg_point foot = {middle.x - aside * unit.y, middle.y + aside * unit.x};
    if (ink->pass == PASS_LINES)
        svg_bounds_add(&ink->everything, foot, 0);
    if (ink->pass == PASS_DRAW)
        svg_line(&ink->view, style, foot, unit, -INFINITY, INFINITY);
    return foot;
}

svg_point pen_near_edge(const pen *ink, svg_point from, svg_point unit) {
    const svg_view *view = &ink->view;
    double to_x = copysign(view->frame.width / 2 - EDGE_DISTANCE, unit.x) * view->pixel_size;
    double to_y = copysign(view->frame.height / 2 - EDGE_DISTANCE / 2.0, unit.y) * view->pixel_size;
    double distance =
        fmin((view->centre.x - from.x + to_x) / unit.x, (view->centre.y - from.y + to_y) / unit.y);
    distance = fmax(distance, 0);
    return (svg_point){from.x + distance * unit.x, from.y + distance * unit.y};
}

void pen_ray(pen *ink, const char *style, svg_point origin, svg_point velocity, double until) {
    pen_include_if_near(ink, (svg_point){origin.x + until * velocity.x, origin.y + until * velocity.y});
    if (measure(ink, origin, 0))
        svg_line(&ink->view, style, origin, velocity, 0, until);
}

void pen_include_if_near(pen *ink, svg_point point) {
    svg_bounds box = ink->shapes;
    svg_point middle = middle_of(box);
    if (ink->pass == PASS_LINES && hypot(point.x - middle.x, point.y - middle.y) <=
                                       2 * hypot(box.high.x - box.low.x, box.high.y - box.low.y))
        svg_bounds_add(&ink->everything, point, 0);
}
