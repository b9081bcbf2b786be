#include "canvas/svg.h"

#include "text/encoding.h"

#include <ctype.h>
#include <float.h>
#include <math.h>
#include <string.h>

/* In pixels. */
enum { MARGIN = 30, GRID_SPACING = 60, LETTER_WIDTH = 7, LARGEST_CIRCLE = 20000 };

static const char base_css[] = "text{font:12px sans-serif;fill:#222}"
                               "path,circle{fill:none;stroke-linecap:round;stroke-linejoin:round}"
                               ".frame{fill:none;stroke:#bbb}.grid{stroke:#eee}"
                               ".tick{font-size:9px;fill:#888}.label{text-anchor:middle}";

static vec2 on_circle(vec2 centre, double radius, double angle) {
    return vec2_along(centre, vec2_from_heading(angle), radius);
}

static double clamp(double value, double limit) { return fmin(fmax(value, -limit), limit); }

void svg_bounds_add(box2 *bounds, vec2 centre, double radius) {
    if (!vec2_is_finite(centre) || !isfinite(radius))
        return;
    box2 disc = box_around(centre, fabs(radius));
    box_add_point(bounds, (vec2){clamp(disc.low.x, DBL_MAX), clamp(disc.low.y, DBL_MAX)});
    box_add_point(bounds, (vec2){clamp(disc.high.x, DBL_MAX), clamp(disc.high.y, DBL_MAX)});
}

static void write_escaped(FILE *file, const char *text) {
    for (size_t left = strlen(text), size; left; text += size, left -= size) {
        size = graze_utf8_printable_size(text, left);
        if (!size) {
            fputs((unsigned char)*text < ' ' ? " " : "&#xFFFD;", file);
            size = 1;
        } else if (strchr("<>&\"", *text)) {
            fprintf(file, "&#%d;", *text);
        } else {
            fwrite(text, 1, size, file);
        }
    }
}

void svg_begin(FILE *file, double width, double height, const char *title, const char *css) {
    fprintf(file,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
            "viewBox=\"0 0 %.0f %.0f\">\n<title>",
            width, height, width, height);
    write_escaped(file, title);
    fprintf(file, "</title>\n<style>%s%s</style>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
            base_css, css);
}

void svg_end(FILE *file) { fputs("</svg>\n", file); }

void svg_text(FILE *file, const char *style, vec2 pixel, const char *text) {
    fprintf(file, "<text class=\"%s\" x=\"%.1f\" y=\"%.1f\">", style, pixel.x, pixel.y);
    write_escaped(file, text);
    fputs("</text>\n", file);
}

/* The viewer chooses the font. These are bounds for DejaVu Sans, which is among the widest. */
static double widest_letter(char lead, size_t size) {
    if (size > 1)
        return size == 2 ? 13 : 16;
    if (strchr(" fijlrt.,:;'!()-/", lead))
        return 5;
    if (strchr("mwMW%@", lead))
        return 12;
    return islower((unsigned char)lead) || isdigit((unsigned char)lead) ? 7.7 : 10;
}

size_t svg_fitting_size(const char *text, double pixels) {
    size_t at = 0;
    for (size_t length = strlen(text), size; at < length; at += size) {
        size = graze_utf8_size(text + at, length - at);
        size += !size;
        pixels -= widest_letter(text[at], size);
        if (pixels < 0)
            break;
    }
    return at;
}

vec2 svg_legend(FILE *file, const char *style, vec2 pixel, const char *meaning) {
    fprintf(file, "<path class=\"%s\" d=\"M%.1f %.1fh18\"/>\n", style, pixel.x, pixel.y - 4);
    svg_text(file, "", (vec2){pixel.x + 24, pixel.y}, meaning);
    return (vec2){pixel.x + 38 + LETTER_WIDTH * (double)strlen(meaning), pixel.y};
}

/* Pixels from the middle of the frame, y up. */
static vec2 to_local(const svg_view *view, vec2 world) {
    return vec2_scale(vec2_divide(vec2_half_sub(world, view->centre), view->pixel_size), 2);
}

/* Pixels from the top left of the frame. */
static vec2 to_frame(const svg_view *view, vec2 local) {
    return (vec2){view->frame.width / 2 + local.x, view->frame.height / 2 - local.y};
}

static double reach_of(const svg_view *view) { return hypot(view->frame.width, view->frame.height) / 2; }

static bool is_in_sight(const svg_view *view, vec2 local) {
    return fabs(local.x) <= view->frame.width / 2 && fabs(local.y) <= view->frame.height / 2;
}

static void write_step(const svg_view *view, const char *command, vec2 local) {
    vec2 pixel = to_frame(view, local);
    fprintf(view->file, "%s%.2f %.2f", command, clamp(pixel.x, 1e9), clamp(pixel.y, 1e9));
}

static void draw_stroke(const svg_view *view, const char *style, vec2 start, vec2 end) {
    svg_path_begin(view, style);
    write_step(view, "M", start);
    write_step(view, "L", end);
    svg_path_end(view);
}

/* 1, 2 or 5 times a power of ten. */
static double round_step(double least) {
    double power = pow(10, floor(log10(least)));
    return power * (least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

static void draw_grid_lines(const svg_view *view, bool are_upright) {
    double middle = are_upright ? view->centre.x : view->centre.y;
    double half = (are_upright ? view->frame.width : view->frame.height) / 2;
    int digits = (int)fmin(17, fmax(6, log10(fabs(middle) / view->pixel_size + 1) + 1));
    double step = round_step(view->pixel_size * (digits > 6 ? 2 * GRID_SPACING : GRID_SPACING));
    int most = (int)(half / GRID_SPACING) + 1;
    for (int i = -most; i <= most; i++) {
        double value = (round(middle / step) + i) * step + 0.0;
        double at = (value - middle) / view->pixel_size;
        if (!(fabs(at) < half - 14))
            continue;
        vec2 start = {are_upright ? at : -view->frame.width / 2, are_upright ? -view->frame.height / 2 : at};
        vec2 end = {are_upright ? at : -start.x, are_upright ? -start.y : at};
        draw_stroke(view, "grid", start, end);
        char label[32];
        snprintf(label, sizeof label, "%.*g", digits, value);
        svg_text(view->file, "tick", to_frame(view, vec2_along(start, (vec2){1, 1}, 3)), label);
    }
}

static double fit_pixel_size(svg_frame frame, box2 bounds, vec2 centre) {
    vec2 half = vec2_half_sub(bounds.high, bounds.low);
    double size = fmax(half.x / (frame.width / 2 - MARGIN), half.y / (frame.height / 2 - MARGIN));
    double finest = fmax(fmax(fabs(centre.x), fabs(centre.y)) * DBL_EPSILON, DBL_MIN);
    return fmax(size > 0 ? size : 2 / frame.height, finest);
}

svg_view svg_view_begin(FILE *file, svg_frame frame, box2 bounds) {
    bounds = svg_bounds_or_origin(bounds);
    vec2 centre = box_centre(bounds);
    svg_view view = {file, frame, centre, fit_pixel_size(frame, bounds, centre)};
    fprintf(file, "<svg x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%.0f\">\n", frame.left, frame.top,
            frame.width, frame.height);
    draw_grid_lines(&view, true);
    draw_grid_lines(&view, false);
    return view;
}

void svg_view_end(const svg_view *view) {
    fprintf(view->file, "<rect class=\"frame\" x=\".5\" y=\".5\" width=\"%.0f\" height=\"%.0f\"/>\n</svg>\n",
            view->frame.width - 1, view->frame.height - 1);
}

/* Scales a direction to length 1 and returns its old length, or 0 if it has none. */
static double normalise(vec2 *direction) {
    double largest = fmax(fabs(direction->x), fabs(direction->y));
    if (!vec2_is_finite(*direction) || largest == 0)
        return 0;
    double length = vec2_robust_length(vec2_divide(*direction, largest));
    *direction = vec2_divide(vec2_divide(*direction, largest), length);
    return fmin(length * largest, DBL_MAX);
}

void svg_line(const svg_view *view, const char *style, vec2 origin, vec2 direction, double from, double to) {
    double length = normalise(&direction);
    vec2 local = to_local(view, origin);
    double reach = reach_of(view);
    double aside = vec2_cross(direction, local), ahead = vec2_dot(direction, local);
    if (length == 0 || !(fabs(aside) <= reach) || !isfinite(ahead) || !(from <= to))
        return;
    /* Both ends are measured from the line's nearest point to the middle of the frame. */
    vec2 foot = vec2_scale(vec2_left(direction), aside);
    double start = fmax(ahead + from * length / view->pixel_size, -reach);
    double end = fmin(ahead + to * length / view->pixel_size, reach);
    if (start <= end)
        draw_stroke(view, style, vec2_along(foot, direction, start), vec2_along(foot, direction, end));
}

void svg_segment(const svg_view *view, const char *style, vec2 start, vec2 end) {
    svg_line(view, style, start, vec2_half_sub(end, start), 0, 2);
}

static void write_circle(const svg_view *view, const char *style, vec2 local, double pixels) {
    vec2 pixel = to_frame(view, local);
    fprintf(view->file, "<circle class=\"%s\" cx=\"%.2f\" cy=\"%.2f\" r=\"%.2f\"/>\n", style, pixel.x,
            pixel.y, pixels);
}

/* What shows of a huge arc is nearly straight, so a few chords draw it. */
static void draw_huge_arc(const svg_view *view, const char *style, vec2 local, double pixels,
                          double start_angle, double turning) {
    enum { CHORDS = 8 };
    double facing = vec2_heading(vec2_scale(local, -1));
    double half_window = 1.1 * reach_of(view) / pixels;
    double first = wrap_angle(start_angle + fmin(turning, 0) - facing);
    for (int turn = -1; turn <= 0; turn++) {
        double from = fmax(first + 2 * PI * turn, -half_window);
        double to = fmin(first + 2 * PI * turn + fabs(turning), half_window);
        if (!(from <= to))
            continue;
        svg_path_begin(view, style);
        for (int i = 0; i <= CHORDS; i++)
            write_step(view, i ? "L" : "M",
                       on_circle(local, pixels, facing + from + (to - from) * i / CHORDS));
        svg_path_end(view);
    }
}

void svg_arc(const svg_view *view, const char *style, vec2 centre, double radius, double start_angle,
             double turning) {
    vec2 local = to_local(view, centre);
    double pixels = fabs(radius) / view->pixel_size;
    if (!(fabs(vec2_robust_length(local) - pixels) <= reach_of(view)) || !isfinite(start_angle + turning))
        return;
    if (pixels > LARGEST_CIRCLE) {
        draw_huge_arc(view, style, local, pixels, start_angle, turning);
    } else if (fabs(turning) >= 2 * PI) {
        write_circle(view, style, local, fmax(pixels, 0.75));
    } else {
        svg_path_begin(view, style);
        svg_path_move(view, on_circle(centre, fabs(radius), start_angle));
        svg_path_arc(view, centre, fabs(radius), start_angle, turning);
        svg_path_end(view);
    }
}

void svg_circle(const svg_view *view, const char *style, vec2 centre, double radius) {
    svg_arc(view, style, centre, radius, 0, 2 * PI);
}

void svg_dot(const svg_view *view, const char *style, vec2 at, double pixels) {
    if (is_in_sight(view, to_local(view, at)))
        write_circle(view, style, to_local(view, at), pixels);
}

void svg_arrow(const svg_view *view, const char *style, vec2 at, vec2 direction, double pixels) {
    vec2 tail = to_local(view, at);
    if (normalise(&direction) == 0 || !is_in_sight(view, tail))
        return;
    vec2 tip = vec2_along(tail, direction, pixels);
    vec2 neck = vec2_along(tip, direction, -6);
    vec2 across = vec2_left(direction);
    svg_path_begin(view, style);
    write_step(view, "M", tail);
    write_step(view, "L", tip);
    write_step(view, "M", vec2_along(neck, across, 3));
    write_step(view, "L", tip);
    write_step(view, "L", vec2_along(neck, across, -3));
    svg_path_end(view);
}

void svg_label(const svg_view *view, const char *style, vec2 at, vec2 offset, const char *text) {
    vec2 local = to_local(view, at);
    if (!is_in_sight(view, local) || !vec2_is_finite(offset))
        return;
    char classes[64];
    snprintf(classes, sizeof classes, "label %s", style);
    svg_text(view->file, classes, to_frame(view, (vec2){local.x + offset.x, local.y + offset.y - 4}), text);
}

void svg_path_begin(const svg_view *view, const char *style) {
    fprintf(view->file, "<path class=\"%s\" d=\"", style);
}

void svg_path_move(const svg_view *view, vec2 to) { write_step(view, "M", to_local(view, to)); }

void svg_path_line(const svg_view *view, vec2 to) { write_step(view, "L", to_local(view, to)); }

void svg_path_curve(const svg_view *view, vec2 control1, vec2 control2, vec2 to) {
    write_step(view, "C", to_local(view, control1));
    write_step(view, " ", to_local(view, control2));
    write_step(view, " ", to_local(view, to));
}

/* In pieces of at most a quarter turn, whose rounded ends still fix their centre well. */
void svg_path_arc(const svg_view *view, vec2 centre, double radius, double start_angle, double turning) {
    int pieces = (int)fmin(4, fmax(1, ceil(fabs(turning) / (PI / 2))));
    double pixels = clamp(radius / view->pixel_size, 1e9);
    char command[64];
    snprintf(command, sizeof command, "A%.2f %.2f 0 0 %d ", pixels, pixels, turning < 0);
    for (int i = 1; i <= pieces; i++)
        write_step(view, command,
                   to_local(view, on_circle(centre, radius, start_angle + turning * i / pieces)));
}

void svg_path_end(const svg_view *view) { fputs("\"/>\n", view->file); }
