#include "cli/drawing.h"

static void draw_number(pen *ink, const char *style, svg_point at, svg_point side, size_t number) {
    char text[24];
    snprintf(text, sizeof text, "%zu", number);
    pen_label(ink, style, at, side, text);
}

static void draw_circles(pen *ink, const char *style, const table *circles) {
    for (size_t row = 0; row < circles->count; row++) {
        real_row circle = real_row_at(&circles->values, row);
        svg_point centre = point_at(&circle, CIRCLE_X);
        pen_circle(ink, style, centre, circle.at[CIRCLE_R]);
        if (ink->pass == PASS_DRAW && ink->is_detailed) {
            char text[24];
            snprintf(text, sizeof text, "%zu", row);
            svg_label(&ink->view, style, centre, (svg_point){0, 0}, text);
        }
    }
}

static void draw_touch(pen *ink, const real_row *touch) {
    pen_dot(ink, "first", point_at(touch, HIT_X));
    pen_arrow(ink, "first", point_at(touch, HIT_X), point_at(touch, HIT_NX));
}

void draw_cast(pen *ink, const void *shown) {
    const drawing *cast = shown;
    draw_circles(ink, "given disc", cast->circles);
    for (size_t at = 0; at < cast->found->count; at++) {
        real_row ray = real_row_at(&cast->rows->values, at);
        real_row hit = real_row_at(&cast->found->values, at);
        svg_point origin = point_at(&ray, RAY_X);
        svg_point velocity = point_at(&ray, RAY_DX);
        bool is_hit = !isnan(hit.at[HIT_T]);
        const char *style = is_hit ? "second" : "guide";
        pen_ray(ink, style, origin, velocity, is_hit ? hit.at[HIT_T] : ray.at[RAY_TMAX]);
        pen_dot(ink, "second", origin);
        draw_number(ink, "second", origin, (svg_point){-velocity.x, -velocity.y}, at);
        if (ray.at[RAY_RADIUS] > 0) {
            pen_circle(ink, style, origin, ray.at[RAY_RADIUS]);
            pen_circle(ink, "second ghost", moved_by(origin, velocity, hit.at[HIT_T]), ray.at[RAY_RADIUS]);
        }
        draw_touch(ink, &hit);
    }
}

void draw_pairs(pen *ink, const void *shown) {
    const drawing *pairs = shown;
    draw_circles(ink, "given disc", pairs->rows);
    if (pairs->circles != pairs->rows)
        draw_circles(ink, "second disc", pairs->circles);
    for (size_t at = 0; at < pairs->found->count; at++) {
        real_row contact = real_row_at(&pairs->found->values, at);
        draw_touch(ink, &contact);
    }
}
