#include "cli/pen.h"

#include <math.h>
#include <string.h>

/* In pixels. */
enum { ARROW_LENGTH = 26, EDGE_DISTANCE = 40, LABEL_DISTANCE = 13, LABEL_WIDTH = 17, LABEL_HEIGHT = 13 };

void pen_fill_frame(FILE *file, svg_frame frame, bool is_detailed, void (*draw)(pen *, const void *),
                    const void *drawing) {
    pen ink = {.pass = PASS_SHAPES, .shapes = EMPTY_BOX, .is_detailed = is_detailed};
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
static bool measure(pen *ink, vec2 centre, double radius) {
    if (ink->pass == PASS_SHAPES)
        svg_bounds_add(&ink->shapes, centre, radius);
    return ink->pass == PASS_DRAW;
}

void pen_circle(pen *ink, const char *style, vec2 centre, double radius) {
    if (measure(ink, centre, radius))
        svg_circle(&ink->view, style, centre, radius);
}

void pen_arc(pen *ink, const char *style, vec2 centre, double radius, vec2 from, vec2 to) {
    double turning = vec2_heading(to) - vec2_heading(from);
    if (measure(ink, centre, radius))
        svg_arc(&ink->view, style, centre, radius, vec2_heading(from),
                turning > 0 ? turning : turning + 2 * PI);
}

void pen_segment(pen *ink, const char *style, vec2 start, vec2 end) {
    measure(ink, start, 0);
    if (measure(ink, end, 0))
        svg_segment(&ink->view, style, start, end);
}

void pen_edge(pen *ink, const char *style, edge2 edge) {
    if (ink->pass == PASS_SHAPES)
        svg_bounds_add_edge(&ink->shapes, edge);
    if (ink->pass == PASS_DRAW)
        svg_draw_edge(&ink->view, style, edge);
}

void pen_dot(pen *ink, const char *style, vec2 at) {
    char classes[64];
    if (!measure(ink, at, 0))
        return;
    snprintf(classes, sizeof classes, "%s dot", style);
    svg_dot(&ink->view, classes, at, ink->is_detailed ? 3 : 2);
}

void pen_arrow(pen *ink, const char *style, vec2 at, vec2 direction) {
    if (ink->pass == PASS_DRAW && ink->is_detailed)
        svg_arrow(&ink->view, style, at, direction, ARROW_LENGTH);
}

static bool is_taken(const pen *ink, vec2 place) {
    for (size_t i = 0; i < ink->label_count; i++)
        if (fabs(ink->labels[i].x - place.x) < LABEL_WIDTH && fabs(ink->labels[i].y - place.y) < LABEL_HEIGHT)
            return true;
    return false;
}

/* `lead` is in pixels from `at` to what is labelled. Tries each eighth of a turn, nearest first. */
static void place_label(pen *ink, const char *style, vec2 at, vec2 lead, double angle, const char *text) {
    if (ink->pass != PASS_DRAW || !ink->is_detailed || ink->label_count == PEN_MOST_LABELS)
        return;
    const svg_view *view = &ink->view;
    vec2 pixel = vec2_divide(vec2_sub(at, view->centre), view->pixel_size);
    vec2 offset = lead;
    for (int attempt = 0; attempt <= 8; attempt++) {
        int eighths = attempt % 2 ? (attempt + 1) / 2 : -attempt / 2;
        double turned = angle + eighths * PI / 4;
        offset = (vec2){lead.x + (LABEL_DISTANCE + 2 * (double)strlen(text) - 2) * cos(turned),
                        lead.y + LABEL_DISTANCE * sin(turned)};
        ink->labels[ink->label_count] = vec2_add(pixel, offset);
        if (!is_taken(ink, ink->labels[ink->label_count]))
            break;
    }
    ink->label_count++;
    svg_label(view, style, at, offset, text);
}

void pen_label(pen *ink, const char *style, vec2 at, vec2 side, const char *text) {
    if (side.x == 0 && side.y == 0)
        side = vec2_sub(at, ink->view.centre);
    place_label(ink, style, at, (vec2){0, 0}, vec2_heading(side), text);
}

void pen_named_arrow(pen *ink, const char *style, vec2 at, vec2 direction, const char *text) {
    if (direction.x == 0 && direction.y == 0)
        return;
    double angle = vec2_heading(direction);
    pen_arrow(ink, style, at, direction);
    place_label(ink, style, at, vec2_scale(vec2_from_heading(angle), ARROW_LENGTH - 4), angle + PI / 4, text);
}

vec2 pen_line(pen *ink, const char *style, vec2 through, vec2 direction) {
    vec2 unit = vec2_divide(direction, vec2_robust_length(direction));
    vec2 middle = box_centre(svg_bounds_or_origin(ink->shapes));
    vec2 foot = vec2_along(middle, vec2_left(unit), vec2_cross(unit, vec2_sub(through, middle)));
    if (ink->pass == PASS_LINES)
        svg_bounds_add(&ink->everything, foot, 0);
    if (ink->pass == PASS_DRAW)
        svg_line(&ink->view, style, foot, unit, -INFINITY, INFINITY);
    return foot;
}

vec2 pen_near_edge(const pen *ink, vec2 from, vec2 unit) {
    const svg_view *view = &ink->view;
    double to_x = copysign(view->frame.width / 2 - EDGE_DISTANCE, unit.x) * view->pixel_size;
    double to_y = copysign(view->frame.height / 2 - EDGE_DISTANCE / 2.0, unit.y) * view->pixel_size;
    double distance =
        fmin((view->centre.x - from.x + to_x) / unit.x, (view->centre.y - from.y + to_y) / unit.y);
    return vec2_along(from, unit, fmax(distance, 0));
}

void pen_ray(pen *ink, const char *style, vec2 origin, vec2 velocity, double until) {
    pen_include_if_near(ink, vec2_along(origin, velocity, until));
    if (measure(ink, origin, 0))
        svg_line(&ink->view, style, origin, velocity, 0, until);
}

void pen_include_if_near(pen *ink, vec2 point) {
    box2 box = svg_bounds_or_origin(ink->shapes);
    if (ink->pass == PASS_LINES && vec2_robust_distance(point, box_centre(box)) <= 2 * box_diagonal(box))
        svg_bounds_add(&ink->everything, point, 0);
}
