#include "cli/drawing.h"

static void draw_number(pen *ink, const char *style, vec2 at, vec2 side, size_t number) {
    char text[24];
    snprintf(text, sizeof text, "%zu", number);
    pen_label(ink, style, at, side, text);
}

static void draw_circles(pen *ink, const char *style, const table *circles) {
    for (size_t row = 0; row < circles->count; row++) {
        real_row circle = real_row_at(&circles->values, row);
        vec2 centre = point_at(&circle, CIRCLE_X);
        pen_circle(ink, style, centre, circle.at[CIRCLE_R]);
        if (ink->pass == PASS_DRAW && ink->is_detailed) {
            char text[24];
            snprintf(text, sizeof text, "%zu", row);
            svg_label(&ink->view, style, centre, (vec2){0, 0}, text);
        }
    }
}

static void draw_members(pen *ink, const char *circle_style, members scene) {
    draw_circles(ink, circle_style, scene.circles);
    for (size_t row = 0; row < scene.edges->count; row++) {
        real_row values = real_row_at(&scene.edges->values, row);
        edge2 edge = edge_at(&values, 0);
        vec2 right = vec2_left(edge_chord(edge_reversed(edge)));
        pen_edge(ink, "third", edge);
        draw_number(ink, "third", edge_point(edge, 0.5), right, scene.circles->count + row);
    }
}

static void draw_touch(pen *ink, const real_row *touch) {
    pen_dot(ink, "first", point_at(touch, HIT_X));
    pen_arrow(ink, "first", point_at(touch, HIT_X), point_at(touch, HIT_NX));
}

/* With --all, a ray goes on past its hits. */
static void draw_ray(pen *ink, const drawing *cast, size_t row, size_t first, size_t stop) {
    real_row ray = real_row_at(&cast->rows->values, row);
    vec2 origin = point_at(&ray, RAY_X);
    vec2 velocity = point_at(&ray, RAY_DX);
    double time = real_at(&cast->found->values, HIT_T, first);
    const char *style = isnan(time) ? "guide" : "second";
    pen_ray(ink, style, origin, velocity, isnan(time) || cast->asked->all ? ray.at[RAY_TMAX] : time);
    pen_dot(ink, "second", origin);
    draw_number(ink, "second", origin, vec2_scale(velocity, -1), row);
    if (ray.at[RAY_RADIUS] > 0)
        pen_circle(ink, style, origin, ray.at[RAY_RADIUS]);
    for (size_t at = first; at < stop; at++) {
        real_row hit = real_row_at(&cast->found->values, at);
        if (ray.at[RAY_RADIUS] > 0)
            pen_circle(ink, "second ghost", vec2_along(origin, velocity, hit.at[HIT_T]), ray.at[RAY_RADIUS]);
        draw_touch(ink, &hit);
    }
}

void draw_cast(pen *ink, const void *shown) {
    const drawing *cast = shown;
    draw_members(ink, "given disc", cast->scene);
    for (size_t row = 0, first = 0; row < cast->rows->count; row++) {
        size_t stop = answers_stop(cast->found, row, first);
        draw_ray(ink, cast, row, first, stop);
        first = stop;
    }
}

void draw_pairs(pen *ink, const void *shown) {
    const drawing *pairs = shown;
    bool has_others = pairs->scene.circles != pairs->rows;
    if (has_others)
        draw_circles(ink, "given disc", pairs->rows);
    draw_members(ink, has_others ? "second disc" : "given disc", pairs->scene);
    for (size_t at = 0; at < pairs->found->count; at++) {
        real_row contact = real_row_at(&pairs->found->values, at);
        draw_touch(ink, &contact);
    }
}

void draw_nearest(pen *ink, const void *shown) {
    const drawing *nearest = shown;
    draw_members(ink, "given disc", nearest->scene);
    for (size_t at = 0; at < nearest->found->count; at++) {
        real_row probe = real_row_at(&nearest->rows->values, nearest->found->row[at]);
        real_row neighbour = real_row_at(&nearest->found->values, at);
        pen_segment(ink, "first ghost", point_at(&probe, PROBE_X), point_at(&neighbour, HIT_X));
        pen_dot(ink, "first", point_at(&neighbour, HIT_X));
    }
    for (size_t row = 0; row < nearest->rows->count; row++) {
        real_row probe = real_row_at(&nearest->rows->values, row);
        vec2 point = point_at(&probe, PROBE_X);
        /* A great reach must not shrink the shapes, so it is not measured. */
        if (ink->pass == PASS_DRAW && ink->is_detailed && probe.at[PROBE_MAX_DISTANCE] > 0)
            svg_circle(&ink->view, "guide", point, probe.at[PROBE_MAX_DISTANCE]);
        pen_dot(ink, "second", point);
        draw_number(ink, "second", point, (vec2){0, 0}, row);
    }
}
